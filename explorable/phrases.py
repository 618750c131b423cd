"""Text in which names and formulas are marked, so that each format can set them in its own way.

The marks are characters that Unicode never assigns. A name is made legible before it is marked, so none can forge one.
"""

import re
from collections.abc import Iterable
from decimal import Decimal

from explorable.numbers import Limit, Point, text

NAME, END_NAME, MATH, END_MATH = MARKS = "\ufdd0", "\ufdd1", "\ufdd2", "\ufdd3"
NAMED = re.compile(f"{NAME}([^{END_NAME}]*){END_NAME}")
_INDEXED = re.compile(r"([A-Za-z])([0-9]+)")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def legible(text: str, keep: Iterable[str] = ()) -> str:
    """One line of text, with each control or invisible character spelled out, but for those to ``keep``."""
    return "".join(c if c.isprintable() or c in keep else ascii(c)[1:-1] for c in text)


def named(name: str) -> str:
    return NAME + legible(name) + END_NAME


def formula(text: str) -> str:
    """Mathematics, written with Unicode's signs, such as ``1/2 ≤ x``."""
    return MATH + text.replace(MATH, "").replace(END_MATH, "") + END_MATH


def listed(words: Iterable[str], last: str = "and", comma: str = ", ") -> str:
    """``a``, ``a and b``, or ``a, b and c``."""
    *first, final = words
    return f"{comma.join(first)}{comma.strip(', ')} {last} {final}" if first else final


def numeral(value: Limit | Point) -> str:
    """Exactly: as a decimal if that has at most four places, and else as a fraction."""
    if isinstance(value, tuple):
        return f"({numeral(value[0])}, {numeral(value[1])})"
    if isinstance(value, float):
        return "∞" if value > 0 else "−∞"
    short = value.denominator > 1 and 10**4 % value.denominator == 0 and abs(value) < 10**20
    return (f"{Decimal(value.numerator) / value.denominator:f}" if short else text(value)).replace("-", "−")


def set_of(names: Iterable[str]) -> str:
    return formula("{" + ", ".join(map(named, names)) + "}")


def unmarked(text: str, *, subscripts: bool = False) -> str:
    """The bare text. With ``subscripts``, a name such as e12 becomes e₁₂."""

    def spelled(name: re.Match[str]) -> str:
        indexed = _INDEXED.fullmatch(name[1]) if subscripts else None
        return indexed[1] + indexed[2].translate(_SUBSCRIPTS) if indexed else name[1]

    return NAMED.sub(spelled, text).replace(MATH, "").replace(END_MATH, "")
