"""An attack is exact when it says so, whatever the algorithm does with a weight."""

import copy
import math
import operator
import pickle
import statistics
from decimal import Decimal
from fractions import Fraction
from functools import cache
from random import Random

import brute_items
import numpy as np
import pytest
from brute_attack import adaptive_by_brute_force, every_order, oblivious_by_brute_force

from adversary import attack, expectation
from adversary.opponents.attack.fidelity import finer_than_classes
from algorithms import Branch, DecisionTree, Leaf, Query, Span, expected_cost, strategy, unfold
from explorable import Board, Edge, Item, save
from explorable.scope import scope_of

PAIR = Board((Edge("g", "a", "b", 0, 2), Edge("h", "a", "b", 1, 3, cost=10)))
QUARTER, THRESHOLD = Fraction(1, 4), Fraction(4, 3)
TESTS = (operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt)


def choosy(seed, coins):
    """Before each query it makes a few comparisons, some with a number of its own, and each steers the rest."""

    @strategy
    def player(view, coin):
        story = [seed]
        while view.open:
            if coins and len(view.queries) < 2:
                story.append(coin.flip(Fraction(1, 3)))
            for _ in range(2 if view.revealed else 0):
                whim, weights = Random(repr(story)), list(view.revealed.values())
                other = whim.choice([THRESHOLD, 1, *weights, *weights])
                story.append(whim.choice(TESTS)(*whim.sample([whim.choice(weights), other], 2)))
            whim = Random(repr(story))
            if view.solved and (not view.revealed or whim.random() < 0.7):
                return
            story.append(whim.choice(view.open))
            yield story[-1]

    return player


def unsolved_boards(count, top, problems=("mst", "camera", "sorting", "selection", "orientation", "matroid")):
    rng = Random(top)
    for index in range(count):
        while (board := brute_items.random_board(rng, problems[index % len(problems)], 3, top)).game.solved({}):
            pass
        yield index, board


def test_the_oblivious_attack_agrees_with_every_order_of_weights_and_thresholds(monkeypatch):
    monkeypatch.setattr("adversary.opponents.attack.walk.THOROUGH", 0)
    gained = 0
    for seed, board in unsolved_boards(60, 2):
        algorithm = choosy(seed, coins=seed % 4 < 1)
        found = attack(board, algorithm)
        assert found.exact, found.meaning
        gained += (gains := found.ratio > attack(board, algorithm, refine=False).ratio)
        if not gains and seed > 3:
            continue
        assert found.ratio == oblivious_by_brute_force(board, algorithm, every_order(board, [1, THRESHOLD]))
        assert found.cost == expected_cost(algorithm, board, found.scenario)
        assert found.opt == brute_items.opt(board, found.scenario)
        if gained == 2:
            break
    assert gained == 2


def test_the_adaptive_attack_fixes_a_weight_before_it_sees_the_next_query(monkeypatch):
    """The brute force needs room on both sides of each earlier answer. No comparison after the last one matters."""
    monkeypatch.setattr("adversary.opponents.attack.walk.THOROUGH", 0)
    for seed, board in unsolved_boards(3, 2):
        algorithm = choosy(seed, coins=True)
        found = attack(board, algorithm, adaptive=True)
        assert found.exact, found.meaning
        assert found.ratio == adaptive_by_brute_force(board, algorithm, every_order(board, [1, THRESHOLD], inside=3))
        assert expectation(board, algorithm, "best-response-adaptive").ratio == found.ratio


def test_an_adaptive_adversary_cannot_choose_a_side_of_a_threshold_after_the_coin_has_shown():
    @strategy
    def late(view, coin):
        yield "a"
        heads = coin.flip()
        yield "b" if heads else "c"
        if (view.revealed["a"] < QUARTER) == heads:
            yield "dear"
        yield from (e for e in view.open if not view.solved and e != "dear")

    items = [Item(name, 0, 1) for name in "abc"] + [Item("dear", 5, 6, cost=60)]
    found = attack(Board(problem="sorting", items=items), late, adaptive=True)
    assert (found.ratio, found.exact) == (Fraction(3 + 30, 3), True)


def test_a_tree_that_branches_inside_an_outcome_class():
    lucky = Branch({"g": Span(QUARTER, 1, with_high=True)}, Leaf(Fraction(1)))
    tree = DecisionTree(PAIR, Query("g", (lucky, Branch({}, Query("h", (Branch({}, Leaf(Fraction(11))),))))))
    found = attack(PAIR, tree)
    assert (found.ratio, found.exact, found.scenario["g"]) == (11, True, Fraction(1, 5))


def wasteful_if(test):
    """It pays 11 for 1 only if a weight up to 1 passes the test."""

    @strategy
    def player(view, coin):
        yield "g"
        if test(view.revealed["g"]) or not view.solved:
            yield "h"

    return player


@pytest.mark.parametrize(
    "test",
    [
        lambda w: w == Fraction(3, 1000),
        lambda w: w < 1e-9,
        lambda w: 1 - 7 * w / 2 > Fraction(99, 100),
        lambda w: abs(w - Fraction(1, 7)) < Fraction(1, 1000),
        lambda w: -w + math.inf > 0 and sum([w, w]) - w < QUARTER,
        lambda w: not (w - QUARTER),
        lambda w: w in [5, Fraction(2, 7)],
        lambda w: min(copy.deepcopy([w, QUARTER])) != QUARTER,
        lambda w: isinstance(w, Fraction) and np.float64(0.01) > w,
    ],
)
def test_a_threshold_is_found_however_it_is_written(test):
    found = attack(PAIR, wasteful_if(test))
    assert (found.ratio, found.exact) == (11, True)


@pytest.mark.parametrize(
    ("test", "cause"),
    [
        (lambda w: float(w) < 1e-9, "into a float"),
        (lambda w: math.sqrt(w) < 1e-9, "into a float"),
        (lambda w: np.array([w], float)[0] < 1e-9, "into a float"),
        (lambda w: w * 1.0 < 1e-9, "computes"),
        (lambda w: w * w < 1e-9, "computes"),
        (lambda w: w**2 < 1e-9, "computes"),
        (lambda w: 1 / w > 1e9, "computes"),
        (lambda w: w.denominator > 1000, "computes"),
        (lambda w: w.as_integer_ratio()[1] > 1000, "computes"),
        (lambda w: int(w * 10**9) == 0, "computes"),
        (lambda w: round(w, 5) == 0, "computes"),
        (lambda w: w % QUARTER == 1e-9, "computes"),
        (lambda w: Fraction(w) < 1e-9, "computes"),
        (lambda w: Decimal("1e-9") > w, "computes"),
        (lambda w: statistics.mean([w]) < 1e-9, "computes"),
        (lambda w: pickle.loads(pickle.dumps(w)) < 1e-9, "computes"),
        (lambda w: w in {Fraction(3, 1000)}, "hashes"),
        (cache(lambda w: w < 1e-9), "hashes"),
        (lambda w: len(f"{w}") > 9, "into text"),
        (lambda w: type(w) is Fraction and w < 1, "plays otherwise with recording weights"),
    ],
)
def test_any_other_use_leaves_a_lower_bound_that_says_why(test, cause):
    algorithm = wasteful_if(test)
    found = attack(PAIR, algorithm)
    assert found.evidence.label == "lower bound" and cause in found.meaning
    assert found.cost == expected_cost(algorithm, PAIR, found.scenario)


def test_the_place_of_a_leak_is_named():
    found = attack(PAIR, wasteful_if(lambda w: float(w) < 0))
    assert "float (test_exactness.py, line " in found.meaning


def test_a_sum_of_weights_is_a_leak_but_a_difference_beside_zero_is_not():
    def after_two(test):
        def player(view, coin):
            yield from "ab"
            if test(view.revealed["a"], view.revealed["b"]):
                yield "c"

        return attack(Board(problem="sorting", items=[Item("a", 0, 1), Item("b", 0, 1), Item("c", 2, 3)]), player)

    assert (found := after_two(lambda a, b: 2 * a - 2 * b > 0)).exact and found.ratio == Fraction(3, 2)
    assert "compares a sum of weights" in after_two(lambda a, b: a + b < Fraction(1, 100)).meaning
    assert not after_two(lambda a, b: a - b > Fraction(99, 100)).exact


def test_a_finite_set_is_covered_whatever_is_done_with_its_values():
    board = Board((Edge("g", "a", "b", among=("1/10", "1/5", 1, 2)), PAIR.edges[1]))
    found = attack(board, wasteful_if(lambda w: w.denominator == 5))
    assert (found.ratio, found.exact) == (11, True)


def test_an_algorithm_that_insists_on_plain_fractions_does_not_forfeit():
    found = attack(PAIR, wasteful_if(lambda w: {Fraction: False}[type(w)]))
    assert (found.forfeit, found.exact, found.ratio) == (None, False, Fraction(11, 10))


def test_a_forfeit_among_the_skipped_games_is_admitted_and_found_on_request(monkeypatch):
    monkeypatch.setattr("adversary.opponents.attack.walk.THOROUGH", 0)

    @strategy
    def fragile(view, coin):
        yield from "gh"
        assert view.revealed["g"] != Fraction(17, 10) or view.revealed["h"] != Fraction(13, 10)

    assert "--thorough" in attack(PAIR, fragile).meaning
    assert attack(PAIR, fragile, thorough=True).scenario == {"g": Fraction(17, 10), "h": Fraction(13, 10)}


@pytest.mark.parametrize(
    ("test", "gap"),
    [(lambda w: w > 1, None), (lambda w: w < QUARTER, "it compares g with 1/4"), (lambda w: hash(w) < 0, "it hashes")],
)
def test_it_is_known_whether_an_algorithm_is_its_tree(test, gap):
    found = finer_than_classes(wasteful_if(test), PAIR, scope_of(PAIR))
    assert found is None if gap is None else found.startswith(gap)


def test_a_saved_tree_does_not_pass_for_an_algorithm_that_differs_from_it(cli, tmp_path):
    save(PAIR, board := tmp_path / "pair.json")
    (tmp_path / "mine.py").write_text(
        "def mine(view, coin):\n    yield 'g'\n    if not view.solved or view.upper('g') * 4 == 1:\n        yield 'h'\n"
    )
    for name, differs in ((f"{tmp_path}/mine.py:mine", True), ("query-all", False)):
        cli("unfold", board, "--algorithm", name, "--out", tree := tmp_path / "tree.json")
        found = attack(board, tree)
        assert (found.ratio < attack(board, name).ratio) == differs
        assert ("the saved tree" in found.meaning) == differs


def test_a_tree_that_branches_on_outcome_classes_is_its_own_tree():
    tree = unfold(strategy(lambda view, coin: (e for e in "hg" if not view.solved)), PAIR)
    assert finer_than_classes(tree.strategy, PAIR, scope_of(PAIR)) is None
