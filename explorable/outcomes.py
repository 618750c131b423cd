"""Outcome classes: finitely many weights that stand for all real weights.

docs/methods/reductions.md has the proof.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import chain, pairwise

from explorable.numbers import Limit, between
from explorable.ranges import Ranged


@dataclass(frozen=True)
class Outcomes:
    """The classes of one edge or item: weights w are alike if they agree on each test ``w <= a`` and ``w < b``."""

    edge: Ranged
    at_most: tuple[Limit, ...]
    below: tuple[Limit, ...]

    def signature(self, weight: Fraction) -> int:
        """The number of tests that a weight fails. It rises with the weight, and is equal within a class."""
        return bisect_left(self.at_most, weight) + bisect_right(self.below, weight)

    @cached_property
    def weights(self) -> tuple[Fraction, ...]:
        """One weight of each class, rising. A limit itself is used only where it is a class of its own."""
        return _weights(self.edge.intervals, self.edge.points, self.at_most, self.below)

    def index(self, weight: Fraction) -> int:
        """The place in ``weights`` of this weight's class."""
        return [self.signature(each) for each in self.weights].index(self.signature(weight))


@lru_cache(maxsize=1024)
def _weights(
    intervals: tuple[tuple[Limit, Limit], ...],
    points: tuple[Fraction, ...],
    at_most: tuple[Limit, ...],
    below: tuple[Limit, ...],
) -> tuple[Fraction, ...]:
    """A search meets the same few sets and tests again and again."""
    cuts = sorted({*at_most, *below, *points, *chain(*intervals)})
    chosen: dict[int, Fraction] = {}
    for probe in [between(a, b) for a, b in pairwise(cuts)] + [cut for cut in cuts if isinstance(cut, Fraction)]:
        if probe in points or any(a < probe < b for a, b in intervals):
            chosen.setdefault(bisect_left(at_most, probe) + bisect_right(below, probe), probe)
    return tuple(sorted(chosen.values()))


def cells(unknowns: Iterable[Ranged], limits: Iterable[Limit]) -> dict[str, Outcomes]:
    """The finest classes: each limit is one, and so is each gap between two."""
    cuts = sorted(set(limits))
    inside = ((e, tuple(cuts[bisect_left(cuts, e.lower) : bisect_right(cuts, e.upper)])) for e in unknowns)
    return {each.name: Outcomes(each, own, own) for each, own in inside}
