"""Progress of long work: lines on standard error for a command, and one line that renews itself in a notebook."""

import inspect
import sys
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar, copy_context
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from explorable.terminal import plain

Given = ParamSpec("Given")
Made = TypeVar("Made")

SECONDS = 1.0
"""How long work runs before a notebook shows it, and how often the line is renewed."""

_status: ContextVar["_Status | None"] = ContextVar("status", default=None)


def tell(line: str) -> None:
    """Say how far the work has come."""
    if status := _status.get():
        status.latest = plain(line).strip()
    else:
        print(plain(line), file=sys.stderr, flush=True)


def counting(unit: str) -> Callable[[], Callable[[int, int], None]]:
    """For ``watched``, where the work reports how many units are done and how many there are."""
    return lambda: lambda done, total: tell(f"{done}/{total} {unit} done")


def in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def watched(
    reporter: Callable[[], object] | None = None,
) -> Callable[[Callable[Given, Made]], Callable[Given, Made]]:
    """Make a notebook show that a call is running. ``reporter()`` is its ``progress``, unless the caller gives one."""

    def decorate(function: Callable[Given, Made]) -> Callable[Given, Made]:
        assert not reporter or inspect.signature(function).parameters["progress"].kind == inspect.Parameter.KEYWORD_ONLY

        @wraps(function)
        def run(*listed: Given.args, **named: Given.kwargs) -> Made:
            if not in_notebook() or _status.get() or named.get("progress"):
                return function(*listed, **named)
            if reporter:
                named["progress"] = reporter()
            with _Status(function.__name__):
                return function(*listed, **named)

        return run

    return decorate


class _Status:
    """The line under a notebook's cell. It is gone when the work ends."""

    def __init__(self, name: str) -> None:
        self.latest, self._name, self._ended = "", name, threading.Event()
        self._thread = threading.Thread(target=copy_context().run, args=(self._renew,), daemon=True)

    def __enter__(self) -> None:
        self._token = _status.set(self)
        self._thread.start()

    def __exit__(self, *_: object) -> None:
        _status.reset(self._token)
        self._ended.set()
        self._thread.join()

    def _renew(self) -> None:
        start, display = time.monotonic(), sys.modules["IPython"].display.display
        handle: Any = None
        while not self._ended.wait(SECONDS):
            line = {"text/plain": f"{self._name} has run for {time.monotonic() - start:.0f} s\n{self.latest}".strip()}
            if handle:
                handle.update(line, raw=True)
            else:
                handle = display(line, raw=True, display_id=True)
        if handle:
            handle.update({"text/plain": ""}, raw=True)
