"""Where the vertices of a graph go: close to their graph distances, with few crossings, and the same each time."""

import cmath
import math
from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order, shortest_path

Places = NDArray[np.complex128]
Lengths = Mapping[tuple[int, int], float]
"""The wished-for length of the edge between each pair of neighbours."""

_TIDIED = 60
"""Up to this many pairs of neighbours, several layouts are tried."""


def lay_out(size: int, lengths: Lengths) -> list[complex]:
    """A place for each vertex, in no particular unit."""
    return list(_laid_out(size, tuple(lengths.items())))


@lru_cache(maxsize=4)  # a report draws each board many times
def _laid_out(size: int, wished: tuple[tuple[tuple[int, int], float], ...]) -> list[complex]:
    lengths = dict(wished)
    pairs = np.array(list(lengths), dtype=np.int32)
    graph = csr_array((list(lengths.values()), (pairs[:, 0], pairs[:, 1])), shape=(size, size))
    ring = np.empty(size, dtype=complex)
    parts, part_of = connected_components(graph, directed=False)
    order = depth_first_order(graph, 0, directed=False, return_predecessors=False) if parts == 1 else part_of.argsort()
    ring[order] = np.exp(1j * (math.pi / 2 + math.pi / size * (1 + 2 * np.arange(size))))
    if parts == 1 and len(pairs) == size and (np.bincount(pairs.ravel()) == 2).all():
        return ring.tolist()
    distance = shortest_path(graph, directed=False)
    distance[np.isinf(distance)] = distance[np.isfinite(distance)].max() + 1  # between parts of the graph
    places = _relax(_classical(distance) + 1e-3 * ring, distance)
    if len(pairs) > _TIDIED:
        return _level(places).tolist()
    starts = np.random.default_rng(0).normal(size=(12, size, 2)) @ np.array([1, 1j])
    tried = [_level(each) for each in (places, *(_relax(start, distance) for start in starts))]
    return min([*tried, ring], key=lambda each: _clutter(each.tolist(), list(lengths))).tolist()


def _classical(distance: NDArray[np.float64]) -> Places:
    """Classical multidimensional scaling."""
    squares = distance**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    return (vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))) @ np.array([1j, 1])


def _relax(places: Places, distance: NDArray[np.float64]) -> Places:
    """Stress majorization (Gansner, Koren and North, GD 2004), with each step damped."""
    pull = np.divide(1, distance, out=np.zeros_like(distance), where=distance > 0)
    weight = pull**2
    total = weight.sum(axis=1)
    for _ in range(min(200, max(20, 10**7 // distance.size))):
        push = pull / np.maximum(np.abs(places[:, None] - places), 1e-9)
        target = ((weight - push) @ places + push.sum(axis=1) * places) / total
        places = 0.2 * places + 0.8 * target
    return places


def _level(places: Places) -> Places:
    """Turned so that the long axis lies flat, with vertex 0 to the upper left."""
    places = places - places.mean()
    spread = (places**2).sum()
    round_shape = abs(spread) < 0.05 * (abs(places) ** 2).sum()
    angle = cmath.phase(places[np.argmax(abs(places))]) - math.pi / 2 if round_shape else cmath.phase(spread) / 2
    places = places * cmath.exp(-1j * angle)
    return places.real * math.copysign(1, -places[0].real) + 1j * places.imag * math.copysign(1, -places[0].imag)


def _clutter(places: list[complex], pairs: list[tuple[int, int]]) -> float:
    """The number of crossings, plus a penalty for each vertex that lies near an edge not its own."""
    lines = [(places[u], places[v]) for u, v in pairs]
    near = 0.15 * max(abs(a - b) for a, b in combinations(places, 2)) / math.sqrt(len(places))
    crossings = sum(_apart(one, other) and _apart(other, one) for one, other in combinations(lines, 2))
    gaps = (_gap(place, *line) for line in lines for place in places if place not in line)
    return crossings + sum(8 * (1 - gap / near) + 1 for gap in gaps if gap < near)


def _apart(line: tuple[complex, complex], ends: tuple[complex, complex]) -> bool:
    sides = [((end - line[0]) * (line[1] - line[0]).conjugate()).imag for end in ends]
    return sides[0] * sides[1] < -1e-12


def _gap(place: complex, a: complex, b: complex) -> float:
    along = ((place - a) / (b - a)).real if a != b else 0
    return abs(place - a - min(1, max(0, along)) * (b - a))
