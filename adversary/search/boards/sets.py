"""Random sets and values for a board's parts, and small changes to them."""

from dataclasses import dataclass
from random import Random

from adversary.search.boards import plane
from adversary.search.boards.sketch import LAST_SPOT, RIGHT, TENTHS, Part, Sketch, Span
from adversary.search.boards.space import Space
from explorable.spanning import kruskal


@dataclass(frozen=True)
class SetChanges:
    """With ``one_scenario``, each open part has one value. Otherwise it has spots, unless all weights are covered."""

    space: Space
    rng: Random
    one_scenario: bool

    @property
    def top(self) -> int:
        """Ties keep a game small, which matters only where it is solved in full."""
        return self.space.top * (2 if self.one_scenario else 1)

    def filled(self, sketch: Sketch) -> Sketch:
        """With a set for each blank part, and the values that each open one needs."""
        for i in self.space.carriers(sketch):
            part = sketch.parts[i]
            new = self._valued(part if part.spans else self._new(sketch, i))
            if self.space.predictions and new.open:
                new = new._replace(guess=part.guess or self._guess())
            if new != part:
                sketch = sketch.changed(i, new)
        return sketch

    def _valued(self, part: Part) -> Part:
        if not part.open:
            return Part(part.spans, part.cost if self.space.rules.planar else 1)
        if self.one_scenario:
            if len(part.value) == 1 and TENTHS * part.spans[0][0] < part.value[0] < TENTHS * part.spans[0][1]:
                return part
            return Part(part.spans, part.cost).at(part.value or self._value(part))
        if self.space.rules.compares:
            return Part(part.spans, part.cost)
        corner = tuple(self.rng.choice((0, LAST_SPOT)) for _ in part.spans) if not part.spots else ()
        return Part(part.spans, part.cost, part.spots or _with_opposite(corner))

    def _guess(self) -> int:
        """Most often just inside a limit or, in one scenario, right."""
        return self.rng.choice((1, LAST_SPOT + 1, self.rng.randint(1, LAST_SPOT + 1), *[RIGHT] * 2 * self.one_scenario))

    def change_guess(self, sketch: Sketch) -> Sketch:
        index = self.rng.choice([i for i, part in enumerate(sketch.parts) if part.open])
        return sketch.changed(index, sketch.parts[index]._replace(guess=self._guess()))

    def _value(self, part: Part) -> list[int]:
        """Often just inside a limit, and the more so where sums or lengths are compared."""
        near = 0.4 if self.space.rules.compares else 0.8
        ends = ((TENTHS * low, TENTHS * high) for low, high in part.spans)
        return [self.rng.choice(each) if self.rng.random() < near else self.rng.randint(*each) for each in ends]

    def _new(self, sketch: Sketch, index: int) -> Part:
        """A random set. It often repeats another's limits, since ties make both hard and small games."""
        space, rng, cost = self.space, self.rng, sketch.parts[index].cost
        if space.rules.planar:
            x, y = plane.position(sketch, index - sketch.size, rng)
            point = Part(((x, x), (y, y)), cost)
            return point if rng.random() < 0.1 else self.toggled(point)
        if space.rules.vertex_queries and rng.random() < 0.25:  # a sure tree edge keeps two queries apart
            return Part(((0, 0),))
        others = [part.spans[0] for part in sketch.ranged if part.spans]
        if not space.rules.compares_limits and rng.random() < 0.4:  # sets of one width overlap without nesting
            low = rng.randint(0, self.top // 2)
            return Part(((low, low + self.top // 2),), cost)
        if others and rng.random() < 0.3:
            return Part((rng.choice(others),), cost)
        used = [limit for span in others for limit in span]
        low, high = sorted(rng.choice(used) if used and rng.random() < 0.4 else rng.randint(0, self.top) for _ in "LU")
        part = Part(((low, high),), cost)
        return part.closed() if rng.random() < 0.1 else part

    def toggled(self, part: Part) -> Part:
        """An open part made known, or a known one made open."""
        if part.open:
            return part.closed()
        spans = tuple((low, low + self.rng.choice((1, 2, 4, 6, 8))) for low, _ in part.spans)
        if not self.space.rules.planar:
            spans = tuple((min(low, self.top - 1), min(high, self.top)) for low, high in spans)
        return Part(spans, part.cost)

    def change_set(self, sketch: Sketch) -> Sketch:
        rng = self.rng
        index, other = (rng.choice(self.space.carriers(sketch)) for _ in range(2))
        part, chance = sketch.parts[index], rng.random()
        if chance < 0.25:
            return sketch.changed(index, self._new(sketch, index) if chance < 0.15 else self.toggled(part))
        axis = rng.randrange(len(part.spans))
        (low, high), step = part.spans[axis], rng.choice((-4, -2, -1, -1, 1, 1, 2, 4))
        borrowed = rng.choice(sketch.parts[other].spans[axis])
        options = [(low + step, high + step), (low + step, high), (low, high + step), (borrowed, high), (low, borrowed)]
        low, high = sorted(rng.choice(options if part.open else options[:1]))
        if not self.space.rules.planar:
            low, high = (min(max(limit, 0), self.top) for limit in (low, high))
        spans: tuple[Span, ...] = (*part.spans[:axis], (low, high), *part.spans[axis + 1 :])
        return sketch.changed(index, Part(spans).closed() if low == high else _following(part, spans))

    def change_value(self, sketch: Sketch) -> Sketch:
        """Another value for a part: in the one scenario, or among its spots."""
        rng, opened = self.rng, [i for i, part in enumerate(sketch.parts) if part.open]
        part = sketch.parts[index := rng.choice(opened)]
        if not self.one_scenario:
            spot = tuple(rng.choice((0, LAST_SPOT, rng.randint(0, LAST_SPOT))) for _ in part.spans)
            kept = rng.sample(part.spots, min(len(part.spots), rng.choice((0, 1, 1, 1, 2, 2, 3))))
            return sketch.changed(index, part._replace(spots=tuple(sorted({spot, *kept}))))
        if rng.random() < 0.15 and not self.space.rules.planar:  # a tie, or nearly one
            other = rng.choice(sketch.ranged)
            tied = rng.choice([*other.value, *(TENTHS * limit for limit in other.spans[0])])
            return sketch.changed(index, part.at([tied + rng.choice((-1, 0, 0, 1))]))
        return sketch.changed(index, part.at(self._value(part)))

    def graze(self, sketch: Sketch) -> Sketch:
        """Let two lengths just overlap, and their ends stretch or shorten them most."""
        sketch, edges = plane.graze(sketch, self.rng)
        for edge in edges:
            side = self.rng.random() < 0.5
            for i, corner in plane.near_corners(sketch, edge):
                if self.one_scenario:
                    far = tuple(LAST_SPOT - step for step in corner)
                    sketch = sketch.changed(i, sketch.parts[i].spotted(far if side else corner))
                elif len(sketch.parts[i].spots) == 2:
                    sketch = sketch.changed(i, sketch.parts[i]._replace(spots=_with_opposite(corner)))
        return sketch


class OneSidedSets(SetChanges):
    """Each open set reaches the lowest limit or the highest, so that only its other limit, the inner one, is free.

    For spanning trees, those that reach the lowest make a tree.
    """

    def filled(self, sketch: Sketch) -> Sketch:
        top, ranged = self.top, sketch.ranged
        middles = [sum(part.spans[0]) if part.spans else top + self.rng.random() - 0.5 for part in ranged]
        if self.space.rules.compares_limits:
            low = kruskal(len(sketch.vertices), sketch.graph, sorted(range(len(ranged)), key=middles.__getitem__))
        else:
            low = [e for e, middle in enumerate(middles) if middle < top]
        for e, part in enumerate(ranged):
            if (
                not part.open
                and e in low
                and self.space.rules.vertex_queries
                and (part.spans or self.rng.random() < 0.25)
            ):
                span = 0, 0
            else:
                inner = self._inner(part, e in low)
                span = (0, inner) if e in low else (inner, top)
            if part.spans != (span,):
                sketch = sketch.changed(e, part._replace(spans=(span,)))
        return super().filled(sketch)

    def _inner(self, part: Part, low: bool) -> int:
        inner = [limit for limit in part.spans[0] if 0 < limit < self.top] if part.open else []
        return inner[-low] if inner else self.rng.randrange(1, self.top)

    def change_set(self, sketch: Sketch) -> Sketch:
        """A new inner limit; or, less often, the other side."""
        part = sketch.parts[index := self.rng.randrange(sketch.size)]
        if self.rng.random() < 0.1 and self.space.rules.vertex_queries:
            return sketch.changed(index, Part(((0, 1 - part.open),)))
        inner, low = self.rng.randrange(1, self.top), (part.spans[0][0] == 0) != (self.rng.random() < 0.15)
        return sketch.changed(index, _following(part, ((0, inner) if low else (inner, self.top),)))


def _following(part: Part, spans: tuple[Span, ...]) -> Part:
    """The part with other limits. A value just inside a limit moves with it."""
    value = list(part.value)
    for axis, x in enumerate(value):
        for old, new in zip(part.spans[axis], spans[axis], strict=True):
            value[axis] += TENTHS * (new - old) * (abs(x - TENTHS * old) == 1)
    return part._replace(spans=spans, value=tuple(value))


def _with_opposite(corner: tuple[int, ...]) -> tuple[tuple[int, ...], ...]:
    return tuple(sorted([corner, tuple(LAST_SPOT - step for step in corner)]))
