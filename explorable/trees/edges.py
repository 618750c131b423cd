"""The edges of a spanning tree problem as the algorithms need them: numbered, with limits that compare quickly."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, cast

from explorable.numbers import INF, Limit, Value, sort_key
from explorable.per_board import per_board
from explorable.spanning import kruskal, ranks, rising, unbeaten
from explorable.trees.forest import Forest, Key
from explorable.trees.link_cut import forest_for

if TYPE_CHECKING:
    from explorable.board import Board
    from explorable.problems.base import Values

Bound: TypeAlias = tuple[float, Limit]
Order: TypeAlias = Callable[[int], Key]


@dataclass(frozen=True)
class _Contenders:
    names: list[str]
    numbers: dict[str, int]
    ends: list[tuple[int, int]]
    costs: list[Fraction]
    lower: list[Bound]
    upper: list[Bound]
    lower_rank: list[int]
    upper_rank: list[int]


@per_board
def contending(board: "Board") -> tuple[list[int], list[int], list[int]]:
    """The edges that are not always maximal on a cycle, and the ranks of all lower and all upper limits."""
    size, count = len(board.nodes), len(board.edges)
    order = ranks([edge.lower for edge in board.edges] + [edge.upper for edge in board.edges])
    low, high = order[:count], order[count:]
    tree = kruskal(size, board.ends, rising(high, low))
    return sorted(tree + unbeaten(size, board.ends, tree, high, low)), low, high


@per_board
def _contenders(board: "Board") -> _Contenders:
    kept, low, high = contending(board)
    edges = [board.edges[e] for e in kept]
    bounds = {low[e]: board.edges[e].lower for e in kept} | {high[e]: board.edges[e].upper for e in kept}
    shared = {rank: sort_key(bound) for rank, bound in bounds.items()}  # equal limits are one object, a fast tie
    return _Contenders(
        names=[edge.name for edge in edges],
        numbers={edge.name: e for e, edge in enumerate(edges)},
        ends=[board.ends[e] for e in kept],
        costs=[edge.cost for edge in edges],
        lower=[shared[low[e]] for e in kept],
        upper=[shared[high[e]] for e in kept],
        lower_rank=[low[e] for e in kept],
        upper_rank=[high[e] for e in kept],
    )


class Edges:
    """The current limits of the edges, numbered in board order.

    An edge that is always maximal on some cycle from the start is left out, since no algorithm here would query it
    or keep it. On a dense graph that is nearly every edge.
    """

    def __init__(self, board: "Board", revealed: "Values") -> None:
        self._start = start = _contenders(board)
        self.size, self.all = len(board.nodes), range(len(start.names))
        self.names, self.numbers, self.ends, self.costs = start.names, start.numbers, start.ends, start.costs
        self.lower, self.upper = start.lower.copy(), start.upper.copy()
        for name in revealed.keys() & self.numbers.keys():
            self.learn(self.numbers[name], revealed[name])

    def learn(self, e: int, weight: Value) -> None:
        self.lower[e] = self.upper[e] = sort_key(cast(Fraction, weight))

    def is_open(self, e: int) -> bool:
        return self.lower[e] is not self.upper[e]

    def at_most(self, e: int, f: int) -> bool:
        """Whether e is sure to weigh no more than f."""
        return self.upper[e] <= self.lower[f]

    def by_lower(self, e: int) -> Key:
        return self.lower[e], self.upper[e], e

    def by_upper(self, e: int) -> Key:
        """If a cycle has an always-maximal edge, then its last edge in this order is one."""
        return self.upper[e], self.lower[e], e

    def for_lower_tree(self, e: int) -> Key:
        """The order of T_L. Ties: known edges first, then larger U, then smaller index."""
        return self.lower[e], -self._start.upper_rank[e] if self.is_open(e) else -INF, e

    def for_upper_tree(self, e: int) -> Key:
        """The order of T_U. Ties: open edges first, then larger L, then larger index."""
        return self.upper[e], -self._start.lower_rank[e] if self.is_open(e) else INF, -e, e

    def minimum_tree(self, order: Order) -> list[int]:
        return kruskal(self.size, self.ends, sorted(self.all, key=order))

    def forest(self, tree: Iterable[int] = (), order: Order | None = None) -> Forest:
        """A forest with the keys that the edges have now, ``by_upper`` unless another order is given."""
        return forest_for(self.size, self.ends, list(map(order or self.by_upper, self.all)), tree)

    def outside(self, tree: Forest) -> list[int]:
        """The other edges, by (L, U)."""
        return sorted((e for e in self.all if e not in tree.edges), key=self.by_lower)
