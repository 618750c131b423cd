"""Random networks of several shapes. Their edges are of similar length, so that the sets around them overlap."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations, islice
from random import Random
from typing import TypeAlias

from explorable.errors import InputError
from explorable.formats.networks.network import Network, distance
from explorable.formats.schema import check_size
from explorable.spanning import kruskal

Pairs: TypeAlias = list[tuple[int, int]]
Layout: TypeAlias = tuple[list[complex], Pairs]
"""A point for each vertex, and the edges by the indices of their ends."""

_SIDE = 10  # about the length of an edge


def random_network(shape: str, rng: Random, vertices: int | None, edges: int | None, centres: int = 0) -> Network:
    """A connected network with both weights and positions. It has ``centres`` vertices that are joined to all."""
    n, m = sizes(shape, vertices, edges, centres)
    points, pairs = _dense(rng, n, m, centres) if centres and shape == "random" else SHAPES[shape](rng, n, m)
    at = [(Fraction(round(100 * z.real), 100), Fraction(round(100 * z.imag), 100)) for z in points]
    weights = [distance(at[u], at[v]) for u, v in pairs] if shape == "geometric" else random_weights(rng, len(pairs))
    names = [f"v{index}" for index in range(n)]
    ends = [(names[u], names[v]) for u, v in pairs]
    return Network(f"{shape}-{m}", names, ends, weights, dict(zip(names, at, strict=True)))


def random_weights(rng: Random, count: int) -> list[Fraction]:
    """Uniform between 10 and 20, with two decimals."""
    return [Fraction(rng.randint(1000, 2000), 100) for _ in range(count)]


def sizes(shape: str, vertices: int | None, edges: int | None, centres: int = 0) -> tuple[int, int]:
    """The numbers of vertices and edges, where either or both may have been left open."""
    if centres and shape not in ("random", "geometric"):
        raise InputError(f"problem: a {shape} has no choice of spanning stars; use stars, random or geometric")
    check_size(max(edges or 0, (vertices or 0) - 1))
    least = {"cycle": 3, "wheel": 4}.get(shape, 2)

    def bounds(n: int) -> tuple[int, int, int]:
        """The fewest, the usual and the most edges on n vertices."""
        pairs, spare = n * (n - 1) // 2, n - 1
        if shape in ("cycle", "wheel"):
            fixed = n if shape == "cycle" else 2 * spare
            return fixed, fixed, fixed
        if shape == "cactus":
            return spare, spare + (n // 3 if n > 2 else 0), spare + spare // 2
        if centres:
            return pairs if shape == "geometric" else _at_centres(n, centres), pairs, pairs
        return spare, min(pairs, 3 * n // 2), pairs

    if vertices is None:
        vertices = 6 if edges is None else next(n for n in range(least, abs(edges) + 5) if bounds(n)[1] >= edges)
    if vertices < least:
        raise InputError(f"vertices: {shape} needs at least {least}, found {vertices}")
    fewest, usual, most = bounds(vertices)
    if edges is not None and not fewest <= edges <= most:
        span = f"{fewest}" if fewest == most else f"from {fewest} to {most}"
        raise InputError(f"edges: {shape} on {vertices} vertices has {span} edges, not {edges}")
    check_size(edges or usual)
    return vertices, edges or usual


def _ring(rng: Random, count: int, start: complex = 0, away: complex = 1) -> list[complex]:
    """The corners of a nearly regular polygon that reaches from ``start`` in about the direction ``away``."""
    corners, heading = [start], cmath.phase(away) - math.pi / 2 + math.pi / count + rng.uniform(-0.5, 0.5)
    for index in range(1, count):
        corners.append(corners[-1] + cmath.rect(_SIDE, heading + math.tau * (index - 1) / count))
    return [start, *(corner + complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for corner in corners[1:])]


def _around(members: Sequence[int]) -> Pairs:
    return list(zip(members, [*members[1:], members[0]], strict=True))


def _scattered(rng: Random, n: int) -> list[complex]:
    side = _SIDE * math.sqrt(n)
    return [complex(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(n)]


def _cycle(rng: Random, n: int, m: int) -> Layout:
    return _ring(rng, n), _around(range(n))


def _wheel(rng: Random, n: int, m: int) -> Layout:
    rim = _ring(rng, n - 1)
    return [sum(rim) / len(rim), *rim], [(0, i) for i in range(1, n)] + _around(range(1, n))


def _cactus(rng: Random, n: int, m: int) -> Layout:
    """Cycles of random lengths, each hung from an earlier vertex; a tree if there are no edges to spare."""
    cycles = m - n + 1
    lengths = [3] * cycles or [2] * m
    for _ in range(m - 3 * cycles if cycles else 0):
        lengths[rng.randrange(cycles)] += 1
    points: list[complex] = [0]
    outward: list[complex] = [1]
    pairs: Pairs = []
    for length in lengths:
        joint = rng.randrange(len(points))
        pairs += _around([joint, *range(len(points), len(points) + length - 1)])[: length if cycles else 1]
        ring = _ring(rng, length, points[joint], outward[joint])
        points += ring[1:]
        centre = sum(ring) / length
        outward += [corner - centre for corner in ring[1:]]
        outward[joint] *= cmath.rect(1, 2.4)  # the next cycle at this vertex goes another way
    return points, pairs


def _filled(rng: Random, n: int, m: int, start: Iterable[tuple[int, int]]) -> Pairs:
    """The pairs to start from, and others at random until there are m."""
    pairs = dict.fromkeys(start)
    if 4 * m > n * n // 2:
        others = [pair for pair in combinations(range(n), 2) if pair not in pairs]
        return [*pairs, *rng.sample(others, m - len(pairs))]
    while len(pairs) < m:
        u, v = sorted(rng.sample(range(n), 2))
        pairs[u, v] = None
    return list(pairs)


def _random(rng: Random, n: int, m: int) -> Layout:
    return _scattered(rng, n), sorted(_filled(rng, n, m, [(rng.randrange(v), v) for v in range(1, n)]))


def _at_centres(n: int, centres: int) -> int:
    """The number of edges that join this many vertices to all others."""
    return math.comb(n, 2) - math.comb(max(n - centres, 0), 2)


def _dense(rng: Random, n: int, m: int, centres: int) -> Layout:
    """The first ``centres`` vertices are joined to all others."""
    return _scattered(rng, n), sorted(_filled(rng, n, m, islice(combinations(range(n), 2), _at_centres(n, centres))))


def _geometric(rng: Random, n: int, m: int) -> Layout:
    """The shortest spanning tree of random points, and the shortest other pairs."""
    from scipy.spatial import KDTree

    points = _scattered(rng, n)
    index, radius = KDTree([(z.real, z.imag) for z in points]), _SIDE * math.sqrt(max(2 * m / n, math.log(n)) / 2)
    while True:
        near = sorted(index.query_pairs(radius), key=lambda pair: (abs(points[pair[0]] - points[pair[1]]), pair))
        tree = set(kruskal(n, near, range(len(near))))
        if len(near) >= m and len(tree) == n - 1:
            others = islice((i for i in range(len(near)) if i not in tree), m - len(tree))
            return points, sorted(near[i] for i in (*tree, *others))
        radius *= 1.3


SHAPES: dict[str, Callable[[Random, int, int], Layout]] = {
    "cycle": _cycle,
    "wheel": _wheel,
    "cactus": _cactus,
    "random": _random,
    "geometric": _geometric,
}
