"""CYCLE (Focke, Megow and Meißner, JEA 2020)."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.steps import Graph, two_at_equal_costs


@strategy(problems="mst", guarantee=two_at_equal_costs)
def cycle(view: View, coin: Coin) -> Moves:
    """Add edges to T_L by (L, U); on each cycle, query the two edges of largest U until one is always maximal."""
    graph = Graph(view)
    tree = graph.forest(graph.minimum_tree(graph.for_lower_tree))
    for new in graph.outside(tree):
        f, g = tree.two_heaviest(new)
        while not graph.at_most(g, f):
            yield from graph.query((f, g), tree)
            f, g = tree.two_heaviest(new)
        tree.exchange(drop=f, add=new)
