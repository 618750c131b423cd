"""What an algorithm sees of a game in progress."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from explorable.board import Board
from explorable.elements import Edge, Vertex
from explorable.errors import InputError, suggest
from explorable.numbers import Limit, Value
from explorable.regions import Disk

if TYPE_CHECKING:
    from algorithms.engine.state import State


class View:
    """Read-only, always up to date, and without any hidden value."""

    __slots__ = ("_state",)

    def __init__(self, state: "State") -> None:
        self._state = state

    @property
    def board(self) -> Board:
        """The board as it was at the start, without true values and scenarios."""
        return self._state.board

    @property
    def solved(self) -> bool:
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
        costs = self._state.board.game.costs
        return costs[element] if element in costs else self._carrier(element).cost

    def hidden(self, element: str) -> tuple[str, ...]:
        """The unknowns that a query of this element would show for the first time."""
        state = self._state
        return tuple(name for name in state.board.game.reveals(element) if name not in state.revealed)

    def lower(self, name: str) -> Limit:
        """The lower limit of an edge's weight. For a vertex, that of x + y; for a camera, that of its edges' sum.

        So ``upper - lower`` is in each case the total width of the numbers that a query would show.
        """
        return self._limit(name, 0)

    def upper(self, name: str) -> Limit:
        """The upper limit, in the same sense as ``lower``."""
        return self._limit(name, 1)

    def _limit(self, name: str, side: int) -> Limit:
        game = self._state.board.game
        if name in game.costs and game.reveals(name) != (name,):
            return sum(self._own_limit(unknown, side) for unknown in game.reveals(name))
        return self._own_limit(name, side)

    def _own_limit(self, name: str, side: int) -> Limit:
        value, carrier = self._state.revealed.get(name), self._carrier(name)
        if value is not None:
            return sum(value, Fraction(0)) if isinstance(value, tuple) else value
        if isinstance(carrier, Edge):
            return carrier.upper if side else carrier.lower
        region: Any = carrier.region
        if isinstance(region, Disk):
            return region.x + region.y + (2 * region.r if side else -2 * region.r)
        corners = [region] if carrier.known else region.corners
        return sum(map(max if side else min, zip(*corners, strict=True)))

    def _carrier(self, name: str) -> Edge | Vertex:
        carriers = self._state.board.game.carriers
        if name not in carriers:
            raise InputError(f"{name!r} has no uncertainty set on this board; {suggest(str(name), carriers)}")
        return carriers[name]


class Open(Sequence[str]):
    """The elements that were open after some number of queries. It is made in constant time, not copied."""

    def __init__(self, state: "State", first: int) -> None:
        self._elements, self._closed, self._all = state.elements, state.closed, state.board.game.costs
        self._first, self._gone = first, len(state.closed)

    def __len__(self) -> int:
        return len(self._elements) - self._gone

    def __contains__(self, element: object) -> bool:
        return isinstance(element, str) and element in self._all and self._closed.get(element, self._gone) >= self._gone

    def __iter__(self) -> Iterator[str]:
        elements, closed, gone = self._elements, self._closed, self._gone
        for index in range(self._first, len(elements)):
            if closed.get(elements[index], gone) >= gone:
                yield elements[index]

    @cached_property
    def _listed(self) -> list[str]:
        return list(self)

    def __getitem__(self, index: Any) -> Any:
        return self._elements[self._first] if index == 0 and self else self._listed[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Open | list | tuple) and self._listed == list(other)

    def __repr__(self) -> str:
        return repr(self._listed)
