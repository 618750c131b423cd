"""Random changes to a board's costs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from random import Random

from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space

NEEDED, WASTED, UNUSED = "n", "w", "-"
"""The role of a part in a game: OPT queries it, only the algorithm may, or neither does."""


@dataclass(frozen=True)
class Costs:
    space: Space
    rng: Random

    def drawn(self, sketch: Sketch) -> int:
        """Most often the least or the largest cost, since that is where a flaw shows most; or another element's."""
        chance, spread = self.rng.random(), self.space.spread
        if chance < 0.7:
            return 1 if chance < 0.4 else spread
        return self.borrowed(sketch) if chance < 0.8 else round(spread ** self.rng.random())

    def borrowed(self, sketch: Sketch) -> int:
        return self.rng.choice([sketch.parts[i].cost for i in self.space.elements(sketch)] or [1])

    def fresh(self, sketch: Sketch, *, extreme: bool) -> Sketch:
        """New costs for all elements: each as ``drawn``, or else close to each other. One time in ten, all are 1."""
        elements, middle = self.space.elements(sketch), math.sqrt(self.space.spread)
        if self.space.spread == 1 or self.rng.random() < 0.1:
            return sketch.priced(dict.fromkeys(elements, 1))
        if extreme:
            return sketch.priced({i: self.drawn(sketch) for i in elements})
        return sketch.priced({i: self._whole(middle * math.exp(self.rng.gauss(0, 0.7))) for i in elements})

    def redraw(self, sketch: Sketch) -> Sketch:
        return sketch.priced({self.rng.choice(self.space.elements(sketch)): self.drawn(sketch)})

    def nudge(self, sketch: Sketch) -> Sketch:
        """A step up or down for one element, for all of its cost, or for some at random."""
        rng, elements = self.rng, self.space.elements(sketch)
        first, chance = rng.choice(elements), rng.random()
        cost = {i: sketch.parts[i].cost for i in elements}
        moved = [i for i in elements if i == first or (cost[i] == cost[first] if chance < 0.8 else rng.random() < 0.5)]
        factor = math.exp(rng.gauss(0, rng.choice((0.15, 0.7)))) if rng.random() < 0.7 else 1
        step = rng.choice((-1, 1)) if factor == 1 else 0
        new = {old: self._whole(old * factor + step) for old in sorted(set(cost.values()))}
        return sketch.priced({i: new[cost[i]] for i in ([first] if chance < 0.5 else moved)})

    def exploit(self, sketch: Sketch, roles: str) -> Sketch:
        """Make what the algorithm wastes dearer, or what OPT needs cheaper, or both at once."""
        rng, spread, elements = self.rng, self.space.spread, self.space.elements(sketch)
        if rng.random() < 0.25:
            changed = [i for i in elements if roles[i] == NEEDED or rng.random() < 0.7]
            return sketch.priced({i: 1 if roles[i] == NEEDED else spread for i in changed})
        i = rng.choice([i for i in elements if roles[i] != UNUSED] or elements)
        dearer = spread if rng.random() < 0.6 else self._whole(2 * sketch.parts[i].cost)
        return sketch.priced({i: 1 if roles[i] == NEEDED else dearer})

    def uphill(self, sketch: Sketch, gradient: Mapping[str, float]) -> Sketch:
        """A step of random length along the ratio's gradient in the logarithms of the costs."""
        names = self.space.names(sketch)
        slopes = {i: gradient.get(names[i], 0) * sketch.parts[i].cost for i in self.space.elements(sketch)}
        steepest = max(map(abs, slopes.values()))
        if steepest < 1e-7:
            return sketch
        length = math.exp(self.rng.uniform(-4, 0)) / steepest
        return sketch.priced({i: self._whole(sketch.parts[i].cost * math.exp(length * slopes[i])) for i in slopes})

    def _whole(self, cost: float) -> int:
        """A cost of the space, rounded at random so that small steps add up."""
        return min(max(math.floor(cost + self.rng.random()), 1), self.space.spread)
