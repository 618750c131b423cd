"""A changing forest that finds the heaviest edges of a path in logarithmic amortized time (Sleator and Tarjan)."""

from collections.abc import Iterable, Sequence
from typing import Any

from explorable.spanning import Ends, RootedTree
from explorable.trees.forest import NIL, Forest, Key

SMALL = 64
"""Up to this many vertices, a plain forest is faster."""


def forest_for(size: int, ends: Ends, keys: Sequence[Key], tree: Iterable[int] = ()) -> Forest:
    """The fastest forest for a graph of this size."""
    return (Forest if size <= SMALL else LinkCutForest)(size, ends, keys, tree)


class LinkCutForest(Forest):
    """Each edge is a node between the nodes of its two ends, and each preferred path is a splay tree.

    The nodes are the edges, then the vertices, then NIL.
    """

    def __init__(self, size: int, ends: Ends, keys: Sequence[Key], tree: Iterable[int] = ()) -> None:
        self.edges = set(tree)
        self._ends, self._shift = ends, len(ends)
        count = len(ends) + size + 1
        self._key: list[Key] = [*keys, *[()] * (size + 1)]
        self._top = self._key.copy()
        self._left, self._right, self._up = [NIL] * count, [NIL] * count, [NIL] * count
        self._turned = [False] * count
        rooted = RootedTree(size, ends, self.edges)
        for vertex, edge in enumerate(rooted.up_edge):
            if edge != NIL:
                self._up[self._shift + vertex], self._up[edge] = edge, self._shift + rooted.parent[vertex]

    def link(self, e: int) -> None:
        u, v = self._ends[e]
        self._evert(self._shift + u)
        self._up[self._shift + u], self._up[e] = e, self._shift + v
        self.edges.add(e)

    def cut(self, e: int) -> None:
        self._path(e)
        self._splay(e)
        self._up[self._left[e]] = self._up[self._right[e]] = self._left[e] = self._right[e] = NIL
        self._top[e] = self._key[e]
        self.edges.remove(e)

    def rekey(self, e: int, key: Key) -> None:
        self._splay(e)
        self._key[e] = key
        self._top[e] = max(key, self._top[self._left[e]], self._top[self._right[e]])

    def closes_cycle(self, f: int) -> bool:
        self._path(f)
        return self._up[self._shift + self._ends[f][0]] != NIL

    def heaviest(self, f: int) -> Key:
        return self._top[self._path(f)]

    def two_heaviest(self, f: int) -> tuple[int, int]:
        first = self.heaviest(f)
        self._splay(e := first[-1])
        keys = sorted((first, self._key[f], self._top[self._left[e]], self._top[self._right[e]]))
        return keys[-1][-1], keys[-2][-1]

    def above(self, f: int, bound: Any) -> list[int]:
        found, waiting = [], [self._path(f)]
        key, top = self._key, self._top
        for node in waiting:
            if top[node] and top[node][0] > bound:
                waiting += (self._left[node], self._right[node])
                if key[node] and key[node][0] > bound:
                    found.append(node)
        return found

    def _path(self, f: int) -> int:
        """The root of a splay tree that holds just the path between f's ends."""
        u, v = self._ends[f]
        self._evert(self._shift + u)
        self._expose(self._shift + v)
        return self._shift + v

    def _evert(self, node: int) -> None:
        self._expose(node)
        self._turned[node] ^= True

    def _expose(self, node: int) -> None:
        below, x = NIL, node
        while x != NIL:
            self._splay(x)
            self._right[x] = below
            self._top[x] = max(self._key[x], self._top[self._left[x]], self._top[below])
            below, x = x, self._up[x]
        self._splay(node)

    def _splay(self, x: int) -> None:
        left, right, up, turned = self._left, self._right, self._up, self._turned
        chain = [y := x]
        while (parent := up[y]) != NIL and (left[parent] == y or right[parent] == y):
            chain.append(y := parent)
        for y in reversed(chain):
            if turned[y]:
                turned[y], left[y], right[y] = False, right[y], left[y]
                turned[left[y]] ^= True
                turned[right[y]] ^= True
        for i in range(2, len(chain), 2):
            parent = chain[i - 1]
            self._rotate(parent if (left[parent] == x) == (left[chain[i]] == parent) else x)
            self._rotate(x)
        if len(chain) % 2 == 0:
            self._rotate(x)

    def _rotate(self, x: int) -> None:
        left, right, up, top = self._left, self._right, self._up, self._top
        parent = up[x]
        up[x] = above = up[parent]
        if left[above] == parent:
            left[above] = x
        elif right[above] == parent:
            right[above] = x
        if left[parent] == x:
            left[parent] = inner = right[x]
            right[x] = parent
        else:
            right[parent] = inner = left[x]
            left[x] = parent
        up[inner], up[parent] = parent, x
        top[x], top[parent] = top[parent], max(self._key[parent], top[left[parent]], top[right[parent]])
