"""Geometry. A shape is the points within a radius of a convex polygon, and a length (a, b) is √a + b."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

Point: TypeAlias = tuple[Any, Any]
Shape: TypeAlias = tuple[tuple[Point, ...], Any]
Root: TypeAlias = tuple[Any, Any]


def sides(corners: tuple[Point, ...]) -> Iterable[tuple[Point, Point]]:
    return pairwise(corners + corners[:1])


def turn(a: Point, b: Point, c: Point) -> Any:
    """Positive if c lies left of the line from a to b, negative if right, zero if on it."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def dot(p: Point, q: Point) -> Any:
    return p[0] * q[0] + p[1] * q[1]


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


@lru_cache(1 << 16)
def lengths(first: Shape, second: Shape) -> tuple[Root, Root]:
    """The least and the greatest distance between two shapes."""
    gaps = [minus(p, q) for p in first[0] for q in second[0]]
    segments = [(minus(a, q), minus(b, q)) for a, b in sides(first[0]) for q in second[0]]
    segments += [(minus(p, a), minus(p, b)) for a, b in sides(second[0]) for p in first[0]]
    candidates = []
    for a, b in segments:
        along = minus(a, b)
        share = min(1, max(0, dot(a, along) / dot(along, along))) if a != b else 0
        candidates.append((a[0] - share * along[0], a[1] - share * along[1]))
    near, radii = min(candidates, key=lambda p: dot(p, p)), first[1] + second[1]
    apart = all(dot(near, gap) >= dot(near, near) for gap in gaps) and dot(near, near) > radii**2
    return (dot(near, near), -radii) if apart else (0, 0), (max(dot(gap, gap) for gap in gaps), radii)


def at_most(left: Root, right: Root) -> bool:
    """Whether √a + b ≤ √c + d, by squaring twice."""
    (a, b), (c, d) = left, right
    if b == d:
        return bool(a <= c)
    shift = d - b
    rest = a - c - shift**2
    if shift > 0:
        return bool(rest <= 0 or rest**2 <= 4 * shift**2 * c)
    return bool(c >= shift**2 and rest <= 0 and rest**2 >= 4 * shift**2 * c)
