"""An adversary for ``mst`` boards that are too large to solve. docs/benchmarks.md says how well it does.

Take a lower limit tree. An edge f outside it is a *rival* of each edge e on its cycle with U(e) > L(f), and one of the
two must be queried. Each edge has a *helpful* weight (a tree edge light, any other heavy), which settles all its
rivalries, and a *useless* one at the other end, which forces a query of every rival and leaves the edge out of OPT.
The adversary gives whichever promises the larger ratio among the edges nearby.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import islice

from adversary.opponents.protocol import Opponent, Setting, Start, built_in
from algorithms import View
from explorable.board import Board
from explorable.numbers import integers
from explorable.problems.base import Values
from explorable.problems.completion import Extremes
from explorable.spanning import RootedTree, kruskal, unbeaten
from explorable.vertex_cover import cheapest_cover

NEARBY = 12
"""How many edges are weighed for one answer, unless the queried edge alone has more rivals."""
GAIN = 2
"""The ratio that the adversary expects to get from the rivalries that are still open."""


class _Rivalries:
    def __init__(self, board: Board) -> None:
        self.extremes = Extremes(board.edges)
        self.index = {edge.name: e for e, edge in enumerate(board.edges)}
        self.cost = dict(enumerate(integers(edge.cost for edge in board.edges)[0]))
        size, ends, lower, upper = len(board.nodes), board.ends, self.extremes.lower, self.extremes.upper
        tree = kruskal(size, ends, sorted(range(len(ends)), key=lambda e: (lower[e], lower[e] < upper[e], -upper[e])))
        self.tree = set(tree)
        self.rivals: dict[int, set[int]] = defaultdict(set)
        self.forced: set[int] = set()
        rooted, waiting = RootedTree(size, ends, tree), sorted(tree, key=upper.__getitem__, reverse=True)
        for f in unbeaten(size, ends, tree, upper, lower):
            while upper[waiting[-1]] <= lower[f]:
                rooted.contract(waiting.pop())
            for e in rooted.path(*ends[f]):
                if lower[e] == lower[f]:
                    self.forced.add(f)
                if upper[e] >= upper[f]:
                    self.forced.add(e)
                    rooted.contract(e)
                elif f not in self.forced:
                    self.rivals[e].add(f)
                    self.rivals[f].add(e)
            if not waiting:
                break


class _Heuristic(Opponent):
    def __init__(self, rivalries: _Rivalries) -> None:
        self._board = rivalries
        self._settled = set(rivalries.forced)  # sure to be in OPT, or sure to be out of it
        self._paid: set[int] = set()

    def answer(self, view: View, element: str) -> Values:
        board, g = self._board, self._board.index[element]
        self._paid.add(g)
        rivals = set() if g in self._settled else board.rivals[g] - self._settled
        useless = False
        if rivals - self._paid:
            near = self._nearby(g, rivals)
            useless = self._promise(near, rivals, {g}) > self._promise(near, set(), set())
        if useless:
            self._settled |= rivals | {g}
        return {element: board.extremes.high(g) if useless == (g in board.tree) else board.extremes.low(g)}

    def _nearby(self, g: int, rivals: set[int]) -> set[int]:
        near, queue = rivals | {g}, sorted(rivals)
        for e in queue:
            others = (h for h in self._board.rivals[e] if h not in near and h not in self._settled)
            for h in list(islice(others, max(0, NEARBY - len(near)))):
                near.add(h)
                queue.append(h)
        return near

    def _promise(self, near: set[int], forced: set[int], wasted: set[int]) -> Fraction:
        """The ratio to hope for on these edges, with some forced into OPT and others left out of it."""
        free = near - forced - wasted
        to_come = GAIN * self._cover(free - self._paid)
        return Fraction(self._total(near & self._paid | forced) + to_come, self._total(forced) + self._cover(free))

    def _cover(self, edges: set[int]) -> int:
        """The cost of a cheapest cover. The edges are numbered afresh, as its time grows with the largest number."""
        board, number = self._board, {e: i for i, e in enumerate(edges)}
        rivals = {f: board.rivals[f] & edges for f in edges - board.tree}
        pairs = {number[f]: [number[e] for e in rivals[f]] for f in rivals if rivals[f]}
        cost = {i: board.cost[e] for e, i in number.items()}
        return sum(cost[i] for i in cheapest_cover(pairs, cost))

    def _total(self, edges: set[int]) -> int:
        return sum(map(self._board.cost.__getitem__, edges))


@built_in(
    "heuristic", adaptive=True, refusal=lambda board: None if board.problem == "mst" else "it plays only mst boards"
)
def heuristic(setting: Setting) -> Start:
    """Looks one answer ahead on the edges near the query. For boards that are too large to solve."""
    rivalries = _Rivalries(setting.board)
    return lambda coin: _Heuristic(rivalries)
