"""Minimum spanning trees where a query places a camera at a vertex, and reveals the weights of all edges there."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from explorable.errors import InputError
from explorable.problems.base import Optimum, Problem, Values
from explorable.problems.covering import cheapest_queries
from explorable.problems.mst import Mst
from explorable.problems.needs import Need, one_of


class Camera(Mst):
    """Name a minimum spanning tree. A query of a listed vertex reveals the weights of all its edges."""

    vertex_queries = True

    def validate(self) -> None:
        for vertex in self.board.vertices:
            if vertex.region is not None:
                raise InputError(f"vertex {vertex.name!r}: on a camera board a vertex has only a name and a cost")
        listed = {vertex.name for vertex in self.board.vertices}
        for edge in self.board.edges:
            if edge.cost != 1:
                raise InputError(f"edge {edge.name!r}: has a cost, but on a camera board vertices are queried")
            if not edge.known and listed.isdisjoint((edge.u, edge.v)):
                raise InputError(f"edge {edge.name!r}: no query reveals it; list {edge.u!r} or {edge.v!r} in vertices")

    @cached_property
    def _in_sight(self) -> Mapping[str, tuple[str, ...]]:
        edges: dict[str, list[str]] = {name: [] for name in self.board.nodes}
        for edge in self.board.edges:
            if not edge.known:
                edges[edge.u].append(edge.name)
                edges[edge.v].append(edge.name)
        return {name: tuple(names) for name, names in edges.items()}

    @cached_property
    def costs(self) -> Mapping[str, Fraction]:
        return {vertex.name: vertex.cost for vertex in self.board.vertices if self._in_sight[vertex.name]}

    def reveals(self, element: str) -> tuple[str, ...]:
        return self._in_sight[element]

    def opt(self, values: Values) -> Optimum:
        if not self.strictly_inside(values):
            return Problem.opt(self, values)

        def any_end(*indices: int) -> Need:
            edges = (self.board.edges[index] for index in indices)
            return one_of(end for edge in edges for end in (edge.u, edge.v) if end in self.costs)

        forced, pairs = self.conflicts(values)
        needs = [any_end(e) for e in sorted(forced)] + [any_end(f, e) for f, rivals in pairs.items() for e in rivals]
        return cheapest_queries(self, values, lambda _: needs)

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        return Problem.interchangeable(self, elements)
