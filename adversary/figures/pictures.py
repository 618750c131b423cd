"""From an object to its picture, and from a picture to a file."""

import os
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypeVar, Union

from adversary.figures.boards import draw_board, true_values
from adversary.figures.curves import draw_curves
from adversary.figures.distributions import draw_distribution, draw_yao
from adversary.figures.drawing import MARGIN, Drawing
from adversary.figures.look import NODES, Look, Width
from adversary.figures.to_svg import to_svg
from adversary.figures.trade_off import draw_trade_off
from adversary.figures.trees import draw_tree
from algorithms.engine.trees import DecisionTree, holds_a_tree
from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.errors import InputError
from explorable.formats.reading import as_board
from explorable.formats.text import FilePath

if TYPE_CHECKING:
    from lp import Curves, Solution, TradeOff

Subject: TypeAlias = Union[Board, DecisionTree, "Solution", "Curves", "TradeOff"]
Given = TypeVar("Given")


def as_subject(given: Given | FilePath) -> Given | Board | DecisionTree:
    """What is to be drawn or exported: itself, or the board or the decision tree in a file."""
    if isinstance(given, str | os.PathLike):
        return DecisionTree.load(given) if holds_a_tree(given) else as_board(given)
    return given


def draw(subject: Subject | FilePath, scenario: str | None = None, nodes: int = NODES) -> Drawing:
    """The usual picture, to be put together with others."""
    return draw_with(subject, Look(scenario, nodes))


def draw_with(subject: Subject | FilePath, look: Look) -> Drawing:
    subject = as_subject(subject)
    look.check(type(subject).__name__)
    if isinstance(subject, Board):
        drawing = draw_board(subject, true_values(subject, look.scenario), look)
        if look.scenario is None and not look.graph_only and any(each.probability for each in subject.scenarios):
            given = draw_distribution(subject, subject.scenarios, "Below is the board's distribution.", look.room)
            drawing.below(given, 16)
    elif isinstance(subject, DecisionTree):
        drawing = draw_tree(subject, look)
    else:
        from lp import Curves, Solution, TradeOff

        if isinstance(subject, Solution):
            drawing = draw_yao(subject, look.room)
        elif isinstance(subject, Curves):
            drawing = draw_curves(subject, look.room)
        elif isinstance(subject, TradeOff):
            drawing = draw_trade_off(subject, look.room)
        else:
            kind = type(subject).__name__
            raise InputError(f"there is no picture of a {kind}; give a Board, DecisionTree, Solution or plot")
    if look.caption:
        drawing.print_caption(look.room)
    return drawing


def svg(
    subject: Subject | FilePath,
    *,
    scenario: str | None = None,
    nodes: int = NODES,
    width: str | float | None = None,
    graph_only: bool = False,
    caption: bool = True,
    math: bool = False,
) -> str:
    """The picture of a board, a decision tree, or a solution's distribution, as the text of an SVG file.

    Args:
        subject: A ``Board``, ``DecisionTree`` or ``Solution``, or the path of a board or a tree.
        scenario: The listed scenario whose values are marked on a board. By default, the true values.
        nodes: The most nodes of a tree that are drawn.
        width: The picture's width, in points or as text such as ``"8cm"``. It is laid out for that, and then scaled.
        graph_only: Draw a board's graph alone, with the sets on its edges.
        caption: Whether to print the key underneath.
        math: Write a name such as e1 with a subscript.

    Example:
        >>> from adversary.figures import svg
        >>> "e2" in svg("examples/cycle-3.json")
        True
    """
    return to_svg(_finished(subject, scenario, nodes, width, graph_only, caption, math))


def show(
    subject: Subject | FilePath,
    path: str | os.PathLike[str],
    *,
    scenario: str | None = None,
    nodes: int = NODES,
    width: str | float | None = None,
    graph_only: bool = False,
    caption: bool = True,
    math: bool = False,
) -> None:
    """Write a picture to a file.

    Args:
        subject: A ``Board``, ``DecisionTree`` or ``Solution``, or the path of a board or a tree.
        path: A name that ends in .svg, .png or .pdf.
        scenario, nodes, width, graph_only, caption, math: As for ``svg``.

    Example:
        >>> from adversary.figures import show
        >>> show(lp.solve("examples/cycle-3.json"), "yao.svg", width="8cm")
    """
    kind = picture_kind(path)
    drawing = _finished(subject, scenario, nodes, width, graph_only, caption, math)
    if kind == "svg":
        write_atomically(path, to_svg(drawing))
    else:
        from adversary.figures.to_matplotlib import render

        write_atomically(path, render(drawing, kind))


def _finished(
    subject: Subject | FilePath,
    scenario: str | None,
    nodes: int,
    width: str | float | None,
    graph_only: bool,
    caption: bool,
    math: bool,
) -> Drawing:
    room = inf if width is None else Width.read(width).points - 2 * MARGIN
    drawing = draw_with(subject, Look(scenario, nodes, room, graph_only, caption)).bare(subscripts=math)
    drawing.caption = []
    return drawing if width is None else drawing.scaled(room / max(1, drawing.size.real))


def picture_kind(path: str | os.PathLike[str]) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in ("svg", "png", "pdf"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png or .pdf; `export` writes TikZ and DOT")
    return kind
