"""The driver's side of a game: it records the answers, and the algorithm watches through a view."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from explorable.board import Board
from explorable.numbers import Limit, Value, integers
from explorable.per_board import per_board
from explorable.problems.base import Tracking

SMALL = 40
"""Up to this many edges or items, whether a state is solved is decided afresh. Past it, it is kept up to date."""


class _Start(NamedTuple):
    elements: tuple[str, ...]
    sharers: Mapping[str, list[str]]
    """Each unknown with the elements that reveal it. It is empty where each element reveals just itself."""
    lower: dict[str, Limit]
    upper: dict[str, Limit]


@per_board
def _start(board: Board) -> _Start:
    game, sharers = board.game, dict[str, list[str]]()
    wider = {element for element in game.costs if game.reveals(element) != (element,)}
    for element in game.costs if wider else ():
        for name in game.reveals(element):
            sharers.setdefault(name, []).append(element)
    plain = [] if game.planar else [each for each in board.ranged if each.name not in wider]
    return _Start(tuple(game.costs), sharers, {e.name: e.lower for e in plain}, {e.name: e.upper for e in plain})


class State:
    """The queries and answers so far. It holds no hidden value either.

    Games on one board may share a ``memo`` of which states are solved.
    """

    def __init__(self, board: Board, memo: dict[Hashable, bool] | None = None) -> None:
        self.board = board.public
        self.elements, self._sharers, lower, upper = _start(self.board)
        self.lower, self.upper = lower.copy(), upper.copy()
        """The current limits of each name that stands for one weight."""
        self.queries: dict[str, None] = {}
        self.revealed: dict[str, Value] = {}
        self.closed: dict[str, int] = {}
        """Each element that has nothing left to reveal, with the number of those before it."""
        self._memo, self._small = memo, len(board.ranged) <= SMALL
        self._shown: dict[str, int] = {}
        self._first_open, self._asked = 0, False
        self._solved: bool | None = None
        self._tracker: Tracking | None = None
        self._news: list[str] = []

    @property
    def cost(self) -> Fraction:
        numerators, denominator = integers(map(self.board.game.costs.__getitem__, self.queries))
        return Fraction(sum(numerators), denominator)

    def reveal(self, element: str, values: Mapping[str, Any]) -> None:
        """Record a query. ``values`` has at least the unknowns that it shows first; nothing else is read from it."""
        self.queries[element] = None
        game, closed = self.board.game, self.closed
        for name in game.reveals(element):
            if name not in self.revealed:
                value = self.revealed[name] = values[name]
                if name in self.lower:
                    self.lower[name] = self.upper[name] = value
                self._news.append(name)
                for other in self._sharers.get(name, ()):
                    self._shown[other] = self._shown.get(other, 0) + 1
                    if self._shown[other] == len(game.reveals(other)):
                        closed[other] = len(closed)
        closed.setdefault(element, len(closed))
        self._solved = self._solved or None

    def open(self) -> "Open":
        while self._first_open < len(self.elements) and self.elements[self._first_open] in self.closed:
            self._first_open += 1
        return Open(self, self._first_open)

    @property
    def solved(self) -> bool:
        if self._solved is None:
            self._solved = self._decide()
        return self._solved

    def _decide(self) -> bool:
        game = self.board.game
        if self._small:
            if self._memo is None:
                return game.solved(self.revealed)
            if (known := self._memo.get(key := self._key())) is None:
                known = self._memo[key] = game.solved(self.revealed)
            return known
        if not self._asked:  # most algorithms leave the one question to the referee, and that needs no tracker
            self._asked = True
            return game.solved(self.revealed)
        if self._tracker is None:
            self._tracker = game.tracker(self.revealed)
        else:
            for name in self._news:
                self._tracker.reveal(name, self.revealed[name])
        self._news.clear()
        return game.solved(self.revealed) if self._tracker is None else self._tracker.solved

    def _key(self) -> Hashable:
        return frozenset(self.revealed.items())


class ScenarioState(State):
    """A state that shares its memo only with games in the same scenario."""

    def _key(self) -> Hashable:
        return frozenset(self.revealed)


class Open(Sequence[str]):
    """The elements that were open after some number of queries. It is made in constant time, not copied."""

    def __init__(self, state: State, first: int) -> None:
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
