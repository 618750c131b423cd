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
    return _undecided(board, *_ranked(board))


def _undecided(board: "Board", lower: Sequence[int], upper: Sequence[int]) -> list[int]:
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
    lower, upper = _ranked(board)
    edges, live = board.edges, _undecided(board, lower, upper)
    value = dict(zip(lower + upper, [edge.lower for edge in edges] + [edge.upper for edge in edges], strict=True))
    for e in set(range(len(edges))).difference(live):
        upper[e] = lower[e]
    tests: dict[int, tuple[list[Limit], list[Limit]]] = {g: ([], []) for g in live}
    for strict, limits in enumerate((lower, upper)):
        having: dict[int, list[int]] = {}
        for e in sorted(live, key=limits.__getitem__):
            having.setdefault(limits[e], []).append(e)
        for cut, askers in having.items():
            touching = [g for g in askers if value[cut] in edges[g].points]
            maybe, tested = [g for g in live if lower[g] < cut < upper[g]] + touching, set[int]()
            if not maybe:
                continue
            sure = [g for g, top in enumerate(upper) if top <= cut and lower[g] <= cut - strict and g not in touching]
            for e in askers:
                tested.update(_sharing_a_cycle(board, e, [g for g in maybe if g != e], [g for g in sure if g != e]))
                if len(tested) == len(maybe):
                    break
            for g in tested:
                tests[g][strict].append(value[cut])
    return {edges[g].name: Outcomes(edges[g], tuple(at_most), tuple(below)) for g, (at_most, below) in tests.items()}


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
