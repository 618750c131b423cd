"""What an algorithm sees of a game in progress."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from algorithms.engine.state import State
from explorable.board import Board
from explorable.elements import Vertex
from explorable.errors import InputError, suggest
from explorable.numbers import Limit, Value
from explorable.ranges import Ranged
from explorable.regions import Disk


class View:
    """What a player may know of a game. It is read-only, always up to date, and without any hidden value.

    Args:
        state: The referee's state of the game.
    """

    __slots__ = ("_state",)

    def __init__(self, state: State) -> None:
        self._state = state

    @property
    def board(self) -> Board:
        """The board as it was at the start, without true values and scenarios."""
        return self._state.board

    @property
    def solved(self) -> bool:
        """Whether some one solution is right for all values still possible."""
        return self._state.solved

    @property
    def open(self) -> Sequence[str]:
        """The elements that still have something to reveal, in board order. Later queries don't change the result."""
        return self._state.open()

    @property
    def queries(self) -> tuple[str, ...]:
        """The queries so far, in order."""
        return tuple(self._state.queries)

    @property
    def revealed(self) -> Mapping[str, Value]:
        """Each weight or position that a query has shown, in order."""
        return MappingProxyType(self._state.revealed)

    def cost(self, element: str) -> Fraction:
        """What a query of this element costs."""
        costs = self._state.board.game.costs
        return costs[element] if element in costs else self._carrier(element).cost

    def prediction(self, name: str) -> Fraction | None:
        """The board's untrusted guess at the weight of an edge or item, or None if it has none."""
        carrier = self._carrier(name)
        return carrier.prediction if isinstance(carrier, Ranged) else None

    def hidden(self, element: str) -> tuple[str, ...]:
        """The unknowns that a query of this element would show for the first time."""
        state = self._state
        return tuple(name for name in state.board.game.reveals(element) if name not in state.revealed)

    def lower(self, name: str) -> Limit:
        """The lower limit of a weight. For a vertex, that of x + y; for a camera, that of its edges' sum.

        So ``upper - lower`` is in each case the total width of the numbers that a query would show.
        """
        limit = self._state.lower.get(name)
        return self._limit(name, 0) if limit is None else limit

    def upper(self, name: str) -> Limit:
        """The upper limit, in the same sense as ``lower``."""
        limit = self._state.upper.get(name)
        return self._limit(name, 1) if limit is None else limit

    def _limit(self, name: str, side: int) -> Limit:
        game = self._state.board.game
        if name in game.costs and game.reveals(name) != (name,):
            return sum(self._own_limit(unknown, side) for unknown in game.reveals(name))
        return self._own_limit(name, side)

    def _own_limit(self, name: str, side: int) -> Limit:
        value, carrier = self._state.revealed.get(name), self._carrier(name)
        if value is not None:
            return sum(value, Fraction(0)) if isinstance(value, tuple) else value
        if isinstance(carrier, Ranged):
            return carrier.upper if side else carrier.lower
        region: Any = carrier.region
        if isinstance(region, Disk):
            return region.x + region.y + (2 * region.r if side else -2 * region.r)
        corners = [region] if carrier.known else region.corners
        return sum(map(max if side else min, zip(*corners, strict=True)))

    def _carrier(self, name: str) -> Ranged | Vertex:
        carriers = self._state.board.game.carriers
        if name not in carriers:
            raise InputError(f"{name!r} has no uncertainty set on this board; {suggest(str(name), carriers)}")
        return carriers[name]
