"""The best consistency: the known values, plain brute force, and the checker's refusal of wrong certificates."""

import json
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from random import Random

import brute_items
import pytest
from brute_predictions import PlainGame, with_neighbours

import lp
from adversary import attack
from adversary.claims import field_boards
from algorithms import expected_cost
from explorable import Board, InputError, Item, LimitError, from_dict, load, opt, problem
from explorable.predictions import predicted

CASES = Path(__file__).parents[1] / "cases" / "items"
EXPECTED = json.loads((CASES / "expected.json").read_text())
RECORDS = Path(__file__).parents[2] / "records" / "predictions"
KINDS = ("deterministic", "randomized")


def predicting(board, rng):
    probes = brute_items.probes(board)
    ranged = [e if e.known else replace(e, prediction=rng.choice(probes[e.name])) for e in board.ranged]
    return replace(board, **{"items" if board.items else "edges": ranged})


def with_a_trade_off(name, seed, size, grid=None):
    """The first of some random boards on which robustness costs consistency. With an odd seed, no sets are nested."""
    rng = Random(f"{name} {seed}")
    for _ in range(300):
        board = brute_items.random_board(rng, name, size, top=3, open_only=seed % 2)
        if seed % 2:
            shifted = [replace(e, lower=(low := rng.randrange(2)), upper=low + 2) for e in board.ranged]
            board = replace(board, **{"items" if board.items else "edges": shifted})
        if board.game.unknowns:
            board = predicting(board, rng)
            if len((found := lp.trade_off(board, grid=grid)).corners["randomized"]) > 1:
                return board, found
    raise AssertionError(f"no {name} board has a trade-off")


def assert_as_brute_force(board, found, plain, grid=None):
    assert [(c.robustness, c.consistency) for c in found.corners["deterministic"]] == plain.staircase()
    ends = [corner.robustness for corner in found.corners["randomized"]]
    for robustness in (ends[0] - Fraction(1, 100), *ends, *((a + b) / 2 for a, b in pairwise(ends))):
        one, expected = lp.consistency(board, robustness, grid=grid), plain.randomized(robustness)
        assert one.randomized == found.randomized(robustness)
        assert one.randomized == (expected and pytest.approx(expected, abs=1e-6))
        assert one.deterministic == found.deterministic(robustness)
        assert lp.check(one.certificate()).extra["consistency"] == {k: (v := getattr(one, k)) and str(v) for k in KINDS}
    assert lp.check(found.certificate()).valid


@pytest.mark.parametrize("name", [name for name, values in EXPECTED.items() if "consistency" in values])
def test_the_known_values(name):
    board = load(CASES / name)
    curves = lp.trade_off(board)
    for robustness, values in EXPECTED[name]["consistency"].items():
        found = lp.consistency(board, robustness)
        assert {kind: str(getattr(found, kind)) for kind in KINDS} == values
        assert {kind: str(getattr(curves, kind)(robustness)) for kind in KINDS} == values
        assert lp.check(found.certificate()).extra["consistency"] == values


@pytest.mark.parametrize(
    ("name", "seed", "size"),
    [
        *((name, 0, 3) for name in ("sorting", "selection", "orientation", "matroid", "mst", "camera")),
        ("mst", 1, 4),
    ],
)
def test_telling_a_prediction_from_its_neighbour_gains_nothing(name, seed, size):
    board, found = with_a_trade_off(name, seed, size)
    assert found.evidence.label == "exact"
    assert_as_brute_force(board, found, PlainGame(board, with_neighbours(board)))


def test_a_grid_gains_the_predicted_values():
    board, found = with_a_trade_off("cheapest-set", 1, 3, grid=2)
    assert found.evidence.label == "lower bound"
    assert_as_brute_force(board, found, PlainGame(board, list(found.scope.scenarios())), grid=2)


@pytest.mark.parametrize("chance", [None, Fraction(1, 4)])
def test_a_list_gains_the_predicted_scenario(chance):
    board = load(CASES / "needle-4.json")
    items = [e if e.known else replace(e, prediction=Fraction(19, 2) if e.name == "a" else 1) for e in board.items]
    board = replace(board, items=items, scenarios=[replace(each, probability=chance) for each in board.scenarios])
    found = lp.trade_off(board)
    assert found.scope.count == 5
    assert_as_brute_force(board, found, PlainGame(board, [board.values(each) for each in board.scenarios]))


def test_a_problem_of_the_user():
    @problem(compares=True)
    def foreseen_heaviest(state):
        for a in state.items:
            if all(state.upper(b) <= state.lower(a) for b in state.items if b != a):
                return [a]

    items = [Item("a", 2, 6, 2, prediction=3), Item("b", 0, 4, prediction=1), Item("c", 0, 4, prediction=1)]
    found = lp.trade_off(board := Board(problem=foreseen_heaviest, items=items))
    assert "foreseen-heaviest" in str(found.evidence) and lp.check(found.certificate()).rests_on
    assert_as_brute_force(board, found, PlainGame(board, with_neighbours(board), lambda b, s: b.game.solved(s)))


@pytest.mark.parametrize("cost", ["1e-12", "1e15", "1000003/999983"])
def test_awkward_costs(cost):
    board = load(CASES / "fan-2.json")
    board = replace(board, items=[replace(board.items[0], cost=cost), *board.items[1:]])
    assert lp.check(lp.trade_off(board).certificate()).valid
    assert lp.consistency(board, "1e30").randomized == 1


def test_a_board_that_starts_solved():
    board = Board(problem="sorting", items=[Item("a", 0, 1, prediction="1/2"), Item("b", 1, 2, prediction="3/2")])
    assert lp.check(lp.trade_off(board).certificate()).valid
    for robustness, value in (("1/2", None), (1, 1)):
        found = lp.consistency(board, robustness)
        assert found.deterministic == found.randomized == value and lp.check(found.certificate()).valid


def test_each_corner_can_be_played():
    board, found = with_a_trade_off("mst", 1, 4)
    for corner in (corner for own in found.corners.values() for corner in own):
        values = predicted(board)
        assert expected_cost(corner.strategy, board, values) == corner.consistency * opt(board, values).cost
        assert attack(board, corner.strategy).ratio == corner.robustness


def test_what_is_refused():
    board = load(CASES / "fan-2.json")
    with pytest.raises(InputError, match="no predictions"):
        lp.consistency(load(CASES / "sorting-pair.json"), 2)
    with pytest.raises(InputError, match="robustness"):
        lp.consistency(board, 0)
    with pytest.raises(LimitError, match="time limit"):
        lp.trade_off(board, time_limit=1e-9)


def change(kind, *path_and_value):
    *path, key, value = path_and_value

    def forge(certificate):
        place = certificate[kind]
        for step in path:
            place = place[step]
        place[key] = value(certificate) if callable(value) else value

    return forge


FORGERIES = {
    None: [
        *(change(kind, "adversaries", []) for kind in KINDS),
        change("deterministic", "adversaries", lambda c: c["deterministic"]["adversaries"][:1]),
        change("deterministic", "adversaries", 1, "stress", "3/2"),
        change("deterministic", "corners", 1, "robustness", "5/2"),
        change("deterministic", "corners", 1, "robustness", "4"),
        change("randomized", "corners", 1, "robustness", "3"),
        change("randomized", "corners", 0, "robustness", "3/2"),
        change("randomized", "corners", lambda c: c["randomized"]["corners"][:1]),
        change("randomized", "corners", lambda c: c["randomized"]["corners"][1:]),
        change("randomized", "corners", lambda c: c["deterministic"]["corners"]),
        change("deterministic", "corners", lambda c: c["randomized"]["corners"]),
    ],
    2: [
        *(change(kind, "corners", []) for kind in KINDS),
        *(change(kind, "adversaries", []) for kind in KINDS),
        *(change(kind, "corners", 0, "consistency", "1") for kind in KINDS),
        change("randomized", "corners", lambda c: c["deterministic"]["corners"]),
        change("randomized", "adversaries", 0, "bound", "3/2"),
        change("board", "items", 0, "prediction", 1),
        change("board", "items", 1, "prediction", 3),
        lambda c: c.update(robustness="9/4"),
        lambda c: c.update(ratios=lp.solve(load(CASES / "fan-3.json")).certificate()),
    ],
    "4/3": [lambda c: c.update(robustness="11/8"), *(change(kind, "adversaries", []) for kind in KINDS)],
}


@pytest.mark.parametrize("robustness", FORGERIES)
def test_forged_certificates(robustness):
    board = load(CASES / "fan-2.json")
    true = (lp.trade_off(board) if robustness is None else lp.consistency(board, robustness)).certificate()
    assert lp.check(true).valid
    for number, forge in enumerate(FORGERIES[robustness]):
        forge(forged := deepcopy(true))
        assert not lp.check(forged).valid, number


def test_the_record_by_the_checker_and_by_brute_force():
    members = json.loads((RECORDS / "pair.certificate.json").read_text())["members"]
    assert lp.check(RECORDS / "pair.certificate.json").valid and len(members) == 6
    for certificate in (member["certificate"] for member in members):
        board, robustness = from_dict(certificate["board"]), Fraction(certificate["robustness"])
        stated = 1 + 1 / (4 * (robustness - 1))
        assert lp.check(certificate).extra["consistency"]["randomized"] == str(stated)
        assert PlainGame(board, with_neighbours(board)).randomized(robustness) == pytest.approx(stated)


def test_static_boards_keep_the_formula():
    rng, highest = Random(0), 0
    for _ in range(20):
        board = rng.choice([field_boards.random_orientation(rng), field_boards.random_sorting(rng, 6)])
        curves = lp.trade_off(predicting(board, rng))
        highest = max(highest, *(4 * (r - 1) * (curves.randomized(r) - 1) for r in (Fraction(8, 5), 2, 3, 4)))
    assert 0 < highest <= 1


@pytest.mark.parametrize("leaves", range(3, 9))
def test_a_fan_at_unit_costs_comes_near_the_formula(leaves):
    robustness = Fraction(leaves, 2)
    best = lp.consistency(field_boards.fan(leaves, predicted=True), robustness)
    assert best.randomized == 1 + 1 / (4 * robustness - 2)
