from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import brute_items
import pytest

from explorable import Board, Edge
from explorable.scope import scope_of
from explorable.trees.classes import outcome_classes, undecided
from explorable.vertex_cover import cheapest_cover


def subsets(items):
    return [subset for size in range(len(items) + 1) for subset in combinations(items, size)]


def test_solved_and_opt_match_the_definitions():
    rng = Random(1)
    for _ in range(250):
        board = brute.random_mst_board(rng, edges=rng.randint(1, 7), top=rng.randint(2, 6))
        game, values = board.game, board.values()
        best = game.opt(values)
        assert best.cost == brute.opt(board, values) == sum(game.costs[e] for e in best.queries)
        assert brute.solved(board, game.seen(best.queries, values))
        for _ in range(8):
            state = {name: value for name, value in values.items() if rng.random() < 0.5}
            assert game.solved(state) == brute.solved(board, state)


def test_a_board_is_solved_exactly_when_no_edge_is_undecided():
    rng = Random(2)
    boards = [brute.random_mst_board(rng, edges=rng.randint(1, 6), top=6, known=0.4) for _ in range(300)]
    assert {brute.solved(board, {}) for board in boards} == {True, False}
    for board in boards:
        assert (not undecided(board)) == brute.solved(board, {})


def test_a_weight_can_be_replaced_by_that_of_its_class_in_every_state():
    rng = Random(3)
    for _ in range(150):
        board = brute.random_mst_board(rng, edges=rng.randint(2, 7), top=rng.randint(2, 6))
        classes = outcome_classes(board)
        for _ in range(3):
            values = {
                name: Fraction(rng.randrange(2 * int(e.lower) + 1, 2 * int(e.upper)), 2)
                for name, e in board.game.unknowns.items()
            }
            standing = {name: each.weights[each.index(values[name])] for name, each in classes.items()}
            for queries in subsets(values):
                coarse = {name: standing[name] for name in queries if name in classes}
                assert board.game.solved({name: values[name] for name in queries}) == board.game.solved(coarse)


def test_a_weight_on_a_limit_can_be_a_class_of_its_own():
    """Only g = 2 is both at most L(y) and not below U(x)."""
    edges = [Edge("g", "a", "b", 0, 4), Edge("x", "a", "c", 0, 2), Edge("z", "b", "c", 0, 6), Edge("y", "a", "b", 2, 5)]
    assert scope_of(Board(edges)).choices["g"] == (1, 2, 3)


def test_exchanging_interchangeable_edges_changes_nothing():
    rng, exchanged = Random(4), 0
    for _ in range(200):
        board = brute.random_mst_board(rng, edges=rng.randint(3, 6), top=3, costs=(1,))
        values = board.values()
        for group in board.game.interchangeable(list(values)):
            for a, b in combinations(group, 2):
                exchanged += 1
                swap = {a: b, b: a}
                for queries in subsets(values):
                    state = {name: values[name] for name in queries}
                    mirror = {swap.get(name, name): value for name, value in state.items()}
                    assert brute.solved(board, state) == brute.solved(board, mirror)
    assert exchanged > 20


def test_edges_with_other_costs_are_not_interchangeable():
    first, second = Edge("a", "u", "v", 0, 2), Edge("b", "u", "v", 0, 2)
    assert Board([first, second]).game.interchangeable(["a", "b"]) == [["a", "b"]]
    assert Board([first, replace(second, cost=2)]).game.interchangeable(["a", "b"]) == [["a"], ["b"]]


@pytest.mark.parametrize("scale", [1, 10**30])
def test_minimum_cuts_give_the_cheapest_cover(scale):
    rng = Random(5)
    for _ in range(20):
        pairs = {f: rng.sample(range(8, 16), rng.randint(1, 3)) for f in range(8)}
        cost = {vertex: rng.randint(1, 4) * scale + rng.randint(0, 1) for vertex in range(16)}
        cover = cheapest_cover(pairs, cost)
        assert all(f in cover or e in cover for f in pairs for e in pairs[f])
        covers = [{*left, *(e for f in pairs if f not in left for e in pairs[f])} for left in subsets(pairs)]
        assert sum(map(cost.get, cover)) == min(sum(map(cost.get, each)) for each in covers)


def test_leaving_out_the_edges_that_are_always_maximal_changes_nothing(monkeypatch):
    monkeypatch.setattr("explorable.problems.mst.LARGE", 0)
    smaller = 0
    for seed in range(60):
        rng = Random(seed)
        board = brute_items.random_board(rng, "mst", 5, open_only=seed % 2)
        values = {name: rng.choice(weights) for name, weights in brute_items.probes(board).items()}
        revealed = {name: weight for name, weight in values.items() if rng.random() < 0.6}
        solution = board.game.solution(revealed)
        assert (solution is not None) == brute.solved(board, revealed)
        assert solution is None or board.game.correct(solution, values)
        assert board.game.opt(values).cost == brute_items.opt(board, values)
        smaller += len(board.game._core.board.edges) < 5
    assert smaller > 10


def test_only_a_lightest_spanning_tree_is_correct():
    ends = {"a": "xy", "b": "xy", "c": "yz", "d": "xz"}
    game = Board([Edge(name, *ends[name], 0, 9) for name in ends]).game
    values = dict(zip(ends, map(Fraction, (1, 2, 2, 2)), strict=True))
    assert [game.correct(tuple(tree), values) for tree in ("ac", "ad", "ab", "bc", "a", "acd")] == [True] * 2 + [
        False
    ] * 4
