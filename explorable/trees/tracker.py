"""Whether an ``mst`` or ``camera`` board is solved, kept up to date in logarithmic amortized time per weight."""

from typing import TYPE_CHECKING

from explorable.numbers import Value
from explorable.trees.edges import Edges

if TYPE_CHECKING:
    from explorable.board import Board
    from explorable.problems.base import Values


class Tracker:
    """Keeps the minimum tree by (U, L), which solves the board if any tree does, and the edges that may still beat it.

    Upper limits only fall and lower limits only rise. So an edge outside the tree that is maximal on its cycle stays
    so, and each edge needs to be cleared just once after it last left the tree.
    """

    def __init__(self, board: "Board", revealed: "Values") -> None:
        self._edges = edges = Edges(board, revealed)
        self._tree = edges.forest(edges.minimum_tree(edges.by_upper))
        self._doubtful = edges.outside(self._tree)
        self.solved = self._clear()

    def reveal(self, name: str, weight: Value) -> None:
        edges = self._edges
        if (e := edges.numbers.get(name)) is None:
            return
        edges.learn(e, weight)
        if (dropped := self._tree.improve(e, edges.by_upper(e))) is not None:
            self._doubtful.append(dropped)
        self.solved = self._clear()

    def _clear(self) -> bool:
        """Clear edges until one resists."""
        while self._doubtful:
            f = self._doubtful[-1]
            if f not in self._tree.edges and not self._edges.at_most(self._tree.heaviest(f)[-1], f):
                return False
            self._doubtful.pop()
        return True
