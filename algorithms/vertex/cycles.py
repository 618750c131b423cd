"""Cactus-like boards, and the steps that the algorithms take on one of their cycles."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import cast

from algorithms.engine.protocol import Guarantee, Moves
from algorithms.engine.view import View
from explorable.board import Board
from explorable.per_board import per_board
from explorable.problems.base import Values
from explorable.problems.vertex_mst import VertexMst
from explorable.spanning import RootedTree, kruskal


def _fundamental_cycles(board: Board) -> Iterator[tuple[list[int], list[int]]]:
    """The edges and the open vertices of the cycle that each edge outside a spanning tree closes."""
    size, ends = len(board.nodes), board.ends
    tree = set(kruskal(size, ends, range(len(ends))))
    rooted = RootedTree(size, ends, tree)
    for f in range(len(ends)):
        if f not in tree:
            edges = sorted([f, *rooted.path(*ends[f])])
            yield edges, sorted({v for e in edges for v in ends[e] if not board.vertices[v].known})


def cactus_like(board: Board) -> str | None:
    """no two cycles share an open vertex"""
    first: dict[tuple[str, int], list[int]] = {}
    for edges, unsure in _fundamental_cycles(board):
        # Two cycles with a common edge make a third, and each of their vertices lies on two of the three.
        for part in [("vertex", v) for v in unsure] + [("edge", e) for e in edges]:
            earlier = first.setdefault(part, unsure)
            if earlier is not unsure and (shared := [part[1]] if part[0] == "vertex" else unsure + earlier):
                return (
                    f"the graph is not cactus-like: open vertex {board.vertices[shared[0]].name!r} lies on two cycles"
                )
    return None


def equal_costs(board: Board) -> bool:
    return len(set(board.game.costs.values())) <= 1


def as_published(ratio: Fraction | int) -> Guarantee:
    """A guarantee for the paper's setting only: docs/departures.md shows what the geometric rule does to it."""

    def guarantee(board: Board) -> Fraction | int | None:
        return ratio if board.rule == "intervals" and equal_costs(board) else None

    guarantee.__doc__ = f"{ratio}, by the intervals rule at equal costs"
    return guarantee


def limit_trees(board: Board, lower: Sequence[int], upper: Sequence[int]) -> tuple[set[int], set[int]]:
    """T_L and T_U.

    Ties in T_L: known edges first, then larger U, then smaller index. Ties in T_U: open edges first, then larger L,
    then larger index.
    """
    size, edges = len(board.nodes), range(len(board.edges))
    by_lower = sorted(edges, key=lambda e: (lower[e], lower[e] != upper[e], -upper[e], e))
    by_upper = sorted(edges, key=lambda e: (upper[e], lower[e] == upper[e], -lower[e], -e))
    return set(kruskal(size, board.ends, by_lower)), set(kruskal(size, board.ends, by_upper))


@per_board
def _cycle_boards(board: Board) -> list[Board]:
    boards = []
    for edges, unsure in _fundamental_cycles(board):
        if unsure:
            vertices = tuple(board.vertices[v] for v in sorted({v for e in edges for v in board.ends[e]}))
            boards.append(Board(tuple(board.edges[e] for e in edges), board.problem, vertices, board.rule))
    return boards


def cycles(view: View) -> list["Cycle"]:
    """The cycles of a cactus-like board that have an open vertex."""
    return [Cycle(board, view.revealed) for board in _cycle_boards(view.board)]


class Cycle:
    """A board that is one cycle, in the associated edge instance of the current state. Edges are indices into it.

    ``revealed`` is read afresh each time. A step that queries is a generator, to be used with ``yield from``.
    """

    def __init__(self, board: Board, revealed: Values) -> None:
        self._board, self._game, self._revealed = board, cast(VertexMst, board.game), revealed
        self.edges = range(len(board.edges))

    def _state(self) -> Values:
        return {name: self._revealed[name] for name in self._game.unknowns if name in self._revealed}

    @property
    def settled(self) -> bool:
        """Whether an edge is always maximal, by the board's rule."""
        return self._game.solved(self._state())

    def ranks(self) -> tuple[list[int], list[int]]:
        """The lower and the upper limits, as integers that compare as they do."""
        return self._game.ranks(self._state())

    def ends(self, *edges: int) -> list[str]:
        """The ends of these edges that are still open."""
        names = dict.fromkeys(end for e in edges for end in (self._board.edges[e].u, self._board.edges[e].v))
        return [name for name in names if name in self._game.unknowns and name not in self._revealed]

    def largest(self) -> int:
        """An edge of largest upper limit. Ties: larger L, then smaller index."""
        lower, upper = self.ranks()
        return max(self.edges, key=lambda e: (upper[e], lower[e]))

    def neighbours(self, f: int) -> list[int]:
        """X(f)."""
        lower, upper = self.ranks()
        return [e for e in self.edges if e != f and upper[e] > lower[f]]

    def covers(self, f: int, size: int) -> list[tuple[str, ...]]:
        """The sets of this many open vertices, none of them on f, that have an end of each edge in X(f)."""
        neighbours = self.neighbours(f)
        if len(neighbours) > 2 * size:
            return []
        ends = [set(self.ends(e)) for e in neighbours]
        allowed = [v for v in self.ends(*neighbours) if v not in self.ends(f)]
        return [cover for cover in combinations(allowed, size) if all(each.intersection(cover) for each in ends)]

    def only_in_lower_tree(self) -> list[int]:
        """T_L ∖ T_U: one edge, or none."""
        lower_tree, upper_tree = limit_trees(self._board, *self.ranks())
        return list(lower_tree - upper_tree)

    def one_at_a_time(self, vertices: Iterable[str]) -> Moves:
        """Query vertices in this order for as long as no edge is always maximal."""
        for vertex in vertices:
            if self.settled:
                return
            yield vertex

    def largest_first(self) -> Moves:
        """The deterministic procedure."""
        while not self.settled:
            yield from self.ends(self.largest())
