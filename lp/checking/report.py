"""What a valid certificate proves, and the words for it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from .reading import text

Sides: TypeAlias = tuple[Fraction | None, Fraction | None]
"""A lower and an upper bound. None means that nothing is proved on that side."""

_SCOPES = {
    "all-weights": "all real weights",
    "scenarios": "the scenarios listed on the certificate's board, so a lower bound for the board over all values",
    "grid": "the grid of values in the certificate, so a lower bound for the board over all values",
}
EXACT = {
    "all-weights": "exact",
    "scenarios": "exact over the listed scenarios, so a lower bound for the board",
    "grid": "exact on this grid, so a lower bound for the board",
}


@dataclass(frozen=True)
class Finding:
    """``lines`` says for people what ``bounds`` holds, and ``extra`` has further keys for the JSON output."""

    scope: str
    bounds: Mapping[str, Sides]
    lines: Sequence[str]
    rests_on: tuple[str, ...] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        trusted = [f"it rests on {' and on '.join(self.rests_on)}"] * bool(self.rests_on)
        return "\n".join(["valid", *self.lines, f"scope: {_SCOPES[self.scope]}", *trusted])


def stated(sides: Sides, scope: str) -> str:
    """A ratio, with what it is worth for the board."""
    lower, upper = sides
    if lower is not None and lower == upper:
        about = "" if lower.denominator < 10 else f" (about {_decimal(lower, round)})"
        return f"{text(lower)}{about}, {EXACT[scope]}"
    words = [
        f"{side} {text(bound) if bound.denominator < 1000 else _decimal(bound, outwards)}"
        for side, bound, outwards in (("at least", lower, math.floor), ("at most", upper, math.ceil))
        if bound
    ]
    return " and ".join(words) + " within the scope" * bool(upper and scope != "all-weights") + " (bounds only)"


def _decimal(value: Fraction, rounding: Callable[[Fraction], int]) -> str:
    whole, places = divmod(rounding(value * 10**7), 10**7)
    return f"{whole}.{places:07}"
