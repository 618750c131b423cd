"""Case analyses, against every decision tree played by the referee."""

import random
import subprocess
import sys
from fractions import Fraction
from itertools import islice, permutations
from pathlib import Path
from random import Random

import brute_items
import pytest

import lp
from adversary import Adversary, Opponent, analyse, expectation, play
from algorithms import SeededCoin, Strategy, View
from algorithms.engine.state import State
from explorable import InputError, LimitError, from_dict, load
from explorable.generators import families

ROOT = Path(__file__).parents[2]
PAIR, PROOFS = ROOT / "examples/pair.json", ROOT / "examples/case_analysis.py"
HALF = Fraction(1, 2)


def in_order(order):
    def moves(view, coin):
        yield from (element for element in order if element in view.open and not view.solved)

    return Strategy(moves, randomized=False)


def capricious(board, seed, draws):
    """Its answer depends on the whole order so far, and with ``draws`` on its coin too."""
    probes = brute_items.probes(board)

    def rule(view, name, coin):
        rng = Random(repr((seed, view.queries, name, tuple(view.revealed.items()))))
        first, second = rng.choice(probes[name]), rng.choice(probes[name])
        return second if draws and coin.flip(Fraction(1, 3)) else first

    return rule


def unsolved_boards(problem, count, size):
    rng = Random(problem)
    boards = (brute_items.random_board(rng, problem, size) for _ in range(1000))
    return islice((board for board in boards if len(board.game.costs) > 2 and not board.game.solved({})), count)


@pytest.mark.parametrize("problem", ["mst", "camera", "star", *brute_items.ON_ITEMS])
def test_without_a_coin_it_is_the_best_of_all_orders(problem):
    for seed, board in enumerate(unsolved_boards(problem, 2, 4)):
        found = analyse(board, rule := capricious(board, seed, draws=False))
        assert found.forces == min(play(board, in_order(o), rule).ratio for o in permutations(board.game.costs))
        assert lp.check(found.certificate()).bounds["deterministic"].lower == found.forces


@pytest.mark.parametrize("problem", ["mst", "sorting", "selection"])
def test_with_a_coin_it_is_the_best_of_all_trees(problem):
    """With three elements, a tree is a first query and a second one for each answer."""
    for seed, board in enumerate(unsolved_boards(problem, 1, 3)):
        found, elements = analyse(board, rule := capricious(board, seed, draws=True)), list(board.game.costs)
        means = []
        for first in elements:
            answers = list({rule(View(State(board)), first, SeededCoin(draw)) for draw in range(30)})
            rest = [e for e in elements if e != first]
            for picks in ((0, 0), (0, 1), (1, 0), (1, 1)):

                def moves(view, coin, first=first, rest=rest, answers=answers, picks=picks):
                    yield first
                    yield from in_order(rest[:: 1 if picks[answers.index(view.revealed[first])] else -1])(view, coin)

                means.append(expectation(board, Strategy(moves, randomized=False), rule).ratio)
        assert found.forces == min(means) == expectation(board, found.strategy, rule).ratio
        assert found.forces == sum(chance * game.ratio for chance, game in found.lines)
        assert lp.check(found.certificate()).bounds["deterministic"].lower == found.forces


def test_a_wrong_proof_is_shown_the_line_that_breaks_it(cli, tmp_path):
    proof = tmp_path / "c.json"
    run = cli("solve", PAIR, "--adversary", f"{PROOFS}:botched", "--claim", "2", "--certificate", proof)
    assert run.status == 1
    assert "query g: g = 5/2" in run.out and "cost 1, OPT 1" in run.out
    assert not proof.exists()
    result = cli("solve", PAIR, "--adversary", f"{PROOFS}:botched", "--claim", "2", "--json").json
    assert (result["forces"], result["claim"]["status"], result["lines"][0]["queries"]) == ("1", "refuted", ["g"])


def test_a_right_proof_is_certified_for_the_lone_checker(cli, tmp_path):
    proof = tmp_path / "c.json"
    assert cli("solve", PAIR, "--adversary", f"{PROOFS}:overlap", "--claim", "2", "--certificate", proof).status == 0
    result = cli("check", proof, "--json").json
    assert (result["forces"], result["bounds"]) == ("2", {"deterministic": {"lower": "2", "upper": None}})
    alone = subprocess.run([sys.executable, "-S", ROOT / "lp/checker.py", proof], capture_output=True, text=True)
    assert (alone.returncode, alone.stdout) == (0, cli("check", proof).out)


def test_one_botched_order_is_found_and_merging_is_refused():
    board = families.stars(5)
    wide = [name for name, edge in board.game.unknowns.items() if edge.upper == 5]

    def rule(view, name, coin):
        last = name in wide and all(other == name or other in view.revealed for other in wide)
        return Fraction(4) if last and view.queries != (wide[1], wide[0]) else HALF

    found = analyse(board, rule)
    assert found.forces < 3 and found.lines[0][1].queries[:3] == (wide[1], wide[0], wide[2])
    with pytest.raises(InputError, match="order of queries matters"):
        analyse(board, rule, merge_orders=True)


class Drawn(Opponent):
    """Yao's distribution on the pair, drawn at the first query and remembered."""

    def __init__(self, coin):
        self.coin, self.values = coin, None

    def answer(self, view, element):
        self.values = self.values or self.coin.choice([{"f": "1/2", "g": "3/2"}, {"f": "3/2", "g": "5/2"}])
        return self.values

    def finish(self, view):
        return self.values


def test_only_an_oblivious_adversary_bounds_randomized_algorithms():
    def sometimes_overlapping(view, edge, coin):
        return Fraction(3, 2) if not view.queries and coin.flip("9/10") else {"f": HALF, "g": Fraction(5, 2)}[edge]

    drawn = analyse(load(PAIR), Adversary("drawn", lambda setting: Drawn, adaptive=True))
    assert (drawn.forces, drawn.oblivious) == (Fraction(3, 2), True)
    assert lp.check(drawn.certificate()).bounds["randomized"].lower == Fraction(3, 2)
    adaptive = analyse(load(PAIR), sometimes_overlapping)
    assert (adaptive.forces, adaptive.oblivious) == (Fraction(19, 10), False)
    assert "randomized" not in lp.check(adaptive.certificate()).bounds
    assert "not oblivious" in lp.check(adaptive.certificate() | {"oblivious": True}).reason


@pytest.mark.parametrize(("rest", "forces"), [({}, Fraction(3, 2)), ({"c": "5/2"}, 1)])
def test_unqueried_values_make_opt_least_unless_the_adversary_sets_them(rest, forces):
    """Querying a costs 2 and solves the board. With c low, querying c would have done so for 1."""
    items = [{"name": "a", "lower": 2, "upper": 5, "cost": 2}, {"name": "c", "lower": 0, "upper": 3}]

    class Finishing(Opponent):
        def answer(self, view, element):
            return {"a": 4, "c": "5/2"}

        def finish(self, view):
            return rest

    board = from_dict({"problem": "sorting", "items": items})
    found = analyse(board, Adversary("finishing", lambda setting: lambda coin: Finishing(), adaptive=True))
    assert (found.forces, found.evidence.label) == (forces, "exact")


def test_a_finish_that_may_not_be_the_best_refutes_nothing():
    boxes = {"a": [[0, 2], [0, 2]], "b": [[4, 6], [0, 2]], "c": [[2, 4], [4, 6]], "d": [[40, 41], [0, 1]]}
    vertices = [{"name": name, "box": box} for name, box in boxes.items()]
    edges = [{"u": u, "v": v} for u, v in ("ab", "bc", "ca", "cd")]
    board = from_dict({"problem": "vertex-mst", "vertices": vertices, "edges": edges})
    found = analyse(board, lambda view, name, coin: board.game.unknowns[name].grid(1)[0])
    assert (found.evidence.label, found.judge(found.forces), found.judge(9)) == ("lower bound", "proved", "open")


@pytest.mark.parametrize(
    ("rule", "kind", "queries"),
    [
        (lambda view, edge, coin: {(): "3/2", ("f",): "5/2"}[view.queries], "exception", ("g",)),
        (lambda view, edge, coin: "5/2" if view.queries else "3/2", "illegal-answer", ("g",)),
        (lambda view, edge, coin: random.choice(["4/3", "3/2", "5/3"]), "hidden-chance", ()),
    ],
)
def test_a_case_that_breaks_the_rules_breaks_the_proof(rule, kind, queries):
    found = analyse(load(PAIR), rule)
    assert (found.forces, found.judge(1), found.forfeit.forfeit.kind) == (None, "refuted", kind)
    assert found.forfeit.queries == queries


@pytest.mark.parametrize(
    ("tamper", "words"),
    [
        (lambda c: c.update(bound="5"), "forces 4, not 5"),
        (lambda c: c["cases"][0]["queries"].popitem(), "is missing"),
        (lambda c: c["cases"][0]["queries"]["A"][0].update(chance="2"), "sum to 1"),
        (lambda c: c["cases"][0]["queries"]["A"][0].update(values={"A": ["99", "0"]}), "outside its set"),
        (lambda c: c["cases"][0]["queries"]["A"][0].update(next=2), "case"),
        (lambda c: c["cases"][0]["queries"]["A"][0].update(next=0), "case"),
        (lambda c: c["scenarios"][0].update(opt=[]), "does not solve"),
        (lambda c: c["scenarios"].reverse(), "contradicts"),
        (lambda c: c.update(oblivious=True), "not oblivious"),
    ],
)
def test_a_false_certificate_is_refused(tamper, words):
    tamper(certificate := analyse(families.four_boxes(), "theorem-6").certificate())
    assert words in (lp.check(certificate).reason or "")


def test_a_problem_of_ones_own(cli, own_problem, tmp_path):
    spec, path = own_problem
    best = cli("solve", path, "--problem", spec, "--json").json["deterministic"]
    result = cli(
        "solve", path, "--problem", spec, "--adversary", "minimax", "--json", "--certificate", tmp_path / "c.json"
    )
    assert (result.json["forces"], result.json["rests_on"]) == (best, ["the rule of the problem few-lightest"])
    assert cli("check", tmp_path / "c.json", "--problem", spec, "--json").json["forces"] == best


def test_what_cannot_be_analysed():
    with pytest.raises(LimitError, match="--merge-orders"):
        analyse(families.stars(8), "theorem-11")
    with pytest.raises(LimitError, match="draws"):
        analyse(load(PAIR), "random")
    with pytest.raises(InputError, match="one algorithm at a time"):
        analyse(load(PAIR), "best-response")
