"""Boards in files."""

from pathlib import Path

from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.formats.csv_file import csv_text, parse_csv
from explorable.formats.description import describe
from explorable.formats.json_file import json_text, parse_json
from explorable.formats.names import note_lookalikes
from explorable.formats.networks import file_kind
from explorable.formats.schema import check_size, complete_edges, from_dict
from explorable.formats.spelling import as_decimal
from explorable.formats.text import MAX_BYTES, FilePath, naming, read_text


def load(path: FilePath, *, encoding: str | None = None) -> Board:
    """Read a board from a JSON or CSV file. ``encoding`` is needed only for a code page other than Windows-1252."""
    text = read_text(path, encoding=encoding)
    with naming(path):
        kind = file_kind(path, text)
        if kind not in ("CSV", "JSON"):
            raise InputError(f"is a {kind} network, not a board; make one with: adversary generate --from FILE")
        board = parse_csv(text) if kind == "CSV" else from_dict(parse_json(text))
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
