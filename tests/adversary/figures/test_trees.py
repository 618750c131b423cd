from fractions import Fraction
from itertools import combinations

import pytest

from adversary.export import export
from adversary.figures import svg
from adversary.figures.drawing import Text
from adversary.figures.folding import fold
from adversary.figures.look import Look
from adversary.figures.pictures import draw, draw_with
from algorithms import Branch, DecisionTree, Leaf, Query, Span, find, unfold
from algorithms.engine.outline import folded_lines
from explorable import load
from explorable.generators import families
from explorable.phrases import unmarked
from lp import solve


@pytest.mark.parametrize("name", ["random", "random-order"])
def test_the_picture_holds_the_lines_of_the_text(cases, name):
    tree = unfold(find(name), load(cases / "two-blocks.json"))
    lines, waiting = folded_lines(tree)[:-1], fold(tree, 2000)[0][:1]
    for line in lines:
        node = waiting.pop()
        waiting += reversed(node.below)
        assert all(unmarked(words) in line for words in (node.label.split(" [")[0], node.queries, node.words))
        assert node.draws == line.endswith("draw")
    assert waiting == []


@pytest.fixture(scope="module")
def large_tree():
    return unfold(find("random-order"), families.cycle(3))


@pytest.mark.parametrize("nodes", [3, 10, 20])
def test_folds_account_for_every_node(large_tree, nodes):
    whole, drawn = fold(large_tree, 2000)[0], fold(large_tree, nodes)[0]
    assert not any(node.hidden for node in whole)
    assert len(drawn) <= nodes < len(whole)
    own = [node for node in drawn if not node.label.endswith(" more")]
    assert len(own) + sum(node.hidden for node in drawn if node.words != "…") == len(whole)


@pytest.mark.parametrize("room", [200, 1000])
def test_no_two_labels_overlap(large_tree, room):
    boxes = [shape.box for shape in draw_with(large_tree, Look(room=room)).shapes if isinstance(shape, Text)]
    for (a, b), (c, d) in combinations(boxes, 2):
        assert min((b - c).real, (b - c).imag, (d - a).real, (d - a).imag) <= 0


def test_a_saved_tree_looks_the_same(large_tree, tmp_path):
    large_tree.save(tmp_path / "tree.json")
    assert DecisionTree.load(tmp_path / "tree.json")._repr_svg_() == svg(large_tree)


def test_spans_are_joined_only_where_they_adjoin():
    one, two = Leaf(Fraction(1)), Leaf(Fraction(2))
    spans = [(Span(high=1), one), (Span(1, 1, True, True), one), (Span(1, 2, False, True), two), (Span(low=2), one)]
    root = Query("e1", tuple(Branch({"e1": span}, leaf) for span, leaf in spans))
    drawn = fold(DecisionTree(families.triangle(), root))[0][1:]
    assert [unmarked(node.label) for node in drawn] == ["e1 ≤ 1 or e1 > 2", "1 < e1 ≤ 2"]


def test_a_solution_shows_its_distribution_and_what_it_proves():
    solution = solve(families.cycle(2))
    texts = [shape.text for shape in draw(solution).bare().shapes if isinstance(shape, Text)]
    start = texts.index("probability") + 1
    chances = list(map(Fraction, texts[start : start + len(solution.distribution)]))
    assert chances == sorted((scenario.probability for scenario in solution.distribution), reverse=True)
    assert "below 11/8. As the randomized ratio, that is exact. Scope: all real weights." in " ".join(texts)
    assert solution._repr_svg_() == svg(solution)


def test_a_symmetric_distribution_is_drawn_by_orbits():
    solution = solve(families.stars(24))
    texts = [shape.text for shape in draw(solution).bare().shapes if isinstance(shape, Text)]
    start = texts.index("probability") + 1
    assert sum(map(Fraction, texts[start : start + len(solution.orbits)])) == 1
    assert "e23, e24, …, e44 (22 in all)" in " ".join(texts)
    assert {"e1 ×22", "23"} <= set(texts)
    assert "= 23, all others 0.5" in export(solution, "latex")
