"""Which writer serves which object and format."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from adversary.export.gambit import efg
from adversary.export.graphviz import board_dot, tree_dot
from adversary.export.tables import Table, board_tables, latex, ranking_tables, solution_tables
from adversary.export.tikz import tikz
from adversary.figures.folding import NODES
from adversary.figures.pictures import Subject, draw
from algorithms.engine.trees import DecisionTree
from explorable.board import Board
from explorable.errors import InputError, suggest

if TYPE_CHECKING:
    from adversary.tournament import Results

FORMATS = ("efg", "dot", "tikz", "latex")
_SUFFIXES = {".efg": "efg", ".dot": "dot", ".gv": "dot", ".tikz": "tikz", ".tex": "tikz"}
_KINDS = {
    "Board": ("a board", FORMATS),
    "DecisionTree": ("a decision tree", ("dot", "tikz")),
    "Solution": ("a solution", ("tikz", "latex")),
    "Results": ("a tournament", ("latex",)),
}
_TABLES: dict[str, Callable[[Any], list[Table]]] = {
    "Board": board_tables,
    "Solution": solution_tables,
    "Results": ranking_tables,
}


def export(
    subject: "Subject | Results",
    format: str,
    *,
    grid: int | None = None,
    scenario: str | None = None,
    nodes: int = NODES,
    standalone: bool = False,
) -> str:
    """A board, a decision tree, a solution or a tournament's results as text in one of FORMATS.

    ``grid`` is the scope of an .efg game. ``scenario`` and ``nodes`` are as for ``adversary.figures.svg``. TikZ and
    LaTeX come as a piece to include, or as a ``standalone`` document.
    """
    kind = type(subject).__name__  # by name, so that neither the solver nor the tournament has to be imported
    if kind not in _KINDS:
        raise InputError(f"a {kind} cannot be exported; give one of {', '.join(_KINDS)}")
    check_format(format, kind)
    for option, given, fits in (
        ("grid", grid is not None, ("efg",)),
        ("scenario", scenario is not None, ("tikz",)),
        ("standalone", standalone, ("tikz", "latex")),
    ):
        if given and format not in fits:
            raise InputError(f"{option}: has no effect on {format}, only on {' and '.join(fits)}")
    if format == "efg":
        return efg(cast("Board", subject), grid)
    if format == "dot":
        return board_dot(subject) if isinstance(subject, Board) else tree_dot(cast("DecisionTree", subject), nodes)
    if format == "tikz":
        return tikz(draw(cast("Subject", subject), scenario, nodes), standalone=standalone)
    return latex(_TABLES[kind](subject), standalone=standalone)


def check_format(format: str, kind: str) -> None:
    """Refuse a format that objects of the class with this name don't have."""
    if format not in FORMATS:
        raise InputError(f"format {format!r} is unknown; {suggest(format, FORMATS)}")
    words, formats = _KINDS[kind]
    if format not in formats:
        raise InputError(f"{words} cannot be exported as {format}, only as {' or '.join(formats)}")


def format_of(path: str | os.PathLike[str] | None) -> str:
    """The format that a file's name stands for."""
    if path is None or (suffix := Path(path).suffix.lower()) not in _SUFFIXES:
        raise InputError(f"give --format ({', '.join(FORMATS)}), or an --out that ends in {', '.join(_SUFFIXES)}")
    return _SUFFIXES[suffix]
