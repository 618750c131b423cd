"""RandomC (Algorithm 1 and Theorem 5 of arXiv 2211.15611)."""

from fractions import Fraction

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.steps import Graph, on_open_sets
from explorable.board import Board
from explorable.spanning import RootedTree, kruskal


def on_a_cactus(board: Board) -> str | None:
    """cactus graphs"""
    size, ends = len(board.nodes), board.ends
    tree = set(kruskal(size, ends, range(len(ends))))
    rooted, on_a_cycle = RootedTree(size, ends, tree), set()
    for f in range(len(ends)):
        for e in () if f in tree else rooted.path(*ends[f]):
            if e in on_a_cycle:
                return f"the graph is not a cactus: edge {board.edges[e].name!r} lies on two cycles"
            on_a_cycle.add(e)
    return None


@strategy(problems="mst", applies=on_a_cactus, guarantee=on_open_sets(Fraction(3, 2)))
def random_c(view: View, coin: Coin) -> Moves:
    """On each cycle, start with f or with all of X(f), at odds set by their squared costs; then query by falling U."""
    b = coin.uniform()
    graph = Graph(view)
    tree = yield from graph.preprocess()
    for f in graph.outside(tree):
        if neighbours := sorted(tree.above(f, graph.lower[f])):
            q_f, q_x = graph.costs[f], sum(graph.costs[e] for e in neighbours)
            yield from graph.query(neighbours if b <= q_f**2 / (q_f**2 + q_x**2) else [f])
            yield from graph.settle([f, *neighbours])
