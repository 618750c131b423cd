"""Whether a hidden edge is decided, on a graph that is about as small as the set of undecided edges."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from explorable.spanning import ranks
from explorable.union_find import UnionFind

if TYPE_CHECKING:
    from explorable.board import Board

_REMEMBERED = 4096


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
        vertices: dict[int, int] = {}
        self._ends = [[vertices.setdefault(merged.find(end), len(vertices)) for end in board.ends[e]] for e in kept]
        self._size, self._parts = len(vertices), dict[int, UnionFind]()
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
        if mask not in self._parts:
            if len(self._parts) > _REMEMBERED:
                self._parts.clear()
            parts = self._parts[mask] = UnionFind(self._size)
            rest = mask
            while rest:
                parts.union(*self._ends[(g := rest.bit_length() - 1)])
                rest ^= 1 << g
        return self._parts[mask].joined(*self._ends[e])
