"""The checker refuses each board that the loader refuses, and reads the others as the loader does."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import brute_items
import brute_plane
import pytest
from certificates import altered, certificate_of, places

import lp
from explorable import ExplorableError, Scenario, from_dict, to_dict
from lp import checker

NUMBERS = [0, 1, 2, 3, -1, 100, "1/2", "3/2", "4/2", " 5 / 2 ", "+1", "−1", "1.", ".5", "1e0", "2", 1.5, Decimal("2.0")]
ODD_NUMBERS = ["inf", "-inf", "∞", "-Infinity", "nan", "1/0", "৪", "1_0", "1,5", "1e101", "1" * 101, "0x1", "1/-2"]
WORDS = ["", "a", "b", "a ", "e0", "e1", "i0", "s0", "v0", "v1", "lower", "upper", "complete", "geometric", "intervals"]
PROBLEMS = ["mst", "star", "camera", "vertex-mst", *brute_items.ON_ITEMS]
SHAPES = [None, True, False, [], {}, [1], [1, 2], [[0, 1], [2, 4]], [[0, 4]], ["a"], [["a", "b"]], {"a": 1}, [0, 0, 1]]
KEYS = [
    *("name", "u", "v", "lower", "upper", "cost", "weight", "within", "closed", "among", "prediction", "Cost"),
    *("point", "box", "polygon", "disk", "position", "values", "probability", "a", "e0", "v0"),
    *("format", "rule", "vertices", "edges", "items", "sets", "k", "scenarios", "parameters"),
]


def random_board(rng, problem):
    if problem == "vertex-mst":
        board = brute_plane.random_board(rng, rng.choice(["intervals", "geometric"]), 3, 3)
    else:
        board = brute_items.random_board(rng, problem, 4)
    if rng.random() < 0.5:
        chance = rng.choice([None, Fraction(1, 2)])
        rows = ({name: rng.choice(each.grid(2)) for name, each in board.game.unknowns.items()} for _ in range(2))
        board = replace(board, scenarios=[Scenario(f"s{i}", row, chance) for i, row in enumerate(rows)])
    data = to_dict(board)
    if problem != "vertex-mst" and rng.random() < 0.3:
        for entry, each in zip(data.get("items") or data["edges"], board.ranged, strict=True):
            entry["prediction"] = entry["weight"] = str(each.true_value if each.known else each.grid(1)[0])
    return data


def mutated(rng, data):
    path, value = rng.choice(everywhere := list(places(data)))
    other = rng.choice(rng.choice([NUMBERS, NUMBERS, ODD_NUMBERS, WORDS, PROBLEMS, SHAPES, [...]]))
    if rng.random() < 0.2:
        other = rng.choice([part for place, part in everywhere if place[-1:] == path[-1:] or len(place) == len(path)])
    if isinstance(value, dict) and (not path or rng.random() < 0.8):
        return altered(data, (*path, rng.choice(KEYS)), None if other is ... else other)
    if isinstance(value, list) and value and rng.random() < 0.4:
        return altered(data, path, [*value, rng.choice(value)])
    return altered(data, path, other)


def assert_read_alike(rule, board, rng):
    game, read = board.game, rule.board
    assert read.ends == {edge.name: (edge.u, edge.v) for edge in board.edges}
    assert (list(read.ranges), rule.unknowns) == (list(game.carriers), list(game.unknowns))
    assert {e: cost for e, cost in rule.costs.items() if rule.reveals(e)} == game.costs
    assert all(tuple(rule.reveals(e)) == game.reveals(e) for e in game.costs)
    assert read.sets == list(map(frozenset, board.sets))
    assert read.scenarios == [(board.values(each), each.probability) for each in board.scenarios]
    assert getattr(rule, "k", None) == board.extra.get("k")
    halves = [Fraction(k, 2) for k in range(-2, 20)]
    for name, each in game.carriers.items():
        probes = [tuple(rng.sample(halves, 2)) for _ in range(6)] if game.planar else halves[:12]
        assert all(rule.contains(name, probe) == each.contains(probe) for probe in probes)
        assert game.planar or (read.ranges[name].lower, read.ranges[name].upper) == (each.lower, each.upper)
    revealed = {name: rng.choice(each.grid(2)) for name, each in game.unknowns.items() if rng.random() < 0.6}
    assert rule.solved(revealed) == game.solved(revealed)


def compare(problem, seed, boards, mutations):
    """How many changed boards both refuse, both read, and only the loader reads."""
    rng, counts = Random(seed), {"refused": 0, "read": 0, "stricter": 0}
    for _ in range(boards):
        original = random_board(rng, problem)
        assert_read_alike(checker.rule_of(original), from_dict(original), rng)
        for _ in range(mutations):
            data = mutated(rng, original if rng.random() < 0.7 else mutated(rng, original))
            try:
                board = from_dict(data)
            except ExplorableError:
                board = None
            try:
                rule = checker.rule_of(data)
            except checker.Invalid:
                counts["stricter" if board else "refused"] += 1
                continue
            assert board, data
            assert_read_alike(rule, board, rng)
            counts["read"] += 1
    return counts


@pytest.mark.parametrize("problem", PROBLEMS)
def test_changed_boards_are_refused_or_read_as_the_loader_reads_them(problem):
    counts = compare(problem, problem, 12, 40)
    assert counts["refused"] > 200 and counts["read"] > 30 and counts["stricter"] < 15


LISTED = {
    "problem": "mst",
    "edges": [
        {"name": "k", "u": "ä", "v": "b", "lower": 1, "upper": 1},
        {"name": "g", "u": "b", "v": "c", "lower": 1, "upper": 3, "weight": "3/2"},
        {"name": "f", "u": "ä", "v": "c", "lower": 2, "upper": 4},
    ],
    "scenarios": [{"values": {"f": "5/2"}}, {"values": {"g": "5/2", "f": "7/2"}}],
}


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (("edges", 0, "weight"), 100, "outside its set"),
        (("scenarios", 0, "values", "g "), "5/2", "gives a value to what has none"),
        (("scenarios", 0, "values", "k"), 100, "outside its set"),
        (("scenarios", 0, "values", "zz"), 1, "gives a value to what has none"),
        (("edges", 2, "upper"), "৪", "not an exact number"),
        (("edges", 2, "u"), "a\u0308", "spelt in two ways"),
        (("problem",), ..., "names no problem"),
    ],
)
def test_a_board_that_a_person_would_read_otherwise_is_invalid(path, value, words):
    certificate = certificate_of(from_dict(LISTED))
    assert lp.check(certificate)
    assert words in lp.check(altered(certificate, ("board", *path), value)).reason


def test_bases_that_fail_the_exchange_axiom_are_invalid():
    items = [{"name": name, "lower": 0, "upper": 1} for name in "abcd"]
    with pytest.raises(checker.Invalid, match="exchange axiom"):
        checker.rule_of({"problem": "matroid", "items": items, "sets": [["a", "b"], ["c", "d"]]})
