"""What edges and items share: a weight that is known only to lie in a set."""

from collections.abc import Hashable
from fractions import Fraction
from random import Random
from typing import ClassVar, Literal, TypeAlias

from explorable.errors import InputError
from explorable.numbers import INF, Limit, Value, less, limit, number

Closed: TypeAlias = bool | Literal["lower", "upper"]
Intervals: TypeAlias = tuple[tuple[Limit, Limit], ...]

ONE = Fraction(1)
_RESOLUTION = 10**6
_put = object.__setattr__


def shares(size: int) -> list[Fraction]:
    """Evenly spaced numbers between 0 and 1, the outer two close to the ends, where worst cases tend to lie."""
    if size == 1:
        return [Fraction(1, 2)]
    margin = Fraction(1, 10 * size)
    return [margin + (1 - 2 * margin) * Fraction(i, size - 1) for i in range(size)]


def random_share(rng: Random) -> Fraction:
    return Fraction(rng.randrange(1, _RESOLUTION), _RESOLUTION)


def at_share(low: Limit, high: Limit, share: Fraction) -> Fraction:
    """A number between two limits that rises with the share, which lies between 0 and 1."""
    odds = share / (1 - share)
    if isinstance(low, float):
        return odds - 1 / odds if isinstance(high, float) else high - 1 / odds
    return low + odds if isinstance(high, float) else low + share * (high - low)


def query_cost(raw: object, place: str) -> Fraction:
    cost = number(raw, f"{place}, cost")
    if cost.numerator <= 0:
        raise InputError(f"{place}: cost must be above zero, found {cost}")
    return cost


class Ranged:
    """The set of a weight is its open ``intervals`` and its ``points``; or just ``lower``, if that equals ``upper``."""

    __slots__ = ()

    kind: ClassVar[str]
    name: str
    lower: Limit
    upper: Limit
    cost: Fraction
    weight: Fraction | None
    within: Intervals
    closed: Closed
    among: tuple[Fraction, ...]
    prediction: Fraction | None
    known: bool

    def _read_numbers(self) -> None:
        """Replace each number by its exact value, and refuse a set that is empty or contradicts itself."""
        place = f"{self.kind} {self.name!r}"
        if type(self.lower) is not Fraction:
            _put(self, "lower", limit(self.lower, f"{place}, lower"))
        if type(self.upper) is not Fraction:
            _put(self, "upper", limit(self.upper, f"{place}, upper"))
        if self.cost is not ONE:
            _put(self, "cost", query_cost(self.cost, place))
        if self.among != ():
            _put(self, "among", self._read_among(place) if self.among else ())
        _put(self, "known", not less(self.lower, self.upper))
        if self.known:
            if self.lower > self.upper:
                raise InputError(f"{place}: lower {self.lower} is above upper {self.upper}")
            if isinstance(self.lower, float):
                raise InputError(f"{place}: a known weight must be finite")
        if self.within != ():
            _put(self, "within", self._read_within(place) if self.within else ())
        if self.closed is not False:
            _put(self, "closed", self._read_closed(place))
        if self.weight is not None:
            _put(self, "weight", self.admit(self.weight, "weight"))
        if self.prediction is not None:
            _put(self, "prediction", self.admit(self.prediction, "prediction"))

    def _read_among(self, place: str) -> tuple[Fraction, ...]:
        if self.within:
            raise InputError(f"{place}: has both among and within; give one")
        if isinstance(self.among, str):
            raise InputError(f"{place}, among: expected a list of values, found {self.among!r:.40}")
        values = sorted({number(value, f"{place}, among") for value in self.among})
        for key, unset, end in (("lower", -INF, values[0]), ("upper", INF, values[-1])):
            if getattr(self, key) not in (unset, end):
                raise InputError(
                    f"{place}: among spans [{values[0]}, {values[-1]}], but {key} is {getattr(self, key)}; leave it out"
                )
            _put(self, key, end)
        return tuple(values) if len(values) > 1 else ()

    def _read_within(self, place: str) -> Intervals:
        parts = tuple((limit(a, f"{place}, within"), limit(b, f"{place}, within")) for a, b in self.within)
        for low, high in parts:
            if low >= high:
                raise InputError(f"{place}: the interval ({low}, {high}) in within is empty")
        low, high = min(a for a, _ in parts), max(b for _, b in parts)
        if (low, high) != (self.lower, self.upper):
            raise InputError(f"{place}: within spans ({low}, {high}), but the limits are ({self.lower}, {self.upper})")
        return parts

    def _read_closed(self, place: str) -> Closed:
        """``True`` closes the limits that are finite. It is kept only where that is both."""
        finite = [side for side in ("lower", "upper") if not isinstance(getattr(self, side), float)]
        if self.closed is not True and self.closed not in ("lower", "upper"):
            raise InputError(f'{place}, closed: expected true, false, "lower" or "upper", found {self.closed!r:.40}')
        if self.closed is not True and self.closed not in finite:
            raise InputError(f"{place}: is closed at its {self.closed} limit, but no weight is infinite")
        if self.known or self.among or not finite:
            return False
        return self.closed if len(finite) == 2 else "lower" if finite == ["lower"] else "upper"

    @property
    def true_value(self) -> Fraction | None:
        return Fraction(self.lower) if self.known else self.weight

    @property
    def intervals(self) -> Intervals:
        """The open intervals in the set of an unknown weight."""
        return () if self.among else self.within or ((self.lower, self.upper),)

    @property
    def points(self) -> tuple[Fraction, ...]:
        """The rest of that set, rising: its closed limits, or its finitely many values."""
        if not self.closed:
            return self.among
        return tuple(Fraction(getattr(self, side)) for side in ("lower", "upper") if self.closed in (True, side))

    @property
    def is_open(self) -> bool:
        """Whether the set is one value or open, as most arguments in the field assume."""
        return not (self.closed or self.among)

    @property
    def likeness(self) -> Hashable:
        """Equal for those that have the same set, cost and prediction."""
        return self.intervals, self.points, self.cost, self.prediction

    def contains(self, value: Value) -> bool:
        if isinstance(value, tuple):
            return False
        for low, high in self.intervals:
            if less(low, value) and less(value, high):
                return True
        return value in ((self.lower,) if self.known else self.points)

    def admit(self, raw: object, what: str = "value") -> Fraction:
        """The exact weight that ``raw`` spells, or an error if it is not in the set."""
        place = f"{self.kind} {self.name!r}"
        value = number(raw, f"{place}, {what}")
        if self.contains(value):
            return value
        if self.known:
            raise InputError(f"{place}: {what} {value} differs from its known weight {self.lower}")
        where = "on a limit of" if any(value in part for part in self.intervals) else "outside"
        raise InputError(f"{place}: {what} {value} lies {where} its {'open ' * self.is_open}set {self.set_text:.200}")

    @property
    def set_text(self) -> str:
        """The set as mathematics writes it."""
        if self.known or self.among:
            return "{" + ", ".join(map(str, self.among or (self.lower,))) + "}"
        ends = self.points
        return " ∪ ".join(f"{'(['[a in ends]}{a}, {b}{')]'[b in ends]}" for a, b in self.intervals)

    def grid(self, size: int) -> tuple[Fraction, ...]:
        """``size`` weights in each interval of the set, and its points."""
        inner = {at_share(*part, share) for part in self.intervals for share in shares(size)}
        return tuple(sorted(inner.union(self.points)))

    def sample(self, rng: Random) -> Fraction:
        """A random weight of the set. Each of its intervals and points is as likely as any other."""
        parts: list[tuple[Limit, Limit] | Fraction] = [*self.intervals, *self.points]
        part = rng.choice(parts)
        return at_share(part[0], part[1], random_share(rng)) if isinstance(part, tuple) else part
