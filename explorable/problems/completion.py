"""The values that were never queried, chosen at the end of a game to make OPT small."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import islice, product
from typing import TYPE_CHECKING, NamedTuple

from explorable.numbers import Value, between, integers
from explorable.problems.needs import Values
from explorable.ranges import Ranged
from explorable.spanning import ranks

if TYPE_CHECKING:
    from explorable.problems.base import Problem

MAX_COMBINATIONS = 5_000
"""Up to this many ways to choose the values, all are tried."""
MAX_TRIALS = 200
"""Past that, this many changes of one value; and fewer on a board of over 100 unknowns."""


class Completed(NamedTuple):
    values: dict[str, Value]
    least: bool
    """Whether no other scenario that agrees with the state has a smaller OPT."""


def by_trials(game: "Problem", revealed: Values, options: Mapping[str, Sequence[Value]], enough: bool) -> Completed:
    """The best combination of the options that is found. ``enough`` says that one of them makes OPT least."""

    def opt(values: Values) -> Fraction:
        return game.opt(values).cost

    left = {name: values for name, values in options.items() if name not in revealed}
    first = {**revealed, **{name: values[0] for name, values in left.items()}}
    count = math.prod(map(len, left.values()))
    if not left or (enough and count == 1):
        return Completed(first, True)
    if enough and count <= MAX_COMBINATIONS:
        rows = product(*left.values())
        return Completed(min(({**revealed, **dict(zip(left, row, strict=True))} for row in rows), key=opt), True)
    listed = map(game.board.values, game.board.scenarios)
    best = min([first, *(values for values in listed if revealed.items() <= values.items())], key=opt)
    least = opt(best)
    changes = ((name, value) for name, values in left.items() for value in values)
    for name, value in islice(changes, MAX_TRIALS * 100 // max(len(options), 100)):
        if value != best[name] and (cost := opt(trial := {**best, name: value})) < least:
            best, least = trial, cost
    return Completed(best, False)


def by_extremes(
    game: "Problem", revealed: Values, low: Callable[[int], Fraction], high: Callable[[int], Fraction]
) -> Completed:
    """For a problem that asks for a cheapest sum, on open sets.

    The solution stays optimal whatever is chosen. Its members at their lightest, and the others at their heaviest,
    make each comparison that proves it as easy as it can be.
    """
    chosen, values = set(game.solution(revealed) or ()), dict(revealed)
    for e, each in enumerate(game.board.ranged):
        if each.name in game.unknowns and each.name not in values:
            values[each.name] = low(e) if each.name in chosen else high(e)
    return Completed(values, True)


class Extremes:
    """For each open set, a weight below and a weight above every limit on the board that lies inside its own."""

    def __init__(self, ranged: Sequence[Ranged]) -> None:
        limits = [each.lower for each in ranged] + [each.upper for each in ranged]
        order = ranks(limits)
        self._ranged, self.lower, self.upper = ranged, order[: len(ranged)], order[len(ranged) :]
        self._limit = dict(zip(order, limits, strict=True))

    def low(self, e: int) -> Fraction:
        if (each := self._ranged[e]).lower in each.points:
            return each.points[0]
        start, end = min(each.intervals)
        return between(start, min(end, self._limit[self.lower[e] + 1]))

    def high(self, e: int) -> Fraction:
        if (each := self._ranged[e]).upper in each.points:
            return each.points[-1]
        start, end = max(each.intervals, key=lambda part: part[1])
        return between(max(start, self._limit[self.upper[e] - 1]), end)


class Summands:
    """Weights so near their limits, or so far out, that no comparison of sums can tell them from the limits."""

    def __init__(self, ranged: Sequence[Ranged], revealed: Values) -> None:
        ends = [end for each in ranged for part in each.intervals for end in part]
        numbers = [value for value in (*ends, *revealed.values()) if isinstance(value, Fraction)]
        self._ranged = ranged
        self._margin = Fraction(1, 2 * len(ranged) * integers(numbers)[1])
        self._far = 2 * sum(map(abs, numbers), Fraction(1))

    def low(self, e: int) -> Fraction:
        lower = self._ranged[e].lower
        return -self._far if isinstance(lower, float) else lower + self._margin

    def high(self, e: int) -> Fraction:
        upper = self._ranged[e].upper
        return self._far if isinstance(upper, float) else upper - self._margin
