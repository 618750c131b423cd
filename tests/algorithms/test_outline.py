"""A folded tree is read back from its text, and compared with the algorithm and with brute force."""

import re
from fractions import Fraction
from random import Random

import brute
import pytest

from algorithms import Branch, Chance, DecisionTree, Leaf, Query, Span, expected_cost, find, unfold
from algorithms.engine.outline import folded_lines
from explorable import load
from explorable.generators import families
from explorable.scope import scope_of
from lp import solve

PYTHON = str.maketrans({"≤": "<=", "≥": ">=", "=": "==", ",": " and"})


class Reader:
    def __init__(self, board, lines):
        self.board, self.below, self.numbered, self.rows, path = board, {}, {}, [], []
        for row, line in enumerate(lines[:-1]):
            lead, label, words = re.fullmatch(r"([│ ]*[├└]─ )?(?(1)(.*?): )(.*)", line).groups("")
            del path[len(lead) // 3 :]
            self.below.setdefault(path[-1] if path else None, []).append(row)
            path.append(row)
            if number := re.match(r"\[(\d+)\] ", words):
                self.numbered[number[1]] = row
            self.rows.append((label, words.removeprefix(number[0]) if number else words))

    def endings(self, values, row=0, chance=Fraction(1), paid=0):
        """Each leaf that a scenario reaches, with its chance and the scenario as the leaf's line names it."""
        words = self.rows[row][1]
        if same := re.fullmatch(r"as \[(\d+)\]", words):
            return self.endings(values, self.numbered[same[1]], chance, paid)
        if run := re.match(r"query ([^;]*)", words):
            paid += sum(self.board.game.costs[name] for name in run[1].split(", "))
        if "solved" in words:
            assert Fraction(re.search(r"cost ([\d/]+)", words)[1]) == paid
            return [(row, chance, paid, values)]
        children = self.below[row]
        if not words.endswith("draw"):
            (taken,) = [c for c in children if self.holds(self.rows[c][0], values)] or children[-1:]
            assert self.holds(self.rows[taken][0], values) or self.rows[taken][0] == "otherwise"
            return self.endings(values, taken, chance, paid)
        found = []
        for before, child in zip([None, *children], children, strict=False):
            p = chance * Fraction(self.rows[child][0].split()[1])
            if swap := re.fullmatch(r"the same, with (\w+) exchanged for (.*)", self.rows[child][1]):
                for other in re.split(", | or ", swap[2]):
                    found += self.endings({**values, swap[1]: values[other], other: values[swap[1]]}, before, p, paid)
            else:
                found += self.endings(values, child, p, paid)
        return found

    @staticmethod
    def holds(label, values):
        code = re.sub(r"(-?\d+/\d+)", r"F('\1')", label.translate(PYTHON))
        return label != "otherwise" and eval(code, {"F": Fraction}, dict(values))


def compare(board, algorithm, grid=None):
    lines = folded_lines(unfold(algorithm, board, grid=grid))
    reader, least = Reader(board, lines), {}
    for values in scope_of(board, grid).scenarios():
        endings, opt = reader.endings(values), brute.opt(board, values)
        assert sum(chance for _, chance, _, _ in endings) == 1
        assert sum(chance * paid for _, chance, paid, _ in endings) == expected_cost(algorithm, board, values)
        for row, _, paid, _ in endings:
            least[row] = min(least.get(row, (opt, paid)), (opt, paid))
    for row, (opt, paid) in least.items():
        assert lines[row].endswith(f"cost {paid}, OPT {opt}, ratio {paid / opt if opt else 1}")
    return lines


@pytest.mark.parametrize("seed", range(12))
def test_following_the_text_plays_the_algorithm(seed):
    board = brute.random_mst_board(Random(seed), edges=4, costs=(1, 1, 2))
    for algorithm in (find("random"), find("widest-first"), solve(board).randomized_strategy):
        compare(board, algorithm)


def test_subtrees_that_repeat_are_printed_once(cases):
    lines = compare(load(cases / "two-blocks.json"), find("random-order"))
    assert any(": as [" in line for line in lines)


def test_listed_scenarios_bound_the_opt_at_a_leaf():
    board = families.stars(5)
    lines = compare(board, solve(board).deterministic_strategy)
    assert any(line.endswith("cost 3, OPT 1, ratio 3") for line in lines)


@pytest.mark.parametrize("grid", [1, 2])
def test_a_grid_bounds_the_opt_at_a_leaf(grid):
    board = families.stars(4)
    compare(board, solve(board, grid=grid).deterministic_strategy, grid)


def test_a_symmetric_strategy_of_five_edges_fits_a_screen():
    board = families.cycle(4)
    tree = unfold(strategy := solve(board).randomized_strategy, board)
    assert len(compare(board, strategy)) <= 40 < tree.size


def test_a_cut_is_stated():
    lines = folded_lines(unfold(find("random-order"), families.cycle(3)), most=10)
    assert len(lines) <= 12 and any(line.startswith("Cut off below level") for line in lines)


def test_a_missing_branch_is_not_hidden():
    tree = DecisionTree(families.triangle(), Query("e1", (Branch({"e1": Span(high=1)}, Leaf(Fraction(1))),)))
    assert folded_lines(tree)[1].startswith("└─ e1 < 1: ")


def test_a_deep_tree_of_shared_subtrees_is_not_expanded():
    node = Leaf(Fraction(0))
    for _ in range(3000):
        node = Chance(((Fraction(1, 3), node), (Fraction(2, 3), node)))
    assert len(folded_lines(DecisionTree(families.triangle(), node))) == 2
