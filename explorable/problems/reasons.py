"""Why a state is solved or not, in marked words that a reader can check against the limits."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from explorable.numbers import Limit
from explorable.phrases import formula, listed, named, numeral, set_of


class Reasons:
    """Phrases about one state. An element is its index, and a limit is a number or an exact length."""

    def __init__(self, names: Iterable[str], lower: Sequence[Any], upper: Sequence[Any]) -> None:
        self.names, self.lower, self.upper = list(names), lower, upper

    def name(self, e: int) -> str:
        return named(self.names[e])

    def set(self, members: Iterable[int]) -> str:
        return set_of(self.names[e] for e in sorted(members))

    def index(self, names: Iterable[str]) -> list[int]:
        return list(map(self.names.index, names))

    def before(self, e: int, f: int) -> bool:
        return e != f and self.upper[e] <= self.lower[f]

    def overlap(self, e: int, f: int) -> bool:
        return e != f and not self.before(e, f) and not self.before(f, e)

    def sign(self, lighter: Iterable[int], heavier: Iterable[int]) -> str:
        """What stands between two groups of which one is surely no heavier: a number that parts them, if one does."""
        between = _plain_number(max(self.upper[e] for e in lighter), min(self.lower[f] for f in heavier))
        return " ≼ " if between is None else f" ≤ {numeral(between)} ≤ "

    def chain(self, *groups: Sequence[int]) -> str:
        """Such as ``a, b ≤ 2 ≤ c``."""
        groups = tuple(filter(None, groups))
        signs = ["", *map(self.sign, groups, groups[1:])]
        return formula("".join(sign + ", ".join(map(self.name, g)) for sign, g in zip(signs, groups, strict=True)))

    def both_ways(self, e: int, cut: str, cycle: str) -> str:
        return f"{self.name(e)} can be strictly lightest in {cut} and strictly heaviest on {cycle}"

    def sums(self, ours: Sequence[int], theirs: Sequence[int]) -> str:
        """Whether one sum is surely at most another."""
        most, least = sum(self.upper[e] for e in ours), sum(self.lower[f] for f in theirs)
        left, right = (" + ".join(map(self.name, side)) or "0" for side in (ours, theirs))
        if most <= least:
            return formula(f"{left} ≤ {numeral(Fraction(most))} ≤ {right}")
        top, bottom = (formula(numeral(end if isinstance(end, float) else Fraction(end))) for end in (most, least))
        return f"{formula(left)} ranges up to {top}, and {formula(right)} down to {bottom}"


def since(claim: str, grounds: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(grounds))
    return f"{claim}, since {listed(distinct, 'and', '; ' if len(distinct) > 2 else ', ')}" if distinct else claim


def _plain_number(low: Any, high: Any) -> Limit | None:
    """A short number from ``low`` to ``high``, which may be irrational."""
    for scale in (10**places for places in range(13)):
        start = math.floor(float(low) * scale)
        for number in (Fraction(start, scale), Fraction(start + 1, scale)):
            if low <= number and high >= number:
                return number
        if isinstance(low, Fraction):
            return low
    return None
