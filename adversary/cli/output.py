"""What the commands share: common options, and printing that treats names from users as plain text."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.streams import as_shown
from explorable.display import Block, ShownTable, lines_of
from explorable.terminal import plain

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


def say_blocks(blocks: Iterable[Block]) -> None:
    for line in lines_of(blocks, lambda cell: as_shown(plain(cell))):
        say(line)


def say_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    say_blocks([ShownTable(header, list(rows))])
