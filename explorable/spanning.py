"""Spanning trees under interval weights. Limits come as integer ranks, so any ordered kind of length will do."""

from collections.abc import Iterable, Sequence
from itertools import filterfalse, pairwise
from operator import eq, truediv
from typing import TypeAlias

from explorable.numbers import Guarded, Limit
from explorable.union_find import UnionFind

Ends: TypeAlias = Sequence[tuple[int, int]]

_MANY = 10_000


def ranks(values: Sequence[Limit]) -> list[int]:
    """For each value, the number of distinct smaller ones."""
    if any(issubclass(kind, Guarded) for kind in set(map(type, values))):
        return _ranks_by_comparing(values)
    if len(values) > _MANY and (rounded := _ranks_by_floats(values)) is not None:
        return rounded
    # Fractions with denominators below 2^k differ by more than 4^-k, so these integers order exactly as they do.
    shift = 2 * max([0 if isinstance(v, float) else v.denominator for v in values], default=0).bit_length()
    keys = [v if isinstance(v, float) else (v.numerator << shift) // v.denominator for v in values]
    place = {key: rank for rank, key in enumerate(sorted(set(keys)))}
    return [place[key] for key in keys]


def _ranks_by_comparing(values: Sequence[Limit]) -> list[int]:
    found, order = [0] * len(values), sorted(range(len(values)), key=values.__getitem__)
    for before, each in pairwise(order):
        found[each] = found[before] + (values[before] < values[each])
    return found


def _ranks_by_floats(values: Sequence[Limit]) -> list[int] | None:
    """Rounding is monotone, so these ranks are exact unless two different values round alike; then None."""
    import numpy as np

    try:
        floats = [v if isinstance(v, float) else truediv(*v.as_integer_ratio()) for v in values]
    except OverflowError:
        return None
    order = (rounded := np.array(floats)).argsort()
    rises, found = rounded[order[1:]] > rounded[order[:-1]], np.zeros(len(values), np.int64)
    found[order[1:]] = rises.cumsum()
    tied = (list(map(values.__getitem__, side[~rises].tolist())) for side in (order[1:], order[:-1]))
    return found.tolist() if eq(*tied) else None


def rising(key: Sequence[int], tie: Sequence[int] | None = None) -> list[int]:
    """The indices by ``key``, then by ``tie``, and then in order."""
    if len(key) > _MANY:
        import numpy as np

        if (keys := np.array([tie, key] if tie else [key])).dtype.kind == "i":  # else some are too large to be exact
            return np.lexsort(keys).tolist()
    indices = range(len(key))
    return sorted(sorted(indices, key=tie.__getitem__) if tie else indices, key=key.__getitem__)


def kruskal(size: int, ends: Ends, order: Iterable[int]) -> list[int]:
    """The edges, taken in this order, that close no cycle."""
    parent, tree = list(range(size)), []
    for edge in order:  # UnionFind.union, written out since the calls would take most of the time
        u, v = ends[edge]
        while parent[u] != u:
            parent[u] = u = parent[parent[u]]
        while parent[v] != v:
            parent[v] = v = parent[parent[v]]
        if u != v:
            parent[u] = v
            tree.append(edge)
            if len(tree) == size - 1:
                break
    return tree


def unbeaten(size: int, ends: Ends, tree: Sequence[int], top: Sequence[int], lower: Sequence[int]) -> list[int]:
    """The edges f outside the tree whose cycle has a tree edge e with top[e] > lower[f], by rising lower limit."""
    inside, found = set(tree), []
    waiting = [tree[index] for index in reversed(rising([top[edge] for edge in tree]))]
    parts = UnionFind(size)
    find = parts.find
    for f in filterfalse(inside.__contains__, rising(lower)):
        while waiting and top[waiting[-1]] <= lower[f]:
            parts.union(*ends[waiting.pop()])
        if not waiting:
            break
        u, v = ends[f]
        if find(u) != find(v):
            found.append(f)
    return found


def certain_tree(size: int, ends: Ends, lower: Sequence[int], upper: Sequence[int]) -> list[int] | None:
    """A spanning tree with U(e) ≤ L(f) for each f outside it and each e on f's cycle, or None if there is none.

    Such a tree is minimum when every open edge lies just below its upper limit, and two trees that are minimum for
    those weights differ from it only in equal known edges. So one candidate, the tree by (U, L), decides.
    """
    tree = kruskal(size, ends, rising(upper, lower))
    return None if unbeaten(size, ends, tree, upper, lower) else sorted(tree)


class RootedTree:
    """A spanning tree hung from vertex 0, whose edges can be contracted so that paths skip them."""

    def __init__(self, size: int, ends: Ends, tree: Iterable[int]) -> None:
        around: list[list[int]] = [[] for _ in range(size)]
        for edge in tree:
            for end in ends[edge]:
                around[end].append(edge)
        self.parent, self.up_edge, self.depth = [0] * size, [-1] * size, [0] * size
        self._ends, self._tops = ends, UnionFind(size)
        queue = [0]
        for vertex in queue:
            for edge in around[vertex]:
                if edge != self.up_edge[vertex]:
                    child = sum(ends[edge]) - vertex
                    self.parent[child], self.up_edge[child], self.depth[child] = vertex, edge, self.depth[vertex] + 1
                    queue.append(child)

    def contract(self, edge: int) -> None:
        u, v = self._ends[edge]
        child = u if self.up_edge[u] == edge else v
        self._tops.union(child, self.parent[child])

    def path(self, u: int, v: int) -> list[int]:
        """The edges between two vertices that are not contracted, in time proportional to their number."""
        find, edges = self._tops.find, []
        u, v = find(u), find(v)
        while u != v:
            if self.depth[u] < self.depth[v]:
                u, v = v, u
            edges.append(self.up_edge[u])
            u = find(self.parent[u])
        return edges
