"""Each set has a member that is surely at most all its others."""

from collections.abc import Sequence
from typing import Any

from ..board import Layout
from ..reading import require
from .base import BELOW
from .deciding import Deciding


class OrientationRule(Deciding):
    layout = Layout("items", keys=("sets",))

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        require(self.board.sets, "the board has no sets")
        self._others: dict[str, list[int]] = {e: [] for e in self.bit}  # the rest of each set that holds e
        for members in self.board.sets:
            whole = self.mask(members)
            for e in members:
                self._others[e].append(whole ^ self.bit[e])

    def decided(self, e: str, below: int, above: int) -> bool:
        """In each of its sets, e is surely beaten or surely the lightest."""
        return all(others & below or not others & ~above for others in self._others[e])

    def rivals(self, e: str, side: int, unsure: Sequence[str]) -> Sequence[str]:
        """Those in a set with e in which e is not yet beaten."""
        below = self.beside[e][BELOW]
        return [g for g in unsure if any(others & self.bit[g] and not others & below for others in self._others[e])]

    def interchangeable(self, e: str, f: str) -> bool:
        return self.keeps_the_sets(e, f)
