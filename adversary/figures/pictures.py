"""From an object to its picture, and from a picture to a file."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, Union

from adversary.figures.boards import draw_board, true_values
from adversary.figures.distributions import draw_distribution, draw_yao
from adversary.figures.drawing import Drawing
from adversary.figures.folding import NODES
from adversary.figures.to_svg import to_svg
from adversary.figures.trees import draw_tree
from algorithms.engine.trees import DecisionTree
from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.errors import InputError

if TYPE_CHECKING:
    from lp import Solution

Subject: TypeAlias = Union[Board, DecisionTree, "Solution"]


def draw(subject: Subject, scenario: str | None = None, nodes: int = NODES) -> Drawing:
    if isinstance(subject, Board):
        drawing = draw_board(subject, true_values(subject, scenario))
        if scenario is None and any(each.probability for each in subject.scenarios):
            drawing.below(draw_distribution(subject, subject.scenarios, "The distribution given with the board."), 16)
        return drawing
    if scenario is not None:
        raise InputError("scenario: only the picture of a board shows one")
    if isinstance(subject, DecisionTree):
        return draw_tree(subject, nodes)
    from lp import Solution

    if not isinstance(subject, Solution):
        raise InputError(f"there is no picture of a {type(subject).__name__}; give a Board, DecisionTree or Solution")
    return draw_yao(subject)


def svg(subject: Subject, *, scenario: str | None = None, nodes: int = NODES) -> str:
    """The picture of a board, a decision tree, or a solution's distribution, as the text of an SVG file.

    A board is drawn with the values of the listed ``scenario``, or else with its true values. A tree is folded to at
    most ``nodes`` nodes.
    """
    return to_svg(draw(subject, scenario, nodes))


def show(subject: Subject, path: str | os.PathLike[str], *, scenario: str | None = None, nodes: int = NODES) -> None:
    """Write the same picture as ``svg`` to a file whose name ends in .svg, .png or .pdf."""
    if (kind := picture_kind(path)) == "svg":
        write_atomically(path, svg(subject, scenario=scenario, nodes=nodes))
    else:
        from adversary.figures.to_matplotlib import render

        write_atomically(path, render(draw(subject, scenario, nodes), kind))


def picture_kind(path: str | os.PathLike[str]) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in ("svg", "png", "pdf"):
        raise InputError(f"{path}: a picture's name must end in .svg, .png or .pdf; `export` writes TikZ and DOT")
    return kind
