"""Boards of items, and boards of a user's problem."""

from dataclasses import replace
from fractions import Fraction
from xml.etree.ElementTree import fromstring

import pytest

from adversary.export import export
from adversary.figures import Drawing, svg
from adversary.figures.boards import draw_board
from adversary.figures.drawing import BLUE, INK, PURPLE, ROW, WHITE, Dot, Line, Text
from adversary.figures.marks import Marks
from adversary.figures.pictures import draw
from explorable import Board, Edge, ExplorableError, Item, Problem, load
from explorable.problems import PROBLEMS


def words(subject):
    return " ".join(element.text for element in fromstring(svg(subject)).findall("{*}text"))


def dots(drawing, fill):
    return [shape.at for shape in drawing.shapes if isinstance(shape, Dot) and shape.fill == fill]


@pytest.fixture
def lightest():
    class LightestOfAll(Problem):
        compares = True

        def solution(self, revealed):
            lower, upper = self.limits(revealed)
            best = min(range(len(lower)), key=lambda e: (upper[e], lower[e]))
            if all(upper[best] <= low for e, low in enumerate(lower) if e != best):
                return (self.board.ranged[best].name,)

    yield LightestOfAll
    PROBLEMS.pop(LightestOfAll.name)


@pytest.mark.parametrize("name", ["sorting-costs", "median-3", "fan-2", "matroid-uniform", "needle-4"])
def test_each_problem_on_items_has_each_picture_and_format(cli, cases, tmp_path, name):
    path = cases / "items" / f"{name}.json"
    board = load(path)
    assert f"Goal: {board.game.goal}" in words(board)
    for subject, formats in (
        ((), "efg dot tikz latex"),
        (("--yao",), "tikz latex"),
        (("--algorithm", "best-randomized"), "dot tikz"),
    ):
        assert cli("show", path, *subject, "--out", tmp_path / "a.svg").status == 0
        for kind in formats.split():
            run = cli("export", path, *subject, "--format", kind)
            assert run.status == 0 and "\ufdd0" not in run.out and "FDD" not in run.out, run.err


def test_each_set_is_a_column_with_its_members(cases):
    board = load(cases / "items" / "orientation-odd-cycle.json")
    columns = {}
    for at in dots(draw(board), INK):
        columns.setdefault(at.real, set()).add(board.items[round(at.imag / ROW)].name)
    assert [columns[x] for x in sorted(columns)] == list(map(set, board.sets))


def test_closed_ends_finite_sets_and_predictions_are_drawn_and_tabulated_as_such():
    items = [Item("a", 0, 4, closed="upper", prediction=1), Item("b", among=(0, 1, 4), prediction=4)]
    drawing = draw(board := Board(problem="sorting", items=items))
    (hollow,), (end, zero, one, four) = dots(drawing, WHITE), dots(drawing, BLUE)
    triangle, _ = (shape for shape in drawing.shapes if isinstance(shape, Line) and shape.fill == PURPLE)
    assert (hollow.real, end.real, triangle.at.real) == (zero.real, four.real, one.real)
    assert sum(isinstance(shape, Line) and shape.colour == BLUE for shape in drawing.shapes) == 1
    table = export(board, "latex")
    assert r"a & (0, 4{]} & 1 & 1 \\" in table and r"b & \{0, 1, 4\} & 1 & 4 \\" in table
    assert r"a\n(0, 4]\npredicted 1" in export(board, "dot")


def test_a_users_problem_on_a_disconnected_graph(lightest):
    board = Board([Edge("e", "a", "b", 0, 2), Edge("f", "c", "d", 1, 3), Edge("g", "d", "x", 1, 3)], lightest)
    places = dots(draw(board), INK)
    assert len(places) == 5 and min(abs(a - b) for a in places for b in places if a is not b) > 15
    assert all(export(board, kind) for kind in ("dot", "tikz", "latex"))
    assert "rests on the rule of the problem lightest-of-all" in export(board, "efg")


def test_a_users_file_reaches_the_caption(cli, own_problem):
    spec, path = own_problem
    run = cli("export", path, "--problem", spec, "--yao", "--format", "tikz", "--no-caption")
    assert "rests on the rule of the problem few-lightest" in run.out


def test_a_problems_own_picture_is_used(lightest):
    def picture(self, revealed):
        drawing = Drawing()
        drawing.text(0, f"{len(revealed)} known", colour="red")
        return drawing

    lightest.picture = picture
    board = Board(problem=lightest, items=[Item("a", 0, 2, weight=1), Item("b", 1, 3)])
    assert words(board) == "1 known" and "FF0000" in export(board, "tikz")
    game = draw_board(board, Marks({"a": Fraction(1), "b": Fraction(2)}, {"a": 1}, end=2))
    steps = [(shape.step, shape.text) for shape in game.shapes if isinstance(shape, Text)]
    assert steps == [(0, "0 known"), (1, "1 known"), (2, "2 known")]
    for wrong in ("text", Drawing(), Drawing([Dot(0j, 1, "no colour")])):
        lightest.picture = lambda self, revealed, wrong=wrong: wrong
        with pytest.raises(ExplorableError, match="problem lightest-of-all: its picture"):
            svg(replace(board))
