"""Of each two items, one is surely at most the other."""

from ..board import Layout
from .deciding import Deciding


class SortingRule(Deciding):
    layout = Layout("items")

    def decided(self, e: str, below: int, above: int) -> bool:
        return (below | above).bit_count() == len(self.bit) - 1

    def interchangeable(self, e: str, f: str) -> bool:
        return True
