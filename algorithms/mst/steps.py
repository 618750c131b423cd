"""The steps that the algorithms share. One that queries is a generator, to be used with ``yield from``."""

from collections import defaultdict
from collections.abc import Generator, Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush

from algorithms.engine.protocol import Guarantee, Moves
from algorithms.engine.view import View
from explorable.board import Board
from explorable.trees.edges import Edges
from explorable.trees.forest import Forest


class Graph(Edges):
    """The edges, together with the means to query them."""

    def __init__(self, view: View) -> None:
        self._revealed = view.revealed
        super().__init__(view.board, self._revealed)

    def query(self, edges: Iterable[int], tree: Forest | None = None) -> Moves:
        """Query the open ones among these edges. If a tree is given, its keys follow."""
        for e in filter(self.is_open, edges):
            yield self.names[e]
            self.learn(e, self._revealed[self.names[e]])
            if tree is not None:
                tree.rekey(e, self.by_upper(e))

    def preprocess(self) -> Generator[str, None, Forest]:
        """Query the open edges of T_L ∖ T_U, which every solution needs, until there are none. The result is T_L.

        Only T_U is kept up to date. Of the open edges outside it that T_L would prefer to an edge on their cycle, the
        first in T_L's order lies in T_L. Any other edge is looked at again only once a neighbour leaves T_U.
        """
        order = self.for_lower_tree
        tree = self.forest(self.minimum_tree(self.for_upper_tree), self.for_upper_tree)
        queue = sorted(order(f) for f in self.all if f not in tree.edges and self.is_open(f))
        cleared: set[int] = set()
        watching: defaultdict[int, list[int]] = defaultdict(list)
        while queue:
            f = (key := heappop(queue))[-1]
            neighbours = tree.above(f, self.lower[f])
            if all(order(e) < key for e in neighbours):
                cleared.add(f)
                for e in neighbours:
                    watching[e].append(f)
                continue
            yield from self.query([f])
            if (dropped := tree.improve(f, self.for_upper_tree(f))) is not None:
                again = cleared.intersection(watching.pop(dropped, ()))
                cleared -= again
                for e in filter(self.is_open, (dropped, *again)):
                    heappush(queue, order(e))
        return self.forest(self.minimum_tree(order))

    def settle(self, cycle: Sequence[int]) -> Generator[str, None, int]:
        """Query by falling U until one of these edges is always maximal among them. The result is that edge."""
        hidden = sorted(filter(self.is_open, cycle), key=self.by_upper)
        known = self._heaviest(e for e in cycle if not self.is_open(e))
        while hidden and not any(self.at_most(hidden[-1], e) for e in known):
            top = hidden.pop()
            if all(self.at_most(e, top) for e in hidden[-1:] + known):
                return top
            yield from self.query([top])
            known = self._heaviest([*known, top])
        return known[0]

    def _heaviest(self, known: Iterable[int]) -> list[int]:
        """The last of the heaviest, if there is any. Nothing else is compared, as an attack follows each comparison."""
        found: list[int] = []
        for e in sorted(known):
            if not found or self.at_most(found[0], e):
                found = [e]
        return found


def on_open_sets(ratio: Fraction | int) -> Guarantee:
    """A guarantee whose proof needs each set to be open. On closed ones, no algorithm has a constant ratio."""

    def guarantee(board: Board) -> Fraction | int | None:
        return ratio if board.game.open_sets else None

    guarantee.__doc__ = f"{ratio}, if all sets are open"
    return guarantee


def two_at_equal_costs(board: Board) -> int | None:
    """2, if all sets are open and all queries cost the same"""
    return 2 if board.game.open_sets and len(set(board.game.costs.values())) <= 1 else None
