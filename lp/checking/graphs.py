"""Which vertices some edges join."""

from collections.abc import Hashable, Iterable
from typing import Any


class Parts:
    """The connected parts of a graph that grows edge by edge."""

    def __init__(self, edges: Iterable[tuple[Any, Any]] = ()) -> None:
        self._parent: dict[Hashable, Hashable] = {}
        for u, v in edges:
            self.join(u, v)

    def root(self, v: Hashable) -> Hashable:
        """One vertex that stands for the part of v."""
        parent = self._parent
        while v in parent:
            parent[v] = parent.get(parent[v], parent[v])
            v = parent[v]
        return v

    def joined(self, u: Hashable, v: Hashable) -> bool:
        return self.root(u) == self.root(v)

    def join(self, u: Hashable, v: Hashable) -> bool:
        """Add an edge, and say whether its ends were apart."""
        u, v = self.root(u), self.root(v)
        if u != v:
            self._parent[u] = v
        return u != v
