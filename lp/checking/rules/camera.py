"""A minimum spanning tree. A query of a vertex reveals the weights of all its edges."""

from collections.abc import Sequence
from typing import Any

from ..board import Layout
from ..reading import require
from .mst import MstRule


class CameraRule(MstRule):
    layout = Layout("graph", vertex_queries=True)

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        require(set(self.board.carrier_costs.values()) == {1}, "an edge has a cost, but vertices are queried")
        self._in_sight: dict[str, list[str]] = {vertex: [] for vertex in self.costs}
        for e in self.unknowns:
            cameras = [end for end in self.board.ends[e] if end in self.costs]
            require(cameras, f"no query reveals the edge {e!r}")
            for vertex in cameras:
                self._in_sight[vertex].append(e)

    def reveals(self, element: str) -> Sequence[str]:
        return self._in_sight[element]

    def interchangeable(self, e: str, f: str) -> bool:
        return False
