"""The driver's side of a game: it records the answers, and the algorithm watches through the view."""

from collections.abc import Hashable, Mapping
from fractions import Fraction

from algorithms.engine.public import public
from algorithms.engine.view import Open, View
from explorable.board import Board
from explorable.numbers import Value
from explorable.per_board import per_board
from explorable.problems.base import Values
from explorable.trees.tracker import Tracker

SMALL = 40
"""Up to this many edges, whether a state is solved is decided afresh and remembered. Past it, it is kept up to date."""


@per_board
def _elements(board: Board) -> tuple[str, ...]:
    return tuple(board.game.costs)


@per_board
def _sharers(board: Board) -> Mapping[str, list[str]]:
    """Each unknown with the elements that reveal it. It is empty where each element reveals just itself."""
    game, sharers = board.game, dict[str, list[str]]()
    if any(game.reveals(element) != (element,) for element in game.costs):
        for element in game.costs:
            for name in game.reveals(element):
                sharers.setdefault(name, []).append(element)
    return sharers


class State:
    """The queries and answers so far. It holds no hidden value either.

    Games on one board may share a ``memo`` of which states are solved.
    """

    def __init__(self, board: Board, memo: dict[Hashable, bool] | None = None) -> None:
        self.board = public(board)
        self.view = View(self)
        self.elements = _elements(self.board)
        self.queries: dict[str, None] = {}
        self.revealed: dict[str, Value] = {}
        self.closed: dict[str, int] = {}
        """Each element that has nothing left to reveal, with the number of those before it."""
        self._memo = memo if len(board.edges) <= SMALL else None
        self._sharers = _sharers(self.board)
        self._shown: dict[str, int] = {}
        self._first_open = 0
        self._solved: bool | None = None
        self._tracker: Tracker | None = None
        self._news: list[str] = []

    @property
    def cost(self) -> Fraction:
        return sum(map(self.board.game.costs.__getitem__, self.queries), Fraction(0))

    def reveal(self, element: str, values: Values) -> None:
        """Record a query. ``values`` has at least the unknowns that it shows first; nothing else is read from it."""
        self.queries[element] = None
        game, closed = self.board.game, self.closed
        for name in game.reveals(element):
            if name not in self.revealed:
                self.revealed[name] = values[name]
                self._news.append(name)
                for other in self._sharers.get(name, ()):
                    self._shown[other] = self._shown.get(other, 0) + 1
                    if self._shown[other] == len(game.reveals(other)):
                        closed[other] = len(closed)
        closed.setdefault(element, len(closed))
        self._solved = self._solved or None

    def open(self) -> Open:
        while self._first_open < len(self.elements) and self.elements[self._first_open] in self.closed:
            self._first_open += 1
        return Open(self, self._first_open)

    @property
    def solved(self) -> bool:
        if self._solved is None:
            if self._memo is None:
                self._solved = self._decide()
            elif (known := self._memo.get(key := frozenset(self.revealed.items()))) is None:
                self._solved = self._memo[key] = self._decide()
            else:
                self._solved = known
        return self._solved

    def _decide(self) -> bool:
        board = self.board
        if len(board.edges) <= SMALL or not board.game.compares_limits:
            return board.game.solved(self.revealed)
        if self._tracker is None:
            self._tracker = Tracker(board, self.revealed)
        else:
            for name in self._news:
                self._tracker.reveal(name, self.revealed[name])
        self._news.clear()
        return self._tracker.solved
