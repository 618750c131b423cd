"""Finding the vertices' positions, and measuring between them."""

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from explorable.errors import InputError
from explorable.formats.networks.fields import Fields
from explorable.formats.networks.network import distance, rounded
from explorable.formats.text import note
from explorable.numbers import Point

_EARTH_RADIUS_KM = 6371
_DEGREES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_PLANE, _PAIR, _DRAWING = ("x", "y"), ("pos",), ("graphics",)


def positions_of(names: Sequence[str], fields: Fields, on_earth: bool, prune: bool) -> dict[str, Point]:
    """The position of each vertex; with ``prune``, of each that has one. ``on_earth`` asks for degrees."""
    sources = _sources(fields, on_earth)
    cells: list[tuple[str, Any]] = []
    for name, row in zip(names, fields.rows, strict=True):
        pair = next(filter(None, (_pair(row, source) for source in sources)), None)
        if pair is None and not (prune and sources):
            wanted = "longitude and latitude, or pos" if on_earth else "x and y, longitude and latitude, or pos"
            raise InputError(
                f"vertex {name!r} has no position ({wanted}). The vertices' attributes are: {fields.listing()}"
                + ". --prune leaves out the vertices without one" * bool(sources)
            )
        if pair is not None and len(pair) != 2:
            raise InputError(f"vertex {name!r}, pos: expected a position [x, y], found {row['pos']!s:.40}")
        cells += [(name, value) for value in pair or ()]
    values = fields.numbers(cells, "position")
    at = {name: (x, y) for (name, _), x, y in zip(cells[::2], values[0::2], values[1::2], strict=True)}
    for name, (x, y) in at.items() if on_earth else ():
        if abs(x) > 360 or abs(y) > 90:
            cause = "latitude outside -90 to 90" if abs(y) > 90 else "longitude outside -360 to 360"
            raise InputError(f"great-circle: vertex {name!r} has a {cause}; for points of the plane, use euclidean")
    return at


def _sources(fields: Fields, on_earth: bool) -> list[tuple[str, ...]]:
    """The attributes to take positions from. Two kinds on one vertex differ in meaning, so only the better is read."""
    order = (*_DEGREES, _PAIR, _PLANE) if on_earth else (_PLANE, _DRAWING, *_DEGREES, _PAIR)
    there = [source for source in order if any(_pair(row, source) for row in fields.rows)]
    sources: list[tuple[str, ...]] = []
    for source in there:
        if not any(_pair(row, source) and _pair(row, better) for better in sources for row in fields.rows):
            sources.append(source)
    fields.read.update(*sources)
    words = ", or else ".join(" and ".join(source) for source in sources)
    if on_earth and not set(sources) <= set(_DEGREES):
        note(f"positions were taken from {words}, as degrees of longitude and latitude")
    elif not on_earth and not set(sources).isdisjoint(_DEGREES):
        note(f"positions were taken from {words}, as points of the plane with no projection")
    elif len(there) > 1 or _DRAWING in sources:
        note(f"positions were taken from {words.replace(_DRAWING[0], 'the drawing')}")
    return sources


def _pair(row: Mapping[str, Any], source: tuple[str, ...]) -> list[Any] | None:
    if any(key not in row for key in source):
        return None
    value = row[source[0]]
    if source == _DRAWING:
        return _pair({key.lower(): each for key, each in value.items()}, _PLANE) if isinstance(value, Mapping) else None
    if source == _PAIR:
        return list(value) if isinstance(value, list | tuple) else re.findall(r"[^\s,()\[\]!]+", str(value))
    return [row[key] for key in source]


def _great_circle(a: Point, b: Point) -> Fraction:
    """Kilometres between two points (longitude, latitude), to six significant digits."""
    (x0, y0), (x1, y1) = (map(math.radians, a), map(math.radians, b))
    haversine = math.sin((y1 - y0) / 2) ** 2 + math.cos(y0) * math.cos(y1) * math.sin((x1 - x0) / 2) ** 2
    return rounded(2 * _EARTH_RADIUS_KM * math.asin(min(1, math.sqrt(haversine))), 6)


MEASURES = {"euclidean": distance, "great-circle": _great_circle}
