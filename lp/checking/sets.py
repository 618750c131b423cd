"""The set in which a value lies: a range of weights, or a region of the plane."""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import Any

from .limits import MAX_CORNERS
from .plane import Point, Shape, dot, minus, sides, turn
from .reading import board_limit, board_number, listed, require, within

RANGE_KEYS = ("lower", "upper", "within", "closed", "among", "weight", "prediction")
SHAPE_KEYS = ("point", "box", "polygon", "disk")


class Range:
    """The set of a weight is its open ``intervals`` and its ``points``. ``true`` is the weight, if it is given."""

    def __init__(self, place: str, entry: Mapping[str, Any]) -> None:
        self.place = place
        self.intervals: list[tuple[Any, Any]] = []
        self.points: set[Any] = set()
        if "among" in entry:
            require("within" not in entry, f"{place} has both among and within")
            self.points = set(map(board_number, listed(entry["among"], place)))
        elif "within" in entry:
            parts = (listed(part, place, 2) for part in listed(entry["within"], place))
            self.intervals = [(board_limit(low), board_limit(high)) for low, high in parts]
        else:
            require({"lower", "upper"} <= entry.keys(), f"{place} lacks a limit")
            low, high = board_limit(entry["lower"]), board_limit(entry["upper"])
            if low == high and abs(low) != inf:
                self.points = {low}
            else:
                self.intervals = [(low, high)]
        self.ends = self.points.union(*self.intervals)
        require(self.ends and all(low < high for low, high in self.intervals), f"{place} has no valid set")
        self.lower, self.upper = min(self.ends), max(self.ends)
        self.known = self.lower == self.upper
        limits = {"lower": self.lower, "upper": self.upper}
        for key in limits.keys() & entry.keys():
            require(board_limit(entry[key]) == limits[key], f"{place}: {key} is not the {key} limit of its set")
        if (closed := entry.get("closed", False)) is True:
            self.points |= {self.lower, self.upper} - {inf, -inf}
        elif closed is not False:
            require(closed in ("lower", "upper") and abs(limits[closed]) != inf, f"{place} cannot be closed so")
            self.points.add(limits[closed])
        self.extent = self.intervals, self.points
        self.true = self.read(entry["weight"]) if "weight" in entry else None
        self.prediction = self.read(entry["prediction"]) if "prediction" in entry else None

    def contains(self, value: Any) -> bool:
        return isinstance(value, Fraction) and (value in self.points or any(a < value < b for a, b in self.intervals))

    def read(self, raw: Any) -> Fraction:
        """A weight that the board gives."""
        value = board_number(raw)
        require(self.contains(value), f"{self.place}: {raw!s:.40} lies outside its set")
        return value


class Area:
    """The set of a position: a point, or an open convex region. ``true`` is the position, if it is given."""

    def __init__(self, place: str, entry: Mapping[str, Any]) -> None:
        self.place = place
        kinds = entry.keys() & SHAPE_KEYS
        require(len(kinds) == 1, f"{place} needs exactly one region")
        self.kind = kinds.pop()
        self.known = self.kind == "point"
        self.extent = self._shape(entry[self.kind])
        self.true = self.read(entry["position"]) if "position" in entry else None

    def _pair(self, raw: Any) -> Point:
        x, y = map(board_number, listed(raw, self.place, 2))
        return x, y

    def _shape(self, raw: Any) -> Shape:
        empty = f"{self.place} has no open convex region"
        if self.kind == "point":
            return (self._pair(raw),), 0
        if self.kind == "disk":
            x, y, radius = map(board_number, listed(raw, self.place, 3))
            require(radius > 0, empty)
            return ((x, y),), radius
        if self.kind == "box":
            (x0, x1), (y0, y1) = map(self._pair, listed(raw, self.place, 2))
            require(x0 < x1 and y0 < y1, empty)
            return ((x0, y0), (x1, y0), (x1, y1), (x0, y1)), 0
        corners = tuple(map(self._pair, listed(raw, self.place)))
        within(len(corners), MAX_CORNERS, "corners of a polygon")
        turns = [turn(a, b, c) for a, b in sides(corners) for c in corners]
        require(any(turns) and min(turns) * max(turns) >= 0 and len(set(corners)) == len(corners), empty)
        return corners, 0

    def contains(self, value: Any) -> bool:
        corners, radius = self.extent
        if not isinstance(value, tuple) or len(value) != 2:
            return False
        if len(corners) == 1:
            gap = minus(value, corners[0])
            return bool(value == corners[0] or dot(gap, gap) < radius**2)
        turns = [turn(a, b, value) for a, b in sides(corners)]
        return bool(min(turns) > 0 or max(turns) < 0)

    def read(self, raw: Any) -> Point:
        """A position that the board gives."""
        value = self._pair(raw)
        require(self.contains(value), f"{self.place}: {raw!s:.40} lies outside its set")
        return value
