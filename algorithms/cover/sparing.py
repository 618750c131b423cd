"""Drawing the independent set J of a connected set of conflicts that is left unqueried.

If OPT leaves out I, the cost is at most c(V) − c(I ∩ J). Each method here keeps the mean of that within 3/2 of
c(V) − c(I), for every independent set I.
"""

from collections.abc import Iterator, Mapping, Set
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, islice

from algorithms.cover.conflicts import Conflicts
from algorithms.cover.matrix_game import best_mixture
from algorithms.engine.coin import Uniform
from algorithms.engine.view import View
from explorable.errors import LimitError
from explorable.numbers import integers
from explorable.vertex_cover import cheapest_cover

MAX_ELEMENTS = 40
MAX_INDEPENDENT_SETS = 2_000
"""The limits for conflicts that are not bipartite. In general, even OPT is NP-hard there."""
_FEW = 12


def spared(view: View, part: Conflicts, b: Uniform) -> Set[str]:
    """The elements to leave out, for a uniform number b."""
    names = list(part.neighbours)
    index = {name: e for e, name in enumerate(names)}
    graph = tuple(tuple(map(index.__getitem__, part.neighbours[name])) for name in names)
    cost = tuple(integers(map(view.cost, names))[0])
    if (side := _one_side(graph)) is not None:
        blocks = _blocks({e: list(graph[e]) for e in side}, dict(enumerate(cost)))
        return {names[e] for ours, theirs, odds in blocks for e in (theirs if b < odds else ours)}
    if part.overlaps and len(names) > _FEW:
        from algorithms.cover.intervals import spared_intervals

        if (found := spared_intervals([(view.lower(e), view.upper(e)) for e in names], cost, b)) is not None:
            return {names[e] for e in found}
    *others, (_, last) = _best_distribution(graph, cost)
    return {names[e] for e in next((chosen for reach, chosen in others if b < reach), last)}


def _one_side(graph: tuple[tuple[int, ...], ...]) -> list[int] | None:
    """One side of a bipartite graph in which each vertex comes after a neighbour; None if it is not bipartite."""
    colour = [True]
    for e in range(1, len(graph)):
        colour.append(not colour[min(graph[e])])
    if any(colour[e] == colour[g] for e, others in enumerate(graph) for g in others):
        return None
    return [e for e in range(len(graph)) if colour[e]]


def _blocks(pairs: dict[int, list[int]], cost: Mapping[int, int]) -> Iterator[tuple[Set[int], Set[int], Fraction]]:
    """Blocks in each of which a side is a cheapest cover once both sides are priced alike, with RandomC's odds.

    A cheaper cover splits a block in two, and the conflicts between these go from a block with higher odds to one
    with lower odds. So one threshold covers them all.
    """
    waiting = [pairs]
    while waiting:
        pairs = waiting.pop()
        theirs = {f for others in pairs.values() for f in others}
        a, c = (sum(map(cost.__getitem__, side)) for side in (pairs, theirs))
        price = {e: cost[e] * c for e in pairs} | {f: cost[f] * a for f in theirs}
        chosen = cheapest_cover(pairs, price)
        if sum(map(price.__getitem__, chosen)) == a * c:
            yield pairs.keys(), theirs, Fraction(c * c, a * a + c * c)
        else:
            waiting.append({e: others for e, others in pairs.items() if e not in chosen})
            waiting.append({e: [f for f in others if f not in chosen] for e, others in pairs.items() if e in chosen})


@lru_cache(maxsize=256)
def _best_distribution(graph: tuple[tuple[int, ...], ...], cost: tuple[int, ...]) -> list[tuple[Fraction, Set[int]]]:
    """The optimum of the game between J and I, exactly, as each J after the sum of the chances up to it."""
    import networkx as nx

    sets: list[frozenset[int]] = []
    if len(graph) <= MAX_ELEMENTS:
        cliques = nx.find_cliques(nx.complement(nx.Graph(dict(enumerate(graph)))))
        sets = sorted(map(frozenset, islice(cliques, MAX_INDEPENDENT_SETS + 1)), key=sorted)
    if not 0 < len(sets) <= MAX_INDEPENDENT_SETS:
        raise LimitError(
            f"cover: {len(graph):,} elements are in connected conflicts with an odd cycle, and the limit is "
            f"{MAX_ELEMENTS} with {MAX_INDEPENDENT_SETS:,} maximal independent sets, or for sorting any number whose "
            "costs are near enough for floats; try a witness algorithm"
        )
    total = sum(cost)

    def ratio(ours: int, theirs: int) -> Fraction:
        saved, least = (sum(map(cost.__getitem__, each)) for each in (sets[ours] & sets[theirs], sets[theirs]))
        return Fraction(total - saved, total - least)

    mixture = best_mixture(len(sets), ratio)
    return list(zip(accumulate(mixture.values()), map(sets.__getitem__, mixture), strict=True))
