"""Random small changes to a board's structure. A new edge, item or vertex starts as a blank part."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from random import Random

from adversary.search.boards.graphs import Graph, order
from adversary.search.boards.sketch import NO_KEYS, Part, Sketch
from adversary.search.boards.space import Space

_FOLLOWED = {"sets", "k"}
"""The keys that still make sense when elements come, go or change places."""


@dataclass(frozen=True)
class Structures:
    """The changes for boards of items."""

    space: Space
    rng: Random

    def smallest(self) -> Sketch:
        return Sketch((), (Part(),) * (self.space.size if self.space.fixed else 2))

    def keyed(self, sketch: Sketch) -> Sketch:
        """With new random keys."""
        if self.space.frame or self.space.rules.keys == ():
            return sketch
        return sketch.keyed(self.space.rules.random_keys(sketch.names, self.rng))

    def rekey(self, sketch: Sketch) -> Sketch:
        return sketch.keyed(self.space.rules.change_keys(json.loads(sketch.keys), sketch.names, self.rng))

    def grow(self, sketch: Sketch) -> Sketch:
        grown = self.double(sketch).changed(sketch.size, Part())
        return self.rng.choice((self.keyed, self.rekey))(grown) if grown.keys != NO_KEYS else grown

    def drop(self, sketch: Sketch) -> Sketch:
        return self._followed(self.rng.choice(without_item(sketch, self._any(sketch))))

    def double(self, sketch: Sketch) -> Sketch:
        """An item gets a copy, which joins its sets or can stand in for it."""
        e = self._any(sketch)
        doubled = self._followed(sketch.picked([*range(sketch.size), e]))
        if "sets" in (keys := json.loads(sketch.keys)) and self.rng.random() < 0.5:
            copies = ([f"e{sketch.size}" if name == f"e{e}" else name for name in each] for each in keys["sets"])
            sets = keys["sets"] + [each for each in copies if each not in keys["sets"]]
            return doubled.keyed(json.loads(doubled.keys) | {"sets": sets})
        return doubled

    def rewire(self, sketch: Sketch) -> Sketch:
        return sketch if sketch.keys == NO_KEYS else self.rekey(sketch)

    def reorder(self, sketch: Sketch, moved: int | None = None) -> Sketch:
        """An element takes another place in the list, by which many algorithms break ties."""
        places = list(range(sketch.size))
        places.insert(self._any(sketch), places.pop(self._any(sketch) if moved is None else moved))
        return self._followed(sketch.picked(places))

    def _followed(self, sketch: Sketch) -> Sketch:
        return sketch if follows(sketch) else self.keyed(sketch)

    def _any(self, sketch: Sketch) -> int:
        return self.rng.randrange(sketch.size)


def follows(sketch: Sketch) -> bool:
    """Whether the keys keep their meaning when elements come, go or change places."""
    return sketch.keys == NO_KEYS or json.loads(sketch.keys).keys() <= _FOLLOWED


def without_item(sketch: Sketch, e: int) -> list[Sketch]:
    """The ways to leave an item out: from each set, together with its sets, or keeping only those; and with k less."""
    keys, ways = json.loads(sketch.keys), [sketch]
    for holding in (False, True) if "sets" in keys else ():
        ways.append(sketch.keyed(keys | {"sets": [each for each in keys["sets"] if (f"e{e}" in each) == holding]}))
    if isinstance(keys.get("k"), int) and keys["k"] > 1:
        ways.append(sketch.keyed(keys | {"k": keys["k"] - 1}))
    return [way.without([e]) for way in ways]


class Graphs(Structures):
    """The changes for graphs. Where the graph changes, a problem's own keys are drawn anew."""

    def smallest(self) -> Sketch:
        graph = self.space.graphs if isinstance(self.space.graphs, tuple) else self.space.smallest_cycle
        return Sketch(graph, (Part(),) * (len(graph) + order(graph)))

    def grow(self, sketch: Sketch) -> Sketch:
        ways: list[Callable[[Sketch], Sketch]] = [self._twin, self._twin, self._hub]
        if not self.space.rules.centres:
            ways = [*[self._join] * 4, *[self._split] * 3, self._subdivide, self._ear, self._twin]
        return self.keyed(self.rng.choice(ways)(sketch))

    def drop(self, sketch: Sketch) -> Sketch:
        e, chance = self._any(sketch), self.rng.random()
        if chance < (0.7 if self.space.rules.centres else 0.1):
            vertex = self._vertex(sketch)
            smaller = sketch.without(e for e, ends in enumerate(sketch.graph) if vertex in ends)
        else:
            smaller = (
                sketch.merged(*self.rng.sample(sketch.graph[e], 2)) if self._light(sketch, e) else sketch.without([e])
            )
        return self.keyed(smaller) if smaller.size else smaller

    def double(self, sketch: Sketch) -> Sketch:
        """An edge gets a copy, beside it or in series with it."""
        e = self._any(sketch)
        grown = (
            self._subdivide(sketch, e) if self._light(sketch, e) else _grown(sketch, (*sketch.graph, sketch.graph[e]))
        )
        return self.keyed(grown.changed(sketch.size, sketch.parts[e]))

    def rewire(self, sketch: Sketch) -> Sketch:
        if sketch.keys != NO_KEYS and self.rng.random() < 0.5:
            return self.rekey(sketch)
        e = self._any(sketch)
        ends = self.rng.choice(sketch.graph[e]), self._vertex(sketch)
        rewired = _grown(sketch, (*sketch.graph[:e], ends, *sketch.graph[e + 1 :]))
        return self.keyed(rewired) if rewired.size else rewired

    def _light(self, sketch: Sketch, e: int) -> bool:
        """Whether to treat an edge as one of the tree. Where the lowest limit suggests that, most often yes."""
        if not self.space.rules.compares_limits or not (spans := sketch.parts[e].spans) or self.rng.random() < 0.2:
            return self.rng.random() < 0.5
        return spans[0][0] == 0

    def _vertex(self, sketch: Sketch) -> int:
        return self.rng.randrange(len(sketch.vertices))

    def _join(self, sketch: Sketch) -> Sketch:
        u, v = self.rng.sample(range(len(sketch.vertices)), 2)
        return _grown(sketch, (*sketch.graph, (u, v)))

    def _hub(self, sketch: Sketch) -> Sketch:
        hub = self._vertex(sketch)
        strangers = [v for v in range(len(sketch.vertices)) if {hub, v} not in map(set, sketch.graph)]
        return _grown(sketch, (*sketch.graph, *((hub, v) for v in strangers)))

    def _ear(self, sketch: Sketch) -> Sketch:
        """A new path between two vertices, or a new cycle through one."""
        inner = range(len(sketch.vertices), len(sketch.vertices) + self.rng.choice((1, 1, 2)))
        path = [self._vertex(sketch), *inner, self._vertex(sketch)]
        return _grown(sketch, (*sketch.graph, *pairwise(path)))

    def _subdivide(self, sketch: Sketch, e: int | None = None) -> Sketch:
        e, new = self._any(sketch) if e is None else e, len(sketch.vertices)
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
        return Sketch.of(graph, (*sketch.ranged, *(sketch.parts[e] for e in copied)), (*sketch.vertices, Part()))


def _grown(sketch: Sketch, graph: Graph) -> Sketch:
    """The sketch on a graph that may have more edges and vertices, each with a blank part."""
    edges = sketch.ranged + (Part(),) * (len(graph) - len(sketch.graph))
    return Sketch.of(graph, edges, sketch.vertices + (Part(),) * (order(graph) - len(sketch.vertices)))
