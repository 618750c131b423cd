"""CUT (Focke, Megow and Meißner, JEA 2020), the dual of CYCLE."""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.steps import Graph, two_at_equal_costs
from explorable.trees.forest import Key
from explorable.trees.link_cut import forest_for


@strategy(problems="mst", guarantee=two_at_equal_costs)
def cut(view: View, coin: Coin) -> Moves:
    """Remove edges from T_U by falling U; in each cut, query the two of smallest L until one is always minimal."""
    graph = Graph(view)
    cuts = _Cuts(graph, graph.minimum_tree(graph.for_upper_tree))
    for e in cuts.falling:
        rest = cuts.across(e)
        g = heappop(rest)[-1]
        while rest and not graph.at_most(g, rest[0][-1]):
            pair = g, heappop(rest)[-1]
            yield from graph.query(pair)
            for each in pair:
                heappush(rest, graph.by_lower(each))
            g = heappop(rest)[-1]
        cuts.replace(e, by=g, losers=(key[-1] for key in rest))


class _Cuts:
    """Finds the cuts without searching the graph: each edge outside the tree waits at the next cut that it crosses.

    An edge f stops waiting once L(f) ≥ U(e) for that cut's edge e. It can then matter in no cut to come.
    """

    def __init__(self, graph: Graph, tree: list[int]) -> None:
        self._graph, self.falling = graph, sorted(tree, key=graph.by_upper, reverse=True)
        turn = {e: (-place, e) for place, e in enumerate(self.falling)}
        self._tree = forest_for(graph.size, graph.ends, [turn.get(e, ()) for e in graph.all], tree)
        self._waiting: dict[int, list[int]] = {e: [e] for e in tree}
        self._wait(e for e in graph.all if e not in turn)

    def _wait(self, edges: Iterable[int]) -> None:
        for f in edges:
            if (turn := self._tree.heaviest(f)) and not self._graph.at_most(turn[-1], f):
                self._waiting[turn[-1]].append(f)

    def across(self, e: int) -> list[Key]:
        """The edges that compete in e's cut, as a heap by (L, U)."""
        heap = list(map(self._graph.by_lower, self._waiting.pop(e)))
        heapify(heap)
        return heap

    def replace(self, e: int, by: int, losers: Iterable[int]) -> None:
        self._tree.rekey(e, ())
        self._tree.exchange(drop=e, add=by)
        self._wait(losers)
