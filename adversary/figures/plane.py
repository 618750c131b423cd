"""A board whose vertices lie in regions of the plane, drawn to scale."""

import cmath
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from adversary.figures.axis import draw_axis, round_ticks
from adversary.figures.drawing import BLUE, FAINT, GREY, ORANGE, SIZE, SMALL, Box, Drawing, around
from adversary.figures.graph import NAMED_VERTICES, draw_solution, edge_paths
from adversary.figures.labels import Labeller, around_point, beside_line
from adversary.figures.lettering import decimal, short_names
from adversary.figures.marks import Marks
from adversary.figures.number_line import NAMED_ROWS
from explorable.board import Board
from explorable.elements import Edge, Vertex
from explorable.numbers import Point
from explorable.regions import Disk

_THINNEST = 3.0
"""A region that would be thinner than this gets a heavier outline, so that it stands out from an edge along it."""
_PADDING = 8 + 8j


def _extent(vertex: Vertex) -> Sequence[Point]:
    region = vertex.region
    if isinstance(region, Disk):
        return (region.x - region.r, region.y - region.r), (region.x + region.r, region.y + region.r)
    assert region is not None
    return (region,) if isinstance(region, tuple) else region.corners


class Plane:
    """Maps the board's coordinates to the page, with the same unit on both axes."""

    def __init__(self, vertices: Sequence[Vertex], room: float = math.inf) -> None:
        xs, ys = zip(*(point for vertex in vertices for point in _extent(vertex)), strict=True)
        self._left, self._right, self._bottom, self._top = min(xs), max(xs), min(ys), max(ys)
        width, height = (340, 250) if len(vertices) <= 20 else (480, 440)
        width = max(100, int(min(width, room - 55)))
        self._unit = max((self._right - self._left) / width, (self._top - self._bottom) / height) or Fraction(1)

    def x(self, x: Fraction) -> float:
        return float((x - self._left) / self._unit)

    def y(self, y: Fraction) -> float:
        return float((self._top - y) / self._unit)

    def __call__(self, point: Point) -> complex:
        return complex(self.x(point[0]), self.y(point[1]))

    def outline(self, vertex: Vertex) -> list[complex]:
        points = [self(point) for point in _extent(vertex)]
        if not isinstance(vertex.region, Disk):
            return points
        centre, radius = sum(points) / 2, (points[1] - points[0]).real / 2
        sides = min(72, 12 + int(4 * radius))
        return [centre + cmath.rect(radius, 2 * math.pi * i / sides) for i in range(sides)]

    def centre(self, vertex: Vertex) -> complex:
        points = _extent(vertex)
        return sum(map(self, points)) / len(points)

    def axes(self, box: Box) -> Drawing:
        drawing = Drawing()
        low, high = box[0] - _PADDING, box[1] + _PADDING
        for tick in round_ticks(self._bottom, self._top, max(3, int(high.imag / 35))):
            y = self.y(tick) * 1j
            drawing.line([low.real + y, high.real + y], FAINT, 0.5)
            drawing.line([low.real + y, low.real - 3 + y], GREY, 0.6)
            drawing.text(low.real - 5 + y, decimal(tick), SMALL, "end", GREY)
        draw_axis(drawing, round_ticks(self._left, self._right, max(2, int(high.real / 45))), self.x, (low, high))
        drawing.line([low, complex(low.real, high.imag)], GREY, 0.6)
        return drawing


def draw_plane(board: Board, edges: Sequence[Edge], marks: Marks, room: float, *, name_edges: bool) -> Drawing:
    """Each edge joins the centres of its ends' regions."""
    ends = {end for edge in edges for end in (edge.u, edge.v)}
    vertices = [vertex for vertex in board.vertices if vertex.name in ends]
    plane, drawing = Plane(vertices, room), Drawing()
    places = {vertex.name: plane.centre(vertex) for vertex in vertices}
    paths = edge_paths(edges, places)
    size = 1 if len(vertices) <= NAMED_ROWS else max(0.4, (NAMED_ROWS / len(vertices)) ** 0.3)
    draw_solution(drawing, paths, marks, size)
    for path in paths.values():
        drawing.line(path, GREY, 0.8 * size if len(edges) <= NAMED_ROWS else 0.4)
    for vertex in vertices:
        _draw_vertex(drawing, vertex, plane, marks, size)
    if len(vertices) <= NAMED_VERTICES or name_edges:
        labels, centre = Labeller(drawing), sum(places.values()) / len(places)
        for vertex, short in zip(vertices, short_names(places, 14).values(), strict=True):
            low, high = around(plane.outline(vertex))
            reach = min((high - low).real, (high - low).imag) / 2 + 6
            spots = [spot for r in (reach, reach + 5, 6) for spot in around_point(places[vertex.name], r, centre)]
            if (high - low).real > 2 * (high - low).imag:  # a flat region is named above or below its middle
                spots.sort(key=lambda spot: round(abs(spot[1].real), 3))
            text = short + (f" [{decimal(vertex.cost)}]" if vertex.cost != 1 else "")
            labels.add(text, spots, SIZE if size == 1 else 6.5)
        for name, short in short_names(paths, 14).items() if name_edges else ():
            labels.add(short, beside_line(paths[name], centre), SMALL, GREY)
    axes = plane.axes(drawing.box)
    axes.place(drawing, 0)
    return axes


def _draw_vertex(drawing: Drawing, vertex: Vertex, plane: Plane, marks: Marks, size: float) -> None:
    if vertex.known:
        drawing.dot(plane.centre(vertex), 2.8 * size)
        return
    outline, name = plane.outline(vertex), vertex.name
    low, high = around(outline)
    width = _THINNEST if min((high - low).real, (high - low).imag) < _THINNEST else 1.0
    drawing.line(outline, BLUE, width * size, fill=BLUE, opacity=0.14)
    if name in marks.queried:
        drawing.line(outline, ORANGE, (width + 0.6) * size, fill=ORANGE, opacity=0.25, step=marks.queried[name])
    if name in marks.values:
        radius = min(3.8 * size, max(1.8, abs(high - low) / 6))
        drawing.diamond(plane(cast("Point", marks.values[name])), radius, step=marks.step(name))
