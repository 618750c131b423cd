"""Boards with known ratios: those in the proofs of Mathwieser and Çela (arXiv 2211.15611), cycles and wheels."""

from collections.abc import Iterable
from fractions import Fraction

from explorable.board import Board, Scenario
from explorable.elements import Edge, Vertex
from explorable.errors import InputError
from explorable.numbers import Value, point
from explorable.problems import PLANAR
from explorable.problems.star import Star
from explorable.regions import Box


def _edges(rows: Iterable[tuple[int, int, int, int]]) -> tuple[Edge, ...]:
    return tuple(
        Edge(f"e{index}", f"v{u}", f"v{v}", Fraction(lower), Fraction(upper))
        for index, (u, v, lower, upper) in enumerate(rows)
    )


def triangle() -> Board:
    """The edges {1}, (1, 3) and (2, 4), on which the ratios are 2 and 3/2."""
    return Board(_edges([(0, 1, 1, 1), (1, 2, 1, 3), (0, 2, 2, 4)]), name="triangle")


def cycle(k: int) -> Board:
    """A cycle of k edges (0, 2) and one edge (1, 3)."""
    if k < 1:
        raise InputError(f"a cycle needs at least one edge (0, 2), found {k}")
    return Board(_edges([*((i, i + 1, 0, 2) for i in range(k)), (0, k, 1, 3)]), name=f"cycle-{k + 1}")


def wheel(spokes: int) -> Board:
    """A hub with spokes (0, 2), and a rim of as many edges (1, 3)."""
    if spokes < 3:
        raise InputError(f"a wheel needs at least 3 spokes, found {spokes}")
    rim = range(1, spokes + 1)
    rows = [(0, i, 0, 2) for i in rim] + [(i, i % spokes + 1, 1, 3) for i in rim]
    return Board(_edges(rows), name=f"wheel-{2 * spokes}")


def stars(n: int) -> Board:
    """Theorem 11's board on n vertices: two spanning stars, and a scenario for each edge that may be the heavy one."""
    if n < 4:
        raise InputError(f"the stars board needs at least 4 vertices, found {n}")
    leaves = range(2, n)
    edges = _edges([(1, n, 1, 1), *((1, i, 0, 1) for i in leaves), *((n, i, 0, n) for i in leaves)])
    light: dict[str, Value] = {edge.name: Fraction(1, 2) for edge in edges[1:]}
    scenarios = (Scenario(f"heavy-{edge.v}", light | {edge.name: Fraction(n - 1)}) for edge in edges[n - 1 :])
    return Board(edges, Star.name, scenarios=tuple(scenarios), name=f"stars-{n}")


def four_boxes(rule: str = "intervals") -> Board:
    """Theorem 6's cycle, with two long edges AB and CD. In scenario R_X, a query of X alone tells which is longer."""

    def box(name: str, x: float, y: int) -> Vertex:
        thin = Fraction(1, 100)
        return Vertex(name, Box(Fraction(x) - 1, Fraction(x) + 1, y - thin, y + thin))

    def known(name: str, x: float, y: int) -> Vertex:
        return Vertex(name, point((x, y)))

    ring = (
        *(box("A", -1, 0), box("B", 8, 0), known("p", 10, 0), known("q", 10, 3), known("r", 8.5, 3)),
        *(box("D", 6.5, 3), box("C", 0.5, 3), known("s", -1.5, 3), known("t", -3, 3), known("w", -3, 0)),
    )
    edges = (Edge(f"e{i}", vertex.name, ring[(i + 1) % len(ring)].name) for i, vertex in enumerate(ring))
    silent = {"A": (-0.1, 0), "B": (7.1, 0), "C": (-0.4, 3), "D": (7.4, 3)}
    telling = {"A": (-1.9, 0), "B": (8.9, 0), "C": (1.4, 3), "D": (5.6, 3)}
    scenarios = (
        Scenario(f"R_{name}", {each: point(at) for each, at in (silent | {name: telling[name]}).items()})
        for name in telling
    )
    return Board(tuple(edges), PLANAR, ring, rule, tuple(scenarios), "four-boxes")
