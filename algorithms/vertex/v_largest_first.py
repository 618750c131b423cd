"""The deterministic procedure of Lemma 7 in arXiv 2211.15611. On a cycle it makes at most 2·OPT + 2 queries."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.vertex.cycles import as_published, cactus_like, cycles


@strategy(problems="vertex-mst", applies=cactus_like, guarantee=as_published(4))
def v_largest_first(view: View, coin: Coin) -> Moves:
    """On each cycle, query the ends of an edge of largest U until an edge is always maximal."""
    for cycle in cycles(view):
        yield from cycle.largest_first()
