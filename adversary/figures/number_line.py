"""The sets of edges or items, a row each, over one number line."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import cast

from adversary.figures.axis import draw_axis, fitting, round_ticks
from adversary.figures.drawing import (
    BLUE,
    GREY,
    PALE_GREEN,
    PALE_ORANGE,
    PURPLE,
    ROW,
    SMALL,
    WHITE,
    Drawing,
    corners,
)
from adversary.figures.lettering import decimal, short_names, weight_set
from adversary.figures.marks import Marks
from explorable.elements import Edge
from explorable.numbers import INF, Limit
from explorable.ranges import Ranged

NAMED_ROWS = 40
MAX_ROWS = 200
_OVERHANG = 16.0
"""The room at either end for the arrow of an infinite limit."""
_SHORTEST = 90.0


def _ends(each: Ranged) -> set[Limit]:
    return {*each.points, *(end for part in each.intervals for end in part)}


class Scale:
    """Places weights along a line: to scale, or evenly in their order if limits that differ would look equal."""

    def __init__(self, rows: Sequence[Ranged], marks: Marks, length: float) -> None:
        self.limits = sorted({end for each in rows for end in _ends(each) if isinstance(end, Fraction)})
        weights = {cast("Fraction", marks.values[each.name]) for each in rows if each.name in marks.values}
        weights |= {each.prediction for each in rows if each.prediction is not None}
        self._stops = sorted(weights.union(self.limits)) or [Fraction(0)]
        self.length = length
        self._start = _OVERHANG if any(each.lower == -INF for each in rows) else 4
        self._room = length - self._start - (_OVERHANG if any(each.upper == INF for each in rows) else 4)
        closest = min((b - a for a, b in pairwise(self.limits)), default=None)
        crowded = closest is not None and closest * 100 < self._stops[-1] - self._stops[0]
        self.by_order = crowded and len(self.limits) <= 24

    def __call__(self, value: Limit) -> float:
        if isinstance(value, float):
            return self.length if value > 0 else 0
        low, high = self._stops[0], self._stops[-1]
        if self.by_order:
            share = bisect_left(self._stops, value) / (len(self._stops) - 1)
        else:
            share = float((value - low) / (high - low)) if low < high else 0.5
        return self._start + share * self._room

    def ticks(self) -> list[Fraction]:
        """The limits themselves where they can be read, since it is their order that decides a board."""
        if self.by_order or (len(self.limits) > 1 and fitting(self.limits, self) == self.limits):
            return self.limits
        return round_ticks(self._stops[0], self._stops[-1])


def draw_number_line(
    rows: Sequence[Ranged], marks: Marks, quantity: str, *, costs: bool = False, room: float = inf
) -> Drawing:
    if len(rows) > NAMED_ROWS:
        return _packed(rows, marks, quantity)
    length = min(240, (110 if isinstance(rows[0], Edge) else 150) + 6 * len(rows))
    drawing = _named(rows, marks, quantity, costs, length)
    if (excess := drawing.size.real - room) > 0:
        return _named(rows, marks, quantity, costs, max(_SHORTEST, length - excess - 1))
    return drawing


def key_to_marks(rows: Sequence[Ranged], *, named: bool) -> list[str]:
    """Sentences on the marks that a reader may not expect."""
    closed = ["A filled dot is in its set, and a hollow one is not."] * any(each.points for each in rows)
    return closed * named + ["A triangle is a prediction."] * any(each.prediction is not None for each in rows)


def _named(rows: Sequence[Ranged], marks: Marks, quantity: str, costs: bool, length: float) -> Drawing:
    table, edges = Drawing(), [each for each in rows if isinstance(each, Edge)]
    left = table.column(0, rows[0].kind, list(short_names(each.name for each in rows).values()))
    if any(edge.u not in edge.name or edge.v not in edge.name or len(edge.name) > 24 for edge in edges):
        ends = short_names((end for edge in edges for end in (edge.u, edge.v)), 14)
        left = table.column(left, "ends", [f"{ends[edge.u]} – {ends[edge.v]}" for edge in edges], GREY)
    scale = Scale(rows, marks, length)
    bars = _bars(rows, marks, scale, ROW, 1)
    bars.text(complex(scale.length / 2, -ROW), quantity + ", not to scale" * scale.by_order, SMALL, colour=GREY)
    table.place(bars, left)
    left = table.column(left + scale.length + 14, "lies in", [weight_set(each) for each in rows])
    if costs:
        left = table.column(left, "cost", ["" if each.known else decimal(each.cost) for each in rows])
    if any(each.prediction is not None for each in rows):
        left = table.column(left, "predicted", ["" if e.prediction is None else decimal(e.prediction) for e in rows])
    if any(each.name in marks.values for each in rows):
        cells = [decimal(marks.values[each.name]) if each.name in marks.values else "" for each in rows]
        left = table.column(left, "value", cells, steps=[marks.step(each.name) for each in rows])
    drawing = Drawing()
    for row, each in enumerate(rows):
        top, bottom = complex(-4, (row - 0.46) * ROW), complex(left - 8, (row + 0.46) * ROW)
        if each.name in marks.revealed:
            drawing.line(corners((top, bottom)), None, fill=PALE_ORANGE, step=marks.step(each.name))
        if each.name in marks.solution and not edges:
            drawing.line(corners((top - 6, complex(top.real, bottom.imag))), None, fill=PALE_GREEN, step=marks.end)
    drawing.place(table, 0)
    return drawing


def _packed(rows: Sequence[Ranged], marks: Marks, quantity: str) -> Drawing:
    """Thin rows without names, by rising lower limit."""
    ordered = sorted(rows, key=lambda each: (each.lower, each.upper))
    count, kind = min(len(rows), MAX_ROWS), rows[0].kind
    shown = [ordered[i * (len(rows) - 1) // (count - 1)] for i in range(count)]
    scale, pitch = Scale(shown, marks, 220), 340 / count
    drawing = _bars(shown, marks, scale, pitch, min(0.7, pitch / 5))
    which = f"{count} of the {len(rows):,} {kind}s drawn" if count < len(rows) else f"the {count} {kind}s"
    drawing.text(complex(110, -12), f"{quantity}{', not to scale' * scale.by_order}: {which}", SMALL, colour=GREY)
    return drawing


def _bars(rows: Sequence[Ranged], marks: Marks, scale: Scale, pitch: float, size: float) -> Drawing:
    drawing = Drawing()
    draw_axis(drawing, scale.ticks(), scale, (-0.5j * pitch, complex(scale.length, (len(rows) - 0.5) * pitch + 2)))
    for row, each in enumerate(rows):
        height = 1j * row * pitch
        if each.known:
            drawing.dot(scale(each.lower) + height, 2.8 * size, GREY)
            continue
        _draw_set(drawing, each, scale, height, size)
        if each.prediction is not None:
            tip = scale(each.prediction) + height - 2j * size
            drawing.line([tip, tip - (3 + 5j) * size, tip + (3 - 5j) * size], None, fill=PURPLE)
        if each.name in marks.values:
            at, radius = scale(cast("Fraction", marks.values[each.name])) + height, 3.8 * size
            radius = max(radius, 2.4 * (each.name in marks.revealed))
            drawing.diamond(at, radius, marks.colour(each.name), step=marks.step(each.name))
    return drawing


def _draw_set(drawing: Drawing, each: Ranged, scale: Scale, height: complex, size: float) -> None:
    """A bar for each interval, a dot at each end and each single value, and an arrow towards infinity."""
    if each.among:
        drawing.line([scale(each.lower) + height, scale(each.upper) + height], GREY, 0.5 * size, dashed=True)
    for part in each.intervals:
        low, high = (scale(end) for end in part)
        inset = [4 * size * isinstance(end, float) for end in part]
        drawing.line([low + inset[0] + height, max(high - inset[1], low + 2 * size) + height], BLUE, 2.4 * size)
    roomy = size == 1 and scale(each.upper) - scale(each.lower) > 10
    points = set(each.points)
    for end in sorted(_ends(each)):
        at = scale(end) + height
        if isinstance(end, float):
            back = at - (7 if end > 0 else -7) * size
            drawing.line([at, back + 3.4j * size, back - 3.4j * size], None, fill=BLUE)
        elif end in points:
            drawing.dot(at, 3 * size, BLUE)
        elif roomy and not each.contains(end):
            drawing.dot(at, 2.5, WHITE, BLUE)
