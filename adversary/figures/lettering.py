"""Text in pictures: how wide it is, and how long names and numbers are shortened."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from explorable.numbers import Limit, Point
from explorable.phrases import legible, named, unmarked
from explorable.ranges import Ranged

FONT = "DejaVu Sans"
"""Comes with matplotlib. Layouts are measured in it; it is wider than the usual substitutes, so they fit too."""


def shorten(name: str, most: int = 24) -> str:
    """A name cut in the middle, since names that are alike tend to differ at one end."""
    name = legible(name)
    return name if len(name) <= most else name[: most // 2] + "…" + name[-((most - 1) // 2) :]


def short_names(names: Iterable[str], most: int = 24) -> dict[str, str]:
    """Each name marked and shortened, but much less where two would then look alike."""
    short = {name: shorten(name, most) for name in names}
    uses = Counter(short.values())
    return {name: named(less if uses[less] == 1 else shorten(name, 100)) for name, less in short.items()}


def cut(marked: str, most: int) -> str:
    """Marked text as it is, or bare and shortened if it is too long."""
    return marked if len(unmarked(marked)) <= most else shorten(unmarked(marked), most)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def fraction(value: Limit, most: int = 9) -> str:
    """A ratio or a probability: the exact fraction if it is short."""
    return str(value) if isinstance(value, Fraction) and len(str(value)) <= most else decimal(value, fractions=False)


def decimal(value: Limit | Point, *, fractions: bool = True) -> str:
    """A weight or a position: the exact decimal or fraction if one is short, and else rounded and marked with ≈."""
    if isinstance(value, tuple):
        return f"({decimal(value[0])}, {decimal(value[1])})"
    if isinstance(value, float):
        return "∞" if value > 0 else "−∞"
    digits = (Decimal(value.numerator) / value.denominator).normalize()
    spellings = (f"{digits:f}", *[str(value)] * fractions, f"{digits:e}".replace("+", ""))
    exact = (word for word in spellings if len(word) <= 9 and Fraction(word) == value)
    return next(exact, f"≈{digits:.6g}").replace("-", "−")


def weight_set(each: Ranged, spell: Callable[[Limit], str] = decimal, most: int | None = 3) -> str:
    """A set as mathematics writes it. Of over ``most`` intervals or twice as many values, the middle ones are dots."""
    if each.known:
        return spell(each.lower)
    ends = each.points
    parts = [f"{'(['[a in ends]}{spell(a)}, {spell(b)}{')]'[b in ends]}" for a, b in sorted(each.intervals)]
    parts = parts or list(map(spell, ends))
    if most is not None and len(parts) > (2 * most if each.among else most):
        parts = [parts[0], "…", parts[-1]]
    return "{" + ", ".join(parts) + "}" if each.among else " ∪ ".join(parts)


def text_width(text: str, size: float, bold: bool = False) -> float:
    return size * sum(map(_advance, unmarked(text))) * (1.15 if bold else 1)


@cache
def _advance(character: str) -> float:
    if unicodedata.combining(character):
        return 0
    font = _font()
    if not font.get_char_index(ord(character)):
        return 1.05
    font.set_size(100, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 65536 / 100


@cache
def _font() -> Any:
    from matplotlib.font_manager import findfont
    from matplotlib.ft2font import FT2Font

    return FT2Font(findfont(FONT))
