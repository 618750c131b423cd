"""Edges, items and vertices, each with its uncertainty set and query cost."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from itertools import repeat
from random import Random
from typing import Any, ClassVar

from explorable.errors import InputError
from explorable.numbers import INF, Limit, Point, Value, point, text
from explorable.ranges import ONE, Closed, Intervals, Ranged, query_cost, random_share, shares
from explorable.regions import Region


@dataclass(frozen=True, slots=True)
class Item(Ranged):
    """An element without a graph. Its weight is ``lower`` if that equals ``upper``, and else lies between the two.

    Args:
        name: Its name, which no other item has.
        lower, upper: The limits of its set. Like every number here, they may be given in any exact spelling.
        cost: What a query costs; above zero.
        weight: The true value, if it is given.
        within: Narrows the set to a union of open intervals.
        closed: ``True``, ``"lower"`` or ``"upper"`` if the weight may lie on that limit.
        among: A finite set of values, in place of the limits.
        prediction: An untrusted guess at the weight.
    """

    kind: ClassVar[str] = "item"
    name: str
    lower: Limit = -INF
    upper: Limit = INF
    cost: Fraction = ONE
    weight: Fraction | None = None
    within: Intervals = ()
    closed: Closed = False
    among: tuple[Fraction, ...] = ()
    prediction: Fraction | None = None
    known: bool = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self._read_numbers()


@dataclass(frozen=True, slots=True)
class Edge(Ranged):
    """An edge of a graph. Where the positions of its ends give its length, only ``name``, ``u`` and ``v`` count.

    Args:
        name: Its name, which no other edge has.
        u, v: The names of its ends.
        lower, upper, cost, weight, within, closed, among, prediction: As for an ``Item``.
    """

    kind: ClassVar[str] = "edge"
    name: str
    u: str
    v: str
    lower: Limit = -INF
    upper: Limit = INF
    cost: Fraction = ONE
    weight: Fraction | None = None
    within: Intervals = ()
    closed: Closed = False
    among: tuple[Fraction, ...] = ()
    prediction: Fraction | None = None
    known: bool = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self._read_numbers()
        if self.u == self.v:
            raise InputError(f"edge {self.name!r}: is a loop at {self.u!r}; an edge needs two different ends")


@dataclass(frozen=True, slots=True)
class Vertex:
    """A vertex with a query cost.

    Args:
        name: Its name, as the edges give it.
        region: Where positions are uncertain, an open region or, for a known vertex, a point. A vertex that only
            reveals its edges has none.
        cost: What a query costs; above zero.
        position: The true value, if it is given.
    """

    kind: ClassVar[str] = "vertex"
    name: str
    region: Region | Point | None = None
    cost: Fraction = ONE
    position: Point | None = None

    def __post_init__(self) -> None:
        place = f"vertex {self.name!r}"
        object.__setattr__(self, "cost", query_cost(self.cost, place))
        if self.region is not None and not isinstance(self.region, Region):
            object.__setattr__(self, "region", point(self.region, f"{place}, point"))
        if self.position is not None:
            object.__setattr__(self, "position", self.admit(self.position, "position"))

    @property
    def known(self) -> bool:
        return isinstance(self.region, tuple)

    @property
    def true_value(self) -> Point | None:
        return self.region if isinstance(self.region, tuple) else self.position

    def contains(self, value: Value) -> bool:
        if not isinstance(value, tuple) or self.region is None:
            return False
        return value == self.region if isinstance(self.region, tuple) else self.region.contains(value)

    def admit(self, raw: object, what: str = "value") -> Point:
        """The exact position that ``raw`` spells, or an error if this vertex cannot have it."""
        value = point(raw, f"vertex {self.name!r}, {what}")
        if not self.contains(value):
            cause = "differs from its known point" if self.known else "lies outside its open region or on its boundary"
            raise InputError(f"vertex {self.name!r}: {what} {text(value)} {cause}")
        return value

    def grid(self, size: int) -> tuple[Point, ...]:
        """``size`` by ``size`` positions in the region."""
        return tuple(dict.fromkeys(self._at(s, t) for s in shares(size) for t in shares(size)))

    def sample(self, rng: Random) -> Point:
        """A random position in the region; uniform for a box."""
        return self._at(random_share(rng), random_share(rng))

    def _at(self, s: Fraction, t: Fraction) -> Point:
        if self.region is None:
            raise InputError(f"vertex {self.name!r}: has no region")
        return self.region if isinstance(self.region, tuple) else self.region.place(s, t)


def assembled(kind: type, count: int, columns: Mapping[str, Iterable[Any]]) -> list[Any]:
    """Instances of a dataclass without their checks, which take seconds on a large board.

    A field has the values of its column in turn, or else its default.
    """
    made: list[Any] = list(map(object.__new__, repeat(kind, count)))
    for each in fields(kind):
        deque(map(object.__setattr__, made, repeat(each.name), columns.get(each.name, repeat(each.default))), 0)
    return made
