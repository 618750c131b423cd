"""Compiling with numba, with the machine code cached wherever there is room for it."""

from collections.abc import Callable
from typing import Any

import numba


def compiled(function: Callable[..., Any]) -> Any:
    """The function compiled on first use. Its ``py_func`` is the same code for Python's exact numbers.

    numba caches beside the source, or else in the user's cache folder. If neither can be written, each process
    compiles anew: a shared temporary folder is no place for code that will be loaded.
    """
    try:
        return numba.njit(cache=True, nogil=True)(function)
    except RuntimeError:
        return numba.njit(nogil=True)(function)
