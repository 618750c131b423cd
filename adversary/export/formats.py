"""Which writer serves which object and format."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from adversary.export.gambit import efg
from adversary.export.graphviz import board_dot, tree_dot
from adversary.export.tables import board_tables, ranking_tables, solution_tables
from adversary.export.tabular import TextTable, latex
from adversary.export.tex_text import stay_apart
from adversary.export.tikz import tikz
from adversary.figures.look import LINE, NODES, Look, Width
from adversary.figures.pictures import Subject, as_subject, draw_with
from algorithms.engine.trees import DecisionTree
from explorable.board import Board
from explorable.errors import InputError, suggest
from explorable.formats.text import FilePath

if TYPE_CHECKING:
    from adversary.tournament import Results

FORMATS = ("efg", "dot", "tikz", "latex")
_SUFFIXES = {".efg": "efg", ".dot": "dot", ".gv": "dot", ".tikz": "tikz", ".tex": "tikz"}
_KINDS = {
    "Board": ("a board", FORMATS),
    "DecisionTree": ("a decision tree", ("dot", "tikz")),
    "Solution": ("a solution", ("tikz", "latex")),
    "Curves": ("a plot over a parameter", ("tikz",)),
    "TradeOff": ("a trade-off", ("tikz",)),
    "Results": ("a tournament", ("latex",)),
}
_FITTING = {
    "grid": ("efg",),
    "scenario": ("tikz",),
    "graph only": ("tikz",),
    "width": ("tikz",),
    "standalone": ("tikz", "latex"),
    "no caption": ("tikz", "latex"),
    "math": ("tikz", "latex"),
}
_TABLES: dict[str, Callable[[Any], list[TextTable]]] = {
    "Board": board_tables,
    "Solution": solution_tables,
    "Results": ranking_tables,
}


def export(
    subject: "Subject | Results | FilePath",
    format: str,
    *,
    grid: int | None = None,
    scenario: str | None = None,
    nodes: int = NODES,
    standalone: bool = False,
    width: str | float | None = None,
    graph_only: bool = False,
    caption: bool = True,
    math: bool | None = None,
) -> str:
    """A board, a decision tree, a solution or a tournament's results as text.

    Args:
        subject: A ``Board``, ``DecisionTree``, ``Solution`` or ``Results``; for TikZ also ``Curves`` or a ``TradeOff``.
            Or the path of a board, a tree or a tournament.
        format: ``"efg"``, ``"dot"``, ``"tikz"`` or ``"latex"``.
        grid: The scope of an .efg game.
        scenario, nodes, graph_only, caption: As for ``adversary.figures.svg``.
        standalone: Make TikZ or LaTeX a whole document, and not a piece to include.
        width: A TikZ picture's width, also as a share of the line: ``"60%"``. By default it is at most a line wide.
        math: Whether names such as e1 are set as mathematics. By default they are in TikZ, and not in tables.

    Example:
        >>> from adversary.export import export
        >>> "tikzpicture" in export("examples/cycle-3.json", "tikz")
        True
    """
    if isinstance(subject, str | os.PathLike) and os.path.isdir(subject):
        from adversary.results.folder import read_results

        subject = read_results(subject)
    subject = as_subject(subject)
    names = [each.__name__ for each in type(subject).__mro__]  # so that neither solver nor tournament is imported
    kind = next(filter(_KINDS.__contains__, names), names[0])
    if kind not in _KINDS:
        raise InputError(f"a {kind} cannot be exported; give one of {', '.join(_KINDS)}")
    wide = None if width is None else Width.read(width)
    look = Look(scenario, nodes, wide.points if wide else LINE, graph_only, caption)
    check_options(format, kind, look, grid=grid, standalone=standalone, width=width, math=math)
    if format == "efg":
        return efg(cast("Board", subject), grid)
    if format == "dot":
        return board_dot(subject) if isinstance(subject, Board) else tree_dot(cast("DecisionTree", subject), nodes)
    board = subject if isinstance(subject, Board) else getattr(subject, "board", None)
    math = (format == "tikz" if math is None else math) and board is not None and symbols_stay_apart(board)
    if format == "tikz":
        return tikz(draw_with(cast("Subject", subject), look), standalone=standalone, width=wide, math=math)
    return latex(_TABLES[kind](subject), standalone=standalone, math=math, titles=caption)


def symbols_stay_apart(board: Board) -> bool:
    return stay_apart([*board.nodes, *(each.name for each in board.ranged), *(each.name for each in board.scenarios)])


def check_options(
    format: str, kind: str, look: Look, *, grid: int | None, standalone: bool, width: object, math: bool | None
) -> None:
    """Refuse what does not fit the format, or the objects of the class with this name."""
    check_format(format, kind)
    given = grid is not None, look.scenario is not None, look.graph_only, width is not None
    for (option, fits), used in zip(_FITTING.items(), (*given, standalone, not look.caption, math), strict=True):
        if used and format not in fits:
            raise InputError(f"{option}: has no effect on {format}, only on {' and '.join(fits)}")
    look.check(kind)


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
