"""Open regions of the plane in which a vertex may lie."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from explorable.errors import InputError
from explorable.numbers import Point, number, point

MAX_CORNERS = 100


def turn(a: Point, b: Point, c: Point) -> Fraction:
    """Positive if c lies left of the line from a to b, negative if right, zero if on it."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


@dataclass(frozen=True)
class Box:
    """The open rectangle x0 < x < x1, y0 < y < y1.

    Args:
        x0, x1: The limits of x.
        y0, y1: The limits of y.
    """

    x0: Fraction
    x1: Fraction
    y0: Fraction
    y1: Fraction

    def __post_init__(self) -> None:
        for side in ("x0", "x1", "y0", "y1"):
            object.__setattr__(self, side, number(getattr(self, side), "box"))
        if self.x0 >= self.x1 or self.y0 >= self.y1:
            raise InputError("box: needs x0 < x1 and y0 < y1, since a region is open")

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)

    def contains(self, p: Point) -> bool:
        return self.x0 < p[0] < self.x1 and self.y0 < p[1] < self.y1

    def place(self, s: Fraction, t: Fraction) -> Point:
        """The point at coordinates s and t, both strictly between 0 and 1."""
        return self.x0 + s * (self.x1 - self.x0), self.y0 + t * (self.y1 - self.y0)


@dataclass(frozen=True)
class Polygon:
    """The interior of a convex polygon, with its corners in order, either way round.

    Args:
        corners: Each as a pair (x, y).
    """

    corners: tuple[Point, ...]

    def __post_init__(self) -> None:
        corners = tuple(point(corner, "polygon") for corner in self.corners)
        object.__setattr__(self, "corners", corners)
        if len(corners) > MAX_CORNERS:
            raise InputError(f"polygon: has {len(corners)} corners, and the limit is {MAX_CORNERS}")
        if len(corners) < 3 or len(set(corners)) < len(corners):
            raise InputError("polygon: needs three or more corners, each given once")
        turns = [turn(a, b, c) for a, b in self.sides for c in corners]
        if not any(turns):
            raise InputError("polygon: its corners lie on one line, so it has no interior")
        if min(turns) < 0 < max(turns):
            raise InputError("polygon: is not convex, or its corners are not in order")

    @property
    def sides(self) -> list[tuple[Point, Point]]:
        return list(zip(self.corners, self.corners[1:] + self.corners[:1], strict=True))

    def contains(self, p: Point) -> bool:
        turns = [turn(a, b, p) for a, b in self.sides]
        return min(turns) > 0 or max(turns) < 0

    def place(self, s: Fraction, t: Fraction) -> Point:
        """The point at share s of the polygon's width, and share t of its height there."""
        xs = [x for x, _ in self.corners]
        x = min(xs) + s * (max(xs) - min(xs))
        ys = [
            a[1] + (x - a[0]) * (b[1] - a[1]) / (b[0] - a[0])
            for a, b in self.sides
            if a[0] != b[0] and min(a[0], b[0]) <= x <= max(a[0], b[0])
        ]
        return x, min(ys) + t * (max(ys) - min(ys))


@dataclass(frozen=True)
class Disk:
    """The open disk of radius r around (x, y).

    Args:
        x, y: The centre.
        r: The radius.
    """

    x: Fraction
    y: Fraction
    r: Fraction

    def __post_init__(self) -> None:
        for part in ("x", "y", "r"):
            object.__setattr__(self, part, number(getattr(self, part), "disk"))
        if self.r <= 0:
            raise InputError("disk: its radius must be above zero")

    def contains(self, p: Point) -> bool:
        return (p[0] - self.x) ** 2 + (p[1] - self.y) ** 2 < self.r**2

    def place(self, s: Fraction, t: Fraction) -> Point:
        """A rational point of the disk for each point of the open unit square; its rim maps to the circle."""
        a, b = 2 * s - 1, 2 * t - 1
        reach = max(abs(a), abs(b))
        if reach == 0:
            return self.x, self.y
        half = (b if abs(a) == reach else a) / reach * Fraction(5, 12)  # about tan(angle / 2), at most tan(pi / 8)
        along, across = reach * (1 - half**2) / (1 + half**2), reach * 2 * half / (1 + half**2)
        dx, dy = (along * a / reach, across) if abs(a) == reach else (across, along * b / reach)
        return self.x + self.r * dx, self.y + self.r * dy


Region: TypeAlias = Box | Polygon | Disk
