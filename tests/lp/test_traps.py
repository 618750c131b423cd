import json
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

import brute
import brute_items
import pytest
from certificates import accepted, altered, places

import lp
from adversary.export import export
from algorithms import expected_cost
from explorable import Board, Edge, LimitError, generate, save, to_dict
from explorable.generators import families
from lp.states.clock import SolverClock
from lp.traps.ceiling import guarantors
from lp.traps.result import trapped
from lp.traps.search import TrapSearch
from lp.traps.sides import sides_of

PROBLEMS = ("mst", "sorting", "selection", "orientation", "matroid")


def by_traps(board, steps=25):
    search = TrapSearch(sides_of(board), SolverClock())
    for _ in range(steps):
        search.step()
    return trapped(board, search.best)


def written(solution):
    return json.loads(json.dumps(solution.certificate()))


def with_traps(problem, count, size=5):
    """Random boards full of ties, with closed and finite sets, on which a trap is found."""
    rng = Random(problem)
    while count:
        board = brute_items.random_board(rng, problem, size, top=7, open_only=rng.random() < 0.5)
        if (solution := by_traps(board)).traps.springs:
            count -= 1
            yield board, solution


def holds_by_brute_force(board, certificate):
    """Whether the game on the product of the traps' scenarios, unreduced, has the stated ratios or more."""
    rest = {name: weights[0] for name, weights in brute_items.probes(board).items()} | certificate["values"]
    scenarios = [
        {name: Fraction(value) for part in (rest, *(s["values"] for s in parts)) for name, value in part.items()}
        for parts in product(*certificate["traps"])
    ]
    deterministic, randomized = brute.ratios(board, scenarios, brute_items.solved)
    stated = [Fraction(certificate[name]) for name in ("deterministic", "randomized")]
    return deterministic >= stated[0] and randomized > stated[1] - 1e-7


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_bounds_are_certified_and_true(problem):
    for board, solution in with_traps(problem, 5):
        certificate = written(solution)
        assert accepted(certificate) == {name: (each.lower, None) for name, each in solution.bounds.items()}
        assert holds_by_brute_force(board, certificate)
        given = lp.solve(replace(board, scenarios=solution.distribution)).given
        assert given.bound >= solution.bounds["randomized"].lower > 1


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_changed_certificate_is_accepted_only_if_it_is_true(problem):
    rng, verdicts = Random(0), set()
    for board, solution in with_traps(problem, 2):
        certificate, weights = written(solution), brute_items.probes(board)
        changes = [(("left_out",), [*certificate["left_out"], name]) for name in certificate["values"]]
        for path, value in places(certificate):
            if "values" in path[-2:-1]:
                changes += [(path, str(weight)) for weight in rng.choices(weights[path[-1]], k=2)]
            elif path[-1:] in (("forced",), ("needless",)):
                changes += [(path, value[1:]), (path, [*value, rng.choice(list(weights))])]
        for changed in (altered(certificate, *change) for change in changes):
            verdicts.add(valid := accepted(changed) is not None)
            assert not valid or changed == certificate or holds_by_brute_force(board, changed)
    assert verdicts == {True, False}


def test_traps_in_separate_places_add_up():
    pairs = [(Edge(f"e{i}", str(i), str(i + 1), 0, 2), Edge(f"f{i}", str(i), str(i + 1), 1, 3)) for i in range(150)]
    solution = by_traps(Board([edge for pair in pairs for edge in pair]), steps=400)
    count = len(solution.traps.springs)
    assert count > 140
    assert accepted(written(solution))["randomized"] == (1 + Fraction(count, 300), None)
    assert solution.orbits == ()
    assert "lower bound" in export(solution, "latex")
    with pytest.raises(LimitError, match="too large to list"):
        _ = solution.distribution


def test_one_trap_with_several_leaves_gives_the_ratio_of_a_cycle():
    path = [Edge(f"e{i}", str(i), str(i + 1), 0, 2, cost=1 + i) for i in range(3)]
    board = Board([*path, Edge("f", "0", "3", 1, 3, cost=6)])
    found, exact = by_traps(board).bounds, lp.solve(board)
    assert (found["deterministic"].lower, found["randomized"].lower) == (exact.deterministic, exact.randomized)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ((("deterministic",), "201/100"), "do not prove"),
        ((("deterministic",), "1/2"), "impossible"),
        ((("randomized",), "7/5"), "not 7/5"),
        ((("traps", 0, 0, "probability"), "1"), "no distribution"),
        ((("traps", 0, 0, "forced"), []), "to be needless"),
        ((("traps", 0, 0, "forced"), ["e", "f"]), "to be forced"),
        ((("traps", 0, 0, "values", "e"), 9), "outside its set"),
        ((("traps", 0, 1, "values", "e"), ...), "differ in their elements"),
        ((("values",), {"e": 1}), "either one value or one trap"),
        ((("left_out",), ["e"]), "with one value"),
    ],
)
def test_each_fault_is_named(change, reason):
    certificate = written(by_traps(Board([Edge("e", "u", "v", 0, 2), Edge("f", "u", "v", 1, 3)])))
    assert lp.check(certificate).bounds["deterministic"].lower == 2
    assert reason in lp.check(altered(certificate, *change)).reason


def test_a_solved_board_proves_nothing():
    certificate = written(by_traps(Board([Edge("e", "u", "v", 0, 1), Edge("f", "u", "v", 1, 3)])))
    assert accepted(certificate) == dict.fromkeys(("deterministic", "randomized"), (1, None))
    assert accepted(certificate | {"deterministic": "2"}) is None


def test_queries_that_reveal_several_weights_have_no_traps():
    board = generate("random", vertices=4, edges=5, problem="camera")
    assert sides_of(board) is None
    certificate = written(by_traps(families.triangle())) | {"board": to_dict(board)}
    assert "queried one by one" in lp.check(certificate).reason


def test_a_board_with_too_many_sets_for_the_solver_gets_bounds(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("lp.solving.beyond._GRACE", 600)
    monkeypatch.setattr(TrapSearch, "stalled", property(lambda search: search.estimate > 1))
    save(generate("random", vertices=130, edges=260), board := tmp_path / "board.json")
    assert "different sets" in cli("solve", board).err
    run = cli("solve", board, "--time-limit", "0.000001", "--json", "--certificate", tmp_path / "proof.json")
    bounds = run.json["bounds"]["deterministic"]
    assert Fraction(bounds["lower"]) == lp.check(tmp_path / "proof.json").bounds["deterministic"].lower > 1
    assert Fraction(bounds["upper"]) < 2
    assert (bounds["guarantor"], run.json["exact"]) == ("balance-after-forced", False)
    assert run.json["traps"]["traps"]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_algorithm_keeps_the_guarantee_that_forced_queries_give_it(problem):
    rng, tried = Random(problem), 0
    while tried < 6:
        board = brute_items.random_board(rng, problem, 5, top=7, open_only=tried % 3 > 0)
        found = guarantors(board, sides_of(board)).values()
        if algorithms := [each for each in found if each.name.endswith("-after-forced")]:
            tried, probes = tried + 1, brute_items.probes(board)
            for values in ({name: rng.choice(own) for name, own in probes.items()} for _ in range(8)):
                opt = brute_items.opt(board, values)
                assert all(expected_cost(each, board, values) <= each.guarantee(board) * opt for each in algorithms)


def test_forced_queries_beside_a_pair_give_its_exact_deterministic_ratio():
    board = Board([Edge(name, *ends, *limits) for name, ends, limits in (("e", "uv", (0, 2)), ("f", "uv", (1, 3)))])
    board = Board([*board.edges, Edge("g", "v", "w", 0, 2), Edge("known", "v", "w", 1, 1)])
    algorithm = pickle.loads(pickle.dumps(guarantors(board, sides_of(board))["deterministic"]))
    assert algorithm.guarantee(board) == lp.solve(board).deterministic == Fraction(3, 2)
    assert algorithm.guarantee(families.triangle()) is None
