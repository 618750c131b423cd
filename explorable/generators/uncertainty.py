"""Putting intervals around weights, or regions around positions."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

from explorable.board import Board
from explorable.elements import ONE, Edge, Item, Vertex
from explorable.errors import InputError, suggest
from explorable.formats.networks.network import Network, rounded
from explorable.generators.keys import with_keys
from explorable.numbers import MAX_DIGITS, Point, number, point
from explorable.problems import DEFAULT, Problem, find_problem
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


@dataclass(frozen=True)
class Sets:
    """How sets are put around true values, and what else a board gets: the arguments of ``generate`` by these names.

    A weight w gets an interval of length ``width`` times w, as in Focke, Megow and Meißner (JEA 2020). A vertex gets a
    region ``width`` times as wide as its shortest edge is long. By the ``uniform`` model the true value lies anywhere
    in its set, and by ``two-point`` just inside an end or a corner.
    """

    width: Fraction
    model: str = "uniform"
    region: str = "box"
    rule: str = "intervals"
    max_cost: int = 1
    keys: Mapping[str, Any] | None = None

    def __post_init__(self) -> None:
        if self.width <= 0:
            raise InputError(f"width: must be above zero, found {self.width}")
        if not 1 <= self.max_cost < 10**MAX_DIGITS:
            raise InputError(f"max-cost: must be at least 1, and have at most {MAX_DIGITS} digits")
        for place, word, choices in (("model", self.model, MODELS), ("region", self.region, tuple(_RIMS))):
            if word not in choices:
                raise InputError(f"{place}: {word!r} is unknown; {suggest(word, choices)}")

    def around(self, network: Network, rules: type[Problem], rng: Random, known: Collection[str] = ()) -> Board:
        """A board whose true values are the network's weights, or its positions. Those of ``known`` are known."""

        def vertex_cost(name: str) -> Fraction:
            return network.vertex_costs.get(name) or draw_cost(rng, self.max_cost)

        vertices, edges = [], []
        if rules.planar:
            edges = [Edge(f"e{index}", u, v) for index, (u, v) in enumerate(network.ends)]
            for name, reach in _shortest_edges(network).items():
                at, side = network.positions[name], rounded(reach * self.width, 3)
                if name in known or not side:
                    vertices.append(Vertex(name, at))
                else:
                    s, t = _offset(rng, self.region, self.model)
                    region = _shape(self.region, at[0] - s * side, at[1] - t * side, side)
                    vertices.append(Vertex(name, region, vertex_cost(name), at))
        else:
            most = 1 if rules.vertex_queries else self.max_cost
            for index, ((u, v), weight) in enumerate(zip(network.ends, network.weights, strict=True)):
                lower, upper = self._limits(weight, rng)
                cost = network.costs[index] if network.costs else draw_cost(rng, most)
                edges.append(Edge(f"e{index}", u, v, lower, upper, cost, weight))
            vertices = [Vertex(name, cost=vertex_cost(name)) for name in network.nodes if rules.vertex_queries]
        return with_keys(rules, rng, self.keys, edges=edges, vertices=vertices, rule=self.rule, name=network.name)

    def around_items(self, weights: Sequence[Fraction], rules: type[Problem], rng: Random) -> Board:
        """A board of items with these true values."""
        items = [
            Item(f"i{index}", *self._limits(weight, rng), draw_cost(rng, self.max_cost), weight)
            for index, weight in enumerate(weights)
        ]
        return with_keys(rules, rng, self.keys, items=items, rule=self.rule, name=f"{rules.name}-{len(items)}")

    def _limits(self, weight: Fraction, rng: Random) -> tuple[Fraction, Fraction]:
        below = rng.randrange(1, _STEPS) if self.model == "uniform" else rng.choice((1, _STEPS - 1))
        unit = self.width.denominator * _STEPS
        centre, step = weight.numerator * unit, abs(weight.numerator) * self.width.numerator
        lower, upper = centre - below * step, centre + (_STEPS - below) * step
        return Fraction(lower, weight.denominator * unit), Fraction(upper, weight.denominator * unit)


def surround(
    network: Network,
    rng: Random,
    width: Fraction | float | str = NETWORK_WIDTH,
    model: str = "uniform",
    *,
    problem: str = DEFAULT,
    region: str = "box",
) -> Board:
    """A board around the network, with these ``Sets``."""
    return Sets(number(width, "width"), model, region).around(network, find_problem(problem), rng)


def draw_cost(rng: Random, max_cost: int) -> Fraction:
    return ONE if max_cost == 1 else Fraction(rng.randint(1, max_cost))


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
