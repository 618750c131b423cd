"""U-RED (Erlebach, Hoffmann, Krizanc, Mihalák and Raman, STACS 2008), reconstructed without the source."""

from heapq import heappop, heappush

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.steps import Graph, two_at_equal_costs


@strategy(problems="mst", guarantee=two_at_equal_costs)
def u_red(view: View, coin: Coin) -> Moves:
    """Add edges by (L, U); on a cycle with no always-maximal edge, query the two of largest U and start again.

    Starting again would rebuild the same forest but for the edges just queried, so only those go back in the queue.
    """
    graph = Graph(view)
    forest = graph.forest()
    queue = sorted(map(graph.by_lower, graph.all))
    while queue:
        new = heappop(queue)[-1]
        if not forest.closes_cycle(new):
            forest.link(new)
            continue
        f, g = forest.two_heaviest(new)
        if graph.at_most(g, f):
            forest.exchange(drop=f, add=new)
            continue
        again = {new, *filter(graph.is_open, (f, g))}
        yield from graph.query((f, g), forest)
        for e in again:
            if e != new:
                forest.cut(e)
            heappush(queue, graph.by_lower(e))
