"""A tree lists the values of a finite set."""

import lp
from adversary.export import export
from adversary.figures import svg
from algorithms import Span, unfold
from algorithms.engine.outline import folded_lines
from explorable import Board, Item


def test_a_class_of_a_finite_set_is_listed():
    items = Item("a", among=(1, 4), cost=3), Item("b", among=(6, 9), cost=3), Item("c", among=(2, 3, 5, 7))
    board = Board(items=items, problem="sorting")
    tree = unfold(lp.solve(board).deterministic_strategy, board)
    for shown in (str(tree), "\n".join(folded_lines(tree)), svg(tree), export(tree, "dot")):
        assert "c = 5" in shown and "c ∈ {2, 3}" in shown and "4 < c" not in shown


def test_a_long_class_is_cut_short():
    assert Span(0, 50).wording("c", range(100)) == "c ∈ {1, 2, …, 49}"
