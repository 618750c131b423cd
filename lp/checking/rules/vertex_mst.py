"""A minimum spanning tree of points in the plane. A query reveals one vertex's position."""

from typing import Any

from ..board import Layout
from ..graphs import Parts
from ..plane import at_most, lengths
from ..reading import require
from .base import Revealed, Rule


class VertexMstRule(Rule):
    layout = Layout("graph", vertex_queries=True, planar=True)

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        areas = self.board.ranges
        require(len(areas) == len(self.board.nodes), "an edge ends at a vertex that is not listed")
        has_disk = any(area.kind == "disk" for area in areas.values())
        require(self.board.rule == "intervals" or not has_disk, "a disk needs the intervals rule")

    def solved(self, revealed: Revealed) -> bool:
        """Dropping edges that are surely the longest of a cycle leaves a tree."""
        ends = self.board.ends
        where = {v: ((revealed[v],), 0) if v in revealed else area.extent for v, area in self.board.ranges.items()}
        span = {e: lengths(where[u], where[v]) for e, (u, v) in ends.items()}

        def shorter(e: str, f: str) -> bool:
            (a, b), (c, d), shared = ends[e], ends[f], set(ends[e]) & set(ends[f])
            if self.board.rule == "intervals" or not shared:
                return at_most(span[e][1], span[f][0])
            x = shared.pop()
            a, c = a if b == x else b, c if d == x else d
            corners = [((p,), 0) for p in where[x][0]]
            return a == c or all(at_most(lengths(p, where[a])[1], lengths(p, where[c])[0]) for p in corners)

        kept = set(ends)
        for f in ends:
            if Parts(ends[e] for e in kept if e != f and shorter(e, f)).joined(*ends[f]):
                kept.remove(f)
        return len(kept) == len(self.board.nodes) - 1
