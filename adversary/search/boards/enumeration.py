"""All spanning tree boards at unit costs up to isomorphism, and the few among them that bound the rest.

Only the order of the limits matters, so a board is a graph with a weak order of its lower and upper limits, written
as the integers 0, 1, 2 and so on. docs/reference/search.md proves the reduction.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations
from math import comb
from typing import TypeAlias

from adversary.search.boards.graphs import Graph, cycles, on_cycles, spanning_trees, symmetries
from explorable.union_find import UnionFind

Limits: TypeAlias = tuple[tuple[int, int], ...]
"""The lower and the upper limit of each edge. They are equal on a known edge."""


def ranked(limits: Limits) -> Limits:
    """The same order of limits in the smallest integers."""
    rank = {value: i for i, value in enumerate(sorted({value for pair in limits for value in pair}))}
    return tuple((rank[lower], rank[upper]) for lower, upper in limits)


@cache
def orders(edges: int) -> tuple[Limits, ...]:
    """Each weak order of the limits of this many numbered edges."""
    if edges == 0:
        return ((),)
    found: set[Limits] = set()
    for smaller in orders(edges - 1):
        spaced = tuple((3 * lower + 2, 3 * upper + 2) for lower, upper in smaller)  # room for two limits in each gap
        top = max((upper for _, upper in spaced), default=-1)
        found.update(ranked((*spaced, (a, b))) for a, b in combinations_with_replacement(range(top + 3), 2))
    return tuple(sorted(found))


def every_board(graph: Graph) -> Iterator[Limits]:
    """One order of limits for each isomorphism class of boards on this graph."""
    group = symmetries(graph)
    for limits in orders(len(graph)):
        if all(limits <= tuple(limits[e] for e in image) for image in group):
            yield limits


def board_count(graph: Graph) -> int:
    """The length of ``every_board``, by Burnside's lemma: a symmetry fixes the orders that are equal on its orbits."""
    group, total = symmetries(graph), 0
    for image in group:
        orbits = UnionFind(len(graph))
        total += _order_count(len(graph) - sum(orbits.union(e, f) for e, f in enumerate(image)))
    return total // len(group)


@cache
def _order_count(edges: int) -> int:
    """The length of ``orders``, by inclusion and exclusion on the levels that no limit takes."""
    return sum(
        (-1) ** (levels - used) * comb(levels, used) * comb(used + 1, 2) ** edges
        for levels in range(2 * edges + 1)
        for used in range(levels + 1)
    )


def one_sided_boards(graphs: Iterable[Graph], *, keep_decided: bool) -> Iterator[tuple[Graph, Limits]]:
    """The boards whose tree edges share the lowest limit and whose other edges share the highest, with no other tie.

    The cycles of one spanning tree fix all cycles, so boards that agree on them are one game and come once. A board
    with an edge that is decided from the start is the game of a smaller graph, and comes only if it is asked for.
    """
    seen: set[frozenset[tuple[int, int]]] = set()
    for graph in graphs:
        size = len(graph)
        for tree in spanning_trees(graph):
            pairs = [(e, f) for f, path in cycles(graph, tree).items() for e in path]
            if frozenset((e + 1, f + 1) for e, f in pairs) in seen:  # an earlier tree has the same cycles
                continue
            for inner in permutations(range(1, size + 1)):
                if (game := frozenset((inner[e], inner[f]) for e, f in pairs)) in seen:
                    continue
                seen.add(game)
                if keep_decided or len({limit for pair in game if pair[0] > pair[1] for limit in pair}) == size:
                    yield graph, tuple((0, x) if e in tree else (x, size + 1) for e, x in enumerate(inner))


def sighted_boards(graph: Graph, *, known: bool) -> Iterator[Limits]:
    """The one-sided boards on a graph in which each open edge is in conflict, one of each isomorphism class.

    Unlike ``one_sided_boards`` it tells boards apart by where their edges meet, which matters if vertices are queried.
    Bridges are known and lightest, and with ``known`` so are any other edges of the tree.
    """
    group, size, cyclic = symmetries(graph), len(graph), on_cycles(graph)
    seen: set[tuple[int, ...]] = set()
    for tree in spanning_trees(graph):
        pairs, inside = [(e, f) for f, path in cycles(graph, tree).items() for e in path], cyclic.intersection(tree)
        for opened in (each for count in range(len(inside), 0, -1) for each in combinations(sorted(inside), count)):
            sides = tuple(1 if e in opened else 0 if e in tree else 2 for e in range(size))
            if sides in seen or (len(opened) < len(inside) and not known):
                continue
            seen.update(tuple(sides[e] for e in image) for image in group)
            keeping = [image for image in group if tuple(sides[e] for e in image) == sides]
            hidden = [e for e in range(size) if sides[e]]
            for order in permutations(range(1, len(hidden) + 1)):
                inner = dict(zip(hidden, order, strict=True))
                if len({x for e, f in pairs if inner.get(e, 0) > inner[f] for x in (e, f)}) == len(hidden):
                    limits = tuple(
                        (0, inner.get(e, 0)) if e in tree else (inner[e], len(hidden) + 1) for e in range(size)
                    )
                    if all(limits <= tuple(limits[e] for e in image) for image in keeping):
                        yield limits
