"""Random boards, and random small changes to a board's graph, sets, scenarios and costs."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from random import Random

from adversary.search.boards.graphs import Graph, cycles, order
from adversary.search.boards.kinds import limits, middle_tree
from adversary.search.boards.sketch import LAST_SPOT, Part, Sketch, Span
from adversary.search.boards.space import Space

REACH = 24
"""The length that a new edge in the plane is given, roughly. Only edges of like length come into conflict."""
_ATTEMPTS = 200


@dataclass(frozen=True)
class Mover:
    """Draws boards of a space. With ``one_sided``, open edges are widened as docs/search.md describes."""

    space: Space
    rng: Random
    one_sided: bool = False

    def fresh(self) -> Sketch:
        """A random board of a random size."""
        space, rng = self.space, self.rng
        graph = space.smallest_cycle if isinstance(space.graphs, str) else space.graphs
        sketch = Sketch(graph, (Part(),) * (len(graph) + order(graph)))
        size = rng.randint(len(graph), space.edges)
        for _ in range(_ATTEMPTS):
            if len(sketch.graph) == size:
                break
            grown = rng.choice(self._growing)(sketch)
            if len(grown.graph) <= size and space.has_graph(grown.graph):
                sketch = grown
        for i in space.carriers(sketch):
            sketch = sketch.changed(i, self._new(sketch, i))
        for _ in range(rng.randint(1, size) if space.in_plane else 0):
            sketch = self._graze(sketch)
        while not space.holds(sketch):  # too many states, or nothing open
            i = rng.choice([i for i, part in enumerate(sketch.parts) if part.open] or space.carriers(sketch))
            sketch = sketch.changed(i, self._toggled(sketch.parts[i]))
        for i in space.priced(sketch):
            sketch = sketch.changed(i, sketch.parts[i]._replace(cost=self._cost(math.sqrt(space.spread), 0.7)))
        return self._widened(sketch)

    def neighbour(self, sketch: Sketch) -> Sketch:
        """Another board of the space, one or a few changes away."""
        space, rng = self.space, self.rng
        moves: dict[Callable[[Sketch], Sketch], int] = {self._change_set: 8}
        if isinstance(space.graphs, str):
            moves[self._change_graph] = 5
        if space.spread > 1:
            moves[self._change_costs] = 4
        if space.in_plane:
            moves[self._graze] = 4
        if not space.all_weights:
            moves[self._change_spots] = 4
        for _ in range(_ATTEMPTS):
            changed = sketch
            for move in rng.choices(list(moves), list(moves.values()), k=rng.choice((1, 1, 2, 3))):
                if not space.holds(changed := move(changed)):
                    break
            else:
                if (changed := self._widened(changed)) != sketch:
                    return changed
        return self.fresh()

    def uphill(self, sketch: Sketch, gradient: Mapping[str, float]) -> Sketch:
        """A step of random length along the ratio's gradient in the logarithms of the costs."""
        slopes = {i: gradient.get(sketch.name(i), 0) * sketch.parts[i].cost for i in self.space.priced(sketch)}
        steepest = max(map(abs, slopes.values()))
        if steepest < 1e-7:
            return sketch
        length = math.exp(self.rng.uniform(-4, 0)) / steepest
        for i, slope in slopes.items():
            part = sketch.parts[i]
            sketch = sketch.changed(i, part._replace(cost=self._cost(part.cost * math.exp(length * slope), 0)))
        return sketch

    def _widened(self, sketch: Sketch) -> Sketch:
        if not self.one_sided:
            return sketch
        tree, top = middle_tree(sketch), self.space.top
        for e, part in enumerate(sketch.edges):
            low, high = (min(max(limit, 1), top - 1) for limit in part.spans[0])
            if part.open:
                sketch = sketch.changed(e, part._replace(spans=((0, high) if e in tree else (low, top),)))
        return sketch

    # The graph. A new edge or vertex starts as a blank part, and _change_graph gives it a set.

    @property
    def _growing(self) -> list[Callable[[Sketch], Sketch]]:
        if self.space.problem == "star":
            return [self._twin, self._twin, self._hub]
        return [self._join, self._join, self._subdivide, self._split, self._ear, self._twin]

    def _change_graph(self, sketch: Sketch) -> Sketch:
        shrinking = [self._delete, self._contract, self._remove, self._rewire, self._rewire]
        old, sketch = sketch, self.rng.choice(self._growing + shrinking)(sketch)
        for i in range(len(sketch.graph) + len(old.vertices), len(sketch.parts)):
            sketch = sketch.changed(i, Part(cost=self.rng.choice(old.vertices).cost))
        for i in self.space.carriers(sketch):
            if not sketch.parts[i].spans:
                sketch = sketch.changed(i, self._new(sketch, i))
        return sketch

    def _vertex(self, sketch: Sketch) -> int:
        return self.rng.randrange(len(sketch.vertices))

    def _edge(self, sketch: Sketch) -> int:
        return self.rng.randrange(len(sketch.graph))

    def _join(self, sketch: Sketch) -> Sketch:
        return _grown(sketch, (*sketch.graph, (self._vertex(sketch), self._vertex(sketch))))

    def _hub(self, sketch: Sketch) -> Sketch:
        hub = self._vertex(sketch)
        strangers = [v for v in range(len(sketch.vertices)) if {hub, v} not in map(set, sketch.graph)]
        return _grown(sketch, (*sketch.graph, *((hub, v) for v in strangers)))

    def _ear(self, sketch: Sketch) -> Sketch:
        """A new path between two vertices, or a new cycle through one."""
        inner = range(len(sketch.vertices), len(sketch.vertices) + self.rng.choice((1, 1, 2)))
        path = [self._vertex(sketch), *inner, self._vertex(sketch)]
        return _grown(sketch, (*sketch.graph, *pairwise(path)))

    def _subdivide(self, sketch: Sketch) -> Sketch:
        e, new = self._edge(sketch), len(sketch.vertices)
        u, v = self.rng.sample(sketch.graph[e], 2)
        return _grown(sketch, (*sketch.graph[:e], (u, new), *sketch.graph[e + 1 :], (new, v)))

    def _split(self, sketch: Sketch) -> Sketch:
        """A new vertex takes some of the edges of an old one, and is joined to it."""
        old, new = self._vertex(sketch), len(sketch.vertices)
        graph = [(sum(ends) - old, new) if old in ends and self.rng.random() < 0.5 else ends for ends in sketch.graph]
        return _grown(sketch, (*graph, (old, new)))

    def _twin(self, sketch: Sketch) -> Sketch:
        """A new vertex gets a copy of each edge of an old one."""
        old, new = self._vertex(sketch), len(sketch.vertices)
        copied = [e for e, ends in enumerate(sketch.graph) if old in ends]
        graph = (*sketch.graph, *((sum(sketch.graph[e]) - old, new) for e in copied))
        return Sketch.of(graph, (*sketch.edges, *(sketch.parts[e] for e in copied)), (*sketch.vertices, Part()))

    def _rewire(self, sketch: Sketch) -> Sketch:
        e = self._edge(sketch)
        ends = self.rng.choice(sketch.graph[e]), self._vertex(sketch)
        return _grown(sketch, (*sketch.graph[:e], ends, *sketch.graph[e + 1 :]))

    def _delete(self, sketch: Sketch) -> Sketch:
        return sketch.without([self._edge(sketch)])

    def _contract(self, sketch: Sketch) -> Sketch:
        return sketch.merged(*self.rng.sample(self.rng.choice(sketch.graph), 2))

    def _remove(self, sketch: Sketch) -> Sketch:
        vertex = self._vertex(sketch)
        return sketch.without(e for e, ends in enumerate(sketch.graph) if vertex in ends)

    # The sets

    def _new(self, sketch: Sketch, index: int) -> Part:
        """A random set for a part. It often repeats another's limits, since ties make both hard and small games."""
        space, rng = self.space, self.rng
        others = [sketch.parts[i] for i in space.carriers(sketch) if sketch.parts[i].spans]
        cost = rng.choice(others).cost if others else 1
        if space.in_plane:
            x, y = self._position(sketch, index - len(sketch.graph))
            point = Part(((x, x), (y, y)), cost)
            return point if rng.random() < 0.1 else self._toggled(point)
        if space.problem == "camera" and rng.random() < 0.25:  # a sure tree edge keeps two cameras apart
            return Part(((0, 0),))
        if others and rng.random() < 0.3:
            return rng.choice(others)
        used = [limit for part in others for limit in part.spans[0]]
        low, high = sorted(rng.choice(used) if used and rng.random() < 0.4 else rng.randint(0, space.top) for _ in "LU")
        part = Part(((low, high),), cost, self._spots(1))
        return part.closed() if rng.random() < 0.1 else part

    def _position(self, sketch: Sketch, vertex: int) -> tuple[int, int]:
        """Of a few random points near its neighbours, the one whose edges come closest to the usual length."""
        around = [sketch.vertices[sum(ends) - vertex] for ends in sketch.graph if vertex in ends]
        centres = [[sum(span) // 2 for span in part.spans] for part in around if part.spans] or [[0, 0]]
        x, y = self.rng.choice(centres)
        tries = self.rng.choice((1, 10, 100))
        points = [(x + self.rng.randint(-REACH, REACH), y + self.rng.randint(-REACH, REACH)) for _ in range(tries)]
        return min(points, key=lambda point: max(abs(math.dist(point, centre) - REACH) for centre in centres))

    def _graze(self, sketch: Sketch) -> Sketch:
        """Move a vertex so that two lengths just overlap, and let their ends' spots stretch and shorten them most."""
        rng, first = self.rng, len(sketch.graph)
        if not (paths := cycles(sketch.graph, middle_tree(sketch))):
            return sketch
        f, path = rng.choice(list(paths.items()))
        e = max(rng.choices(path, k=3), key=lambda edge: limits(sketch, edge)[1])
        index, overlap = first + rng.choice(sketch.graph[e] + sketch.graph[f]), rng.choice((0.5, 1, 3))
        part, options = sketch.parts[index], []
        for _ in range(30):
            steps = rng.randint(-REACH // 2, REACH // 2), rng.randint(-REACH // 2, REACH // 2)
            spans = tuple((low + step, high + step) for (low, high), step in zip(part.spans, steps, strict=True))
            options.append(sketch.changed(index, part._replace(spans=spans)))
        sketch = min(options, key=lambda moved: abs(limits(moved, e)[1] - limits(moved, f)[0] - overlap))
        for u, v in (sketch.graph[edge][::way] for edge in (e, f) for way in (1, -1)):
            here, there = sketch.vertices[u], sketch.vertices[v]
            if here.open and len(here.spots) == 2:
                corner = tuple(LAST_SPOT * (sum(a) < sum(b)) for a, b in zip(here.spans, there.spans, strict=True))
                sketch = sketch.changed(first + u, here._replace(spots=_with_opposite(corner)))
        return sketch

    def _toggled(self, part: Part) -> Part:
        """An open part made known, or a known one made open."""
        if part.open:
            return part.closed()
        widths = [self.rng.choice((1, 2, 4, 6, 8)) for _ in part.spans]
        spans = tuple((low, low + width) for (low, _), width in zip(part.spans, widths, strict=True))
        if not self.space.in_plane:
            spans = tuple((min(low, self.space.top - 1), min(high, self.space.top)) for low, high in spans)
        return Part(spans, part.cost, self._spots(len(spans)))

    def _change_set(self, sketch: Sketch) -> Sketch:
        rng = self.rng
        index, other = (rng.choice(self.space.carriers(sketch)) for _ in range(2))
        part, chance = sketch.parts[index], rng.random()
        if chance < 0.15:
            return sketch.changed(index, self._new(sketch, index))
        if chance < 0.25:
            return sketch.changed(index, self._toggled(part))
        axis = rng.randrange(len(part.spans))
        (low, high), step = part.spans[axis], rng.choice((-4, -2, -1, -1, 1, 1, 2, 4))
        borrowed = rng.choice(sketch.parts[other].spans[axis])
        options = [(low + step, high + step), (low + step, high), (low, high + step), (borrowed, high), (low, borrowed)]
        low, high = sorted(rng.choice(options if part.open else options[:1]))
        if not self.space.in_plane:
            low, high = (min(max(limit, 0), self.space.top) for limit in (low, high))
        spans: list[Span] = [*part.spans[:axis], (low, high), *part.spans[axis + 1 :]]
        part = part._replace(spans=tuple(spans), spots=part.spots or self._spots(len(spans)))
        return sketch.changed(index, part.closed() if low == high else part)

    # The scenarios and the costs

    def _spots(self, axes: int) -> tuple[tuple[int, ...], ...]:
        """Two opposite corners, unless all weights are covered anyway."""
        corner = tuple(self.rng.choice((0, LAST_SPOT)) for _ in range(axes))
        return () if self.space.all_weights else _with_opposite(corner)

    def _change_spots(self, sketch: Sketch) -> Sketch:
        rng = self.rng
        index = rng.choice([i for i, part in enumerate(sketch.parts) if part.open])
        part = sketch.parts[index]
        spot = tuple(rng.choice((0, LAST_SPOT, rng.randint(0, LAST_SPOT))) for _ in part.spans)
        kept = rng.sample(part.spots, min(len(part.spots), rng.choice((0, 1, 1, 1, 2, 2, 3))))
        return sketch.changed(index, part._replace(spots=tuple(sorted({spot, *kept}))))

    def _cost(self, near: float, scatter: float) -> int:
        """A whole cost of the space, rounded at random so that small steps add up."""
        cost = math.floor(near * math.exp(self.rng.gauss(0, scatter)) + self.rng.random())
        return min(max(cost, 1), self.space.spread)

    def _change_costs(self, sketch: Sketch) -> Sketch:
        rng, priced = self.rng, self.space.priced(sketch)
        factor = math.exp(rng.gauss(0, rng.choice((0.1, 0.5, 2))))
        borrowed = sketch.parts[rng.choice(priced)].cost if rng.random() < 0.25 else 0
        for i in rng.sample(priced, rng.choice((1, rng.randint(1, len(priced))))):
            part = sketch.parts[i]
            sketch = sketch.changed(i, part._replace(cost=borrowed or self._cost(part.cost * factor, 0)))
        return sketch


def _with_opposite(corner: tuple[int, ...]) -> tuple[tuple[int, ...], ...]:
    return tuple(sorted([corner, tuple(LAST_SPOT - step for step in corner)]))


def _grown(sketch: Sketch, graph: Graph) -> Sketch:
    """The sketch on a graph that may have more edges and vertices, each with a blank part."""
    edges = sketch.edges + (Part(),) * (len(graph) - len(sketch.graph))
    return Sketch.of(graph, edges, sketch.vertices + (Part(),) * (order(graph) - len(sketch.vertices)))
