"""Node-link JSON, as networkx, D3 and the ``topohub`` package write it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import networkx as nx

from explorable.errors import InputError, suggest
from explorable.formats.json_file import parse_json
from explorable.formats.networks.listing import TAIL, USUAL_WEIGHT, check_counts, check_declared, occurrences
from explorable.formats.text import note, read_text

_OTHER_LAYOUTS = {"elements": "Cytoscape JSON", "features": "GeoJSON", "adjacency": "adjacency JSON"}
_ENDS = (("source", "target"), ("from", "to"))


def parse_node_link(text: str) -> Any:
    check_counts(max(occurrences(rf'"{tail}"\s*+:', text) for tail, _ in _ENDS))
    data = parse_json(text)
    nodes, links = _parts(data)
    check_counts(len(links), len(nodes))
    key = next((key for key in ("id", "name", "key") if all(key in node for node in nodes)), "id")
    ids = [_identifier(node.get(key, index)) for index, node in enumerate(nodes)]
    tail, head = next((pair for pair in _ENDS if links and pair[0] in links[0]), _ENDS[0])
    ends = _resolved([link[end] for link in links for end in (tail, head)], ids, [node.get(key) for node in nodes])

    graph: Any = nx.MultiDiGraph() if data.get("directed") else nx.MultiGraph()
    graph.graph.update(data["graph"] if isinstance(data.get("graph"), Mapping) else {})
    graph.add_nodes_from((name, _without(node, key)) for name, node in zip(ids, nodes, strict=True))
    parallel = data.get("multigraph") and not data.get("directed")  # else a link may be the way back of another
    for link, u, v in zip(links, ends[0::2], ends[1::2], strict=True):
        graph.add_edges_from([(u, v, None, {**_without(link, tail, head), TAIL: None if parallel else u})])
    return graph


def _parts(data: Any) -> tuple[list[Mapping[str, Any]], list[Mapping[str, Any]]]:
    for key, layout in _OTHER_LAYOUTS.items():
        if key in data and "links" not in data and "edges" not in data:
            raise InputError(f"is {layout}, which is not read; save it as node-link JSON or GraphML")
    if not isinstance(data, Mapping) or "nodes" not in data:
        raise InputError('has no "nodes", so it is not a node-link network; a board needs no generating')
    if data.get("links") and data.get("edges"):
        raise InputError('has both "links" and "edges"; keep one')
    nodes, links = data["nodes"], data.get("links") or data.get("edges") or []
    if not (isinstance(nodes, list) and isinstance(links, list) and all(isinstance(each, Mapping) for each in links)):
        raise InputError('expected a list of "nodes", and a list of "links" or "edges" with a source and a target each')
    return [node if isinstance(node, Mapping) else {"id": node} for node in nodes], links


def _identifier(raw: object) -> str:
    return str(tuple(raw) if isinstance(raw, list) else raw)


def _without(data: Mapping[str, Any], *keys: str) -> dict[Any, Any]:
    return {key: value for key, value in data.items() if key not in keys}


def _resolved(ends: list[Any], ids: list[str], written: list[Any]) -> list[str]:
    """The node at each end. D3 and networkx 1 give its position in the list, and others its identifier."""
    names = list(map(_identifier, ends))
    stray = set(names).difference(ids)
    if stray and all(type(end) is int and 0 <= end < len(ids) for end in ends):
        if any(type(each) is int for each in written):
            raise InputError(
                f"a link ends at {min(stray)}, which is no node's id. The links may give positions in the list of "
                "nodes, but the ids are numbers too; write the ids in the links"
            )
        note("the links give numbers, which were read as positions in the list of nodes, from 0")
        names = [ids[end] for end in ends]
    check_declared(ids, names)
    return names


def read_topohub(key: str) -> Any:
    try:
        import topohub
    except ImportError:
        raise InputError("needs the topohub package; install it with: pip install topohub") from None
    folder = Path(topohub.__file__).parent / "data"
    keys = {path.relative_to(folder).with_suffix("").as_posix() for path in folder.rglob("*.json")}
    found = {each.lower(): each for each in keys}.get(key.lower())
    if found is None:
        group = [each for each in keys if each.startswith(key.partition("/")[0])]
        nearby = group or [each for each in keys if each.startswith(("sndlib", "topozoo"))]
        raise InputError(f"topohub has no such network; {suggest(key, sorted(nearby))}")
    graph = parse_node_link(read_text(folder / f"{found}.json"))
    graph.graph[USUAL_WEIGHT] = "dist"
    return graph
