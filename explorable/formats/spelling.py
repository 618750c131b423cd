"""How numbers are written in files, and the other words that people use for the format's keys."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from explorable.errors import LimitError
from explorable.numbers import MAX_DIGITS, MAX_EXPONENT, Limit

_OTHER_WORDS = {
    "name": "id label edge edgename edgeid",
    "u": "source src from tail start node1 vertex1 sourcenode fromnode origin",
    "v": "target dst dest destination to head end node2 vertex2 targetnode tonode",
    "lower": "l lo low lb min minimum lowerlimit lowerbound minweight",
    "upper": "hi high up ub max maximum upperlimit upperbound maxweight",
    "cost": "q c querycost",
    "weight": "w value true truevalue trueweight",
    "vertex": "node",
    "vertices": "nodes",
    "edges": "links",
}
SYNONYMS = {word: key for key, words in _OTHER_WORDS.items() for word in (key, *words.split())}

_EXACT_AS_FLOAT = 2**53
_TOO_LONG = 10**MAX_DIGITS


def bare_word(heading: str) -> str:
    """A column's or an attribute's name in lower case, without spacing and without a unit in brackets."""
    return re.sub(r"[\s_.#-]|\(.*\)|\[.*\]", "", heading[:100]).lower()


def as_fraction(value: Limit) -> int | str:
    """An integer that any JSON reader holds exactly, or else text such as ``3/2`` or ``inf``."""
    if isinstance(value, float):
        return str(value)
    if value.denominator == 1 and abs(value.numerator) <= _EXACT_AS_FLOAT:
        return value.numerator
    return str(value) if max(abs(value.numerator), value.denominator) < _TOO_LONG else _with_exponent(value)


def as_decimal(value: Limit) -> int | str:
    """As ``as_fraction``, but ``1.5`` where a short decimal is exact: a spreadsheet takes ``3/2`` for a date."""
    if isinstance(value, float) or not (places := _places(value.denominator)) or places > 20:
        return as_fraction(value)
    digits = str(abs(value.numerator) * 10**places // value.denominator).zfill(places + 1)
    if len(digits) > MAX_DIGITS:
        return as_fraction(value)
    return f"{'-' * (value.numerator < 0)}{digits[:-places]}.{digits[-places:]}"


@lru_cache(maxsize=1024)
def _places(denominator: int) -> int | None:
    """The number of decimal places that a fraction with this denominator takes, if it ends within the limits."""
    return next((places for places in range(MAX_DIGITS + MAX_EXPONENT + 1) if 10**places % denominator == 0), None)


def _with_exponent(value: Fraction) -> str:
    """A number such as 1e-100, which can be read although its fraction has too many digits."""
    places = _places(value.denominator)
    if places is not None:
        negative, digits, _ = Decimal(value.numerator * 10**places // value.denominator).as_tuple()
        whole = "".join(map(str, digits))
        exponent = max(-MAX_EXPONENT, min(MAX_EXPONENT, len(whole) - len(whole.rstrip("0")) - places))
        shift = places + exponent
        whole = whole.zfill(shift)
        mantissa = f"{whole[: len(whole) - shift]}.{whole[len(whole) - shift :]}".rstrip("0").rstrip(".")
        if len(mantissa.replace(".", "")) <= MAX_DIGITS:
            return f"{'-' * negative}{mantissa}e{exponent}"
    raise LimitError(f"a number on the board has more than the {MAX_DIGITS} digits that a file may hold")
