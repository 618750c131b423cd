"""A time limit, and Ctrl-C, as something that long loops look at between steps."""

import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(Exception):
    """The time limit has passed, or the user has interrupted."""


class SolverClock:
    def __init__(self, seconds: float | None = None) -> None:
        self._start = time.monotonic()
        self._end = math.inf if seconds is None else self._start + seconds

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def expired(self) -> bool:
        return time.monotonic() >= self._end

    def tick(self) -> None:
        if self.expired:
            raise OutOfTime

    @contextmanager
    def catching_interrupt(self, wanted: bool) -> Iterator[None]:
        """Within this block the first Ctrl-C runs the clock out, and a second one interrupts as usual."""
        main = threading.current_thread() is threading.main_thread()
        if not wanted or not main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return

        def run_out(*_: object) -> None:
            self._end = -math.inf
            signal.signal(signal.SIGINT, signal.default_int_handler)

        signal.signal(signal.SIGINT, run_out)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
