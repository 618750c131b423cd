"""Reading exact numbers, names and objects, and the two ways of not accepting a certificate."""

import re
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import inf, lcm
from typing import Any

from .limits import MAX_BOARD_DIGITS, MAX_BOARD_EXPONENT, MAX_DIGITS

_DECIMAL = re.compile(r"[+-]?(\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_FRACTION = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)
_INFINITY = re.compile(r"[+-]?(inf|infinity|∞)", re.ASCII | re.IGNORECASE)


class Invalid(Exception):
    """The certificate does not prove what it says."""


class Refused(Invalid):
    """The certificate was not judged: it is past a limit, or the checker lacks its format or its problem."""


class TooLarge(Refused):
    """The certificate is past a stated limit."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Invalid(reason)


def within(count: int, limit: int, what: str) -> None:
    if count > limit:
        found = f"{count:,}" if count < 10**15 else f"about 10^{digits_of(count) - 1}"
        raise TooLarge(f"too large to check: {what}: {found}, and the limit is {limit:,}")


def digits_of(whole: int) -> int:
    """The number of digits, or one more."""
    return whole.bit_length() * 30103 // 100000 + 1


def common_multiple(wholes: Iterable[int]) -> int:
    multiple = 1
    for whole in set(wholes):
        multiple = lcm(multiple, whole)
        within(digits_of(multiple), MAX_DIGITS, "digits of a common denominator")
    return multiple


def number(raw: Any, digits: int = MAX_DIGITS, exponent: int = 1000) -> Fraction:
    """A finite number, exactly."""
    if type(raw) in (int, Fraction):
        within(digits_of(max(abs(raw.numerator), raw.denominator)), MAX_DIGITS, "digits of a number")
        return Fraction(raw)
    value = _parsed("" if isinstance(raw, float) else _spelling(raw), digits, exponent)
    if value is None:
        raise Invalid(f"{raw!r:.40} is not an exact number")
    return value


@lru_cache(256)
def _parsed(word: str, digits: int, exponent: int) -> Fraction | None:
    """Most numbers of a certificate are the same few."""
    if match := _FRACTION.fullmatch(word):
        within(max(len(match[1].lstrip("+-")), len(match[2])), digits, "digits of a number")
        require(match[2].strip("0"), f"{word!r:.40} divides by zero")
        return Fraction(int(Decimal(match[1])), int(Decimal(match[2])))
    if match := _DECIMAL.fullmatch(word):
        within(len(match[1].replace(".", "")), digits, "digits of a number")
        within(len(match[2] or ""), 6, "characters of an exponent")
        within(abs(int(match[2] or 0)), exponent, "an exponent")
        return Fraction(Decimal(word))
    return None


def board_number(raw: Any) -> Fraction:
    """On a board, a float means the decimal that Python prints for it."""
    return number(str(raw) if isinstance(raw, float) else raw, MAX_BOARD_DIGITS, MAX_BOARD_EXPONENT)


def board_limit(raw: Any) -> Fraction | float:
    """A number on a board, or an infinity."""
    if _INFINITY.fullmatch(word := _spelling(raw)):
        return -inf if word.startswith("-") else inf
    return board_number(raw)


def _spelling(raw: Any) -> str:
    return str(raw).strip().replace("−", "-") if isinstance(raw, str | float | Decimal) else ""


def text(value: Fraction | None) -> str:
    """A fraction of any length. Python's ``str`` stops at 4,300 digits."""
    if value is None:
        return "nothing"
    return "/".join(f"{Decimal(part):f}" for part in value.as_integer_ratio()).removesuffix("/1")


def word(raw: Any) -> str:
    """A name. A whole number stands for its digits."""
    require(isinstance(raw, str) or type(raw) is int, f"{raw!r:.40} is not a name")
    return str(raw)


def listed(raw: Any, place: str, count: int | None = None) -> list[Any]:
    shape = "a list" if count is None else f"a list of {count}"
    require(isinstance(raw, list | tuple) and count in (None, len(raw)), f"{place}: expected {shape}")
    return list(raw)


def record(raw: Any, place: str, keys: Collection[str], required: Iterable[str] = ()) -> dict[str, Any]:
    """An object with only these keys. A key whose value is null counts as left out."""
    require(isinstance(raw, Mapping), f"{place}: expected an object")
    for key in raw:
        if key not in keys:
            raise Invalid(f"{place} has the unknown key {key!r:.40}")
    for key in required:
        require(raw.get(key) is not None, f"{place}: {key!r} is missing")
    return {key: value for key, value in raw.items() if value is not None}
