"""Exact numbers with square roots. Each root is taken only if it is new, so a number that is rational is a Fraction."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import total_ordering
from typing import Any, TypeAlias, Union

from explorable.errors import InputError, LimitError

MAX_ROOTS = 5

Real: TypeAlias = Union[Fraction, "Surd"]


@total_ordering
@dataclass(frozen=True, eq=False)
class Surd:
    """The irrational number a + b·√c, where a, b and c use only the roots of its tower that come before √c.

    It computes and compares exactly with fractions, and with other numbers of the same tower.

    Args:
        a, b, c: Fractions, or numbers from lower in the tower.
        level: The place of √c in the tower, from 1.
    """

    a: Real
    b: Real
    c: Real
    level: int

    def _with(self, a: Real, b: Real) -> Real:
        return a if b == 0 else Surd(a, b, self.c, self.level)

    def __add__(self, other: Any) -> Real:
        if _level(other) > self.level:
            return other + self
        a, b = _parts(other, self.level)
        return self._with(self.a + a, self.b + b)

    def __mul__(self, other: Any) -> Real:
        if _level(other) > self.level:
            return other * self
        a, b = _parts(other, self.level)
        if b == 0:
            return self._with(self.a * a, self.b * a)
        return self._with(self.a * a + self.b * b * self.c, self.a * b + self.b * a)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Real:
        return self._with(-self.a, -self.b)

    def __sub__(self, other: Any) -> Real:
        return self + -other

    def __rsub__(self, other: Any) -> Real:
        return -self + other

    def __truediv__(self, other: Any) -> Real:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Any) -> Real:
        return self._with(self.a, -self.b) * (other / self.norm)

    @property
    def norm(self) -> Real:
        return self.a * self.a - self.b * self.b * self.c

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd) and (self.level, self.a, self.b) == (other.level, other.a, other.b)

    def __hash__(self) -> int:
        return hash((self.a, self.b, self.level))

    def __lt__(self, other: Any) -> bool:
        if not isinstance(other, int | float | Fraction | Surd):
            return NotImplemented
        if isinstance(other, float):
            return other > 0 if math.isinf(other) else self < Fraction(other)
        gap = self - other
        if not isinstance(gap, Surd):
            return gap < 0
        return gap.a < 0 if (gap.a < 0) == (gap.b < 0) or gap.norm > 0 else gap.b < 0

    def __float__(self) -> float:
        if (self.a < 0) == (self.b < 0):
            return float(self.a) + float(self.b) * math.sqrt(self.c)
        return float(self.norm) / (float(self.a) - float(self.b) * math.sqrt(self.c))  # nothing cancels

    @property
    def size(self) -> int:
        return max(size_of(self.a), size_of(self.b))


def _level(number: object) -> int:
    return number.level if isinstance(number, Surd) else 0


def _parts(number: Real, level: int) -> tuple[Real, Real]:
    return (number.a, number.b) if isinstance(number, Surd) and number.level == level else (number, Fraction(0))


def size_of(number: Any) -> int:
    """The bits of the longest integer in a number."""
    return max(map(int.bit_length, number.as_integer_ratio())) if isinstance(number, Fraction) else number.size


@dataclass
class Tower:
    """The square roots that one computation has taken."""

    roots: list[Surd] = field(default_factory=list)

    def sqrt(self, number: Real) -> Real:
        if number < 0:
            raise InputError("takes the square root of a negative number")
        if (known := self._within(number, len(self.roots))) is not None:
            return known
        if len(self.roots) == MAX_ROOTS:
            raise LimitError(f"has more than {MAX_ROOTS} independent square roots")
        self.roots.append(Surd(Fraction(0), Fraction(1), number, len(self.roots) + 1))
        return self.roots[-1]

    def _within(self, number: Real, level: int) -> Real | None:
        """The square root, if the first ``level`` roots can express it."""
        if number < 0:
            return None
        if level == 0:
            assert isinstance(number, Fraction)
            guess = Fraction(*map(math.isqrt, number.as_integer_ratio()))
            return guess if guess * guess == number else None
        root, (a, b) = self.roots[level - 1], _parts(number, level)
        if b == 0:
            if (plain := self._within(a, level - 1)) is not None:
                return plain
            return None if (factor := self._within(a / root.c, level - 1)) is None else factor * root
        # (p + q√c)² = a + b√c means that p² = (a ± √(a² − b²c)) / 2 and q = b / 2p.
        if (norm := self._within(a * a - b * b * root.c, level - 1)) is not None:
            for square in ((a + norm) / 2, (a - norm) / 2):
                if p := self._within(square, level - 1):
                    found = p + b / (2 * p) * root
                    return -found if found < 0 else found
        return None
