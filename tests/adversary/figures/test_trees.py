from fractions import Fraction
from itertools import combinations

import pytest

from adversary.export import export
from adversary.figures import svg
from adversary.figures.drawing import Text
from adversary.figures.folding import fold
from adversary.figures.pictures import draw
from algorithms import Branch, Chance, DecisionTree, Leaf, Query, Span, expected_cost, find, unfold
from explorable import load
from explorable.generators import families
from explorable.scope import scope_of
from lp import solve


def drawn_cost(item, values):
    """The expected cost that a reader gets by following the labels."""
    if item.kind == "leaf":
        return Fraction(item.text.removeprefix("cost "))
    if item.kind == "chance":
        return sum(Fraction(child.label) * drawn_cost(child, values) for child in item.below)
    python = str.maketrans({"≤": "<=", "≥": ">=", "=": "==", ",": " and"})
    (taken,) = (
        child for child in item.below if child.label == "any" or eval(child.label.translate(python), {}, dict(values))
    )
    return drawn_cost(taken, values)


@pytest.mark.parametrize("case", ["triangle-costs", "cycle-3", "two-blocks", "mst-01"])
@pytest.mark.parametrize("name", ["random", "u-red", "widest-first"])
def test_following_the_picture_costs_what_the_algorithm_does(cases, case, name):
    board, algorithm = load(cases / f"{case}.json"), find(name)
    root = fold(unfold(algorithm, board), 2000)[0]
    for values in scope_of(board).scenarios():
        assert drawn_cost(root, values) == expected_cost(algorithm, board, values)


@pytest.fixture(scope="module")
def large_tree():
    return unfold(find("random-order"), families.cycle(3))


@pytest.mark.parametrize("nodes", [3, 10, 60])
def test_folds_account_for_every_leaf(large_tree, nodes):
    whole, items = fold(large_tree, 2000), fold(large_tree, nodes)
    assert all(item.kind != "fold" for item in whole)
    assert len(items) <= nodes < len(whole)
    folded = sum(int(item.text.split()[-2]) for item in items if item.kind == "fold")
    assert folded + sum(item.kind == "leaf" for item in items) == sum(item.kind == "leaf" for item in whole)


def test_no_two_labels_overlap(large_tree):
    boxes = [shape.box for shape in draw(large_tree).shapes if isinstance(shape, Text)]
    for (a, b), (c, d) in combinations(boxes, 2):
        assert min((b - c).real, (b - c).imag, (d - a).real, (d - a).imag) <= 0


def test_a_saved_tree_looks_the_same(large_tree, tmp_path):
    large_tree.save(tmp_path / "tree.json")
    assert DecisionTree.load(tmp_path / "tree.json")._repr_svg_() == svg(large_tree)


def test_spans_are_joined_only_where_they_adjoin():
    one, two = Leaf(Fraction(1)), Leaf(Fraction(2))
    spans = [(Span(high=1), one), (Span(1, 1, True, True), one), (Span(1, 2, False, True), two), (Span(low=2), one)]
    items = fold(
        DecisionTree(families.triangle(), Query("e1", tuple(Branch({"e1": span}, leaf) for span, leaf in spans)))
    )
    assert [(item.label, item.text) for item in items[1:]] == [("e1 ≤ 1 or e1 > 2", "cost 1"), ("1 < e1 ≤ 2", "cost 2")]


def test_a_deep_tree_of_shared_subtrees_is_folded_without_being_expanded():
    node = Leaf(Fraction(0))
    for _ in range(3000):
        node = Chance(((Fraction(1, 3), node), (Fraction(2, 3), node)))
    assert fold(DecisionTree(families.triangle(), node))[-1].text == "draw … over a billion leaves"


def test_a_solution_shows_its_distribution_and_what_it_proves():
    solution = solve(families.cycle(2))
    texts = [shape.text for shape in draw(solution).shapes if isinstance(shape, Text)]
    start = texts.index("probability") + 1
    chances = list(map(Fraction, texts[start : start + len(solution.distribution)]))
    assert chances == sorted((scenario.probability for scenario in solution.distribution), reverse=True)
    assert "below 11/8, and one attains it. Scope: all real weights." in " ".join(texts)
    assert solution._repr_svg_() == svg(solution)


def test_a_symmetric_distribution_is_drawn_by_orbits():
    solution = solve(families.stars(24))
    texts = [shape.text for shape in draw(solution).shapes if isinstance(shape, Text)]
    start = texts.index("probability") + 1
    assert sum(map(Fraction, texts[start : start + len(solution.orbits)])) == 1
    assert "e23, e24, …, e44 (22 in all)" in " ".join(texts)
    assert {"e1 ×22", "23"} <= set(texts)
    assert "= 23, all others 0.5" in export(solution, "latex")
