"""Random boards of a space, and their neighbours."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import TypeAlias

from adversary.search.boards.costs import Costs
from adversary.search.boards.graphs import is_block, on_cycles
from adversary.search.boards.kinds import conflicts
from adversary.search.boards.sets import OneSidedSets, SetChanges
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space
from adversary.search.boards.structures import Graphs, Structures

Move: TypeAlias = Callable[[Sketch], Sketch]
_ATTEMPTS = 200
_ONE_MORE = 0.3


class Mover:
    """Draws boards of a space, each with ``one_scenario`` or to be solved in full.

    With ``one_sided``, the boards are as ``OneSidedSets`` makes them. For spanning trees they are also tight: each
    open edge that could be in conflict is, and the graph is one block, or has no bridge if vertices are queried.
    Tight boards have large games, so those that are solved in full are tight only where the others add nothing.
    """

    def __init__(self, space: Space, rng: Random, *, one_sided: bool = False, one_scenario: bool = False) -> None:
        self.space, self.rng, self.costs = space, rng, Costs(space, rng)
        self._sets = sets = (OneSidedSets if one_sided else SetChanges)(space, rng, one_scenario)
        self._shapes = shapes = (Structures if space.graphs is None else Graphs)(space, rng)
        self._tight = one_sided and space.rules.compares_limits and (one_scenario or space.reduces)
        self._moves: dict[Move, float] = {sets.change_set: 1.5 if one_sided and one_scenario else 4}
        if one_scenario or not space.rules.compares:
            self._moves[sets.change_value] = 2.5
        if space.predictions == "robustness" or (space.predictions and not one_scenario):
            self._moves[sets.change_guess] = 2.5
        if space.rules.planar:
            self._moves[sets.graze] = 2
        if space.spread > 1:
            self._moves |= {self.costs.redraw: 1.5 if one_scenario else 0.5, self.costs.nudge: 1.5}
        if not space.fixed:
            self._moves |= {partial(self._larger, shapes.grow): 1.5, partial(self._larger, shapes.double): 1.5}
            self._moves |= {shapes.drop: 0.4, shapes.rewire: 1.2, shapes.reorder: 0.7 if one_scenario else 0.1}

    def fresh(self) -> Sketch:
        """A random board. With one scenario it is cheap to try, and most often of the full size."""
        space, rng, sets, sketch = self.space, self.rng, self._sets, self._shapes.smallest()
        size = space.size if sets.one_scenario and rng.random() < 0.6 else rng.randint(sketch.size, space.size)
        for _ in range(_ATTEMPTS if not space.fixed else 0):
            if sketch.size == size:
                break
            grown = self._shapes.grow(sketch)
            if grown.size <= size and self._fits(grown):
                sketch = grown
        sketch = sets.filled(self._shapes.keyed(sketch))
        for _ in range(rng.randint(1, size) if space.rules.planar else 0):
            sketch = sets.filled(sets.graze(sketch))
        for _ in range(_ATTEMPTS):
            if not (idle := self._idle(sketch)):
                break
            redrawn = rng.choice(idle) if rng.random() < 0.8 else rng.randrange(sketch.size)
            sketch = sets.filled(sketch.changed(redrawn, Part()))
        while not space.holds(sketch):  # too many states, or nothing open
            i = rng.choice([i for i, part in enumerate(sketch.parts) if part.open] or space.carriers(sketch))
            sketch = sets.filled(sketch.changed(i, sets.toggled(sketch.parts[i])))
        return self.costs.fresh(sketch, extreme=sets.one_scenario)

    def adopted(self, sketch: Sketch) -> Sketch:
        """A board of another mover of the space, as nearly as this one can have it."""
        if not self.space.rules.planar and sketch.has_scenario and not self._sets.one_scenario:
            rank = {x: i for i, x in enumerate(sorted({x for part in sketch.ranged for x in part.spans[0]}))}
            ranged = (Part(((rank[low], rank[high]),), part.cost) for part in sketch.ranged for low, high in part.spans)
            sketch = sketch._replace(parts=(*ranged, *sketch.vertices))
        sketch = self._sets.filled(sketch)
        return sketch if self.space.holds(sketch) else self.fresh()

    def neighbour(self, sketch: Sketch, roles: str = "") -> Sketch:
        """Another board, one or a few changes away. The parts' ``roles`` in a game steer some changes of costs."""
        rng, moves, weights = self.rng, list(self._moves), list(self._moves.values())
        for _ in range(_ATTEMPTS):
            exploit = roles and self.space.spread > 1 and rng.random() < 0.2
            changed = self.costs.exploit(sketch, roles) if exploit else sketch
            while changed is sketch or rng.random() < _ONE_MORE:
                changed = Sketch(*rng.choices(moves, weights)[0](changed))
                if not self._fits(changed) or not self.space.holds(changed := self._sets.filled(changed)):
                    break
            else:
                if changed != sketch and not self._idle(changed):
                    return changed
        return self.fresh()

    def _larger(self, grow: Move, sketch: Sketch) -> Sketch:
        """At the full size, another element makes room first. New elements get costs, and any place in the list."""
        if sketch.size == self.space.size and not (sketch := self._shapes.drop(sketch)).size:
            return sketch
        grown = grow(sketch)
        new = [*range(sketch.size, grown.size), *range(grown.size + len(sketch.vertices), len(grown.parts))]
        queried = [i for i in new if (i >= grown.size) == self.space.rules.vertex_queries and grown.parts[i] == Part()]
        draw = self.costs.drawn if self._sets.one_scenario else self.costs.borrowed
        return self._shapes.reorder(grown.priced({i: draw(sketch) for i in queried}), grown.size - 1)

    def _fits(self, sketch: Sketch) -> bool:
        space, graph = self.space, sketch.graph
        if space.graphs is None:
            return 0 < sketch.size <= space.size
        if not space.has_graph(graph):
            return False
        if not self._tight or space.fixed:
            return True
        return len(on_cycles(graph)) == len(graph) if space.rules.vertex_queries else is_block(graph)

    def _idle(self, sketch: Sketch) -> list[int]:
        """The edges that keep a board from being tight."""
        if not self._tight:
            return []
        rivals = conflicts(sketch)
        return [e for e in sorted(on_cycles(sketch.graph).difference(rivals, *rivals.values())) if sketch.parts[e].open]
