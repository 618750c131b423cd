"""V-RandomC (Algorithms 2 to 5 and Theorem 10 of arXiv 2211.15611). docs/departures.md lists the changes."""

from fractions import Fraction

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.vertex.cycles import Cycle, as_published, cactus_like, cycles, equal_costs
from explorable.board import Board


def _applies(board: Board) -> str | None:
    """equal costs, and no two cycles share an open vertex"""
    return cactus_like(board) if equal_costs(board) else "it needs equal query costs"


@strategy(problems="vertex-mst", applies=_applies, guarantee=as_published(Fraction(5, 2)))
def v_random_c(view: View, coin: Coin) -> Moves:
    """On each cycle, query the ends of edges by falling U, but at random where few vertices cover X(f)."""
    for cycle in cycles(view):
        yield from preprocess(cycle)
    for cycle in cycles(view):
        if cycle.settled:
            continue
        f = cycle.largest()
        if cycle.covers(f, 1):  # a = 1
            yield from rand1(cycle, f, coin)
        elif cycle.covers(f, 2):  # a = 2
            yield from rand2(cycle, f, coin)
        else:  # a ≥ 3, or there is no cover
            yield from cycle.ends(f)
            yield from rand3(cycle, coin)


def preprocess(cycle: Cycle) -> Moves:
    """Query the ends of the edge in T_L ∖ T_U until the two trees agree."""
    while not cycle.settled and (edges := cycle.only_in_lower_tree()):
        yield from cycle.ends(*edges)


def rand1(cycle: Cycle, f: int, coin: Coin) -> Moves:
    """Algorithm 3: in random order, the ends of f and each vertex that covers X(f) alone; then the rest of X(f)."""
    neighbours = cycle.neighbours(f)
    left = [v for v in cycle.ends(f, *neighbours) if v in cycle.ends(f) or (v,) in cycle.covers(f, 1)]
    while left and not cycle.settled:
        yield left.pop(coin.choice(range(len(left))))
    if not cycle.settled:
        yield from cycle.ends(*neighbours)


def rand2(cycle: Cycle, f: int, coin: Coin) -> Moves:
    """Algorithm 4: the ends of f; then, if f may still be the longest, a random cover of X(f) by two vertices."""
    covers = cycle.covers(f, 2)
    yield from cycle.ends(f)
    if cycle.settled:
        return
    g, (lower, _) = cycle.largest(), cycle.ranks()
    if lower[f] <= lower[g]:  # f is known now, so this is w(f) ≤ L(g)
        yield from rand3(cycle, coin)
    else:
        yield from cycle.one_at_a_time(sorted(coin.choice(covers), key=lambda v: v not in cycle.ends(g)))
        yield from cycle.largest_first()


def rand3(cycle: Cycle, coin: Coin) -> Moves:
    """Algorithm 2: the deterministic procedure, but its third step takes the ends one at a time, in random order."""
    for _ in range(2):
        if not cycle.settled:
            yield from cycle.ends(cycle.largest())
    if not cycle.settled:
        yield from cycle.one_at_a_time(coin.shuffled(cycle.ends(cycle.largest())))
    yield from cycle.largest_first()
