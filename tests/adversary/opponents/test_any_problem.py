"""The general players, the attack and the referee on items, on closed and finite sets, and on a user's problem."""

from fractions import Fraction
from random import Random

import brute_items
import pytest

import explorable
from adversary import attack, built_in_adversaries, expectation, play
from algorithms import DecisionTree, built_in, expected_cost, find, strategy, unfold
from explorable import Board, Edge, Item, problem
from explorable.errors import RuleError

GENERAL = ("query-all", "random-order", "widest-first")
ON_TREES = ("u-red", "cycle", "cut", "balance", "random", "random-c")


@pytest.mark.parametrize("name", [*brute_items.ON_ITEMS, "mst", "camera", "star"])
def test_each_general_player_plays_each_problem(name):
    for seed in range(3):
        board = brute_items.random_board(Random(seed), name, 3)
        grid = None if board.game.compares else 1
        for index, opponent in enumerate(each for each in built_in_adversaries().values() if not each.refusal(board)):
            game = play(board, GENERAL[(seed + index) % 3], opponent, grid=grid)
            assert game.forfeit is None
            assert game.opt == brute_items.opt(board, game.values)
            assert brute_items.solved(board, board.game.seen(game.queries, game.values))


@pytest.mark.parametrize("name", ON_TREES)
def test_the_tree_algorithms_solve_closed_and_finite_sets_but_promise_nothing(name):
    algorithm, promised = find(name), 0
    for seed in range(40):
        board = brute_items.random_board(Random(seed), "mst", 4, top=3, costs=(1,))
        if algorithm.refusal(board) is None:
            found = attack(board, algorithm, thorough=True)
            assert found.exact and found.forfeit is None
            if (guarantee := algorithm.guarantee(board)) is not None:
                promised += 1
                assert board.game.open_sets and found.ratio <= guarantee
    assert 0 < promised < 20


def test_closed_intervals_break_the_ratio_of_two():
    board = Board([Edge(f"e{i}", f"v{i}", f"v{(i + 1) % 4}", 0, 1, closed=True) for i in range(4)])
    assert (attack(board, "u-red").ratio, find("u-red").guarantee(board)) == (4, None)


@pytest.mark.parametrize("name", ["sorting", "selection", "orientation", "matroid"])
def test_a_saved_tree_plays_as_its_algorithm_does(name, tmp_path):
    for seed in range(4):
        board, algorithm = brute_items.random_board(Random(seed), name, 3), find("random-order")
        unfold(algorithm, board).save(tmp_path / "tree.json")
        tree = DecisionTree.load(tmp_path / "tree.json").strategy
        for values in brute_items.all_weights(board)[::7]:
            assert expected_cost(tree, board, values) == expected_cost(algorithm, board, values)
        assert "another board" in tree.refusal(brute_items.random_board(Random(seed + 9), name, 3))


def test_the_view_shows_predictions_and_no_true_weight():
    seen = []

    def curious(view, coin):
        seen.extend([view.prediction("a"), view.prediction("b"), view.board.items[0].weight, view.upper("b")])
        yield from view.open

    items = [Item("a", 0, 4, weight=1, prediction=3), Item("b", among=(2, 6), weight=6, prediction=2)]
    assert play(Board(problem="sorting", items=items), curious).cost == 2
    assert seen == [3, 2, None, 6]


def test_a_strategy_may_name_a_problem_that_is_loaded_later():
    @strategy(problems="heaviest-of-all")
    def falling(view, coin):
        while not view.solved:
            yield max(view.open, key=view.upper)

    items = [Item("a", 0, 2), Item("b", 1, 3), Item("c", 1, 3, cost=2)]
    assert "no problem 'heaviest-of-all' is loaded" in falling.refusal(Board(problem="sorting", items=items))

    @problem(compares=True)
    def heaviest_of_all(state):
        for a in state.items:
            if all(state.upper(b) <= state.lower(a) for b in state.items if b != a):
                return [a]

    board = Board(problem="heaviest-of-all", items=items)
    found = attack(board, falling)
    assert found.ratio == attack(Board(problem="selection", items=items, extra={"k": 3}), falling.function).ratio
    assert found.exact and "rests on the rule of the problem heaviest-of-all" in found.meaning
    assert expectation(board, falling, "best-response-adaptive").ratio == found.ratio
    assert not [each for each in built_in().values() if each.name not in GENERAL and each.refusal(board) is None]


def test_a_rule_that_raises_is_not_the_algorithms_forfeit():
    @problem
    def touchy(state):
        if state.lower("a") == Fraction(123, 1000):
            raise ValueError("not that")
        return ["a"] if state.lower("a") == state.upper("a") else None

    with pytest.raises(RuleError, match="not that"):
        play(Board(problem=touchy, items=[Item("a", 0, 1, weight="0.123")]), "widest-first")


def test_the_referee_holds_a_users_solution_to_the_users_own_test():
    class Careless(explorable.Problem):
        def solution(self, revealed):
            return ("a",) if revealed else None

        def correct(self, solution, values):
            return values[solution[0]] == min(values.values())

    with pytest.raises(RuleError, match="not optimal"):
        play(Board(problem=Careless, items=[Item("a", 0, 3, weight=2), Item("b", 0, 3, weight=1)]), "widest-first")
