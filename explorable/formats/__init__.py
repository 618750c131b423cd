"""Boards in files."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.formats.csv_file import csv_text, parse_csv
from explorable.formats.description import describe
from explorable.formats.json_file import json_text, parse_json
from explorable.formats.names import note_lookalikes
from explorable.formats.networks import file_kind
from explorable.formats.schema import check_size, complete_edges
from explorable.formats.spelling import as_decimal
from explorable.formats.template import Template, preset_for
from explorable.formats.text import MAX_BYTES, FilePath, naming, read_text


def load(path: FilePath, *, encoding: str | None = None, parameters: Mapping[str, Any] | None = None) -> Board:
    """Read a board from a JSON or CSV file.

    Args:
        path: The file.
        encoding: Needed only for a code page other than Windows-1252.
        parameters: A value for each of the board's parameters, such as ``{"r": "3/2"}``, as ``--set`` gives them.
    """
    return board_of(load_template(path, encoding=encoding, parameters=parameters), path)


def load_template(
    path: FilePath, *, encoding: str | None = None, parameters: Mapping[str, Any] | None = None
) -> Template:
    """Read a board file whose parameters need not all have values. The arguments are those of ``load``."""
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


def save(board: Board, path: FilePath) -> None:
    """Write a board so that ``load`` gives an equal one: as CSV if the path ends in ``.csv``, and else as JSON."""
    with naming(path):
        check_size(len(board.ranged), f"{board.ranged[0].kind}s")
        text = csv_text(board) if saved_kind(path) == "CSV" else _json(board)
        content = text.encode(errors="backslashreplace")
        if len(content) > MAX_BYTES:
            raise LimitError(f"would be larger than the {MAX_BYTES:,} bytes that a board file may have")
    write_atomically(path, content)


def saved_kind(path: FilePath) -> str:
    suffix = Path(path).suffix.lower()
    if suffix in (".tsv", ".xlsx") or file_kind(path, "") not in ("JSON", "CSV"):
        raise InputError(f"a board is saved as .json or .csv, not as {suffix}")
    return "CSV" if suffix == ".csv" else "JSON"


def _json(board: Board) -> str:
    data, count = describe(board, as_decimal), len(board.vertices)
    dense = board.game.planar and count > 3 and 2 * len(board.edges) == count * (count - 1)
    if dense and list(board.edges) == complete_edges([vertex.name for vertex in board.vertices]):
        data["edges"] = "complete"
    return json_text(data)
