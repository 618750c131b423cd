"""Which vertices some edges join, and which edges lie on cycles."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any


class Parts:
    """The connected parts of a graph that grows edge by edge."""

    def __init__(self, edges: Iterable[tuple[Any, Any]] = ()) -> None:
        self._parent: dict[Hashable, Hashable] = {}
        for u, v in edges:
            self.join(u, v)

    def root(self, v: Hashable) -> Any:
        """One vertex that stands for the part of v."""
        parent = self._parent
        while v in parent:
            parent[v] = parent.get(parent[v], parent[v])
            v = parent[v]
        return v

    def joined(self, u: Hashable, v: Hashable) -> bool:
        return self.root(u) == self.root(v)

    def join(self, u: Hashable, v: Hashable) -> bool:
        """Add an edge, and say whether its ends were apart. The root of v becomes that of both."""
        u, v = self.root(u), self.root(v)
        if u != v:
            self._parent[u] = v
        return u != v


def first_on_a_cycle(edges: Mapping[str, tuple[str, str]]) -> dict[str, str]:
    """As the edges of a connected graph arrive: for each but the bridges, the one that first puts it on a cycle."""
    forest, around, closing = Parts(), dict[str, list[tuple[str, str]]](), {}
    for e, (u, v) in edges.items():
        if forest.join(u, v):
            around.setdefault(u, []).append((v, e))
            around.setdefault(v, []).append((u, e))
        else:
            closing[e] = e
    reached = [next(iter(around))]
    depth, upward = {reached[0]: 0}, {}
    for u in reached:
        for v, e in around[u]:
            if v not in depth:
                depth[v], upward[v] = depth[u] + 1, (u, e)
                reached.append(v)
    covered = Parts()  # of tree edges that are on a cycle already; the root of a part is its highest vertex
    for f in list(closing):
        while not covered.joined(*edges[f]):
            deeper = max(map(covered.root, edges[f]), key=depth.__getitem__)
            parent, e = upward[deeper]
            closing[e] = f
            covered.join(deeper, parent)
    return closing
