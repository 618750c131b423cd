"""Remembering what was computed from a board."""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, TypeVar
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from explorable.board import Board
    from explorable.problems.base import Problem

T = TypeVar("T")


def per_board(function: Callable[["Board"], T]) -> Callable[["Board"], T]:
    """Compute once for each board object, and forget with it. The result must not refer to the board."""
    results: WeakKeyDictionary[Problem, T] = WeakKeyDictionary()

    @wraps(function)
    def cached(board: "Board") -> T:
        try:
            return results[board.game]
        except KeyError:
            return results.setdefault(board.game, function(board))

    return cached
