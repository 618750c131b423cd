"""What the commands share: common options, and printing that treats names from users as plain text."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.streams import as_shown
from explorable.terminal import aligned, plain

BoardFile = Annotated[Path, typer.Argument(metavar="BOARD", help="A board file, JSON or CSV.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Grid = Annotated[
    int | None, typer.Option(help="For star and vertex-mst: this many values per edge, or per side of a region.")
]


def say(text: object = "") -> None:
    print(plain(text), flush=True)


def warn(text: object) -> None:
    """Print to standard error, where progress and messages go."""
    print(plain(text), file=sys.stderr, flush=True)


def say_json(result: Mapping[str, object]) -> None:
    print(json.dumps(result, indent=2, allow_nan=False), flush=True)


def say_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for line in aligned(header, ([as_shown(plain(cell)) for cell in row] for row in rows)):
        say(line)
