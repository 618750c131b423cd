"""The values that were never queried, chosen at the end of a game to make OPT small."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice

from explorable.board import Board
from explorable.elements import Edge
from explorable.numbers import Value, between, integers
from explorable.problems.base import Values
from explorable.spanning import ranks

MAX_TRIALS = 200
"""How many changes of one position are tried on a ``vertex-mst`` board."""


class Extremes:
    """For each open edge, a weight below and a weight above every limit on the board that lies inside its own."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        limits = [edge.lower for edge in edges] + [edge.upper for edge in edges]
        order = ranks(limits)
        self._edges, self.lower, self.upper = edges, order[: len(edges)], order[len(edges) :]
        self._limit = dict(zip(order, limits, strict=True))

    def low(self, e: int) -> Fraction:
        start, end = min(self._edges[e].intervals)
        return between(start, min(end, self._limit[self.lower[e] + 1]))

    def high(self, e: int) -> Fraction:
        start, end = max(self._edges[e].intervals, key=lambda part: part[1])
        return between(max(start, self._limit[self.upper[e] - 1]), end)


class _Summands:
    """Weights so near their limits, or so far out, that no comparison of sums can tell them from the limits."""

    def __init__(self, edges: Sequence[Edge], revealed: Values) -> None:
        ends = [end for edge in edges for part in edge.intervals for end in part]
        numbers = [value for value in (*ends, *revealed.values()) if isinstance(value, Fraction)]
        self._edges = edges
        self._margin = Fraction(1, 2 * len(edges) * integers(numbers)[1])
        self._far = 2 * sum(map(abs, numbers), Fraction(1))

    def low(self, e: int) -> Fraction:
        lower = self._edges[e].lower
        return -self._far if isinstance(lower, float) else lower + self._margin

    def high(self, e: int) -> Fraction:
        upper = self._edges[e].upper
        return self._far if isinstance(upper, float) else upper - self._margin


class Completion:
    """Extends a solved state to a scenario: one with the least OPT, or on a ``vertex-mst`` board with a small one."""

    def __init__(self, board: Board) -> None:
        self._board, self._game = board, board.game

    def __call__(self, revealed: Values) -> dict[str, Value]:
        if self._board.problem == "vertex-mst":
            return self._positions(revealed)
        # The solution stays optimal whatever is chosen. Its edges at their lightest, and the others at their
        # heaviest, make each comparison that proves it as easy as it can be.
        extremes = self._extremes if self._game.compares_limits else _Summands(self._board.edges, revealed)
        chosen, values = set(self._game.solution(revealed) or ()), dict(revealed)
        for e, edge in enumerate(self._board.edges):
            if edge.name in self._game.unknowns and edge.name not in values:
                values[edge.name] = extremes.low(e) if edge.name in chosen else extremes.high(e)
        return values

    @cached_property
    def _extremes(self) -> Extremes:
        return Extremes(self._board.edges)

    def _positions(self, revealed: Values) -> dict[str, Value]:
        """The best of the listed scenarios that fit, and of a descent over positions near the regions' corners."""

        def opt(values: Values) -> Fraction:
            return self._game.opt(values).cost

        corners = {name: unknown.grid(2) for name, unknown in self._game.unknowns.items() if name not in revealed}
        starts = [{**revealed, **{name: places[0] for name, places in corners.items()}}]
        starts += [values for values in map(self._board.values, self._board.scenarios) if fits(values, revealed)]
        best = min(starts, key=opt)
        least = opt(best)
        changes = ((name, place) for name, places in corners.items() for place in places)
        for name, place in islice(changes, MAX_TRIALS):
            if place != best[name] and (cost := opt(trial := {**best, name: place})) < least:
                best, least = trial, cost
        return best


def fits(values: Values, revealed: Values) -> bool:
    """Whether a scenario agrees with what was revealed."""
    return all(values[name] == value for name, value in revealed.items())
