"""Putting labels where they touch neither lines nor each other."""

import cmath
import math
from collections.abc import Sequence
from itertools import count, pairwise

import numpy as np

from adversary.figures.drawing import GREY, INK, WHITE, Box, Drawing, Line, Text, corners
from adversary.figures.lettering import text_width

Spot = tuple[complex, complex]
"""A place next to the thing that is named, and the direction in which its label may lie from there."""

_STEP = 9.0
_NEAR_STEPS = 5


def beside_line(points: Sequence[complex], centre: complex) -> list[Spot]:
    """Spots along a straight line or an evenly sampled arc: the middle first, and the side away from ``centre``."""
    spots = []
    for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8):
        index, part = divmod(share * (len(points) - 1), 1)
        a, b = points[int(index)], points[int(index) + 1]
        at, normal = a + part * (b - a), cmath.rect(1, cmath.phase(b - a) + math.pi / 2)
        sides = sorted((normal, -normal), key=lambda side: -abs(at + side - centre))
        spots += [(at + 2.5 * side, side) for side in sides]
    return spots


def around_point(at: complex, radius: float, centre: complex) -> list[Spot]:
    """Spots on a circle, from the side away from ``centre``."""
    directions = [cmath.rect(1, math.pi * turn / 8) for turn in range(16)]
    return [(at + radius * way, way) for way in sorted(directions, key=lambda way: -abs(at + way - centre))]


class Labeller:
    """Adds labels to a drawing one by one, each in an early spot of its list with little ink nearby."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._boxes: list[Box] = []
        self.crowded = 0
        """The number of labels that found no free spot."""
        inked = []
        for shape in drawing.shapes:
            if isinstance(shape, Line):
                path = shape.points + shape.points[:1] * (shape.fill is not None)
                inked += [np.linspace(a, b, int(abs(b - a) / 2) + 2) for a, b in pairwise(path)]
            else:
                self._boxes.append(shape.box)
        self._ink = np.concatenate(inked)

    def add(self, text: str, spots: Sequence[Spot], size: float, colour: str = INK) -> None:
        """A label never lies on another. If no spot is free of lines, it moves out on a thin leader, or covers some."""
        half, options = complex(text_width(text, size) / 2, size * 0.55), []
        for steps in count():
            for rank, (at, way) in enumerate(spots):
                across, down = (min(1, max(-1, 2 * part)) for part in (way.real, way.imag))
                foot = at + steps * _STEP * way
                label = Text(foot + complex(across * half.real, down * half.imag), text, size, colour=colour)
                low, high = label.box
                if not any(_meet((low - 2, high + 2), box) for box in self._boxes):
                    offset = self._ink - label.at
                    gaps = np.maximum(abs(offset.real) - half.real, abs(offset.imag) - half.imag)
                    touched, near = np.count_nonzero(gaps < 1), np.count_nonzero(gaps < 8)
                    options.append((touched + 3 * steps * bool(touched), near + rank, label, at - 2 * way, foot, steps))
            if options and (steps >= _NEAR_STEPS or not min(option[0] for option in options)):
                break
        touched, _, label, at, foot, steps = min(options, key=lambda option: option[:2])
        self.crowded += bool(touched or steps)
        if steps:
            self._drawing.line([at, foot], GREY, 0.4)
            self._drawing.dot(at, 1, GREY)
            self._ink = np.concatenate([self._ink, np.linspace(at, foot, 5 * steps)])
        if touched:
            self._drawing.line(corners(label.box), None, fill=WHITE, opacity=0.85)
        self._drawing.shapes.append(label)
        self._boxes.append(label.box)


def _meet(one: Box, other: Box) -> bool:
    gaps = one[0] - other[1], other[0] - one[1]
    return all(gap.real < 0 and gap.imag < 0 for gap in gaps)
