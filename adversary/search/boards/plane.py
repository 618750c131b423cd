"""Placing vertices in the plane so that edges come into conflict, which random places seldom do."""

import math
from collections.abc import Iterator
from random import Random

from adversary.search.boards.graphs import cycles
from adversary.search.boards.kinds import limits, middle_tree
from adversary.search.boards.sketch import LAST_SPOT, Sketch

REACH = 24
"""The length that a new edge is given, roughly. Only edges of like length come into conflict."""


def position(sketch: Sketch, vertex: int, rng: Random) -> tuple[int, int]:
    """Of a few random points near its neighbours, the one whose edges come closest to the usual length."""
    around = [sketch.vertices[sum(ends) - vertex] for ends in sketch.graph if vertex in ends]
    centres = [[sum(span) // 2 for span in part.spans] for part in around if part.spans] or [[0, 0]]
    x, y = rng.choice(centres)
    points = [(x + rng.randint(-REACH, REACH), y + rng.randint(-REACH, REACH)) for _ in range(rng.choice((1, 10, 100)))]
    return min(points, key=lambda point: max(abs(math.dist(point, centre) - REACH) for centre in centres))


def graze(sketch: Sketch, rng: Random) -> tuple[Sketch, tuple[int, ...]]:
    """Move a vertex so that the lengths of two edges just overlap. These edges come second."""
    if not (paths := cycles(sketch.graph, middle_tree(sketch))):
        return sketch, ()
    f, path = rng.choice(list(paths.items()))
    e = max(rng.choices(path, k=3), key=lambda edge: limits(sketch, edge)[1])
    index, overlap = sketch.size + rng.choice(sketch.graph[e] + sketch.graph[f]), rng.choice((0.5, 1, 3))
    part, options = sketch.parts[index], []
    for _ in range(30):
        steps = rng.randint(-REACH // 2, REACH // 2), rng.randint(-REACH // 2, REACH // 2)
        spans = tuple((low + step, high + step) for (low, high), step in zip(part.spans, steps, strict=True))
        options.append(sketch.changed(index, part._replace(spans=spans)))
    return min(options, key=lambda moved: abs(limits(moved, e)[1] - limits(moved, f)[0] - overlap)), (e, f)


def near_corners(sketch: Sketch, edge: int) -> Iterator[tuple[int, tuple[int, ...]]]:
    """The part of each open end of an edge, with its corner that makes the edge shortest."""
    for u, v in (sketch.graph[edge], sketch.graph[edge][::-1]):
        here, there = sketch.vertices[u], sketch.vertices[v]
        if here.open:
            pairs = zip(here.spans, there.spans, strict=True)
            yield sketch.size + u, tuple(LAST_SPOT * (sum(a) < sum(b)) for a, b in pairs)
