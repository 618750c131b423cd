"""The board in a certificate, read as docs/reference/format.md says. What the loader refuses is refused here too."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, combinations
from typing import Any
from unicodedata import normalize

from .graphs import Parts
from .limits import MAX_ENTRIES, MAX_HELD
from .reading import board_number, common_multiple, listed, record, require, within, word
from .sets import RANGE_KEYS, SHAPE_KEYS, Area, Range

COMMON_KEYS = ("format", "name", "problem", "rule", "vertices", "edges", "items", "scenarios")


@dataclass(frozen=True)
class Layout:
    """What the boards of a problem have."""

    elements: str
    """``items``, a connected ``graph``, or ``any`` of items and edges."""
    keys: tuple[str, ...] = ()
    """The problem's own keys, all of which must be there."""
    vertex_queries: bool = False
    planar: bool = False
    """Whether the values are positions of vertices, and not weights."""


class CertifiedBoard:
    """``ranges`` has the set of each value, ``costs`` what can be queried, and ``ends`` the graph, all by name."""

    def __init__(self, raw: Any, layout: Layout) -> None:
        self.data = data = record(raw, "the board", COMMON_KEYS + layout.keys, required=layout.keys)
        require(str(data.get("format", 1)).removesuffix(".0") in ("1", "2"), "the board's format is unknown")
        word(data.get("name", ""))
        self.rule = data.get("rule", "intervals")
        require(self.rule == "intervals" or (layout.planar and self.rule == "geometric"), "unknown rule")

        placed, ranged = (*SHAPE_KEYS, "position") * layout.planar, (*RANGE_KEYS, "cost") * (not layout.planar)
        vertices = _entries(data.get("vertices", []), "vertex", None, ("cost", *placed))
        edges = data.get("edges", [])
        if layout.planar and edges == "complete":
            within(len(vertices) * (len(vertices) - 1) // 2, MAX_ENTRIES, "edges")
            edges = [{"u": u, "v": v} for u, v in combinations(vertices, 2)]
        edges = _entries(edges, "edge", "e", ("u", "v", *ranged), required=("u", "v"))
        items = _entries(data.get("items", []), "item", "i", ranged)
        require(bool(edges) != bool(items), "a board has either edges or items")
        require(layout.elements in ("any", "graph" if edges else "items"), "the problem has other elements")
        require(layout.vertex_queries or not vertices, "the problem has no vertices to query")

        self.ends = {name: (word(edge["u"]), word(edge["v"])) for name, edge in edges.items()}
        self.nodes = list(dict.fromkeys(chain(vertices, *self.ends.values())))
        self._check_graph(connected=layout.elements == "graph")

        kind, carriers = ("vertex", vertices) if layout.planar else ("edge", edges) if edges else ("item", items)
        read = Area if layout.planar else Range
        self.ranges: dict[str, Any] = {name: read(f"{kind} {name!r}", entry) for name, entry in carriers.items()}
        self.unknowns = [name for name, each in self.ranges.items() if not each.known]
        predicted = {name for name, entry in carriers.items() if "prediction" in entry}
        require(not predicted or predicted.issuperset(self.unknowns), "some predictions are missing")
        self.carrier_costs = _costs(carriers)
        self.costs = _costs(vertices) if layout.vertex_queries else self.carrier_costs
        self.sets = [self._members(each) for each in listed(data.get("sets", []), "sets")]
        self.scenarios = list(self._scenarios())
        chances = [chance for _, chance in self.scenarios if chance is not None]
        common_multiple(chance.denominator for chance in chances)
        distribution = len(chances) == len(self.scenarios) and min(chances, default=0) >= 0 and sum(chances) == 1
        require(distribution or not chances, "the board's probabilities are no distribution")

    def _check_graph(self, connected: bool) -> None:
        require(all(u != v for u, v in self.ends.values()), "the graph has a loop")
        spellings = {normalize("NFC", node) for node in self.nodes}
        require(len(spellings) == len(self.nodes), "a vertex is spelt in two ways that Unicode counts as equal")
        parts = set(map(Parts(self.ends.values()).root, self.nodes))
        require(len(parts) == 1 or not connected, "the graph is not connected")

    def _members(self, raw: Any) -> frozenset[str]:
        names = list(map(word, listed(raw, "a set")))
        require(0 < len(names) == len(set(names)), "a set is empty, or names a member twice")
        require(all(name in self.ranges for name in names), "a set has a member that is not on the board")
        return frozenset(names)

    def _scenarios(self) -> Iterator[tuple[dict[str, Any], Fraction | None]]:
        """The value of each unknown in each listed scenario, and its probability."""
        entries = _entries(self.data.get("scenarios", []), "scenario", "s", ("values", "probability"), ("values",))
        within(len(entries) * len(self.unknowns), MAX_HELD, "values in the board's scenarios")
        for name, entry in entries.items():
            require(isinstance(entry["values"], Mapping), f"scenario {name!r}: expected an object of values")
            given = {word(key): raw for key, raw in entry["values"].items()}
            require(given.keys() <= self.ranges.keys(), f"scenario {name!r} gives a value to what has none")
            given = {key: self.ranges[key].read(raw) for key, raw in given.items()}
            values = {key: given.get(key, self.ranges[key].true) for key in self.unknowns}
            require(all(value is not None for value in values.values()), f"scenario {name!r} lacks a value")
            yield values, board_number(entry["probability"]) if "probability" in entry else None


def _entries(
    raw: Any, kind: str, prefix: str | None, keys: Collection[str], required: Iterable[str] = ()
) -> dict[str, dict[str, Any]]:
    """The objects of a list by name. One without is named by prefix and place, with primes if that name is taken."""
    within(len(raw := listed(raw, f"the {kind} list")), MAX_ENTRIES, f"entries of the {kind} list")
    keys, required = {"name", *keys}, (*required, *["name"] * (prefix is None))
    entries = [record(each, f"{kind} number {index + 1}", keys, required) for index, each in enumerate(raw)]
    taken, named = {word(entry["name"]) for entry in entries if "name" in entry}, {}
    for index, entry in enumerate(entries):
        name = word(entry.get("name", f"{prefix}{index}"))
        while "name" not in entry and name in taken:
            name += "'"
        require(name and name not in named, f"the {kind} name {name!r:.40} is empty or repeated")
        named[name] = entry
    return named


def _costs(entries: Mapping[str, Mapping[str, Any]]) -> dict[str, Fraction]:
    costs = {name: board_number(entry.get("cost", 1)) for name, entry in entries.items()}
    require(all(cost > 0 for cost in costs.values()), "a cost is not above zero")
    return costs
