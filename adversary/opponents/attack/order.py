"""What an adversary has committed to about real weights: bounds on each, and which is at most or below which."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from adversary.opponents.attack.marks import ANY, EQUAL, LESS, MORE, Bound, Mark, Ruler

Pieces: TypeAlias = Sequence[tuple[Bound, Bound]]
"""An uncertainty set, as the least and the greatest place of each of its intervals and points."""


class Order:
    """Some weights satisfy it. It never changes: assuming more gives another order, or None if no weights would.

    The constraints are v ≤ w, v < w and w ∈ its set. The least of two solutions is a solution, so there is one exactly
    if no strict constraint lies on a circle and the lower bounds, pushed along the constraints, stay within the sets.
    """

    __slots__ = ("_at_most", "_below", "_sets", "high", "low")

    def __init__(self, sets: Sequence[Pieces]) -> None:
        self._sets = sets
        self.low = [min(low for low, _ in pieces) for pieces in sets]
        self.high = [max(high for _, high in pieces) for pieces in sets]
        self._at_most = [0] * len(sets)
        """For each unknown, as bits, the others that it is sure to be at most; and those it is sure to be below."""
        self._below = [0] * len(sets)

    def signs(self, unknown: int, other: int | Mark) -> int:
        """How an unknown may lie beside another or beside a mark. A sign that is left out is impossible."""
        low, high = self.low[unknown], self.high[unknown]
        if type(other) is int:
            other_low, other_high = self.low[other], self.high[other]
            if high < other_low or self._below[unknown] >> other & 1:
                return LESS
            if other_high < low or self._below[other] >> unknown & 1:
                return MORE
            at_most = high is other_low or self._at_most[unknown] >> other & 1
            at_least = low is other_high or self._at_most[other] >> unknown & 1
            return ANY - (MORE if at_most else 0) - (LESS if at_least else 0)
        place = other.at  # type: ignore[union-attr]
        if high < place:
            return LESS
        if place < low:
            return MORE
        return ANY - (MORE if high is place else 0) - (LESS if low is place else 0)

    def fixed(self, unknown: int) -> Mark | None:
        """The weight of an unknown, if only one is left."""
        return self.low[unknown][3] if self.low[unknown] is self.high[unknown] else None

    def within(self, unknown: int, low: Bound, high: Bound) -> "Order | None":
        order = self._copy()
        return order if order._raise(unknown, low) and order._lower(unknown, high) else None

    def assuming(self, unknown: int, other: int | Mark, signs: int) -> "Order | None":
        """With one of these signs, which may not be just LESS and MORE."""
        if isinstance(other, Mark):
            low = self.low[unknown] if signs & LESS else other.at if signs & EQUAL else other.over
            high = self.high[unknown] if signs & MORE else other.at if signs & EQUAL else other.under
            return self.within(unknown, low, high)
        order, strictly = self._copy(), not signs & EQUAL
        if not signs & MORE and not order._relate(unknown, other, strictly):
            return None
        return order if signs & LESS or order._relate(other, unknown, strictly) else None

    def fixings(self, unknown: int, cuts: Iterable[Mark], marks: Ruler) -> Iterator["Order"]:
        """With the unknown at each weight that it may have among the cuts, and at one between each two of them."""
        low, high = self.low[unknown], self.high[unknown]
        own = (bound[3] for piece in self._sets[unknown] for bound in piece)
        inside = {low[3], high[3], *(cut for cuts in (own, cuts) for cut in cuts if low < cut.at < high)}
        rising = sorted(inside, key=lambda mark: mark.at)
        for mark in (*(marks.between(*pair) for pair in pairwise(rising)), *rising):
            if low <= mark.at <= high and (order := self.within(unknown, mark.at, mark.at)):
                yield order

    def example(self, marks: Ruler) -> list[Mark]:
        """Short weights that satisfy it."""
        order, found = self._copy(), []
        for unknown, pieces in enumerate(self._sets):
            if (mark := order.fixed(unknown)) is None:
                mark = marks.between(order.low[unknown][3], order.high[unknown][3])
                if len(pieces) == 1 and not self._has_twin(unknown):
                    order._raise(unknown, mark.at)
                    order._lower(unknown, mark.at)
                else:
                    ends = (bound[3] for each in self._sets for piece in each for bound in piece)
                    order = next(order.fixings(unknown, ends, marks))
                    mark = order.low[unknown][3]
            found.append(mark)
        return found

    def _has_twin(self, unknown: int) -> bool:
        """Whether it is sure to equal another unknown, whose set may have gaps."""
        return bool(self._at_most[unknown] >> unknown & 1)

    def _copy(self) -> "Order":
        copy = object.__new__(Order)
        copy._sets, copy.low, copy.high = self._sets, self.low.copy(), self.high.copy()
        copy._at_most, copy._below = self._at_most, self._below
        return copy

    def _relate(self, small: int, large: int, strictly: bool) -> bool:
        at_most, below = self._at_most, self._below = self._at_most.copy(), self._below.copy()
        onward, strictly_onward = at_most[large] | 1 << large, below[large]
        for each, reached in enumerate(at_most):
            if each == small or reached >> small & 1:
                below[each] |= onward if strictly or below[each] >> small & 1 else strictly_onward
                at_most[each] |= onward
                if below[each] >> each & 1:
                    return False
        low, high = self.low[small], self.high[large]
        return self._raise(large, low[3].over if strictly else low) and self._lower(
            small, high[3].under if strictly else high
        )

    def _raise(self, unknown: int, low: Bound) -> bool:
        if low <= self.low[unknown]:
            return True
        if len(pieces := self._sets[unknown]) > 1:
            low = min((max(start, low) for start, end in pieces if low <= end), default=low)
        if low > self.high[unknown]:
            return False
        self.low[unknown] = low
        larger, below = self._at_most[unknown], self._below[unknown]
        return all(
            self._raise(each, low[3].over if below >> each & 1 else low)
            for each in range(larger.bit_length())
            if larger >> each & 1
        )

    def _lower(self, unknown: int, high: Bound) -> bool:
        if high >= self.high[unknown]:
            return True
        if len(pieces := self._sets[unknown]) > 1:
            high = max((min(end, high) for start, end in pieces if start <= high), default=high)
        if high < self.low[unknown]:
            return False
        self.high[unknown] = high
        return all(
            self._lower(each, high[3].under if self._below[each] >> unknown & 1 else high)
            for each, larger in enumerate(self._at_most)
            if larger >> unknown & 1
        )
