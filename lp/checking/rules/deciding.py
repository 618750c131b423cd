"""Problems whose state is solved exactly when each hidden element is decided. docs/certificates.md has the proofs."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from .base import ABOVE, BELOW, Revealed, Rule, Test, passes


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
        return {name: 1 << index for index, name in enumerate(self.board.ranges)}

    def mask(self, names: Any) -> int:
        return sum(map(self.bit.__getitem__, names))

    def beside(self, e: str, lower: Mapping[str, Any], upper: Mapping[str, Any]) -> tuple[int, int]:
        """The elements that lie surely below the hidden e, and those surely above it."""
        below = self.mask(g for g in self.bit if upper[g] <= lower[e])
        return below, self.mask(g for g in self.bit if lower[g] >= upper[e])

    def solved(self, revealed: Revealed) -> bool:
        lower, upper = self.limits(revealed)
        return all(self.decided(e, *self.beside(e, lower, upper)) for e in self.unknowns if e not in revealed)

    @cached_property
    def live(self) -> Sequence[str]:
        lower, upper = self.limits({})
        return [e for e in self.unknowns if not self.decided(e, *self.beside(e, lower, upper))]

    @cached_property
    def start(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The limits before any query."""
        return self.limits({e: self.board.ranges[e].lower for e in set(self.unknowns).difference(self.live)})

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
