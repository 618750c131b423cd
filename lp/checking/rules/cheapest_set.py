"""For some set A and each other B, ΣU(A ∖ B) ≤ ΣL(B ∖ A)."""

from typing import Any

from ..board import Layout
from ..reading import require
from .base import Revealed, Rule


class CheapestSetRule(Rule):
    layout = Layout("items", keys=("sets",))

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        require(self.board.sets, "the board has no sets")

    def solved(self, revealed: Revealed) -> bool:
        """Being surely at most another set is transitive, so one round of duels finds a solution if there is any."""
        lower, upper = self.limits(revealed)

        def beats(a: frozenset[str], b: frozenset[str]) -> bool:
            return bool(sum(upper[e] for e in a - b) <= sum(lower[e] for e in b - a))

        best = self.board.sets[0]
        for other in self.board.sets:
            if not beats(best, other):
                best = other
        return all(beats(best, other) for other in self.board.sets)

    def interchangeable(self, e: str, f: str) -> bool:
        return self.keeps_the_sets(e, f)
