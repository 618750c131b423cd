"""A minimum spanning star. A query reveals one edge's weight."""

from typing import Any

from ..board import Layout
from ..reading import require
from .base import Revealed, Rule


class StarRule(Rule):
    layout = Layout("graph")

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        around: dict[str, dict[str, list[str]]] = {v: {} for v in self.board.nodes}
        for e, (u, v) in self.board.ends.items():
            around[u].setdefault(v, []).append(e)
            around[v].setdefault(u, []).append(e)
        self.spokes = {centre: spokes for centre, spokes in around.items() if len(spokes) == len(around) - 1}
        """For each centre and each other vertex, the edges between the two."""
        require(self.spokes, "the graph has no spanning star")

    def solved(self, revealed: Revealed) -> bool:
        """Some star is at most each other one. Only the least (U, L) of parallel edges can be in it."""
        lower, upper = self.limits(revealed)
        for c, spokes in self.spokes.items():
            star = {v: min(edges, key=lambda e: (upper[e], lower[e])) for v, edges in spokes.items()}
            if all(upper[e] <= lower[f] for v, e in star.items() for f in spokes[v] if f != e) and all(
                sum(upper[e] for v, e in star.items() if v != d)
                <= sum(min(lower[f] for f in edges) for v, edges in rival.items() if v != c)
                for d, rival in self.spokes.items()
                if d != c
            ):
                return True
        return False

    def interchangeable(self, e: str, f: str) -> bool:
        """They are parallel, or lie in the same stars."""
        ends = self.board.ends
        if set(ends[e]) == set(ends[f]):
            return True
        choices = [edges for spokes in self.spokes.values() for edges in spokes.values() if e in edges or f in edges]
        same_centres = all((c in ends[e]) == (c in ends[f]) for c in self.spokes)
        return same_centres and all(len(edges) == 1 for edges in choices)
