"""Weights that record how an algorithm compares them.

A weight is a Fraction whose numerator and denominator are guarded. Comparisons go round the guard and are recorded.
Whatever else needs the number, in Python or in C, must ask for those two, and that is recorded as a *leak*.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Protocol, TypeAlias

from adversary.opponents.attack.marks import EQUAL, LESS, MIRRORED, MORE, Mark, Ruler
from explorable.numbers import Guarded

Terms: TypeAlias = dict[int, Fraction]
"""Unknowns by number, each with its factor, which is not zero."""

_ZERO, _ONE = Fraction(0), Fraction(1)


class Record(Protocol):
    """What the weights of one game report to."""

    marks: Ruler

    def compare(self, unknown: int, other: int | Mark, signs: int) -> bool:
        """Whether an unknown lies beside another, or beside a mark, with one of these signs."""

    def read(self, unknown: int, use: str | None = None) -> Fraction:
        """The number itself."""


def _comparison(signs: int, plain: Callable[[Any, Any], bool]) -> Callable[["Weight", Any], bool]:
    def compare(self: "Weight", other: Any) -> bool:
        unknown, record = self._unknown, self._record
        if unknown is not None:
            if type(other) is Fraction:
                return record.compare(unknown, record.marks.of(other), signs)
            if type(other) is Weight and other._unknown is not None and other._record is record:
                return record.compare(unknown, other._unknown, signs)
        if isinstance(other, float):
            if not math.isfinite(other):
                return plain(0.0, other)
            other = Fraction(other)
        if (difference := self._plus(other, -1)) is NotImplemented:
            return plain(self._plain(), other) if _is_a_number(other) else NotImplemented
        return difference._has_sign(signs) if type(difference) is Weight else plain(difference, 0)

    return compare


def _is_a_number(thing: object) -> bool:
    return hasattr(thing, "__float__") or hasattr(thing, "__complex__")


class Weight(Guarded, Fraction):
    """A revealed weight, or a sum of multiples of such weights and a number."""

    __slots__ = ("_negative", "_offset", "_record", "_terms", "_unknown")
    _record: Record
    _terms: Terms
    _offset: Fraction
    _unknown: int | None
    _negative: Fraction | None

    def __new__(cls, *arguments: Any) -> Fraction:  # type: ignore[misc]
        """Libraries such as statistics make their results with the type of their input."""
        return Fraction(*arguments)

    @staticmethod
    def of(record: Record, unknown: int) -> "Weight":
        return Weight._sum(record, {unknown: _ONE}, _ZERO, unknown)

    @staticmethod
    def _sum(record: Record, terms: Terms, offset: Fraction, unknown: int | None = None) -> "Weight":
        made = object.__new__(Weight)
        made._record, made._terms, made._offset, made._unknown, made._negative = record, terms, offset, unknown, None
        return made

    def _plain(self, use: str | None = None) -> Fraction:
        return sum((factor * self._record.read(unknown, use) for unknown, factor in self._terms.items()), self._offset)

    @property
    def _numerator(self) -> int:
        return self._plain().numerator

    @property
    def _denominator(self) -> int:
        return self._plain().denominator

    def _has_sign(self, signs: int) -> bool:
        """How the sum lies beside zero, which is a comparison if it is a·w + b, or a·v − a·w."""
        (unknown, factor), *others = self._terms.items()
        facing = signs if factor > 0 else MIRRORED[signs]
        if not others:
            return self._record.compare(unknown, self._record.marks.of(-self._offset / factor), facing)
        if len(others) == 1 and others[0][1] == -factor and not self._offset:
            return self._record.compare(unknown, others[0][0], facing)
        value = self._plain("compares a sum of weights")
        return bool(signs & (LESS if value < 0 else MORE if value else EQUAL))

    def _plus(self, other: object, sign: int) -> Any:
        """self + sign · other, or NotImplemented unless the other is exact."""
        if type(other) is Weight and other._record is self._record:
            if other is self and sign < 0:
                return _ZERO
            terms = dict(self._terms)
            for unknown, factor in other._terms.items():
                terms[unknown] = terms.get(unknown, 0) + sign * factor
            terms, offset = {key: factor for key, factor in terms.items() if factor}, other._offset
        elif isinstance(other, int | Fraction):
            if not other:
                return self
            terms, offset = self._terms, Fraction(other)
        else:
            return NotImplemented
        offset = self._offset + offset if sign > 0 else self._offset - offset
        return Weight._sum(self._record, terms, offset) if terms else offset

    def _times(self, factor: Fraction | int) -> Fraction:
        terms = {unknown: each * factor for unknown, each in self._terms.items()}
        return Weight._sum(self._record, terms, self._offset * factor) if factor else _ZERO

    def _add(self, other: Any, sign: int) -> Any:
        if isinstance(other, float) and math.isinf(other):
            return sign * other
        if (total := self._plus(other, sign)) is NotImplemented:
            return self._plain() + other if sign > 0 else self._plain() - other
        return total

    def __add__(self, other: Any) -> Any:
        return self._add(other, 1)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self._add(other, -1)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, other: Any) -> Any:
        return self._times(other) if type(other) in (int, Fraction) else self._plain() * other

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        return self._times(_ONE / other) if type(other) in (int, Fraction) else self._plain() / other

    def __neg__(self) -> Fraction:
        if self._negative is None:
            self._negative = self._times(-1)
        return self._negative

    def __pos__(self) -> Fraction:
        return self

    def __abs__(self) -> Fraction:
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return self != 0

    __lt__ = _comparison(LESS, operator.lt)  # type: ignore[assignment]
    __le__ = _comparison(LESS | EQUAL, operator.le)  # type: ignore[assignment]
    __eq__ = _comparison(EQUAL, operator.eq)  # type: ignore[assignment]
    __ne__ = _comparison(LESS | MORE, operator.ne)  # type: ignore[assignment]
    __ge__ = _comparison(MORE | EQUAL, operator.ge)  # type: ignore[assignment]
    __gt__ = _comparison(MORE, operator.gt)  # type: ignore[assignment]

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(self._plain("hashes a weight, as a set, a dict or a cache does"))

    def __float__(self) -> float:
        return float(self._plain("turns a weight into a float"))

    def __str__(self) -> str:
        return str(self._plain("turns a weight into text"))

    def __repr__(self) -> str:
        return repr(self._plain("turns a weight into text"))

    def __format__(self, spec: str, /) -> str:
        return format(self._plain("turns a weight into text"), spec)

    def limit_denominator(self, max_denominator: int = 1_000_000) -> Fraction:
        return self._plain().limit_denominator(max_denominator)

    def __copy__(self) -> "Weight":
        return self

    def __deepcopy__(self, memo: object) -> "Weight":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Fraction, self._plain().as_integer_ratio()
