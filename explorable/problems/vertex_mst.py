"""Minimum spanning trees of points in the plane with uncertain positions (V-MST-U)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from explorable.elements import Edge, Vertex
from explorable.errors import InputError, suggest
from explorable.lengths import ZERO, Length, Shape, never_farther, order_keys, shape, span
from explorable.problems.base import Optimum, Problem, Values
from explorable.problems.covering import cheapest_queries
from explorable.problems.needs import Need, one_of
from explorable.problems.tree_reasons import TREE_RULE, TreeReasons, two_placements
from explorable.regions import Disk
from explorable.spanning import RootedTree, certain_tree, kruskal, unbeaten

RULES = ("intervals", "geometric")


class VertexMst(Problem):
    """Name a minimum spanning tree of points in the plane. A query reveals one vertex's position."""

    layout = "graph"
    keys = ()
    planar = vertex_queries = True
    goal = "a minimum spanning tree"

    def validate(self) -> None:
        board = self.board
        if board.rule not in RULES:
            raise InputError(f"rule: {board.rule!r} is unknown; {suggest(str(board.rule), RULES)}")
        for vertex in board.vertices:
            if vertex.region is None:
                raise InputError(f"vertex {vertex.name!r}: needs one of point, box, polygon and disk")
            if isinstance(vertex.region, Disk) and board.rule == "geometric":
                raise InputError(f"vertex {vertex.name!r}: a disk needs the intervals rule, not the geometric one")
        blank = Edge("", "u", "v")
        for edge in board.edges:
            for end in (edge.u, edge.v):
                if end not in self.carriers:
                    raise InputError(f"edge {edge.name!r}: vertex {end!r} is not listed; {suggest(end, self.carriers)}")
            for key in ("lower", "upper", "cost", "weight", "within", "among", "prediction"):
                if getattr(edge, key) != getattr(blank, key):
                    raise InputError(
                        f"edge {edge.name!r}: has {key}, but on a vertex-mst board its ends set its length"
                    )

    @cached_property
    def carriers(self) -> Mapping[str, Vertex]:
        return {vertex.name: vertex for vertex in self.board.vertices}

    @cached_property
    def _regions(self) -> list[Shape]:
        return [shape(vertex.region) for vertex in self.board.vertices]

    @cached_property
    def _first_spans(self) -> list[tuple[Length, Length]]:
        return [span(self._regions[u], self._regions[v]) for u, v in self.board.ends]

    def _shapes(self, revealed: Values) -> list[Shape]:
        shapes, nodes = self._regions.copy(), self.board.nodes
        for name, position in revealed.items():
            shapes[nodes[name]] = shape(position)
        return shapes

    def _limits(self, shapes: Sequence[Shape]) -> tuple[list[Length], list[Length]]:
        regions = self._regions
        spans = [
            first if shapes[u] is regions[u] and shapes[v] is regions[v] else span(shapes[u], shapes[v])
            for (u, v), first in zip(self.board.ends, self._first_spans, strict=True)
        ]
        return [low for low, _ in spans], [high for _, high in spans]

    def limits(self, revealed: Values) -> tuple[list[Length], list[Length]]:
        """The lower and the upper limits of all edges in a state: the associated edge instance."""
        return self._limits(self._shapes(revealed))

    def ranks(self, revealed: Values) -> tuple[list[int], list[int]]:
        """The same limits as integers that compare with each other as they do."""
        return self._ranks(self._shapes(revealed))

    def _ranks(self, shapes: Sequence[Shape]) -> tuple[list[int], list[int]]:
        lower, upper = self._limits(shapes)
        keys = order_keys(lower + upper)
        return keys[: len(lower)], keys[len(lower) :]

    def _at_most(self, e: int, f: int, shapes: Sequence[Shape] | Mapping[int, Shape]) -> bool:
        """Whether edge e is sure to be no longer than edge f, by the board's rule."""
        ours, theirs = self.board.ends[e], self.board.ends[f]
        shared = set(ours).intersection(theirs) if self.board.rule == "geometric" else set()
        if len(shared) == 2:
            return True
        if shared:
            hub = shared.pop()
            return never_farther(shapes[hub], shapes[sum(ours) - hub], shapes[sum(theirs) - hub])
        return span(shapes[ours[0]], shapes[ours[1]])[1] <= span(shapes[theirs[0]], shapes[theirs[1]])[0]

    def _overlaps(self, tree: list[int], lower: list[int], upper: list[int]) -> Iterator[tuple[int, int]]:
        """The pairs of an edge f outside the tree and an edge e on its cycle with U(e) > L(f)."""
        size, ends = len(self.board.nodes), self.board.ends
        if contested := unbeaten(size, ends, tree, upper, lower):
            rooted = RootedTree(size, ends, tree)
            yield from ((e, f) for f in contested for e in rooted.path(*ends[f]) if upper[e] > lower[f])

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        board, shapes = self.board, self._shapes(revealed)
        if board.rule == "geometric":
            tree = self._geometric_tree(shapes)
        else:
            tree = certain_tree(len(board.nodes), board.ends, *self._ranks(shapes))
        return None if tree is None else tuple(board.edges[edge].name for edge in tree)

    def _geometric_tree(self, shapes: Sequence[Shape]) -> list[int] | None:
        """A tree that is minimum for every placement, or None.

        "Never longer than" orders the edges partially. Kruskal's algorithm on any order that extends it finds such a
        tree if there is one, up to edges that are always equally long. Limits alone don't extend it: of two edges at
        one open vertex, with equal limits, one can be the shorter everywhere. Their lengths between centres tell.
        """
        ends, (lower, upper) = self.board.ends, self._ranks(shapes)
        central = order_keys([span(shapes[u].centre, shapes[v].centre)[0] for u, v in ends])
        tree = kruskal(len(shapes), ends, sorted(range(len(ends)), key=lambda e: (upper[e], lower[e], central[e])))
        return sorted(tree) if all(self._at_most(e, f, shapes) for e, f in self._overlaps(tree, lower, upper)) else None

    @property
    def definition(self) -> str:
        return "one spanning tree is minimum for each placement" if self.board.rule == "geometric" else TREE_RULE

    def explain(self, revealed: Values) -> str | None:
        solution = self.solution(revealed)
        if solution is None and self.board.rule == "geometric":
            return two_placements(self, revealed)
        return TreeReasons(self, revealed).of(solution)

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        """The same spanning trees minimise the sum of squared lengths."""
        at: dict[str, Any] = {name: values.get(name, vertex.true_value) for name, vertex in self.carriers.items()}
        ends = {edge.name: (at[edge.u], at[edge.v]) for edge in self.board.edges}

        def total(edges: Sequence[str]) -> Any:
            return sum((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 for p, q in map(ends.__getitem__, edges))

        return total(solution) == total(self.solution(values) or ())

    def opt(self, values: Values) -> Optimum:
        return cheapest_queries(self, values, lambda _: self._needs(self._shapes(values)))

    def _needs(self, points: Sequence[Shape]) -> Iterator[Need]:
        """What it takes to prove, pair by pair, that one minimum tree of the true positions is minimum.

        Any such tree will do, since a tie between positive lengths is settled only once the two edges are always
        equally long. That fails for ties at length zero, so those pairs are left to the caller's own test.
        """
        ends, vertices, regions = self.board.ends, self.board.vertices, self._regions
        lengths = self._limits(points)[0]
        tree = kruskal(len(points), ends, sorted(range(len(ends)), key=order_keys(lengths).__getitem__))
        for e, f in self._overlaps(tree, *self._ranks(regions)):
            if lengths[e] == ZERO:
                continue
            around = {*ends[e], *ends[f]}
            unsure = sorted(v for v in around if not vertices[v].known)
            fatal: list[set[int]] = []  # the smallest sets of vertices that cannot all stay unqueried
            for hidden in (set(some) for count in range(1, 5) for some in combinations(unsure, count)):
                if not any(each <= hidden for each in fatal) and not self._at_most(
                    e, f, {v: regions[v] if v in hidden else points[v] for v in around}
                ):
                    fatal.append(hidden)
            yield from (one_of(vertices[v].name for v in hidden) for hidden in fatal)
