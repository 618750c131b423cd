"""Boards in files."""

from pathlib import Path
from typing import Any

from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.formats.csv_file import csv_text
from explorable.formats.description import describe
from explorable.formats.json_file import json_text
from explorable.formats.networks import file_kind
from explorable.formats.reading import BoardSpec, as_board
from explorable.formats.reading import board_of as board_of
from explorable.formats.reading import load as load
from explorable.formats.reading import load_template as load_template
from explorable.formats.schema import check_size, complete_edges
from explorable.formats.spelling import as_decimal, as_fraction
from explorable.formats.text import MAX_BYTES, FilePath, naming


def save(board: BoardSpec, path: FilePath) -> None:
    """Write a board so that ``load`` gives an equal one: as CSV if the path ends in ``.csv``, and else as JSON.

    Args:
        board: The board, or the path of its file.
        path: The file to write.

    Example:
        >>> explorable.save("examples/cycle-3.json", "cycle.csv")
        >>> len(explorable.load("cycle.csv").edges)
        3
    """
    board = as_board(board)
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


def to_dict(board: BoardSpec) -> dict[str, Any]:
    """The board in the file format, ready for JSON. Each edge is named, and a number is an integer or a string.

    Args:
        board: The board, or the path of its file.

    Example:
        >>> explorable.to_dict("examples/cycle-3.json")["problem"]
        'mst'
    """
    board = as_board(board)
    return describe(board, as_fraction)
