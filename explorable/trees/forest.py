"""A changing forest whose edges have keys. This plain one walks each path, which is fastest on a small graph."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from explorable.spanning import Ends, RootedTree

Key: TypeAlias = tuple[Any, ...]
"""How heavy an edge is. It ends with the edge's number, or is empty, which is lighter than any other."""

NIL = -1


class Forest:
    """It starts as a spanning tree, or with no edges."""

    def __init__(self, size: int, ends: Ends, keys: Sequence[Key], tree: Iterable[int] = ()) -> None:
        self.edges = set(tree)
        self._ends, self._key = ends, list(keys)
        rooted = RootedTree(size, ends, self.edges)
        self._parent, self._up_edge = rooted.parent, rooted.up_edge

    def link(self, e: int) -> None:
        vertex, parent = self._ends[e]
        self.edges.add(e)
        while e != NIL:  # the way from this end to its root is turned round
            above, onward = self._parent[vertex], self._up_edge[vertex]
            self._parent[vertex], self._up_edge[vertex] = parent, e
            vertex, parent, e = above, vertex, onward

    def cut(self, e: int) -> None:
        u, v = self._ends[e]
        self._up_edge[u if self._up_edge[u] == e else v] = NIL
        self.edges.remove(e)

    def exchange(self, drop: int, add: int) -> None:
        """Add an edge and drop one from the cycle that it closes, which may be the same."""
        if drop != add:
            self.cut(drop)
            self.link(add)

    def rekey(self, e: int, key: Key) -> None:
        self._key[e] = key

    def improve(self, f: int, key: Key) -> int | None:
        """Lower an edge's key in a minimum tree, and keep it minimum. The result is the edge that left it, if any."""
        self.rekey(f, key)
        if f in self.edges or (heaviest := self.heaviest(f)) < key:
            return None
        self.exchange(drop=heaviest[-1], add=f)
        return heaviest[-1]

    def closes_cycle(self, f: int) -> bool:
        return bool(self._between(f))

    def heaviest(self, f: int) -> Key:
        """The largest key on the path between f's ends."""
        return max(map(self._key.__getitem__, self._between(f)))

    def two_heaviest(self, f: int) -> tuple[int, int]:
        """The two edges of largest key on the cycle that f closes, f included, the larger first."""
        cycle = [f, *self._between(f)]
        cycle.remove(first := max(cycle, key=self._key.__getitem__))
        return first, max(cycle, key=self._key.__getitem__)

    def above(self, f: int, bound: Any) -> list[int]:
        """The edges on the path between f's ends whose key begins with more than the bound."""
        return [e for e in self._between(f) if (key := self._key[e]) and key[0] > bound]

    def _between(self, f: int) -> list[int]:
        """The path between f's ends, or nothing if there is none."""
        (u, v), parent, up_edge = self._ends[f], self._parent, self._up_edge
        rise, steps, path = list[int](), {u: 0}, list[int]()
        while up_edge[u] != NIL:
            rise.append(up_edge[u])
            steps[u := parent[u]] = len(rise)
        while v not in steps:
            if up_edge[v] == NIL:
                return []
            path.append(up_edge[v])
            v = parent[v]
        return rise[: steps[v]] + path
