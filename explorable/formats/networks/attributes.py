"""Finding a network's names, weights and positions among the attributes of a networkx graph."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from explorable.errors import InputError
from explorable.formats.networks.network import Network, distance, rounded
from explorable.formats.notation import Notation
from explorable.formats.schema import check_size
from explorable.formats.text import naming, note
from explorable.numbers import Point, number, point

if TYPE_CHECKING:
    import networkx as nx

_EARTH_RADIUS_KM = 6371
_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"))


def network_of(graph: "nx.Graph", weight: str | None = None, planar: bool = False) -> Network:
    """The graph with the weights under one edge attribute, or with its vertices' positions if ``planar``."""
    check_size(graph.number_of_edges())
    names = _names(graph)
    default = graph.graph.get("edge_default", {})
    rows = [(names[u], names[v], _folded(default) | _folded(data)) for u, v, data in graph.edges(data=True)]
    if not rows:
        raise InputError("has no edges")
    network = Network(str(graph.name), list(names.values()), [(u, v) for u, v, _ in rows])
    key = "weight" if weight is None else weight.lower()
    if planar:
        network = replace(network, positions=_positions(graph, names))
    elif key in _MEASURES and not any(key in data for _, _, data in rows):
        at = _positions(graph, names)
        network = replace(network, weights=[_MEASURES[key](at[u], at[v]) for u, v in network.ends])
    else:
        for u, v, data in rows:
            if key not in data:
                there = _listing(data for _, _, data in graph.edges(data=True))
                some = any(key in data for _, _, data in rows)
                raise InputError(
                    f"the edge from {u!r} to {v!r} has no {weight or key!r}{', although others do' * some}. "
                    f"The edges' attributes are: {there}. Choose one with --weight, "
                    f"or measure between the vertices with --weight {' or '.join(_MEASURES)}"
                )
        weights = _numbers([(f"the edge from {u!r} to {v!r}", data[key]) for u, v, data in rows], key)
        network = replace(network, weights=weights)
    return _undirected(network) if graph.is_directed() else network


def _folded(data: Mapping[Any, Any]) -> dict[str, Any]:
    """The attributes that have a value, by their names in lower case."""
    given = {str(key): value.strip() if isinstance(value, str) else value for key, value in data.items()}
    ordered = sorted(given, key=str.islower)  # "weight" wins over "Weight"
    return {key.strip().lower(): given[key] for key in ordered if not (given[key] is None or str(given[key]) == "")}


def _listing(attributes: Iterable[Mapping[Any, Any]]) -> str:
    return ", ".join(sorted({str(key) for data in attributes for key in data})[:40]) or "none"


def _names(graph: "nx.Graph") -> dict[Hashable, str]:
    """The vertices' labels if each has one of its own, and else their identifiers."""
    attributes = {node: _folded(data) for node, data in graph.nodes(data=True)}
    for key in ("label", "name", None):
        names = {node: str(node if key is None else data.get(key, "")) for node, data in attributes.items()}
        if len(set(names.values()) - {""}) == len(names):
            return names
    raise InputError("two vertices have the same name, or one has none")


def _numbers(cells: list[tuple[str, Any]], what: str) -> list[Fraction]:
    notation, values = Notation(raw for _, raw in cells if isinstance(raw, str)), []
    for place, raw in cells:
        with naming(place):
            values.append(number(notation.plain(raw) if isinstance(raw, str) else raw, what))
    return values


def _positions(graph: "nx.Graph", names: Mapping[Hashable, str]) -> dict[str, Point]:
    cells = []
    for node, raw in graph.nodes(data=True):
        place, data = f"vertex {names[node]!r}", _folded(graph.graph.get("node_default", {})) | _folded(raw)
        if isinstance(data.get("graphics"), Mapping):
            data = _folded(data["graphics"]) | data
        pair = next(((data[x], data[y]) for x, y in _AXES if x in data and y in data), None)
        if pair is None and "pos" not in data:
            raise InputError(
                f"{place} has no position (x and y, longitude and latitude, or pos). "
                f"The vertices' attributes are: {_listing(data for _, data in graph.nodes(data=True))}"
            )
        cells += [(place, value) for value in pair or point(data["pos"], f"{place}, pos")]
    values = _numbers(cells, "position")
    return dict(zip(names.values(), zip(values[0::2], values[1::2], strict=True), strict=True))


def _great_circle(a: Point, b: Point) -> Fraction:
    """Kilometres between two points (longitude, latitude), to six significant digits."""
    if max(abs(a[1]), abs(b[1])) > 90:
        raise InputError("great-circle: a latitude lies outside -90 to 90; for points of the plane, use euclidean")
    (x0, y0), (x1, y1) = (map(math.radians, a), map(math.radians, b))
    haversine = math.sin((y1 - y0) / 2) ** 2 + math.cos(y0) * math.cos(y1) * math.sin((x1 - x0) / 2) ** 2
    return rounded(2 * _EARTH_RADIUS_KM * math.asin(min(1, math.sqrt(haversine))), 6)


_MEASURES = {"euclidean": distance, "great-circle": _great_circle}


def _undirected(network: Network) -> Network:
    """Two opposite arcs of equal weight are one edge. Any other arc is an edge of its own."""
    unmatched: Counter[tuple[str, str, Fraction | None]] = Counter()
    kept = []
    for index, (u, v) in enumerate(network.ends):
        weight = network.weights[index] if network.weights else None
        if unmatched[v, u, weight]:
            unmatched[v, u, weight] -= 1
        else:
            unmatched[u, v, weight] += 1
            kept.append(index)
    note(f"the network is directed: its {len(network.ends)} arcs were read as {len(kept)} edges")
    return network.keeping(kept)
