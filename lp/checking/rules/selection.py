"""Some item has k − 1 others surely at most it, and is surely at most the rest."""

import re
from typing import Any

from ..board import Layout
from ..reading import board_number, require
from .deciding import Deciding


class SelectionRule(Deciding):
    layout = Layout("items", keys=("k",))

    def __init__(self, raw: Any) -> None:
        super().__init__(raw)
        k = self.board.data["k"]
        is_text = isinstance(k, str) and (k in self.bit or not re.fullmatch("[0-9]+/[0-9]+", k))
        require(not is_text and board_number(k) in range(1, len(self.bit) + 1), "k is not the place of an item")
        self.k = int(board_number(k))

    def decided(self, e: str, below: int, above: int) -> bool:
        """e surely comes after the k-th place, or surely before it, or surely at it."""
        lighter, heavier, rest = below.bit_count(), above.bit_count(), len(self.bit) - self.k
        return lighter >= self.k or heavier > rest or (lighter, heavier) == (self.k - 1, rest)

    def interchangeable(self, e: str, f: str) -> bool:
        return True
