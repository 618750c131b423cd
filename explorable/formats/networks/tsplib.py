"""TSPLIB files (Reinelt, 1991), with the library's own rounding of distances."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import TypeAlias

from explorable.errors import InputError, suggest
from explorable.formats.networks.listing import listed
from explorable.formats.networks.network import Network
from explorable.formats.notation import Notation
from explorable.formats.schema import check_size
from explorable.formats.text import naming, note
from explorable.numbers import Point, integers, number

Lines: TypeAlias = list[tuple[int, list[str]]]
Coordinates: TypeAlias = dict[str, tuple[Fraction, ...]]

_KEYWORD = re.compile(r"(?!nan\b|inf\b)([a-z][a-z_]+)\b\s*:?\s*(.*)", re.IGNORECASE)


def _nearest(whole: int, unit: int) -> int:
    return (2 * whole + unit) // (2 * unit)


def _ceiling_root(square: int, unit: int) -> int:
    """The least integer whose square is at least square / unit."""
    return math.isqrt((square - 1) // unit) + 1 if square else 0


# Each takes the differences of the coordinates, as integers over a common denominator, so it rounds exactly.
_METRICS: dict[str, Callable[[list[int], int], int]] = {
    "EUC": lambda gaps, unit: (math.isqrt(4 * sum([gap * gap for gap in gaps])) + unit) // (2 * unit),
    "CEIL": lambda gaps, unit: _ceiling_root(sum(gap * gap for gap in gaps), unit**2),
    "ATT": lambda gaps, unit: _ceiling_root(sum(gap * gap for gap in gaps), 10 * unit**2),
    "MAN": lambda gaps, unit: _nearest(sum(map(abs, gaps)), unit),
    "MAX": lambda gaps, unit: _nearest(max(map(abs, gaps)), unit),
}
_TYPES = ("EXPLICIT", "EUC_2D", "EUC_3D", "CEIL_2D", "ATT", "GEO", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D")

# The columns of row i that a layout lists. A triangle by columns reads as the other triangle by rows.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, size: range(size),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, size: range(i + 1, size)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, size: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, size: range(i, size)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, size: range(i + 1)),
}


def parse_tsplib(text: str, planar: bool = False) -> Network:
    """The complete graph of a file, with its distances, or with its vertices' positions if ``planar``."""
    if stated_early := re.search(r"(?im)^[ \t]*+DIMENSION[ \t:]++(\d{1,18})\b", text):
        check_size(math.comb(int(stated_early[1]), 2))
    header, sections = _split(text)
    if "EDGE_DATA_SECTION" in sections:
        raise InputError("EDGE_DATA_SECTION: only complete graphs are read from TSPLIB; use GraphML, GML or CSV")
    kind = _choice(header, "EDGE_WEIGHT_TYPE", _TYPES)
    stated = number(_field(header, "DIMENSION"), "DIMENSION")
    if stated.denominator != 1 or stated < 2:
        raise InputError(f"DIMENSION: expected a whole number of at least 2, found {stated}")
    name, size = header.get("NAME", "").removesuffix(".tsp"), int(stated)
    check_size(size * (size - 1) // 2)
    if unread := sections.keys() - {"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION"}:
        note(f"these sections were not read: {listed(unread)}")
    if planar:
        positions = _positions(sections, kind, size)
        return Network(name, list(positions), list(combinations(positions, 2)), positions=positions)
    if kind == "EXPLICIT":
        nodes = [str(index + 1) for index in range(size)]
        weights = _explicit(sections, _choice(header, "EDGE_WEIGHT_FORMAT", list(_LAYOUTS)), size)
    else:
        coordinates = _coordinates(sections, "NODE_COORD_SECTION", size, 3 if kind.endswith("3D") else 2)
        nodes = list(coordinates)
        weights = list(map(cache(Fraction), _distances(kind, list(coordinates.values()))))
    return Network(name, nodes, list(combinations(nodes, 2)), weights)


def _split(text: str) -> tuple[dict[str, str], dict[str, Lines]]:
    header: dict[str, str] = {}
    sections: dict[str, Lines] = {}
    section: Lines | None = None
    for line_number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := _KEYWORD.fullmatch(line):
            key, line = match[1].upper(), match[2]
            if key == "EOF":
                break
            if key in sections or (key.startswith(("DIMENSION", "EDGE_")) and header.get(key, line) != line):
                raise InputError(f"line {line_number}: {key} is given twice")
            if not key.endswith("_SECTION"):
                header[key], section = line, None
                continue
            section = sections[key] = []
        if line and not line.startswith("#"):
            if section is not None:
                section.append((line_number, line.replace(";", " ").split()))
            elif sections:
                raise InputError(f"line {line_number}: {line[:40]!r} is outside any section; see the line above it")
    return header, sections


def _field(header: dict[str, str], key: str) -> str:
    if not header.get(key):
        raise InputError(f"{key} is missing; the file has {', '.join(list(header)[:20]) or 'no TSPLIB keyword'}")
    return header[key]


def _choice(header: dict[str, str], key: str, choices: Sequence[str]) -> str:
    word = _field(header, key).upper()
    if word not in choices:
        raise InputError(f"{key}: {word[:40]!r} is not supported; {suggest(word, choices)}")
    return word


def _numbers(sections: dict[str, Lines], key: str) -> Iterator[tuple[int, list[Fraction]]]:
    if key not in sections:
        raise InputError(f"{key} is missing")
    notation = Notation(word for _, words in sections[key] for word in words)
    read = cache(lambda word: number(notation.plain(word), key))
    for line_number, words in sections[key]:
        with naming(f"line {line_number}"):
            row = list(map(read, words))
        yield line_number, row


def _coordinates(sections: dict[str, Lines], key: str, size: int, axes: int) -> Coordinates:
    found: Coordinates = {}
    for line_number, row in _numbers(sections, key):
        if len(row) != axes + 1:
            raise InputError(f"line {line_number}: expected a vertex and {axes} coordinates, found {len(row)} numbers")
        if str(row[0]) in found:
            raise InputError(f"line {line_number}: vertex {row[0]} is repeated")
        found[str(row[0])] = tuple(row[1:])
    if len(found) != size:
        raise InputError(f"{key}: lists {len(found)} vertices, but DIMENSION is {size}")
    return found


def _positions(sections: dict[str, Lines], kind: str, size: int) -> dict[str, Point]:
    key = next((key for key in ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION") if key in sections), None)
    if key is None or kind.endswith("3D"):
        raise InputError("has no coordinates in the plane, which a board with regions needs")
    coordinates = _coordinates(sections, key, size, 2)
    if kind == "GEO":
        return {name: (round(_degrees(x), 4), round(_degrees(y), 4)) for name, (y, x) in coordinates.items()}
    return {name: (x, y) for name, (x, y) in coordinates.items()}


def _degrees(value: Fraction) -> Fraction:
    """TSPLIB writes degrees and minutes as DDD.MM."""
    return int(value) + (value - int(value)) * Fraction(5, 3)


def _distances(kind: str, points: list[tuple[Fraction, ...]]) -> Iterator[int]:
    if kind == "GEO":
        radians = [[3.141592 * float(_degrees(value)) / 180 for value in point] for point in points]
        return (_geographic(a, b) for a, b in combinations(radians, 2))
    metric, axes = _METRICS[kind.partition("_")[0]], len(points[0])
    flat, unit = integers(value for point in points for value in point)
    scaled = [flat[start : start + axes] for start in range(0, len(flat), axes)]
    return (metric(list(map(int.__sub__, a, b)), unit) for a, b in combinations(scaled, 2))


def _geographic(a: list[float], b: list[float]) -> int:
    """Kilometres on TSPLIB's sphere. The library defines this in floats, with its own values of pi and the radius."""
    q1, q2, q3 = math.cos(a[1] - b[1]), math.cos(a[0] - b[0]), math.cos(a[0] + b[0])
    return int(6378.388 * math.acos(max(-1.0, min(1.0, ((1 + q1) * q2 - (1 - q1) * q3) / 2))) + 1)


def _explicit(sections: dict[str, Lines], layout: str, size: int) -> list[Fraction]:
    values = [value for _, row in _numbers(sections, "EDGE_WEIGHT_SECTION") for value in row]
    rows = [_LAYOUTS[layout](i, size) for i in range(size)]
    if len(values) != (needed := sum(map(len, rows))):
        raise InputError(
            f"EDGE_WEIGHT_SECTION: has {len(values)} numbers, but {layout} on {size} vertices has {needed}"
        )
    weights: dict[tuple[int, int], Fraction] = {}
    for (i, j), value in zip(((i, j) for i, row in enumerate(rows) for j in row), values, strict=True):
        if (other := weights.setdefault((min(i, j), max(i, j)), value)) != value:
            raise InputError(
                f"EDGE_WEIGHT_SECTION: is not symmetric: from {j + 1} to {i + 1} is {other}, and back is {value}"
            )
    return [weights[pair] for pair in combinations(range(size), 2)]
