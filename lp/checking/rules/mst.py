"""A minimum spanning tree. A query reveals one edge's weight."""

from ..board import Layout
from ..graphs import Parts
from .spanning import Spanning


class MstRule(Spanning):
    layout = Layout("graph")

    def spans(self, members: int, e: str) -> bool:
        ends = self.board.ends
        return Parts(ends[g] for g, bit in self.bit.items() if members & bit).joined(*ends[e])

    def interchangeable(self, e: str, f: str) -> bool:
        """They are parallel, or in series: each cycle has both or neither."""
        ends = self.board.ends
        if set(ends[e]) == set(ends[f]):
            return True
        rest = Parts(pair for g, pair in ends.items() if g not in (e, f))
        return not rest.joined(*ends[e]) and not rest.joined(*ends[f])
