"""Sorting boards into kinds by which of their edges are in conflict. This only steers a search, so floats will do."""

import math
from typing import TypeAlias

from adversary.search.boards.graphs import cycles
from adversary.search.boards.sketch import Sketch
from explorable.spanning import kruskal

Kind: TypeAlias = tuple[int, ...]


def limits(sketch: Sketch, edge: int) -> tuple[float, float]:
    """The limits of an edge's weight or length."""
    if spans := sketch.parts[edge].spans:
        return spans[0]
    u, v = (sketch.parts[len(sketch.graph) + end].spans for end in sketch.graph[edge])
    gaps = [(max(a - d, c - b, 0), max(b - c, d - a)) for (a, b), (c, d) in zip(u, v, strict=True)]
    return math.sqrt(sum(near**2 for near, _ in gaps)), math.sqrt(sum(far**2 for _, far in gaps))


def middle_tree(sketch: Sketch) -> tuple[int, ...]:
    """A minimum spanning tree when each weight is in the middle of its limits."""
    by_middle = sorted(range(len(sketch.graph)), key=lambda e: sum(limits(sketch, e)))
    return tuple(kruskal(len(sketch.vertices), sketch.graph, by_middle))


def kind_of(problem: str, sketch: Sketch) -> Kind:
    """The size of what is in conflict, the numbers of its cycles and its pairs, and a trait that suits the problem.

    Only boards of one kind compete, so a small gadget among idle edges displaces no board that is really larger.
    """
    if problem == "star":
        opened = [part for part in sketch.parts if part.open]
        return sum(len(part.spots) > 1 for part in opened), len(sketch.graph) - len(sketch.vertices) + 1, len(opened)
    lower, upper = zip(*(limits(sketch, e) for e in range(len(sketch.graph))), strict=True)
    paths = cycles(sketch.graph, middle_tree(sketch))
    rivals = {f: found for f, path in paths.items() if (found := {e for e in path if upper[e] > lower[f]})}
    live = [e for e in set(rivals).union(*rivals.values()) if lower[e] < upper[e]]
    shape = len(rivals), sum(map(len, rivals.values()))
    if problem != "mst":
        ends = {end for e in live for end in sketch.graph[e]}
        return sum(problem == "camera" or sketch.vertices[end].open for end in ends), *shape, len(live)
    latent = {  # pairs that share no cycle of the tree, but will once g has replaced an edge of both cycles
        (e, f)
        for f in rivals
        for g in rivals
        for e in rivals[g].difference(paths[f])
        if lower[g] < lower[f] < upper[e] and any(upper[e] < upper[leaving] for leaving in rivals[f] & rivals[g])
    }
    return len(live), *shape, min(3, len(latent))
