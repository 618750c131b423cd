"""Boards in small integers: the form in which a search changes, compares and stores them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple, Self, TypeAlias

from adversary.search.boards.graphs import Graph
from explorable import Board, Box, Edge, Scenario, Vertex
from explorable.numbers import Value

Span: TypeAlias = tuple[int, int]
LAST_SPOT = 4
_MARGIN = Fraction(1, 10)


class Part(NamedTuple):
    """An edge or a vertex. What its problem has no use for keeps the default.

    ``spans`` has the limits of a weight, or those of each coordinate of a position. ``spots`` has the values that the
    scenarios give it, in steps from 0, just above the lower limit, to LAST_SPOT, just below the upper one.
    """

    spans: tuple[Span, ...] = ()
    cost: int = 1
    spots: tuple[tuple[int, ...], ...] = ()

    @property
    def open(self) -> bool:
        return any(low < high for low, high in self.spans)

    def closed(self) -> "Part":
        """The part with a known value in the middle of its set."""
        return Part(tuple(((low + high) // 2, (low + high) // 2) for low, high in self.spans))

    def values(self) -> list[Value]:
        places = [tuple(map(_place, self.spans, spot)) for spot in self.spots]
        return [place[0] if len(place) == 1 else (place[0], place[1]) for place in places]


def _place(span: Span, step: int) -> Fraction:
    low, high = span
    return min(max(low + Fraction(step, LAST_SPOT) * (high - low), low + _MARGIN), high - _MARGIN)


class Sketch(NamedTuple):
    """A graph with a part for each edge and then one for each vertex. Its scenarios are all combinations of spots."""

    graph: Graph
    parts: tuple[Part, ...]

    @classmethod
    def of(cls, graph: Iterable[Span], edges: Sequence[Part], vertices: Sequence[Part]) -> Self:
        """Drops loops and the vertices that no edge touches."""
        kept = [(ends, part) for ends, part in zip(graph, edges, strict=True) if ends[0] != ends[1]]
        number = {old: new for new, old in enumerate(sorted({end for ends, _ in kept for end in ends}))}
        parts = [part for _, part in kept] + [vertices[old] for old in number]
        return cls(tuple((number[u], number[v]) for (u, v), _ in kept), tuple(parts))

    @classmethod
    def from_json(cls, data: Any) -> Self:
        graph, parts = _frozen(data)
        return cls(graph, tuple(Part(*part) for part in parts))

    @property
    def edges(self) -> tuple[Part, ...]:
        return self.parts[: len(self.graph)]

    @property
    def vertices(self) -> tuple[Part, ...]:
        return self.parts[len(self.graph) :]

    def changed(self, index: int, part: Part) -> Self:
        return self._replace(parts=(*self.parts[:index], part, *self.parts[index + 1 :]))

    def without(self, edges: Iterable[int]) -> Self:
        gone = set(edges)
        return self.of([(0, 0) if e in gone else ends for e, ends in enumerate(self.graph)], self.edges, self.vertices)

    def merged(self, kept: int, gone: int) -> Self:
        """One vertex takes over the edges of another."""
        graph = [(kept if u == gone else u, kept if v == gone else v) for u, v in self.graph]
        return self.of(graph, self.edges, self.vertices)

    def name(self, index: int) -> str:
        return f"e{index}" if index < len(self.graph) else f"v{index - len(self.graph)}"

    def board(self, problem: str, rule: str = "intervals") -> Board:
        edges = [
            Edge(f"e{e}", f"v{u}", f"v{v}", *(map(Fraction, (*part.spans[0], part.cost)) if part.spans else ()))
            for e, ((u, v), part) in enumerate(zip(self.graph, self.edges, strict=True))
        ]
        listed = self.vertices if problem in ("vertex-mst", "camera") else ()
        vertices = [Vertex(f"v{v}", _region(part), Fraction(part.cost)) for v, part in enumerate(listed)]
        choices = {self.name(i): part.values() for i, part in enumerate(self.parts) if part.spots and part.open}
        scenarios = [
            Scenario(f"s{i}", dict(zip(choices, values, strict=True)))
            for i, values in enumerate(product(*choices.values()))
            if choices
        ]
        return Board(tuple(edges), problem, tuple(vertices), rule, tuple(scenarios))


def _region(part: Part) -> Box | tuple[Fraction, Fraction] | None:
    if not part.spans:
        return None
    x0, x1, y0, y1 = (Fraction(limit) for span in part.spans for limit in span)
    return Box(x0, x1, y0, y1) if part.open else (x0, y0)


def _frozen(data: Any) -> Any:
    return tuple(map(_frozen, data)) if isinstance(data, list | tuple) else data
