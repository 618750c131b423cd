"""The scheme behind RANDOM and BALANCE: each new edge pays to raise the levels of its neighbours."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from algorithms.engine.coin import Uniform
from algorithms.engine.protocol import Moves
from algorithms.engine.view import View
from algorithms.mst.steps import Graph


def by_levels(view: View, alpha: Fraction, b: Uniform | Fraction) -> Moves:
    """Query f if its budget α·q(f) raises X(f) to a level below b, and else query X(f).

    X(f) is taken by the limits after preprocessing, among the open edges of T_L, whether or not they have been queried
    since. That keeps the levels independent of b, which the guarantee rests on.
    """
    graph = Graph(view)
    tree = yield from graph.preprocess()
    level = {e: Fraction(0) for e in tree.edges if graph.is_open(e)}
    for f in graph.outside(tree):
        rivals = sorted(tree.above(f, graph.lower[f]))
        neighbours = [e for e in rivals if e in level]
        t = water_level(neighbours, level, graph.costs, alpha * graph.costs[f])
        for e in neighbours:
            level[e] = max(level[e], t)
        if not all(graph.at_most(e, f) for e in rivals):
            yield from graph.query([f] if t < b else neighbours)
        maximal = yield from graph.settle([f, *rivals])
        tree.exchange(drop=maximal, add=f)


def water_level(
    edges: Sequence[int], level: Mapping[int, Fraction], cost: Sequence[Fraction], budget: Fraction
) -> Fraction:
    """The largest t ≤ 1 with Σ cost(e) · max(0, t − level(e)) ≤ budget."""
    t, width = Fraction(1), Fraction(0)
    for e in sorted((e for e in edges if level[e] != 1), key=level.__getitem__):
        if level[e] >= t:
            break
        width += cost[e]
        budget += cost[e] * level[e]
        t = min(budget / width, Fraction(1))
    return t
