"""Symmetries that exchange whole groups change no value, and make both sides' strategies symmetric."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import brute_items
import pytest

import lp
from algorithms import expected_cost
from explorable import Board, Edge, Item
from explorable.generators import families
from explorable.scope import scope_of
from lp.states.alphabet import closure


def graph(light, heavy):
    rows = [(ends, 0) for ends in light.split()] + [(ends, 1) for ends in heavy.split()]
    return Board([Edge(f"e{i}", u, v, low, low + 2) for i, ((u, v), low) in enumerate(rows)])


def order(solution):
    """Of the symmetries beyond the groups."""
    names = list(solution.board.game.costs)
    return len(closure([tuple(names.index(m.get(n, n)) for n in names) for m in solution.symmetries], len(names)))


def assert_same_without_symmetry(board, **options):
    solution, plain = lp.solve(board, **options), lp.solve(board, symmetry=False, **options)
    verdict = lp.check(json.loads(json.dumps(solution.certificate())))
    assert verdict.valid, verdict.reason
    assert solution.bounds == plain.bounds == verdict.bounds
    return solution


@pytest.mark.parametrize(
    ("board", "size"),
    [
        (families.wheel(3), 6),
        (families.wheel(4), 8),
        (graph("ab bc cd", "ab bc cd"), 6),
        (graph("ab bc ad de", "ac ae"), 2),
        (graph("ha hb hc", "ab ab bc bc ca ca"), 6),
        (Board([replace(e, cost=1 + (e.name == "e0")) for e in families.wheel(4).edges]), 2),
    ],
)
def test_the_whole_group_is_found(board, size):
    assert order(assert_same_without_symmetry(board)) == size


def test_a_subgroup_serves_when_the_group_is_too_large(monkeypatch):
    monkeypatch.setattr("lp.states.symmetry.MAX_SYMMETRIES", 5)
    assert 1 < order(assert_same_without_symmetry(families.wheel(4))) <= 5


def test_random_boards_of_items_against_the_unreduced_game():
    rng, found = Random(0), 0
    while found < 4:
        sets = [(0, 2), (1, 3)] if rng.random() < 0.6 else [(0, 2)] * 2
        closed = rng.choice([False, True, "lower"])
        items = [Item(name, *sets[i % 2], closed=closed) for i, name in enumerate("abcd")]
        board = Board(
            problem="orientation", items=items, sets=rng.sample(list(combinations("abcd", 2)), rng.randint(2, 4))
        )
        if (solution := assert_same_without_symmetry(board)).symmetries:
            found += 1
            deterministic, randomized = brute.ratios(board, brute_items.all_weights(board), brute_items.solved)
            assert (solution.deterministic, float(solution.randomized)) == (deterministic, pytest.approx(randomized))


def test_a_rule_without_a_decider_has_its_symmetries_found_too():
    board = Board(
        problem="cheapest-set",
        items=[Item(name, 0, 4) for name in "abcd"],
        sets=[("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")],
    )
    assert order(assert_same_without_symmetry(board, grid=2)) > 1


def test_both_sides_play_symmetrically():
    board = families.wheel(3)
    solution = lp.solve(board)
    mixture, worst = solution.mixture(), 1
    chance = {frozenset(s.values.items()): s.probability for s in solution.distribution}
    assert sum(chance.values()) == 1
    for values in scope_of(board).scenarios():
        cost = expected_cost(solution.randomized_strategy, board, values)
        assert cost == sum(weight * expected_cost(tree, board, values) for weight, tree in mixture)
        worst = max(worst, cost / board.game.opt(values).cost)
        for moved in solution.symmetries:
            image = {moved.get(name, name): value for name, value in values.items()}
            assert expected_cost(solution.randomized_strategy, board, image) == cost
            assert chance.get(frozenset(image.items())) == chance.get(frozenset(values.items()))
    assert worst == solution.randomized > Fraction(1)
    assert lp.solve(replace(board, scenarios=solution.distribution)).given.bound == solution.randomized
