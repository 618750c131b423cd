"""Boards in small integers: the form in which a search changes, compares and stores them."""

import json
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, Self, TypeAlias

from adversary.search.boards.graphs import Graph, order
from explorable.numbers import Value

Span: TypeAlias = tuple[int, int]
LAST_SPOT = 4
RIGHT = LAST_SPOT + 2
TENTHS = 10
NO_KEYS = "{}"


class Part(NamedTuple):
    """An edge, an item or a vertex. What its problem has no use for keeps the default.

    ``spans`` has the limits of a weight, or those of each coordinate of a position. ``spots`` has the values that
    listed scenarios give it, in steps from 0, just above the lower limit, to LAST_SPOT, just below the upper one.
    ``value`` is its value in tenths, where a board is played in one scenario only. ``guess`` gives its prediction, if
    the boards have any: one more than the step of a spot, or RIGHT for its value.
    """

    spans: tuple[Span, ...] = ()
    cost: int = 1
    spots: tuple[tuple[int, ...], ...] = ()
    value: tuple[int, ...] = ()
    guess: int = 0

    @property
    def open(self) -> bool:
        return bool(self.spans) and self.spans[0][0] < self.spans[0][1]

    def closed(self) -> "Part":
        """The part with a known value in the middle of its set."""
        return Part(tuple(((low + high) // 2, (low + high) // 2) for low, high in self.spans))

    def at(self, tenths: Iterable[int]) -> "Part":
        """The part with the nearest value that its set holds."""
        inside = (min(max(x, TENTHS * a + 1), TENTHS * b - 1) for x, (a, b) in zip(tenths, self.spans, strict=True))
        return Part(self.spans, self.cost, self.spots, tuple(inside), self.guess)

    def spotted(self, spot: Sequence[int]) -> "Part":
        """The part with its value on a spot."""
        steps = zip(self.spans, spot, strict=True)
        return self.at(TENTHS * low + TENTHS * (high - low) * step // LAST_SPOT for (low, high), step in steps)

    def prediction(self, right: bool) -> Value | None:
        """If it must be ``right``, it is the part's value whatever the guess."""
        if not self.open:
            return None
        if self.value and (right or self.guess in (0, RIGHT)):
            return _exact(self.value)
        return _exact(self.spotted([min(max(self.guess - 1, 0), LAST_SPOT)]).value)

    def values(self) -> list[Value]:
        """What the scenarios give it."""
        chosen = [self.value] if self.value else [self.spotted(spot).value for spot in self.spots]
        return list(map(_exact, chosen))


@lru_cache(maxsize=10_000)
def _exact(tenths: tuple[int, ...]) -> Value:
    x, *rest = (Fraction(each, TENTHS) for each in tenths)
    return (x, rest[0]) if rest else x


class Sketch(NamedTuple):
    """A graph with a part for each edge and then one for each vertex; or no graph, and a part for each item.

    ``keys`` has the problem's own keys as JSON, in which the elements are called e0, e1 and so on.
    """

    graph: Graph
    parts: tuple[Part, ...]
    keys: str = NO_KEYS

    @classmethod
    def of(cls, graph: Iterable[Span], edges: Sequence[Part], vertices: Sequence[Part]) -> Self:
        """Drops loops and the vertices that no edge touches."""
        kept = [(ends, part) for ends, part in zip(graph, edges, strict=True) if ends[0] != ends[1]]
        number = {old: new for new, old in enumerate(sorted({end for ends, _ in kept for end in ends}))}
        parts = [part for _, part in kept] + [vertices[old] for old in number]
        return cls(tuple((number[u], number[v]) for (u, v), _ in kept), tuple(parts))

    @classmethod
    def plain(cls, graph: Graph, limits: Iterable[Span]) -> Self:
        """At unit costs."""
        return cls(graph, (*(Part((span,)) for span in limits), *(Part(),) * order(graph)))

    @classmethod
    def from_json(cls, data: Any) -> Self:
        graph, parts, *keys = frozen(data)
        return cls(graph, tuple(Part(*part) for part in parts), *keys)

    @property
    def size(self) -> int:
        """The number of edges or items."""
        return len(self.graph) or len(self.parts)

    @property
    def ranged(self) -> tuple[Part, ...]:
        """The edges or the items."""
        return self.parts[: self.size]

    @property
    def vertices(self) -> tuple[Part, ...]:
        return self.parts[self.size :]

    @property
    def has_scenario(self) -> bool:
        return any(part.value for part in self.parts)

    @property
    def names(self) -> list[str]:
        """What the keys call the edges or items."""
        return [f"e{e}" for e in range(self.size)]

    def changed(self, index: int, part: Part) -> "Sketch":
        return Sketch(self.graph, (*self.parts[:index], part, *self.parts[index + 1 :]), self.keys)

    def priced(self, costs: Mapping[int, int]) -> "Sketch":
        """With other costs for some parts."""
        parts = (part._replace(cost=costs[i]) if i in costs else part for i, part in enumerate(self.parts))
        return Sketch(self.graph, tuple(parts), self.keys)

    def keyed(self, keys: Mapping[str, Any]) -> "Sketch":
        return Sketch(self.graph, self.parts, json.dumps(keys, sort_keys=True, default=str))

    def without(self, edges: Iterable[int]) -> "Sketch":
        gone = set(edges)
        return self.picked([e for e in range(self.size) if e not in gone])

    def picked(self, chosen: Sequence[int]) -> "Sketch":
        """With these edges or items, in this order. One that comes twice is in the same sets both times."""
        ranged = [self.parts[e] for e in chosen]
        new = self.of([self.graph[e] for e in chosen], ranged, self.vertices) if self.graph else Sketch((), (*ranged,))
        if self.keys == NO_KEYS:
            return new
        keys = json.loads(self.keys)
        if "sets" in keys:
            sets = (tuple(f"e{i}" for i, e in enumerate(chosen) if f"e{e}" in members) for members in keys["sets"])
            keys["sets"] = sorted(set(filter(None, sets)))
        return new.keyed(keys)

    def merged(self, kept: int, gone: int) -> "Sketch":
        """One vertex takes over the edges of another."""
        graph = [(kept if u == gone else u, kept if v == gone else v) for u, v in self.graph]
        return self.of(graph, self.ranged, self.vertices)


def frozen(data: Any) -> Any:
    """JSON with tuples for its lists."""
    return tuple(map(frozen, data)) if isinstance(data, list | tuple) else data
