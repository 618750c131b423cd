"""The graph of a board with uncertain weights."""

import math
from collections.abc import Mapping, Sequence
from statistics import median

from adversary.figures.drawing import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE_GREEN,
    SIZE,
    SMALL,
    WHITE,
    Drawing,
    around,
    corners,
)
from adversary.figures.labels import Labeller, around_point, beside_line
from adversary.figures.layout import lay_out
from adversary.figures.lettering import decimal, short_names, weight_set
from adversary.figures.look import Look
from adversary.figures.marks import Marks
from adversary.figures.number_line import NAMED_ROWS
from explorable.board import Board
from explorable.elements import Edge
from explorable.phrases import formula

NAMED_VERTICES = 80
LABELLED_EDGES = 60
_EDGE = 56.0
"""How long an edge should be, to have room for its name."""
_BOW = 20.0
"""How far apart the middles of parallel edges lie."""


def draw_graph(board: Board, drawn: Sequence[int], weights: Sequence[float], marks: Marks, look: Look) -> Drawing:
    """Where labels find no room, the graph is drawn larger, as far as the page allows."""
    edges, places = [board.edges[e] for e in drawn], _places(board, drawn, weights)
    names = short_names((edge.name for edge in edges), 14) if len(edges) <= NAMED_ROWS or look.graph_only else {}
    if look.graph_only:
        names = {edge.name: _with_set(names[edge.name], edge, marks) for edge in edges}
    low, high = around(places.values())
    most = min(min(look.room, 560) - 60 * look.graph_only - 30, 520) / max((high - low).real, 0.8 * (high - low).imag)
    wished = (1.3, 1.7, 2.2, 3) if look.graph_only else (1, 1.3, 1.7) if names else (1,)
    tried = []
    for zoom in dict.fromkeys(min(each, max(most, 0.6)) for each in wished):
        tried.append(_drawn(board, edges, {name: at * zoom for name, at in places.items()}, marks, names))
        if not tried[-1][1]:
            break
    return min(tried, key=lambda pair: pair[1])[0]


def _with_set(name: str, edge: Edge, marks: Marks) -> str:
    if edge.known:
        return formula(f"{name} = {decimal(edge.lower)}")
    value = f" = {decimal(marks.values[edge.name])}" if edge.name in marks.values else ""
    predicted = "" if edge.prediction is None else f", predicted {decimal(edge.prediction)}"
    return formula(f"{name}{value} ∈ {weight_set(edge)}") + f" [{decimal(edge.cost)}]" * (edge.cost != 1) + predicted


def _drawn(
    board: Board, edges: Sequence[Edge], places: Mapping[str, complex], marks: Marks, names: Mapping[str, str]
) -> tuple[Drawing, int]:
    """The drawing, and how many of its labels are crowded."""
    paths = edge_paths(edges, places)
    size = 1 if names else max(0.35, (NAMED_ROWS / len(edges)) ** 0.3)
    drawing = Drawing()
    draw_solution(drawing, paths, marks, size)
    for edge in edges:
        drawing.line(paths[edge.name], GREY if edge.known else BLUE, (0.9 if edge.known else 1.5) * size**1.3)
    for edge in edges:
        if edge.name in marks.revealed:
            drawing.line(paths[edge.name], ORANGE, 2.4 * size, step=marks.step(edge.name))
    queried = {vertex.name: vertex.cost for vertex in board.vertices if board.game.vertex_queries}
    for name, at in places.items():
        if name in queried:
            square = corners((at - (3.6 + 3.6j) * size, at + (3.6 + 3.6j) * size))
            drawing.line(square, INK, 1.1 * size, fill=WHITE)
            if name in marks.queried:
                drawing.line(square, INK, 1.1 * size, fill=ORANGE, step=marks.queried[name])
        else:
            drawing.dot(at, 2.8 * size)
    if len(places) > NAMED_VERTICES and not names:
        return drawing, 0
    labels, centre = Labeller(drawing), sum(places.values()) / len(places)
    for name, short in short_names(places, 14).items():
        at = places[name]
        cost = f" [{decimal(queried[name])}]" if queried.get(name, 1) != 1 else ""
        spots = around_point(at, 5 * size + 2, centre) + around_point(at, 5 * size + 6, centre)
        labels.add(short + cost, spots, SIZE if size == 1 else 6.5)
    roomy = len(edges) <= 8
    for edge in edges if names else ():
        labels.add(
            names[edge.name],
            beside_line(paths[edge.name], centre),
            8.5 if roomy else SMALL,
            GREY if edge.known else BLUE,
        )
    return drawing, labels.crowded


def draw_solution(drawing: Drawing, paths: Mapping[str, list[complex]], marks: Marks, size: float) -> None:
    for name, path in paths.items():
        if name in marks.solution:
            drawing.line(path, PALE_GREEN, 7 * size, step=marks.end)


def edge_paths(edges: Sequence[Edge], places: Mapping[str, complex]) -> dict[str, list[complex]]:
    """A straight line for each edge, or an arc where several join the same two vertices."""
    bundles: dict[tuple[str, ...], list[Edge]] = {}
    for edge in edges:
        bundles.setdefault(tuple(sorted((edge.u, edge.v))), []).append(edge)
    paths = {}
    for (u, v), bundle in bundles.items():
        a, b = places[u], places[v]
        spacing = min(_BOW / (abs(b - a) or 1), 1.2 / len(bundle))
        for i, edge in enumerate(bundle):
            bow = 4j * spacing * (i - (len(bundle) - 1) / 2)
            shares = [k / 24 for k in range(25)] if bow else [0, 1]
            paths[edge.name] = [a + (b - a) * (t + bow * t * (1 - t)) for t in shares]
    return {edge.name: paths[edge.name] for edge in edges}


def _places(board: Board, drawn: Sequence[int], weights: Sequence[float]) -> dict[str, complex]:
    """On a large board with positive weights, such as a real network, vertices lie about as far apart as these say."""
    edges = [board.edges[e] for e in drawn]
    alone = board.nodes if len(edges) == len(board.edges) and len(board.nodes) <= NAMED_VERTICES else ()
    ends = dict.fromkeys([*(end for edge in edges for end in (edge.u, edge.v)), *alone])
    names = {name: i for i, name in enumerate(ends)}
    usual = median(weights[e] for e in drawn)
    to_scale = len(edges) > NAMED_ROWS and usual > 0 and min(weights) >= 0
    lengths, longest = {}, 6 * median(weights)
    for edge, weight in zip(board.edges, weights, strict=True):
        if edge.u in names and edge.v in names:
            u, v = sorted((names[edge.u], names[edge.v]))
            lengths[u, v] = max(min(weight, longest) / usual, 0.4) if to_scale else 1
    places = lay_out(len(names), lengths)
    low, high = around(places)
    width = min(440, 36 + 38 * math.sqrt(len(edges) + 2) * max(1, len(edges) / 30) ** 0.5)
    extent = max((high - low).real, (high - low).imag)
    usual_edge = median(abs(places[names[edge.u]] - places[names[edge.v]]) for edge in edges)
    scale = max(width / extent, min(_EDGE / usual_edge, 340 / extent))
    return {name: (place - low) * scale for name, place in zip(names, places, strict=True)}
