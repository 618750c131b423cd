"""Loops that run in Python while there is little to do, and compiled by numba from then on.

Loading numba takes as long as solving a small board without it, and compiling takes far longer. So a process starts
in Python, and changes over for good when it meets a large game or has spent its patience on many small ones.
It waits longer while nothing compiled is on disk.
"""

import logging
import os
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache, cached_property, update_wrapper
from pathlib import Path
from time import thread_time
from typing import Any

import numpy as np


def _never_compiled() -> bool:
    folder = Path(__file__).parent
    beside = os.access(folder, os.W_OK) and not os.environ.get("NUMBA_CACHE_DIR")
    return beside and not any(folder.glob("__pycache__/*.nbi"))


_PATIENCE, _LARGE = (4.0, 60_000) if _never_compiled() else (0.7, 10_000)
"""In seconds of CPU time, and in states."""
_in_python = ContextVar("in_python", default=False)


class Kernel:
    """A function in the part of Python that numba compiles. It may only index the arrays that it is given."""

    patience = _PATIENCE

    def __init__(self, function: Callable[..., Any]) -> None:
        self.py_func = function
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if _in_python.get():
            return self.py_func(*arguments)
        if Kernel.patience <= 0:
            return self.machine_code(*arguments)
        start = thread_time()
        result = self.in_python(*arguments)
        Kernel.patience -= thread_time() - start
        return result

    def in_python(self, *arguments: Any) -> Any:
        """Run it without compiling, which lets it work on exact numbers, and on lists and dictionaries."""
        token = _in_python.set(True)
        try:
            return self.py_func(*map(for_python, arguments))
        finally:
            _in_python.reset(token)

    @cached_property
    def machine_code(self) -> Any:
        """numba caches it beside the source, or else in the user's cache folder.

        If neither can be written, each process compiles anew: a shared temporary folder is no place for code that
        will be loaded.
        """
        import numba

        dispatcher: Any = numba.njit(nogil=True, error_model="numpy")(self.py_func)
        with suppress(RuntimeError):
            dispatcher.enable_caching()
        dispatcher._cache = _OptionalCache(dispatcher._cache)
        return dispatcher

    @property
    def _numba_type_(self) -> Any:
        """Lets one compiled kernel call another."""
        return self.machine_code._numba_type_


def for_python(given: Any) -> Any:
    """Arrays behind views that hand out Python's numbers, which are quick to work with and never overflow."""
    if isinstance(given, np.ndarray):
        return given if given.dtype == object else given.data
    return type(given)(*map(for_python, given)) if hasattr(given, "_fields") else given


class _OptionalCache:
    """numba's cache, of which a full folder or a damaged file costs only time."""

    def __init__(self, real: Any) -> None:
        self._real = real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            found = self._real.load_overload(*arguments)
        except Exception:  # unpickling a damaged file can raise anything
            found = None
            with suppress(OSError):
                self._real.flush()
        if found is None:
            _say_once("compiling the solver for larger work; this takes some seconds, and is kept for later runs")
        return found

    def save_overload(self, *arguments: Any) -> None:
        try:
            self._real.save_overload(*arguments)
        except OSError as error:
            _say_once(f"the compiled solver cannot be kept ({error.strerror}); NUMBA_CACHE_DIR names another folder")


@cache
def _say_once(message: str) -> None:
    logging.getLogger("explorable").warning("note: %s", message)


def compiled(function: Callable[..., Any]) -> Any:
    return Kernel(function)


def expect(states: float) -> None:
    """Announce a game, so that a large one is compiled from its first pass."""
    if states > _LARGE:
        Kernel.patience = 0
