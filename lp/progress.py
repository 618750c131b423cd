"""What long work of the solver says while it runs."""

import sys
import time

from explorable.progress import tell


class Gap:
    """Shows a long solve's gap closing, about once a second on a terminal and less often in a log."""

    def __init__(self) -> None:
        self._next = 3.0

    def __call__(self, seconds: float, lower: float, upper: float) -> None:
        if seconds >= self._next and upper - lower > 1e-12:
            self._next = seconds + (1 if sys.stderr.isatty() else 3 + seconds / 10)
            above = f", at most {upper:.7f}, gap {upper - lower:.1e}" if upper < float("inf") else ""
            tell(f"{seconds:5.0f} s  randomized ratio, in floats: at least {lower:.7f}{above}")


class SweptValues:
    """Shows now and then that a long sweep of a parameter is alive."""

    def __init__(self) -> None:
        self._start = self._last = time.monotonic()

    def __call__(self, solved: int) -> None:
        if (now := time.monotonic()) > self._last + 5:
            self._last = now
            tell(f"{now - self._start:5.0f} s  solved at {solved} values of the parameter")


class SolvedGames:
    """Shows now and then that the work on the predictions is alive."""

    def __init__(self, advice: str = "") -> None:
        self._advice, self._count, self._last = advice, 0, time.monotonic()

    def __call__(self) -> None:
        if (now := time.monotonic()) > self._last + 5:
            tell(f"the best consistency: {self._count} games solved{self._advice}")
            self._last, self._advice = now, ""
        self._count += 1
