"""The numbers that an attack meets, each as one object, so that they compare quickly and still exactly."""

import math
from fractions import Fraction
from typing import TypeAlias

from explorable.numbers import Limit, sort_key

LESS, EQUAL, MORE = 1, 2, 4
"""How one number lies beside another. A sum of these is a set of *signs*."""
ANY = LESS | EQUAL | MORE
MIRRORED = (0, MORE, EQUAL, MORE | EQUAL, LESS, LESS | MORE, LESS | EQUAL, ANY)
"""Each set of signs, as seen from the other side."""

Bound: TypeAlias = tuple[float, Limit, int, "Mark"]
"""A mark, or a place just under or just over it. Bounds compare as their places do."""


class Mark:
    """A number or an infinity."""

    __slots__ = ("at", "over", "under", "value")

    def __init__(self, value: Limit) -> None:
        rounded = sort_key(value)[0]
        self.value = value
        self.under: Bound = (rounded, value, -1, self)
        self.at: Bound = (rounded, value, 0, self)
        self.over: Bound = (rounded, value, 1, self)

    def sign(self, other: "Mark") -> int:
        return EQUAL if self is other else LESS if self.at < other.at else MORE


class Ruler:
    """Hands out the one mark of each number."""

    def __init__(self) -> None:
        self._marks: dict[object, Mark] = {}
        self._between: dict[tuple[Mark, Mark], Mark] = {}

    def of(self, value: Limit) -> Mark:
        key = value if isinstance(value, float) else value.as_integer_ratio()
        return self._marks.get(key) or self._marks.setdefault(key, Mark(value))

    def between(self, low: Mark, high: Mark) -> Mark:
        """The shortest number strictly between two marks."""
        if (found := self._between.get((low, high))) is None:
            found = self._between[low, high] = self.of(shortest(low.value, high.value))
        return found


def shortest(low: Limit, high: Limit) -> Fraction:
    """Of the fractions strictly between two limits, the one with the least denominator, and then the nearest to 0."""
    if low < 0 < high:
        return Fraction(0)
    if high <= 0:
        return -shortest(-high, -low)
    wholes = []
    while (whole := math.floor(low)) + 1 >= high:
        wholes.append(whole)
        low, high = 1 / (high - whole), math.inf if low == whole else 1 / (low - whole)
    found = Fraction(whole + 1)
    for whole in reversed(wholes):
        found = whole + 1 / found
    return found
