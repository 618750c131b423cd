"""What the guided and the exhaustive search share: running numbered tasks so that they resume, and saying how far."""

import math
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from adversary.executors import Executor, Failure, Journal
from explorable import ExplorableError
from explorable.progress import tell


@dataclass(frozen=True)
class Progress:
    """How far a search has come.

    Args:
        boards: The trials so far.
        total: How many there will be, if that is known.
        ratio: The highest ratio met, in floats.
    """

    boards: int
    total: int | None
    ratio: float


@dataclass(frozen=True)
class Runner:
    executor: Executor
    journal: Journal
    deadline: float
    report: Callable[[Progress], object]

    def results(self, tasks: Mapping[str, Callable[[], Any]]) -> Iterator[Any]:
        """Each task's JSON result in order, from the journal if it is there. Past the deadline, no more are awaited."""
        records = self.journal.records
        missing = [key for key in tasks if key not in records]
        finishing = self.executor.completed(_call, (tasks[key] for key in missing))
        for key in tasks:
            while key not in records:
                if records and time.monotonic() > self.deadline:
                    return
                position, result = next(finishing)
                self.journal.add(missing[position], succeeded(result))
            yield records[key]


def _call(task: Callable[[], Any]) -> Any:
    return task()


def succeeded(result: Any) -> Any:
    if isinstance(result, Failure):
        raise ExplorableError(f"the search stopped, since a board could not be evaluated: {result.detail}")
    return result


class Ticker:
    """A line when the ratio rises, at most one a second, and otherwise one every ten seconds."""

    def __init__(self) -> None:
        self.start, self.last, self.ratio = time.monotonic(), -math.inf, 0.0

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic() - self.start
        if now - self.last >= (1 if progress.ratio > self.ratio else 10):
            self.last, self.ratio = now, progress.ratio
            share = f"{progress.boards:,}" + (f" of {progress.total:,}" if progress.total else "")
            tell(f"{now:5.0f} s  {share} trials, highest ratio about {progress.ratio:.6g}")
