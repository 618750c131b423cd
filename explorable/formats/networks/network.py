"""A network: a graph with exact weights or positions, and no uncertainty yet."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from explorable.numbers import Point
from explorable.union_find import UnionFind


@dataclass(frozen=True)
class Network:
    """``weights`` and ``costs`` have one number for each pair in ``ends``. What was not given or asked for is empty."""

    name: str
    nodes: Sequence[str]
    ends: Sequence[tuple[str, str]]
    weights: Sequence[Fraction] = ()
    positions: Mapping[str, Point] = field(default_factory=dict)
    costs: Sequence[Fraction] = ()
    vertex_costs: Mapping[str, Fraction] = field(default_factory=dict)

    def keeping(self, edges: Sequence[int]) -> "Network":
        """The same vertices, with only the edges at these indices."""
        weights, costs = ([each[edge] for edge in edges] if each else () for each in (self.weights, self.costs))
        return replace(self, ends=[self.ends[edge] for edge in edges], weights=weights, costs=costs)

    def largest_part(self) -> "Network":
        """The largest connected part, without loops."""
        index, parts = {name: i for i, name in enumerate(self.nodes)}, UnionFind(len(self.nodes))
        for u, v in self.ends:
            parts.union(index[u], index[v])
        largest = Counter(map(parts.find, index.values())).most_common(1)[0][0]
        nodes = {name: None for name in self.nodes if parts.find(index[name]) == largest}
        edges = [i for i, (u, v) in enumerate(self.ends) if u != v and u in nodes]
        return replace(self.keeping(edges), nodes=list(nodes))


def distance(a: Point, b: Point) -> Fraction:
    """The Euclidean distance, rounded to six significant digits."""
    square = (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2
    return rounded(math.sqrt(square) if square < 1e300 else math.dist(a, b), 6)


def rounded(value: float, digits: int) -> Fraction:
    """The nearest decimal with this many significant digits."""
    return Fraction(f"{value:.{digits}g}")
