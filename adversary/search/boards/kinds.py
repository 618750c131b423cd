"""Sorting boards into kinds by which of their elements are in conflict. This only steers a search, so floats do."""

import json
import math
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from adversary.search.boards.graphs import cycles
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from explorable import Board
from explorable.spanning import kruskal


class Kind(NamedTuple):
    """Only boards of one kind compete, so a small gadget among idle elements displaces no board that is larger."""

    size: int
    style: str
    """Which method met it, since each tells boards apart by ``traits`` of its own."""
    traits: tuple[int, ...]


def limits(sketch: Sketch, edge: int) -> tuple[float, float]:
    """The limits of an edge's weight or length."""
    if spans := sketch.parts[edge].spans:
        return spans[0]
    u, v = (sketch.parts[len(sketch.graph) + end].spans for end in sketch.graph[edge])
    gaps = [(max(a - d, c - b, 0), max(b - c, d - a)) for (a, b), (c, d) in zip(u, v, strict=True)]
    return math.sqrt(sum(near**2 for near, _ in gaps)), math.sqrt(sum(far**2 for _, far in gaps))


@lru_cache(maxsize=16)
def middle_tree(sketch: Sketch) -> tuple[int, ...]:
    """A minimum spanning tree when each weight is in the middle of its limits."""
    by_middle = sorted(range(len(sketch.graph)), key=lambda e: sum(limits(sketch, e)))
    return tuple(sorted(kruskal(len(sketch.vertices), sketch.graph, by_middle)))


@lru_cache(maxsize=16)
def conflicts(sketch: Sketch) -> dict[int, set[int]]:
    """Each edge outside the middle tree that overlaps edges of its cycle, with those."""
    lower, upper = zip(*(limits(sketch, e) for e in range(len(sketch.graph))), strict=True)
    paths = cycles(sketch.graph, middle_tree(sketch))
    return {f: found for f, path in paths.items() if (found := {e for e in path if upper[e] > lower[f]})}


def size_of(space: Space, sketch: Sketch, board: Board) -> int:
    """The number of elements that matter."""
    if not (space.rules.compares_limits or space.rules.planar):
        fixed = sum(len(part.spots) == 1 for part in sketch.parts)
        return len(board.game.undecided()) - fixed
    rivals = conflicts(sketch)
    live = [e for e in set(rivals).union(*rivals.values()) if len(set(limits(sketch, e))) > 1]
    if not space.rules.vertex_queries:
        return len(live)
    return len({sketch.size + end for e in live for end in sketch.graph[e]}.intersection(space.elements(sketch)))


def shape_of(space: Space, sketch: Sketch) -> tuple[int, ...]:
    """For spanning trees, the cycles and the pairs in conflict; else the pairs that overlap, and the structure."""
    if not (space.rules.compares_limits or space.rules.planar):
        spans = [part.spans[0] for part in sketch.ranged if part.open]
        overlaps = sum(a < d and c < b for (a, b), (c, d) in combinations(spans, 2)) if space.rules.compares else 0
        sets = min(len(json.loads(sketch.keys).get("sets", ())), sketch.size)
        return len(spans), overlaps, sets, len(sketch.graph) - len(sketch.vertices)
    rivals = conflicts(sketch)
    shape = len(rivals), sum(map(len, rivals.values()))
    if space.rules.vertex_queries:
        return *shape, len(set(rivals).union(*rivals.values()))
    lower, upper = zip(*(part.spans[0] for part in sketch.ranged), strict=True)
    paths = cycles(sketch.graph, middle_tree(sketch))
    latent = {  # pairs that share no cycle of the tree, but will once g has replaced an edge of both cycles
        (e, f)
        for f in rivals
        for g in rivals
        for e in rivals[g].difference(paths[f])
        if lower[g] < lower[f] < upper[e] and any(upper[e] < upper[leaving] for leaving in rivals[f] & rivals[g])
    }
    return *shape, min(3, len(latent))
