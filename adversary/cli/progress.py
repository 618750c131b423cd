"""What the commands that run on workers share: options, progress, and a calm end on Ctrl-C."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from adversary.cli.output import warn

Workers = Annotated[int | None, typer.Option(help="How many local processes to use.  [default: one per core]")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this dask.distributed scheduler instead.")
]

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress_bar(unit: str, advice: str) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that shows a bar in a terminal, and now and then a line in a log.

    ``advice`` says how to go on after Ctrl-C.
    """
    try:
        with _bar(unit) if sys.stderr.isatty() else _lines(unit) as show:
            yield show
    except KeyboardInterrupt:
        warn(f"interrupted; {advice}")
        raise typer.Exit(130) from None


@contextmanager
def _bar(unit: str) -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = BarColumn(), MofNCompleteColumn(), unit, TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(unit, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def _lines(unit: str) -> Iterator[Callable[[int, int], None]]:
    last = -math.inf

    def show(done: int, total: int) -> None:
        nonlocal last
        if done == total or time.monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            warn(f"{done}/{total} {unit} done")

    yield show
