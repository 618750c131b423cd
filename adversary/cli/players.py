"""What ``play``, ``attack`` and ``unfold`` share."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Annotated

import typer

from adversary.cli.output import warn
from adversary.games.clock import MoveClock, Timed
from algorithms import Strategy
from algorithms.engine.audit import SET_ORDER, follows_set_order
from explorable import Board
from explorable.problems.base import Values

Algorithm = Annotated[
    str,
    typer.Option(
        metavar="A",
        help="A built-in name, FILE.py:NAME, or a saved tree. Parameters follow a name: 'NAME(p=1/3)'.",
        show_default=False,
    ),
]
TimeLimit = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="For one move.  [default: 10, and 1 more per 1,000 edges]")
]


@contextmanager
def stdout_to_stderr() -> Iterator[None]:
    """Keep standard output for the JSON, whatever a player prints, even from C or a child process."""
    sys.stdout.flush()
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        sys.stdout.flush()
        os.dup2(saved, 1)
        os.close(saved)


def warn_of_set_order(algorithm: Strategy, board: Board, scenarios: Iterable[Values]) -> bool:
    """Whether the same command may give another result the next time, which is then said."""
    with MoveClock(board).running() as clock, redirect_stdout(None):
        follows = follows_set_order(Timed(algorithm, clock), board, scenarios)
    if follows:
        warn(f"warning: {algorithm.name}: {SET_ORDER}")
    return follows
