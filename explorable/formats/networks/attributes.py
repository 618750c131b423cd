"""Finding a network's names, weights, costs and positions among the attributes of a networkx graph."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from explorable.errors import InputError
from explorable.formats.names import canonical, note_lookalikes
from explorable.formats.networks.fields import Fields, place_of
from explorable.formats.networks.listing import COMMA_USUAL, DIRECTED, TAIL, USUAL_WEIGHT, listed
from explorable.formats.networks.network import Network
from explorable.formats.networks.positions import MEASURES, positions_of
from explorable.formats.spelling import bare_word
from explorable.formats.text import note

NO_COST = "none"

_COSTS = ("querycost", "cost", "costs", "q")
_RANDOM = "random"


@dataclass(frozen=True)
class Wanted:
    """What to take from a file: the arguments of ``read_network`` with these names."""

    weight: str | None
    planar: bool
    prune: bool
    cost: str | None
    queried: str


def network_of(graph: Any, wanted: Wanted) -> Network:
    """The network that a reader's graph lists, with a note on whatever is guessed, merged or left unread."""
    listing, comma_usual = list(graph.edges(data=True)), graph.graph.get(COMMA_USUAL, False)
    if not listing:
        raise InputError("has no edges")
    vertices = Fields((data for _, data in graph.nodes(data=True)), graph.graph.get("node_default", {}), comma_usual)
    edges = Fields((data for _, _, data in listing), graph.graph.get("edge_default", {}), comma_usual)
    names = _names(list(graph), vertices)
    network = Network(str(graph.name), list(names.values()), [(names[u], names[v]) for u, v, _ in listing])
    tails = [names.get(data.get(TAIL, u if graph.is_directed() else None)) for u, _, data in listing]

    weight = None if wanted.planar else wanted.weight or _usual_weight(graph, edges)
    measure = None if weight is None or edges.find(weight) else MEASURES.get(weight.lower())
    if wanted.planar or measure:
        at = positions_of(network.nodes, vertices, measure is MEASURES["great-circle"], wanted.prune)
        network = replace(network, positions=at)
    elif weight is not None and (weight != _RANDOM or edges.find(weight)):
        network = replace(network, weights=_weights(network, edges, weight))
    if wanted.queried == "edges":
        network = replace(network, costs=_costs(network.ends, edges, wanted))
    else:
        costs = _costs(network.nodes, vertices, wanted)
        network = replace(network, vertex_costs=dict(zip(network.nodes, costs, strict=False)))
    edges.note_unread("edges")
    vertices.note_unread("vertices")

    network = _undirected(network, tails, graph.graph.get(DIRECTED, graph.is_directed()) and any(tails))
    if wanted.planar or measure:
        network = _placed(network)
    if measure:
        return replace(network, weights=[measure(at[u], at[v]) for u, v in network.ends], positions={})
    return network


def _names(nodes: list[Hashable], fields: Fields) -> dict[Hashable, str]:
    """The vertices' labels if each has one of its own, and else their identifiers."""
    for key in ("label", "name", None):
        names = [str(node if key is None else row.get(key, "")) for node, row in zip(nodes, fields.rows, strict=True)]
        if len(set(map(canonical, names)) - {""}) == len(names):
            fields.read.add(key or "")
            note_lookalikes(names)
            return dict(zip(nodes, names, strict=True))
        if fields.counts[key or ""]:
            fields.read.add(key or "")
            note(f"the vertices are not named by their {key}s, since some are missing or repeated")
    name = Counter(map(canonical, names)).most_common(1)[0][0] if all(names) else ""
    raise InputError(f"two vertices have the name {name!r}" if name else "a vertex has no name")


def _usual_weight(graph: Any, edges: Fields) -> str | None:
    """What ``--weight`` is if not given, or None for random weights, if no attribute could be meant."""
    if usual := graph.graph.get(USUAL_WEIGHT):
        if usual in MEASURES:
            note(f"the weights are the {usual} distances; choose others with --weight")
        return usual
    return "weight" if edges.find("weight") or edges.numeric() else None


def _weights(network: Network, edges: Fields, weight: str) -> list[Fraction]:
    key = edges.find(weight)
    for ends, row in zip(network.ends, edges.rows, strict=True):
        if key not in row:
            raise InputError(
                f"{place_of(ends)} has no {weight!r}{', although others do' * bool(key)}. "
                f"The edges' attributes are: {edges.listing()}. Choose one with --weight, measure between the "
                f"vertices with --weight {' or '.join(MEASURES)}, or draw them with --weight {_RANDOM}"
            )
    assert key is not None
    if bare_word(key) != bare_word(weight):
        note(f"the attribute {key!r} was read as the {weight}")
    edges.read.add(key)
    return edges.numbers([(ends, row[key]) for ends, row in zip(network.ends, edges.rows, strict=True)], key)


def _costs(elements: Sequence[Any], fields: Fields, wanted: Wanted) -> Sequence[Fraction]:
    """The cost of querying each element, or nothing if the file gives none."""
    keys = (key for word in _COSTS for key in fields.counts if bare_word(key) == word and key not in fields.read)
    key = next(keys, None) if wanted.cost is None else fields.find(wanted.cost)
    if key is None and wanted.cost not in (None, NO_COST):
        raise InputError(
            f"cost: the {wanted.queried} have no {wanted.cost!r}; their attributes are: {fields.listing()}"
        )
    if key is None:
        return ()
    try:
        costs = fields.numbers([(each, row.get(key, 1)) for each, row in zip(elements, fields.rows, strict=True)], key)
        for element, cost in zip(elements, costs, strict=True):
            if cost <= 0:
                raise InputError(f"{place_of(element)}: {key}: must be above zero, found {cost}")
    except InputError as error:
        raise InputError(f"{error}; if these are no query costs, give --cost {NO_COST}") from None
    fields.read.add(key)
    lacking = len(elements) - fields.counts[key]
    note(
        f"{key!r} was read as the cost of a query"
        + f", and as 1 for the {lacking:,} {wanted.queried} without" * bool(lacking)
    )
    return costs


def _undirected(network: Network, tails: Sequence[str | None], directed: bool) -> Network:
    """Two opposite arcs of equal weight and cost are one edge. Any other arc is an edge of its own."""
    unmatched: Counter[tuple[object, ...]] = Counter()
    kept = []
    for index, ((u, v), tail) in enumerate(zip(network.ends, tails, strict=True)):
        if tail is not None and u != v:
            head = v if tail == u else u
            values = [column[index].as_integer_ratio() for column in (network.weights, network.costs) if column]
            if unmatched[head, tail, *values]:
                unmatched[head, tail, *values] -= 1
                continue
            unmatched[tail, head, *values] += 1
        kept.append(index)
    if directed or len(kept) < len(tails):
        cause = "the network is directed" if directed else "edges are listed in both directions"
        note(f"{cause}: its {len(tails):,} arcs were read as {len(kept):,} edges")
    return network.keeping(kept)


def _placed(network: Network) -> Network:
    """The network without the vertices that have no position."""
    at = network.positions
    if not (lacking := [name for name in network.nodes if name not in at]):
        return network
    kept = [index for index, (u, v) in enumerate(network.ends) if u in at and v in at]
    if not kept:
        raise InputError("has no edge between two vertices that have a position")
    note(
        f"left out {len(lacking):,} of {len(network.nodes):,} vertices, which have no position, "
        f"and {len(network.ends) - len(kept):,} of {len(network.ends):,} edges with them: {listed(lacking)}"
    )
    return replace(network.keeping(kept), nodes=list(at))
