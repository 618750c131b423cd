"""Putting intervals around a network's weights, or regions around its positions."""

import math
from collections.abc import Collection
from fractions import Fraction
from random import Random

from explorable.board import Board
from explorable.elements import ONE, Edge, Vertex
from explorable.errors import InputError, suggest
from explorable.formats.networks.network import Network, rounded
from explorable.numbers import Point, number, point
from explorable.regions import Box, Disk, Polygon, Region

MODELS = ("uniform", "two-point")
NETWORK_WIDTH = Fraction(65, 1000)

_STEPS = 10**6
_HALF = Fraction(1, 2)
# The outermost points of each shape, in a square of side 1.
_RIMS: dict[str, list[tuple[float, float]]] = {
    "box": [(0, 0), (1, 0), (1, 1), (0, 1)],
    "disk": [(0, 0.5), (0.5, 0), (1, 0.5), (0.5, 1)],
    "polygon": [(0, 0.5), (0.25, 0), (0.75, 0), (1, 0.5), (0.75, 1), (0.25, 1)],
}


def surround(
    network: Network,
    rng: Random,
    width: Fraction | float | str = NETWORK_WIDTH,
    model: str = "uniform",
    *,
    problem: str = "mst",
    region: str = "box",
    rule: str = "intervals",
    max_cost: int = 1,
    known: Collection[str] = (),
) -> Board:
    """A board whose true values are the network's weights or, for ``vertex-mst``, its positions.

    An edge of weight w gets an interval of length ``width`` times w, as in Focke, Megow and Meißner (JEA 2020). A
    vertex gets a region ``width`` times as wide as its shortest edge is long, unless it is in ``known``. By the
    ``uniform`` model the true value lies anywhere in its set, and by ``two-point`` just inside an end or a corner.
    """
    width = number(width, "width")
    if width <= 0:
        raise InputError(f"width: must be above zero, found {width}")
    for place, word, choices in (("model", model, MODELS), ("region", region, tuple(_RIMS))):
        if word not in choices:
            raise InputError(f"{place}: {word!r} is unknown; {suggest(word, choices)}")
    vertices: list[Vertex] = []
    if problem == "vertex-mst":
        edges = [Edge(f"e{index}", u, v) for index, (u, v) in enumerate(network.ends)]
        for name, reach in _shortest_edges(network).items():
            at, side = network.positions[name], rounded(reach * width, 3)
            if name in known or not side:
                vertices.append(Vertex(name, at))
            else:
                s, t = _offset(rng, region, model)
                around = _shape(region, at[0] - s * side, at[1] - t * side, side)
                vertices.append(Vertex(name, around, network.vertex_costs.get(name) or draw_cost(rng, max_cost), at))
    else:
        edges = _intervals(network, rng, width, model, 1 if problem == "camera" else max_cost)
        if problem == "camera":
            vertices = [
                Vertex(name, cost=network.vertex_costs.get(name) or draw_cost(rng, max_cost)) for name in network.nodes
            ]
    return Board(tuple(edges), problem, tuple(vertices), rule, name=network.name)


def draw_cost(rng: Random, max_cost: int) -> Fraction:
    return ONE if max_cost == 1 else Fraction(rng.randint(1, max_cost))


def _intervals(network: Network, rng: Random, width: Fraction, model: str, max_cost: int) -> list[Edge]:
    edges, unit = [], width.denominator * _STEPS
    for index, ((u, v), weight) in enumerate(zip(network.ends, network.weights, strict=True)):
        below = rng.randrange(1, _STEPS) if model == "uniform" else rng.choice((1, _STEPS - 1))
        centre, step = weight.numerator * unit, abs(weight.numerator) * width.numerator
        lower = Fraction(centre - below * step, weight.denominator * unit)
        upper = Fraction(centre + (_STEPS - below) * step, weight.denominator * unit)
        cost = network.costs[index] if network.costs else draw_cost(rng, max_cost)
        edges.append(Edge(f"e{index}", u, v, lower, upper, cost, weight))
    return edges


def _shortest_edges(network: Network) -> dict[str, float]:
    """The length of the shortest edge at each vertex, among those that have a length; 0 if none has."""
    at = {name: (float(x), float(y)) for name, (x, y) in network.positions.items()}
    shortest = dict.fromkeys(network.nodes, 0.0)
    for u, v in network.ends:
        if length := math.dist(at[u], at[v]):
            for end in (u, v):
                shortest[end] = min(shortest[end] or length, length)
    return shortest


def _shape(region: str, x: Fraction, y: Fraction, side: Fraction) -> Region:
    """The region that fills the square with this side and this lower left corner."""
    if region == "box":
        return Box(x, x + side, y, y + side)
    if region == "disk":
        return Disk(x + side / 2, y + side / 2, side / 2)
    return Polygon(tuple((x + s * side, y + t * side) for s, t in map(point, _RIMS[region])))


def _offset(rng: Random, region: str, model: str) -> Point:
    """Where the true position lies within the shape of side 1."""
    if model == "two-point":
        s, t = point(rng.choice(_RIMS[region]))
        return s + (_HALF - s) * 2 / _STEPS, t + (_HALF - t) * 2 / _STEPS
    shape = _shape(region, Fraction(0), Fraction(0), ONE)
    while True:
        offset = Fraction(rng.randrange(1, _STEPS), _STEPS), Fraction(rng.randrange(1, _STEPS), _STEPS)
        if shape.contains(offset):
            return offset
