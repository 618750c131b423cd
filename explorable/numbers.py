"""Exact numbers: reading, writing and ordering them. The only floats in the model are the two infinities."""

import math
import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from operator import eq, ge, gt, le, lt, ne
from typing import Any, TypeAlias

from explorable.errors import InputError

Limit: TypeAlias = Fraction | float
"""A fraction, or ``inf`` or ``-inf``."""
Point: TypeAlias = tuple[Fraction, Fraction]
Value: TypeAlias = Fraction | Point
"""What an unknown turns out to be: a weight or a position."""

INF = math.inf
MAX_DIGITS = 100
MAX_EXPONENT = 100

_SHORT = re.compile(r"(-?\d{1,40})(?:\.(\d{1,40}))?", re.ASCII)
_POWERS = [10**places for places in range(41)]
_DECIMAL = re.compile(r"[+-]?(\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_FRACTION = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)
_INFINITIES = {sign + word: float(sign + "inf") for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")}


def limit(raw: object, place: str = "number") -> Limit:
    """Read a number or an infinity. A float means the decimal that Python prints for it, so 0.1 is 1/10."""
    if type(raw) is Fraction:
        return raw
    if type(raw) is int:
        return Fraction(raw)
    if type(raw) is str and (match := _SHORT.fullmatch(raw)):
        whole, places = match.groups("")
        return Fraction(int(whole + places), _POWERS[len(places)])
    if isinstance(raw, Rational) and not isinstance(raw, bool):
        return Fraction(int(raw.numerator), int(raw.denominator))
    if isinstance(raw, bool) or not isinstance(raw, str | Real | Decimal):
        raise InputError(f"{place}: expected a number, found {raw!r:.40}")
    return _parse(str(raw).strip().replace("−", "-"), place)


def number(raw: object, place: str = "number") -> Fraction:
    """Read a finite number exactly."""
    value = limit(raw, place)
    if isinstance(value, float):
        raise InputError(f"{place}: must be finite, found {text(value)}")
    return value


def point(raw: object, place: str = "point") -> Point:
    """Read a pair of finite numbers."""
    pair = list(raw) if isinstance(raw, Iterable) and not isinstance(raw, str | dict) else []
    if len(pair) != 2:
        raise InputError(f"{place}: expected a position [x, y], found {raw!s:.40}")
    return number(pair[0], place), number(pair[1], place)


def _parse(word: str, place: str) -> Limit:
    if match := _DECIMAL.fullmatch(word):
        digits, exponent = [match[1].replace(".", "")], match[2] or "0"
    elif match := _FRACTION.fullmatch(word):
        digits, exponent = [match[1].lstrip("+-"), match[2]], "0"
    elif word.lower() in _INFINITIES:
        return _INFINITIES[word.lower()]
    elif word.lower().lstrip("+-") == "nan":
        raise InputError(f"{place}: NaN is not a number")
    else:
        raise InputError(f"{place}: {word[:40]!r} is not a number; write it like 2, 1.5, 3/2 or 1e-3")
    if max(map(len, digits)) > MAX_DIGITS:
        raise InputError(f"{place}: a number may have at most {MAX_DIGITS} digits")
    if len(exponent) > 6 or abs(int(exponent)) > MAX_EXPONENT:
        raise InputError(f"{place}: an exponent must lie between -{MAX_EXPONENT} and {MAX_EXPONENT}")
    if len(digits) == 1:
        return Fraction(word)
    if int(match[2]) == 0:
        raise InputError(f"{place}: {word!r} divides by zero")
    return Fraction(int(match[1]), int(match[2]))


def text(value: Limit | Point) -> str:
    """A number as ``11/8`` or ``inf``, and a position as ``(x, y)``."""
    if isinstance(value, tuple):
        return f"({value[0]}, {value[1]})"
    try:
        return str(value)
    except ValueError:  # Python refuses to print integers of more than 4,300 digits, but Decimal does not
        return "/".join(f"{Decimal(part):f}" for part in value.as_integer_ratio())


def jsonable(value: Limit | Point) -> str | list[str]:
    """A number as a JSON string, and a position as a list of two."""
    return [str(value[0]), str(value[1])] if isinstance(value, tuple) else str(value)


def ratio(cost: Fraction, opt: Fraction) -> Limit:
    """cost / OPT, where 0/0 is 1 and c/0 is infinite."""
    if opt == 0:
        return Fraction(1) if cost == 0 else INF
    return Fraction(cost) / opt


class Guarded:
    """A number that should only be compared, since a look at its digits leaves an attack with a lower bound."""

    __slots__ = ()


def _by_value(compare: Callable[[Any, Any], bool]) -> Any:
    return lambda key, other: compare(key[1], other[1])


class _GuardedKey(tuple[Any, Any]):
    """Compares with a sort key by the values alone, in one comparison."""

    __hash__ = tuple.__hash__
    __eq__, __ne__, __lt__, __le__, __gt__, __ge__ = map(_by_value, (eq, ne, lt, le, gt, ge))


def sort_key(value: Limit) -> tuple[float, Limit]:
    """Orders exactly as the value does, but faster: rounding is monotone, so fractions meet only where floats tie."""
    if type(value) is not Fraction and isinstance(value, Guarded):
        return _GuardedKey((value, value))
    try:
        return float(value), value
    except OverflowError:
        return (INF if value > 0 else -INF), value


def less(a: Limit, b: Limit) -> bool:
    """a < b, several times as fast as Fraction's own test. That counts where each number of a file is checked."""
    if type(a) is Fraction and type(b) is Fraction:
        (p, q), (r, s) = a.as_integer_ratio(), b.as_integer_ratio()
        return p * s < r * q
    return a < b


def between(low: Limit, high: Limit) -> Fraction:
    """A plain number strictly between two limits."""
    if isinstance(low, float):
        return Fraction(0) if isinstance(high, float) else high - 1
    return low + 1 if isinstance(high, float) else (low + high) / 2


def integers(values: Iterable[Fraction]) -> tuple[list[int], int]:
    """The numerators of the values over their least common denominator, and that denominator."""
    listed = list(values)
    denominator = math.lcm(*{value.denominator for value in listed})
    return [value.numerator * (denominator // value.denominator) for value in listed], denominator
