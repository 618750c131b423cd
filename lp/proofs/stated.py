"""A ratio as it is stated to people: what is proven on each side, and what that is worth."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from fractions import Fraction

from explorable.numbers import text


@dataclass(frozen=True)
class Bounds:
    """What is proven about a ratio. None means that nothing is proven on that side."""

    lower: Fraction | None
    upper: Fraction | None

    @property
    def value(self) -> Fraction | None:
        """The ratio, if the two bounds meet."""
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        if self.value is not None:
            return f"{with_decimal(self.value)}, exact"
        sides = (("at least", self.lower, math.floor), ("at most", self.upper, math.ceil))
        stated = [
            f"{words} {text(bound) if bound.denominator < 1000 else _decimal(bound, outwards)}"
            for words, bound, outwards in sides
            if bound
        ]
        return " and ".join(stated) + " (bounds only)"

    def to_json(self) -> dict[str, str | None]:
        return {side: None if bound is None else text(bound) for side, bound in asdict(self).items()}


def with_decimal(value: Fraction) -> str:
    return text(value) if value.denominator < 10 else f"{text(value)} (about {_decimal(value, round)})"


def _decimal(value: Fraction, rounding: Callable[[Fraction], int]) -> str:
    whole, places = divmod(rounding(value * 10**7), 10**7)
    return f"{whole}.{places:07}"
