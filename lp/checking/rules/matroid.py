"""A lightest basis of a matroid. The board's sets are the bases."""

from functools import lru_cache
from typing import Any

from ..board import Layout
from ..limits import MAX_BASES
from ..reading import require, within
from .spanning import Spanning


class MatroidRule(Spanning):
    layout = Layout("items", keys=("sets",))

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        within(len(self.board.sets), MAX_BASES, "bases")
        bases = set(map(self.mask, self.board.sets))
        require(len({basis.bit_count() for basis in bases}) == 1, "the bases are missing, or differ in size")
        # The exchange axiom: each basis holds an item that makes a basis of any other basis less one member.
        completing: dict[int, int] = {}
        for members in self.board.sets:
            basis = self.mask(members)
            for bit in map(self.bit.__getitem__, members):
                completing[basis ^ bit] = completing.get(basis ^ bit, 0) | bit
        exchanges = all(basis & fitting for fitting in set(completing.values()) for basis in bases)
        require(exchanges, "the bases are no matroid: they fail the exchange axiom")
        self._rank = lru_cache(1 << 20)(lambda members: max((basis & members).bit_count() for basis in bases))

    def spans(self, members: int, e: str) -> bool:
        return bool(self._rank(members | self.bit[e]) == self._rank(members))

    def interchangeable(self, e: str, f: str) -> bool:
        return self.keeps_the_sets(e, f)
