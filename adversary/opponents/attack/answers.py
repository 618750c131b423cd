"""The answers that an attack may give in each scope, and the least OPT that they leave possible."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from itertools import pairwise, product
from operator import and_
from typing import TypeAlias, cast

from adversary.opponents.completion import Completion
from explorable.board import Board
from explorable.errors import LimitError
from explorable.numbers import Limit, Value, between
from explorable.problems.base import Values
from explorable.scope import Scope

MAX_GRID_SCENARIOS = 20_000
_TABLE = 5_000
"""Up to this many combinations of outcome classes, OPT is computed for all of them to cut an attack short."""

Ending: TypeAlias = tuple[Fraction, Values]
"""The least OPT among the scenarios that fit some values, and a scenario that has it."""


class Answers(ABC):
    """The adversary's moves. ``given`` holds the values that it has committed to so far."""

    def __init__(self, board: Board, scope: Scope) -> None:
        self.board, self.scope = board, scope

    @abstractmethod
    def options(self, given: Values, name: str) -> Sequence[Value]:
        """The values that one more unknown may take."""

    @abstractmethod
    def ending(self, given: Values) -> Ending:
        """The best way to finish a game, for values that solve the board."""

    def floor(self, given: Values) -> Fraction:
        """A lower bound on OPT in each scenario that fits."""
        return Fraction(0)

    def joint(self, given: Values, names: Sequence[str]) -> Iterator[Values]:
        """Each way to extend ``given`` to these unknowns."""
        if not names:
            yield given
            return
        for value in self.options(given, names[0]):
            yield from self.joint({**given, names[0]: value}, names[1:])

    def any_scenario(self, given: Values) -> Values:
        return {**next(self.scope.scenarios()), **given}


class Listed(Answers):
    """Values that fit one of the board's scenarios."""

    def __init__(self, board: Board, scope: Scope) -> None:
        super().__init__(board, scope)
        self._endings = sorted(((board.game.opt(each).cost, each) for each in scope.listed), key=lambda pair: pair[0])
        self._having: dict[str, dict[Value, int]] = {name: {} for name in board.game.unknowns}
        """For each value of each unknown, as bits, the endings that have it."""
        for place, (_, values) in enumerate(self._endings):
            for name, value in values.items():
                self._having[name][value] = self._having[name].get(value, 0) | 1 << place

    def _fitting(self, given: Values) -> int:
        return reduce(and_, (self._having[name][value] for name, value in given.items()), -1)

    def options(self, given: Values, name: str) -> Sequence[Value]:
        fitting = self._fitting(given)
        return [value for value, having in self._having[name].items() if having & fitting]

    def ending(self, given: Values) -> Ending:
        fitting = self._fitting(given)
        return self._endings[(fitting & -fitting).bit_length() - 1]

    def any_scenario(self, given: Values) -> Values:
        return self.ending(given)[1]


class Grid(Answers):
    """Each unknown takes any of its choices, whatever the others took."""

    def __init__(self, board: Board, scope: Scope) -> None:
        super().__init__(board, scope)
        if scope.kind == "grid" and scope.count > MAX_GRID_SCENARIOS:
            raise LimitError(
                f"a grid of size {scope.grid} has more than {MAX_GRID_SCENARIOS} scenarios on this board, which is "
                "the most for an attack; try a smaller grid, or list scenarios in the file"
            )
        self._opts: dict[tuple[Value, ...], Ending] = {}
        self._least: dict[tuple[Value | None, ...], Ending] = {}

    def options(self, given: Values, name: str) -> Sequence[Value]:
        return self.scope.choices[name]

    def ending(self, given: Values) -> Ending:
        choices = self.scope.choices
        if (key := tuple(map(given.get, choices))) not in self._least:
            rows = product(*([given[name]] if name in given else choices[name] for name in choices))
            self._least[key] = min(map(self._opt, rows), key=lambda ending: ending[0])
        return self._least[key]

    def _opt(self, row: tuple[Value, ...]) -> Ending:
        if row not in self._opts:
            values = dict(zip(self.scope.choices, row, strict=True))
            self._opts[row] = self.board.game.opt(values).cost, values
        return self._opts[row]


class Classes(Answers):
    """One weight for each outcome class. OPT depends on nothing else, though an algorithm may."""

    def __init__(self, board: Board, scope: Scope) -> None:
        super().__init__(board, scope)
        self._complete = Completion(board)
        self._endings: dict[tuple[int | None, ...], Ending] = {}

    def options(self, given: Values, name: str) -> Sequence[Value]:
        return self.scope.choices[name]

    def ending(self, given: Values) -> Ending:
        if (key := self._key(given)) not in self._endings:
            scenario = self._complete(given)
            self._endings[key] = self.board.game.opt(scenario).cost, scenario
        opt, values = self._endings[key]
        return opt, {**values, **given}

    def _key(self, given: Values) -> tuple[int | None, ...]:
        weights = cast("dict[str, Fraction]", given)
        return tuple(each.signature(weights[e]) if e in given else None for e, each in self.scope.classes.items())


class Cells(Classes):
    """One weight for each way that it can compare with all limits on the board and all weights given so far."""

    def __init__(self, board: Board, scope: Scope) -> None:
        super().__init__(board, scope)
        self._edges = {edge.name: edge for edge in board.edges}
        self._limits = sorted({end for edge in board.edges for part in edge.intervals for end in part})
        self._floors: dict[tuple[int | None, ...], Fraction] = {}

    def options(self, given: Values, name: str) -> Sequence[Value]:
        edge, limits = self._edges[name], self._limits
        inside = limits[bisect_left(limits, edge.lower) : bisect_right(limits, edge.upper)]
        weights = (w for w in cast("dict[str, Limit]", given).values() if edge.lower < w < edge.upper)
        cuts = sorted({*inside, *weights})
        probes = [between(low, high) for low, high in pairwise(cuts)] + [Fraction(cut) for cut in cuts[1:-1]]
        return list(filter(edge.contains, probes)) if edge.within else probes

    def floor(self, given: Values) -> Fraction:
        if self.scope.count > _TABLE:
            return Fraction(0)
        if (key := self._key(given)) not in self._floors:
            fixed = [(i, signature) for i, signature in enumerate(key) if signature is not None]
            self._floors[key] = next(opt for opt, row in self._table if all(row[i] == s for i, s in fixed))
        return self._floors[key]

    @cached_property
    def _table(self) -> list[tuple[Fraction, tuple[int | None, ...]]]:
        return sorted((self.board.game.opt(values).cost, self._key(values)) for values in self.scope.scenarios())
