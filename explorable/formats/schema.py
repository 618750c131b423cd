"""Reading a board from plain dictionaries and lists. JSON, CSV and networkx all go through it."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import chain, combinations
from numbers import Integral
from typing import Any, TypeVar

from explorable.board import Board, Scenario
from explorable.elements import Edge, Item, Vertex
from explorable.errors import InputError, LimitError, suggest
from explorable.formats.columns import usual_elements
from explorable.formats.names import canonical, respellings
from explorable.formats.spelling import SYNONYMS
from explorable.formats.text import naming
from explorable.numbers import Point, limit, point
from explorable.problems import DEFAULT, PLANAR, PROBLEMS, Problem, named
from explorable.ranges import ONE
from explorable.regions import Box, Disk, Polygon, Region
from explorable.structure import COMMON_KEYS

FORMAT = 2
MAX_EDGES = 1_000_000

REGION_KEYS = ("point", "box", "polygon", "disk")
ITEM_KEYS = ("name", "lower", "upper", "cost", "weight", "within", "closed", "among", "prediction")
EDGE_KEYS = ("name", "u", "v", *ITEM_KEYS[1:])
VERTEX_KEYS = ("name", *REGION_KEYS, "cost", "position")
SCENARIO_KEYS = ("name", "values", "probability")

Element = TypeVar("Element", Edge, Item, Vertex)


class ElementError(InputError):
    """Bad input in the item at ``index`` of the list under ``key``, which a table can turn into a line number."""

    key: str
    index: int


def read_board(data: Mapping[str, Any]) -> Board:
    """The board that a dictionary without formulas describes."""
    if not isinstance(data, Mapping):
        raise InputError(f"the board: expected an object with keys such as edges or items, found {data!s:.40}")
    _check_format(data.get("format"))
    rules = _problem(data)
    own = _own_keys(data, rules)
    part = "items" if data.get("items") is not None or (rules.layout == "items" and "edges" not in data) else "edges"
    data = _record(data, "the board", (*COMMON_KEYS, *own), required=(part,))
    vertices = _elements(_vertex, _items(data.get("vertices", ()), "vertices"), "vertices", "#")
    if not rules.planar and any(vertex.region is not None for vertex in vertices):
        raise InputError(f'vertices: regions need "problem": "{PLANAR}", but the problem is {rules.name}')
    if isinstance(data.get("edges"), str) and data["edges"] == "complete":
        if not rules.planar:
            raise InputError(f'edges: only a {PLANAR} board can be "complete"; other edges need their limits')
        edges = complete_edges([vertex.name for vertex in vertices])
    else:
        check_size(len(listed := _items(data.get("edges", ()), "edges")))
        edges = _elements(_link, listed, "edges", "e") if rules.planar else _elements(_edge, listed, "edges", "e", Edge)
    check_size(len(listed := _items(data.get("items", ()), "items")), "items")
    items = _elements(_item, listed, "items", "i", Item)
    listed = _items(data.get("scenarios", ()), "scenarios")
    scenarios = tuple(map(_scenario, listed, _names(listed, "scenarios", "s")))
    rule, name = _word(data.get("rule", "intervals"), "rule"), _word(data.get("name", ""), "name")
    extra = {key: data[key] for key in own if key in data}
    sets = extra.pop("sets", ())
    edges = _with_one_spelling(edges, vertices)
    return Board(tuple(edges), rules.name, tuple(vertices), rule, scenarios, name, tuple(items), sets, extra)


def _problem(data: Mapping[str, Any]) -> type[Problem]:
    if data.get("problem") is not None:
        return named(_word(data["problem"], "problem"))
    if data.get("items") is not None and data.get("edges") is None:
        choices = ", ".join(name for name, rules in PROBLEMS.items() if rules.layout != "graph")
        raise InputError(f"problem: is missing, and a board of items must name one; choose from {choices}")
    return named(DEFAULT)


def _own_keys(data: Mapping[str, Any], rules: type[Problem]) -> tuple[str, ...]:
    """A problem that declares no keys may have any, except what looks like a slip for a common one."""
    if rules.keys is not None:
        return tuple(rules.keys)
    own = tuple(key for key in data if isinstance(key, str) and key not in COMMON_KEYS)
    for key in own:
        if key != "sets" and (near := get_close_matches(key.lower(), (*COMMON_KEYS, "sets"), n=1, cutoff=0.85)):
            raise InputError(f"the board: unknown key {key!r}; did you mean {near[0]!r}? If not, declare it in keys")
    return own


def _with_one_spelling(edges: list[Edge], vertices: Sequence[Vertex]) -> list[Edge]:
    """Ends that Unicode counts as equal are one vertex, spelt as where it is first named.

    A board that joins two spellings by an edge, or lists both, means them to be two vertices.
    """
    if all(e.u.isascii() and e.v.isascii() for e in edges) and all(vertex.name.isascii() for vertex in vertices):
        return edges
    ends = dict.fromkeys(chain((vertex.name for vertex in vertices), (end for e in edges for end in (e.u, e.v))))
    first: dict[str, str] = {}
    spelt = {end: first.setdefault(canonical(end), end) for end in ends}
    if any(spelt[e.u] == spelt[e.v] for e in edges) or any(spelt[v.name] != v.name for v in vertices):
        return edges
    if not respellings(ends):
        return edges
    return [replace(edge, u=spelt[edge.u], v=spelt[edge.v]) for edge in edges]


def check_size(count: int, what: str = "edges") -> None:
    if count > MAX_EDGES:
        raise LimitError(f"the board would have {count:,} {what}, and the limit is {MAX_EDGES:,}")


def complete_edges(names: Sequence[str]) -> list[Edge]:
    """An edge for each pair of vertices, which is what ``"edges": "complete"`` stands for."""
    check_size(len(names) * (len(names) - 1) // 2)
    return [Edge(f"e{index}", u, v) for index, (u, v) in enumerate(combinations(dict.fromkeys(names), 2))]


def _check_format(version: object) -> None:
    if version is not None and str(version).removesuffix(".0") not in map(str, range(1, FORMAT + 1)):
        newer = str(version).replace(".", "", 1).isdecimal() and float(str(version)) > FORMAT
        cause = "is newer than this version of explorable, which" if newer else "is unknown; explorable"
        raise InputError(f"format: {version!s:.20} {cause} reads formats 1 to {FORMAT}")


def _record(raw: object, place: str, keys: Collection[str], required: Iterable[str] = ()) -> Mapping[str, Any]:
    """An object with only these keys. A key whose value is null counts as left out."""
    if type(raw) is not dict and not isinstance(raw, Mapping):
        such = ", ".join(required or list(keys)[:3])
        raise InputError(f"{place}: expected an object with keys such as {such}, found {raw!s:.40}")
    for key in raw:
        if key not in keys:
            meant = SYNONYMS.get(str(key).lower(), "")
            raise InputError(f"{place}: unknown key {key!r}; {suggest(meant if meant in keys else str(key), keys)}")
    given = {key: value for key, value in raw.items() if value is not None}
    for key in required:
        if key not in given:
            raise InputError(f"{place}: {key!r} is missing")
    return given


def _items(raw: object, place: str, count: int | None = None, shape: str = "a list") -> list[Any]:
    if not isinstance(raw, str | Mapping) and isinstance(raw, Iterable):
        items = list(raw)
        if count in (None, len(items)):
            return items
    raise InputError(f"{place}: expected {shape}, found {raw!s:.40}")


def _word(raw: object, place: str) -> str:
    if isinstance(raw, str) or (isinstance(raw, Integral) and not isinstance(raw, bool)):
        return str(raw)
    raise InputError(f"{place}: expected text or a whole number, found {raw!s:.40}")


def _names(listed: Sequence[Any], place: str, prefix: str) -> list[str]:
    """Each item's name. One without is named after its index, with primes if another has taken that name."""
    if set(map(type, listed)) == {dict} and set(map(type, names := [raw.get("name") for raw in listed])) == {str}:
        return names
    given = {
        index: _word(raw["name"], f"{place}[{index}], name")
        for index, raw in enumerate(listed)
        if (type(raw) is dict or isinstance(raw, Mapping)) and raw.get("name") is not None
    }
    taken = set(given.values())

    def unused(name: str) -> str:
        while name in taken:
            name += "'"
        return name

    return [given[index] if index in given else unused(f"{prefix}{index}") for index in range(len(listed))]


def _elements(
    read: Callable[[object, str], Element],
    listed: Sequence[Any],
    key: str,
    prefix: str,
    kind: type[Edge | Item] | None = None,
) -> list[Element]:
    """With a ``kind``, only the unusual ones are read one by one."""
    elements: list[Element] = []
    names = _names(listed, key, prefix)
    usual = usual_elements(kind, listed, names) if kind else [None] * len(listed)
    try:
        for raw, name, element in zip(listed, names, usual, strict=True):
            elements.append(element or read(raw, name))
    except InputError as error:
        located = ElementError(str(error))
        located.key, located.index = key, len(elements)
        raise located from None
    return elements


def _link(raw: object, name: str) -> Edge:
    place = f"edge {name!r}"
    if isinstance(raw, Mapping) and (extra := [key for key in EDGE_KEYS[3:] if raw.get(key) is not None]):
        raise InputError(f"{place}: has {extra[0]!r}, but a {PLANAR} edge has only u and v; its ends give its length")
    data = _record(raw, place, EDGE_KEYS[:3], ("u", "v"))
    return Edge(name, _word(data["u"], f"{place}, u"), _word(data["v"], f"{place}, v"))


def _edge(raw: object, name: str) -> Edge:
    place = f"edge {name!r}"
    data = _record(raw, place, EDGE_KEYS, ("u", "v"))
    return Edge(name, _word(data["u"], f"{place}, u"), _word(data["v"], f"{place}, v"), **_weight(data, place))


def _item(raw: object, name: str) -> Item:
    place = f"item {name!r}"
    if isinstance(raw, Mapping) and not raw.keys().isdisjoint("uv"):
        raise InputError(f"{place}: has an end, u or v, but only an edge has ends")
    return Item(name, **_weight(_record(raw, place, ITEM_KEYS), place))


def _weight(data: Mapping[str, Any], place: str) -> dict[str, Any]:
    """What an edge or item says of its weight, as keyword arguments."""
    given = {key: data[key] for key in ITEM_KEYS[1:] if key in data}
    if "within" in given:
        where, shape = f"{place}, within", "a list of open intervals [low, high]"
        parts = [_items(part, where, 2, shape) for part in _items(data["within"], where, shape=shape)]
        given["within"] = within = tuple((limit(low, where), limit(high, where)) for low, high in parts)
        if not within:
            raise InputError(f"{where}: lists no interval, so the set is empty")
        given = {"lower": min(low for low, _ in within), "upper": max(high for _, high in within), **given}
    if "among" in given:
        given["among"] = _items(data["among"], f"{place}, among", shape="a list of values")
        if not given["among"]:
            raise InputError(f"{place}, among: lists no value, so the set is empty")
        return given
    for key in ("lower", "upper"):
        if key not in given:
            raise InputError(f"{place}: {key!r} is missing; a known {place.split()[0]} has lower equal to upper")
    return given


def _vertex(raw: object, name: str) -> Vertex:
    place = f"vertex {name!r}"
    data = _record(raw, place, VERTEX_KEYS, ("name",))
    kinds = [key for key in REGION_KEYS if key in data]
    if len(kinds) > 1:
        raise InputError(f"{place}: has both {kinds[0]} and {kinds[1]}; give one")
    if "position" in data and not kinds:
        raise InputError(f"{place}: has a position but no region; give one of {', '.join(REGION_KEYS)}")
    with naming(place):
        region = _region(kinds[0], data[kinds[0]]) if kinds else None
    return Vertex(name, region, data.get("cost", ONE), data.get("position"))


def _region(kind: str, raw: object) -> Region | Point:
    if kind == "box":
        shape = "[[x0, x1], [y0, y1]]"
        return Box(*(end for side in _items(raw, kind, 2, shape) for end in _items(side, kind, 2, shape)))
    if kind == "polygon":
        return Polygon(tuple(_items(raw, kind, shape="a list of corners [x, y]")))
    return Disk(*_items(raw, kind, 3, "[x, y, r]")) if kind == "disk" else point(raw)


def _scenario(raw: object, name: str) -> Scenario:
    place = f"scenario {name!r}"
    data = _record(raw, place, SCENARIO_KEYS, ("values",))
    if not isinstance(data["values"], Mapping):
        raise InputError(f"{place}, values: expected an object with a value for each name")
    values = {_word(key, f"{place}, values"): value for key, value in data["values"].items()}
    return Scenario(name, values, data.get("probability"))
