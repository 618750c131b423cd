"""Problems whose state is solved exactly when each hidden element is decided.

docs/methods/reductions.md has the proofs.
"""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any, TypeAlias

from ..limits import MAX_COMPARED
from ..reading import within
from .base import ABOVE, BELOW, Revealed, Rule, Test, passes

Limits: TypeAlias = dict[str, Any]


class Deciding(Rule):
    """A set of elements is a bit mask. An element that is decided at the start counts as known, at its lower limit."""

    compares = True

    @abstractmethod
    def decided(self, e: str, below: int, above: int) -> bool:
        """Whether the hidden e needs no query, given the others g with U(g) ≤ L(e), and those with L(g) ≥ U(e)."""

    def rivals(self, e: str, side: int, unsure: Sequence[str]) -> Sequence[str]:
        """Of the elements that may or may not come to lie on this side of e, those that can matter to ``decided``."""
        return unsure

    @cached_property
    def bit(self) -> Mapping[str, int]:
        """The elements that ``decided`` reads."""
        within(len(self.board.ranges), MAX_COMPARED, "items that are compared")
        return {name: 1 << index for index, name in enumerate(self.board.ranges)}

    def mask(self, names: Iterable[str]) -> int:
        return sum(map(self.bit.__getitem__, names))

    def _beside(self, hidden: Sequence[str], lower: Limits, upper: Limits) -> dict[str, tuple[int, int]]:
        """For each of some hidden elements, those that lie surely below it, and those surely above it."""
        rising, falling = sorted(self.bit, key=upper.__getitem__), sorted(self.bit, key=lambda g: -lower[g])
        lowest, highest = (list(accumulate(map(self.bit.__getitem__, order), initial=0)) for order in (rising, falling))
        return {
            e: (
                lowest[bisect_right(rising, lower[e], key=upper.__getitem__)],
                highest[bisect_right(falling, -upper[e], key=lambda g: -lower[g])],
            )
            for e in hidden
        }

    @cached_property
    def live(self) -> Sequence[str]:
        return [e for e, sides in self._beside(self.unknowns, *self.limits({})).items() if not self.decided(e, *sides)]

    @cached_property
    def start(self) -> tuple[Limits, Limits]:
        """The limits before any query."""
        ranges = self.board.ranges
        lower = {g: ranges[g].lower for g in self.bit}
        return lower, lower | {e: ranges[e].upper for e in self.live}

    @cached_property
    def beside(self) -> Mapping[str, tuple[int, int]]:
        """For each live element, those below it and those above it before any query."""
        return self._beside(self.live, *self.start)

    def solved(self, revealed: Revealed) -> bool:
        known = {e: revealed[e] for e in self.live if e in revealed}
        beside = self._beside([e for e in self.live if e not in known], *(side | known for side in self.start))
        return all(self.decided(e, *sides) for e, sides in beside.items())

    def test_of(self, e: str, side: int) -> Test:
        """What a weight must pass to lie on this side of e."""
        return side, self.start[side][e]

    def unsure(self, e: str, side: int) -> list[str]:
        """The others that do not lie on this side of e at the start, but may once they are revealed."""
        test, found = self.test_of(e, side), []
        for g in self.live:
            own = self.board.ranges[g]
            nearest, farthest = (own.lower, own.upper) if side == BELOW else (own.upper, own.lower)
            may = passes(nearest, test) and (nearest != test[1] or nearest in own.points)
            if g != e and may and not passes(farthest, test):
                found.append(g)
        return found

    def tests(self, asking: Sequence[str]) -> Mapping[str, set[Test]]:
        found: dict[str, set[Test]] = {g: set() for g in self.live}
        for e in filter(found.__contains__, asking):
            for side in (BELOW, ABOVE):
                if unsure := self.unsure(e, side):
                    for g in self.rivals(e, side, unsure):
                        found[g].add(self.test_of(e, side))
        return found
