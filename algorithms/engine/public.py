"""The part of a board that an algorithm may see."""

from dataclasses import fields
from typing import Any, TypeVar

from explorable.board import Board
from explorable.per_board import per_board

T = TypeVar("T")


@per_board
def public(board: Board) -> Board:
    """The board without its true values and scenarios."""
    return _unchecked(
        board,
        edges=tuple(edge if edge.weight is None else _unchecked(edge, weight=None) for edge in board.edges),
        vertices=tuple(_unchecked(vertex, position=None) for vertex in board.vertices),
        scenarios=(),
    )


def _unchecked(original: T, **changes: Any) -> T:
    """As dataclasses.replace, but without repeating the checks, which take seconds on a large board."""
    copy = object.__new__(type(original))
    for field in fields(original):  # type: ignore[arg-type]
        object.__setattr__(copy, field.name, changes.get(field.name, getattr(original, field.name)))
    return copy
