"""The stars that are lightest when every open edge is as light as it can be."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import cast

from algorithms.engine.protocol import Moves
from algorithms.engine.view import View
from explorable.numbers import Limit
from explorable.problems.star import Star


class Stars:
    """Each centre's lowest star, by edge index. The *leader* is the lowest of them all."""

    def __init__(self, view: View) -> None:
        self._view, self._edges, self._game = view, view.board.edges, cast(Star, view.board.game)
        self._lower, self._upper = self._game.limits(view.revealed)
        self._lowest = {centre: self._lowest_at(centre) for centre in self._game.spokes}

    def _lowest_at(self, centre: str) -> tuple[tuple[int, Fraction], list[int]]:
        star = [min(spoke, key=self._lower.__getitem__) for spoke in self._game.spokes[centre].values()]
        finite = [cast(Fraction, self._lower[e]) for e in star if not isinstance(self._lower[e], float)]
        return (len(finite), sum(finite, Fraction(0))), star  # the more unbounded edges, the lower

    def query(self, e: int) -> Moves:
        edge = self._edges[e]
        yield edge.name
        self._lower[e] = self._upper[e] = self._view.lower(edge.name)
        for centre in self._lowest.keys() & {edge.u, edge.v}:
            self._lowest[centre] = self._lowest_at(centre)

    def _ranking(self) -> list[str]:
        return sorted(self._lowest, key=lambda centre: self._lowest[centre][0])

    def leader(self) -> list[int]:
        return self._lowest[self._ranking()[0]][1]

    def duel(self) -> set[int]:
        """The edges in which the leader differs from the first rival that it is not yet sure to beat."""
        ours = set(self.leader())
        return next(
            ours ^ theirs
            for theirs in self._rivals()
            if sum(self._upper[e] for e in ours - theirs) > sum(self._lower[e] for e in theirs - ours)
        )

    def _rivals(self) -> Iterator[set[int]]:
        """The other centres' lowest stars, rising; then the leader with one edge exchanged for a parallel one."""
        first, *others = self._ranking()
        yield from (set(self._lowest[centre][1]) for centre in others)
        star = self._lowest[first][1]
        for e, spoke in zip(star, self._game.spokes[first].values(), strict=True):
            yield from ({*star, f} - {e} for f in spoke if f != e)

    def widest(self, edges: Iterable[int]) -> list[int]:
        """Those of the edges that have the most width for their cost, in board order."""
        gain: dict[int, Limit] = {e: (self._upper[e] - self._lower[e]) / self._edges[e].cost for e in sorted(edges)}
        most = max(gain.values())
        return [e for e in gain if gain[e] == most]
