"""Reading a board from its file, wherever a function is given the one for the other."""

import gc
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeAlias

from explorable.board import Board
from explorable.errors import InputError, wrong_type
from explorable.formats.csv_file import parse_csv
from explorable.formats.json_file import parse_json
from explorable.formats.names import note_lookalikes
from explorable.formats.networks import file_kind
from explorable.formats.template import Template, preset_for
from explorable.formats.text import FilePath, naming, read_text

BoardSpec: TypeAlias = Board | FilePath


def load(path: FilePath, *, encoding: str | None = None, parameters: Mapping[str, Any] | None = None) -> Board:
    """Read a board from a JSON or CSV file.

    Args:
        path: The file.
        encoding: Needed only for a code page other than Windows-1252.
        parameters: A value for each of the board's parameters, such as ``{"r": "3/2"}``, as ``--set`` gives them.

    Example:
        >>> [edge.name for edge in explorable.load("examples/cycle-3.json").edges]
        ['e0', 'e1', 'e2']
    """
    with _without_collecting():
        return board_of(load_template(path, encoding=encoding, parameters=parameters), path)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A large board is millions of objects without cycles, which Python would scan again and again as they are made."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def load_template(
    path: FilePath, *, encoding: str | None = None, parameters: Mapping[str, Any] | None = None
) -> Template:
    """Read a board file whose parameters need not all have values.

    Args:
        path, encoding: As for ``load``.
        parameters: Values for some of the parameters.

    Example:
        >>> list(explorable.load_template("examples/pair-costs.json").parameters)
        ['r']
    """
    text = read_text(path, encoding=encoding)
    with naming(path):
        kind = file_kind(path, text)
        if kind not in ("CSV", "JSON"):
            raise InputError(f"is a {kind} network, not a board; make one with: adversary generate --from FILE")
        data, lines = parse_csv(text) if kind == "CSV" else (parse_json(text), {})
        return Template(data, preset_for(data) | dict(parameters or {}), lines)


def board_of(template: Template, path: FilePath) -> Board:
    with naming(path):
        board = template.board()
    note_lookalikes(board.nodes)
    return board


def as_board(given: BoardSpec) -> Board:
    """The board itself, or the one in a file. Each public function that takes a board starts with this."""
    if isinstance(given, Board):
        return given
    if isinstance(given, str | os.PathLike):
        return load(given)
    raise wrong_type("board", "a Board or the path of a board file", given)


def as_template(given: Template | FilePath) -> Template:
    """The template itself, or the one in a file."""
    if isinstance(given, Template):
        return given
    if isinstance(given, str | os.PathLike):
        return load_template(given)
    raise wrong_type("template", "a Template or the path of a board file", given)
