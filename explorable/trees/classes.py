"""Which edges matter to a minimum spanning tree, and their outcome classes.

docs/methods/reductions.md has the proof.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from explorable.numbers import Limit
from explorable.outcomes import Outcomes
from explorable.spanning import Ends, RootedTree, kruskal, ranks
from explorable.union_find import UnionFind

if TYPE_CHECKING:
    from explorable.board import Board


def undecided(board: "Board") -> list[int]:
    """The open edges that are not yet known to be in, or known to be out of, a minimum spanning tree."""
    lower, upper = _ranked(board)
    ends, indices = board.ends, range(len(board.edges))
    by_upper = sorted(indices, key=upper.__getitem__, reverse=True)
    parts, found = UnionFind(len(board.nodes)), []
    for e in sorted((e for e in indices if lower[e] < upper[e]), key=lower.__getitem__):
        while by_upper and upper[by_upper[-1]] <= lower[e]:
            parts.union(*ends[by_upper.pop()])
        if not parts.joined(*ends[e]):
            found.append(e)
    replacement = _replacements(len(board.nodes), ends, lower)
    return sorted(e for e in found if e not in replacement or replacement[e] < upper[e])


def _replacements(size: int, ends: Ends, lower: Sequence[int]) -> dict[int, float]:
    """For each edge of a lower limit tree, the least lower limit among the edges that could replace it."""
    order = sorted(range(len(ends)), key=lower.__getitem__)
    least = dict.fromkeys(kruskal(size, ends, order), float("inf"))
    rooted = RootedTree(size, ends, least)
    for f in order:
        if f not in least:
            for e in rooted.path(*ends[f]):
                rooted.contract(e)
                least[e] = lower[f]
    return least


def outcome_classes(board: "Board") -> dict[str, Outcomes]:
    """The classes of each undecided edge of a spanning tree problem, in board order.

    The weight of an edge that is decided from the start never matters, so it is left out and taken to be its lower
    limit. A limit of e splits another edge's set only if the two share a cycle once the edges that surely pass the
    test are contracted and those that surely fail it are deleted.
    """
    live = undecided(board)
    lower, upper = _ranked(board)
    for e in set(range(len(lower))).difference(live):
        upper[e] = lower[e]
    at_most: dict[int, set[Limit]] = {e: set() for e in live}
    below: dict[int, set[Limit]] = {e: set() for e in live}
    touches: tuple[dict[int, list[int]], dict[int, list[int]]] = ({}, {})  # by rank: who may lie on that limit
    for g in live:
        edge = board.edges[g]
        for side, (rank, value) in enumerate(((lower[g], edge.lower), (upper[g], edge.upper))):
            if value in edge.points:
                touches[side].setdefault(rank, []).append(g)
    for e in live:
        edge = board.edges[e]
        for tests, cut, value, strict in ((at_most, lower[e], edge.lower, 0), (below, upper[e], edge.upper, 1)):
            maybe = [g for g in live if lower[g] < cut < upper[g]]
            touching = [g for g in touches[strict].get(cut, ()) if g != e]
            if maybe := maybe + touching:
                passing = (g for g in range(len(lower)) if upper[g] <= cut and lower[g] <= cut - strict)
                sure = (g for g in passing if g != e and g not in touching)
                for g in _sharing_a_cycle(board, e, maybe, sure):
                    tests[g].add(value)
    return {
        board.edges[e].name: Outcomes(board.edges[e], tuple(sorted(at_most[e])), tuple(sorted(below[e]))) for e in live
    }


def _ranked(board: "Board") -> tuple[list[int], list[int]]:
    order = ranks([edge.lower for edge in board.edges] + [edge.upper for edge in board.edges])
    return order[: len(board.edges)], order[len(board.edges) :]


def _sharing_a_cycle(board: "Board", e: int, edges: list[int], contracted: Iterable[int]) -> list[int]:
    """Those of the edges that lie on a cycle with e: overlapping fundamental cycles make up a block."""
    parts = UnionFind(len(board.nodes))
    for g in contracted:
        parts.union(*board.ends[g])
    members = [e, *edges]
    paths: dict[int, int] = {}  # for each vertex, as bits, the forest edges between it and its tree's root
    trees: dict[int, list[int]] = {}
    blocks: list[int] = []
    for bit, g in enumerate(members):
        u, v = map(parts.find, board.ends[g])
        here, there = trees.setdefault(u, [u]), trees.setdefault(v, [v])
        cycle = paths.get(u, 0) ^ paths.get(v, 0) ^ (1 << bit)
        if here is there:
            merged = cycle | sum(block for block in blocks if block & cycle)
            blocks = [block for block in blocks if not block & cycle] + [merged]
        else:
            here, there = sorted((here, there), key=len)
            there += here
            for vertex in here:
                paths[vertex], trees[vertex] = paths.get(vertex, 0) ^ cycle, there
    return [g for block in blocks if block & 1 for bit, g in enumerate(members) if bit and block >> bit & 1]
