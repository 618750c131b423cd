"""A map whose tasks may hang or crash."""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice
from typing import Protocol, Self, TypeVar

import cloudpickle

from adversary.executors.local import LocalPool
from adversary.executors.worker import Failure
from explorable.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_WORKERS = 1024
MAX_SECONDS = 10**6
"""A longer time limit counts as none, since not every system can wait that long."""


class Pool(Protocol):
    def capacity(self) -> int: ...
    def submit(self, task: bytes, time_limit: float | None) -> Future[bytes]: ...
    def close(self) -> None: ...


class Executor:
    """Runs tasks in local processes, or on a Dask cluster.

    Use it in a ``with`` block; leaving the block ends all its processes at once. Functions, items and results travel by
    cloudpickle. A task that raises, dies or runs too long yields a Failure, and the others go on. Processes are reused,
    so a task may cache what it loads.

    Args:
        workers: How many local processes to use; by default one per core.
        scheduler: The address of a Dask scheduler to use instead.
        time_limit: The seconds that one task may take.
    """

    def __init__(self, workers: int | None = None, scheduler: str | None = None, time_limit: float | None = None):
        if workers is not None and not 1 <= workers <= MAX_WORKERS:
            raise InputError(f"workers: must be between 1 and {MAX_WORKERS}, found {workers}")
        if time_limit is not None and not time_limit > 0:
            raise InputError(f"time limit: must be above zero, found {time_limit}")
        self._time_limit = None if time_limit is None or time_limit > MAX_SECONDS else time_limit
        self._pool: Pool
        if scheduler is None:
            self._pool = LocalPool(workers or _cores())
        else:
            from adversary.executors.cluster import ClusterPool

            self._pool = ClusterPool(scheduler)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.close()

    def completed(
        self, function: Callable[[Item], Result], items: Iterable[Item]
    ) -> Iterator[tuple[int, Result | Failure]]:
        """Each item's position and result, as soon as it is ready. Items are drawn only as workers come free."""
        waiting = enumerate(items)
        running: dict[Future[bytes], int] = {}
        try:
            while True:
                for position, item in islice(waiting, max(0, 2 * self._pool.capacity() - len(running))):
                    running[self._pool.submit(cloudpickle.dumps((function, item)), self._time_limit)] = position
                if not running:
                    return
                for future in sorted(wait(running, 1, FIRST_COMPLETED).done, key=running.__getitem__):
                    yield running.pop(future), pickle.loads(future.result())
        finally:
            for future in running:
                future.cancel()

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result | Failure]:
        """The results in the order of the items."""
        ready, turn = {}, 0
        for position, result in self.completed(function, items):
            ready[position] = result
            while turn in ready:
                yield ready.pop(turn)
                turn += 1


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
