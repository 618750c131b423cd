"""A ratio as it is stated to people: what is proven on each side, and what that is worth."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from explorable.labels import Evidence, ScopeKind
from explorable.numbers import text


@dataclass(frozen=True)
class Bounds:
    """What is proven about a ratio within a scope. None means that nothing is proven on that side.

    Over a grid or listed scenarios, ``lower`` holds for the board over all values, and ``upper`` does not.

    Args:
        lower, upper: The exact bounds.
        scope: ``"all-weights"``, ``"scenarios"`` or ``"grid"``.
        checked: Whether the checker accepted a certificate of these bounds.
        rests_on: What was taken on trust, such as the rule of a user's problem.
        guarantor: The built-in algorithm whose declared guarantee ``upper`` is, if it is that. No certificate covers
            it then.
    """

    lower: Fraction | None
    upper: Fraction | None
    scope: ScopeKind = field(default="all-weights", compare=False)
    checked: bool = field(default=False, compare=False)
    rests_on: tuple[str, ...] = field(default=(), compare=False)
    guarantor: str | None = field(default=None, compare=False)

    @property
    def evidence(self) -> Evidence:
        """What ``lower`` is worth for the board."""
        return Evidence(self.scope, "witness" if self.value is None else "exhaustive", self.checked, self.rests_on)

    @property
    def value(self) -> Fraction | None:
        """The ratio, if the two bounds meet."""
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        source = f", by the guarantee of the algorithm {self.guarantor}" if self.guarantor else ""
        if self.value is not None:
            return f"{with_decimal(self.value)}, {Evidence(self.scope)}{source}"
        sides = (("at least", self.lower, math.floor), ("at most", self.upper, math.ceil))
        stated = [
            f"{words} {text(bound) if bound.denominator < 1000 else _decimal(bound, outwards)}"
            for words, bound, outwards in sides
            if bound
        ]
        within = "" if self.upper is None or source or Evidence(self.scope).exact else " within the scope"
        return f"{' and '.join(stated)}{within}{source} (bounds only)"

    def to_json(self) -> dict[str, str | None]:
        sides = {side: None if b is None else text(b) for side, b in (("lower", self.lower), ("upper", self.upper))}
        return sides | ({"guarantor": self.guarantor} if self.guarantor else {})


def with_decimal(value: Fraction) -> str:
    return text(value) if value.denominator < 10 else f"{text(value)} (about {_decimal(value, round)})"


def _decimal(value: Fraction, rounding: Callable[[Fraction], int]) -> str:
    whole, places = divmod(rounding(value * 10**7), 10**7)
    return f"{whole}.{places:07}"
