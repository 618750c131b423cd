"""What the commands share: common options, and printing that treats names from users as plain text."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.streams import as_shown

BoardFile = Annotated[Path, typer.Argument(metavar="BOARD", help="A board file, JSON or CSV.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Grid = Annotated[
    int | None, typer.Option(help="For star and vertex-mst: this many values per edge, or per side of a region.")
]


def plain(text: object) -> str:
    """Text that cannot steer a terminal: control and invisible characters are spelled out, except line breaks."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(text))


def say(text: object = "") -> None:
    print(plain(text), flush=True)


def warn(text: object) -> None:
    """Print to standard error, where progress and messages go."""
    print(plain(text), file=sys.stderr, flush=True)


def say_json(result: Mapping[str, object]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False), flush=True)


def say_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns that are never cut short, whatever the width of the terminal."""
    from rich.cells import cell_len, set_cell_size

    cells = [[as_shown(plain(cell)).replace("\n", "\\n") for cell in row] for row in (header, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    for row in (cells[0], ["-" * width for width in widths], *cells[1:]):
        say("  ".join(set_cell_size(cell, width) for cell, width in zip(row, widths, strict=True)).rstrip())
