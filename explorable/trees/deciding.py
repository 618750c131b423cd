"""Whether a hidden edge is decided, on a graph that is about as small as the set of undecided edges."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from explorable.spanning import ranks
from explorable.union_find import UnionFind

if TYPE_CHECKING:
    from explorable.board import Board


class EdgeDecider:
    """A ``Problem.decider`` for spanning trees. The edges that are not ``live`` must be decided from the start."""

    def __init__(self, board: "Board", live: Sequence[int]) -> None:
        # Settled edges lie at their lower limits. One that closes a cycle among them is in no tree, and one that joins
        # two parts even after all live edges is in every tree.
        edges, kept = board.edges, list(live)
        alone, after_live, merged = (UnionFind(len(board.nodes)) for _ in range(3))
        for e in live:
            after_live.union(*board.ends[e])
        for e in sorted(set(range(len(edges))).difference(live), key=lambda e: edges[e].lower):
            if alone.union(*board.ends[e]):
                if after_live.union(*board.ends[e]):
                    merged.union(*board.ends[e])
                else:
                    kept.append(e)
        ends, around = [[merged.find(end) for end in board.ends[e]] for e in kept], [0] * len(board.nodes)
        for g, (u, v) in enumerate(ends):
            around[u] |= 1 << g
            around[v] |= 1 << g
        self._ends = [(around[u], around[v]) for u, v in ends]
        """For each edge, those at its one end and those at its other. No live edge is a loop."""
        self._touching = [0, *(here | there for here, there in self._ends)]
        """By the bit length of an edge's mask."""
        order = ranks([edges[e].lower for e in kept] + [edges[e].upper for e in live])
        lower = order[: len(kept)]
        upper = order[len(kept) :] + lower[len(live) :]
        self._surely = [sum(1 << g for g, top in enumerate(upper) if top <= lower[e]) for e in range(len(live))]
        self._maybe = [
            sum(1 << g for g, low in enumerate(lower) if low < upper[e] and g != e) for e in range(len(live))
        ]

    def __call__(self, e: int, below: int, above: int) -> bool:
        """It is the heaviest edge of a cycle, or the lightest of a cut."""
        return self._join(self._surely[e] | below, e) or not self._join(self._maybe[e] & ~above, e)

    def _join(self, mask: int, e: int) -> bool:
        """Whether these edges join the ends of e. Searching from both in turn soon exhausts the smaller side."""
        here, there = self._ends[e]
        here, there, touching = here & mask, there & mask, self._touching
        while here and there:
            if here & there:
                return True
            mask ^= here
            reached = 0
            while here:
                reached |= touching[length := here.bit_length()]
                here ^= 1 << length - 1
            here, there = there, reached & mask
        return False
