"""Reading a network from TSPLIB, GraphML, GML, node-link JSON, a CSV edge list or the ``topohub`` package."""

import os
import re
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from explorable.errors import InputError, LimitError, suggest
from explorable.formats.json_file import MAX_DEPTH, parse_json
from explorable.formats.networks.attributes import network_of
from explorable.formats.networks.network import Network
from explorable.formats.networks.tsplib import parse_tsplib
from explorable.formats.text import FilePath, naming, note, read_text

if TYPE_CHECKING:
    import networkx as nx

_TOPOHUB = re.compile(r"topohub:(.*)|((?:sndlib|topozoo)/[^.]*)")
_GML_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|[\[\]]')
_SUFFIXES = {".tsp": "TSPLIB", ".atsp": "TSPLIB", ".graphml": "GraphML", ".gml": "GML", ".json": "JSON", ".csv": "CSV"}
_SIGNS = {
    "GraphML": r"\A\s*<",
    "JSON": r"\A\s*[{\[]",
    "TSPLIB": r"(?im)^[ \t]*EDGE_WEIGHT_TYPE\b",
    "GML": r"(?m)^[ \t]*graph\s*\[",
}


def file_kind(path: FilePath, text: str) -> str:
    """GraphML, JSON, TSPLIB, GML or CSV: by the file's suffix, or else by how its text begins."""
    evident = (kind for kind, sign in _SIGNS.items() if re.search(sign, text[:10_000]))
    return _SUFFIXES.get(Path(path).suffix.lower()) or next(evident, "CSV")


def read_network(
    source: FilePath,
    weight: str | None = None,
    *,
    planar: bool = False,
    prune: bool = False,
    encoding: str | None = None,
) -> Network:
    """The network in a file, or the one that ``topohub:sndlib/polska`` names.

    ``weight`` is the edge attribute to read. With ``planar``, the vertices' positions are read instead. Loops
    and all but the largest connected part are refused, or left out with ``prune``.
    """
    if not os.path.exists(source) and (match := _TOPOHUB.fullmatch(str(source))):
        with naming(source):
            return _whole(network_of(_topohub(match[2] or match[1]), weight or "dist", planar), prune)
    text = read_text(source, encoding=encoding)
    with naming(source):
        kind = file_kind(source, text)
        if kind != "TSPLIB":
            return _whole(network_of(_parse(kind, text), weight, planar), prune)
        if weight is not None:
            raise InputError("weight: a TSPLIB file has no attributes to choose from; it defines its own distances")
        return parse_tsplib(text, planar)


def _whole(network: Network, prune: bool) -> Network:
    part = network.largest_part()
    if part == network:
        return network
    if prune:
        vertices, edges = len(network.nodes) - len(part.nodes), len(network.ends) - len(part.ends)
        note(f"left out {vertices} of {len(network.nodes)} vertices and {edges} of {len(network.ends)} edges")
        return part
    if apart := set(network.nodes).difference(part.nodes):
        cause = f"the graph is disconnected: no path joins vertex {part.nodes[0]!r} and vertex {min(apart)!r}"
    else:
        cause = f"there is a loop at vertex {next(u for u, v in network.ends if u == v)!r}"
    raise InputError(f"{cause}; --prune keeps the largest connected part, without loops")


def _parse(kind: str, text: str) -> "nx.Graph":
    import networkx as nx

    try:
        return _PARSERS[kind](text)
    except InputError:
        raise
    except RecursionError:
        raise LimitError(f"is nested more than {MAX_DEPTH} levels deep") from None
    except (nx.NetworkXError, SyntaxError, ValueError, LookupError, TypeError, AttributeError) as error:
        cause = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(f"is not a valid {kind} network: {cause!s:.200}") from None


def _graphml(text: str) -> "nx.Graph":
    from xml.etree import ElementTree

    from networkx.readwrite.graphml import GraphMLReader

    if "<!ENTITY" in text:
        raise InputError("declares XML entities, which are not read")
    root, reader = ElementTree.fromstring(text.lstrip()), GraphMLReader(force_multigraph=True)
    level = [root]
    for _ in range(MAX_DEPTH):
        level = [child for element in level for child in element]
    if level:
        raise LimitError(f"is nested more than {MAX_DEPTH} levels deep")
    nodes: list[str] = []
    for index, element in enumerate(root.iter()):
        if not element.tag.startswith("{"):
            element.tag = f"{{{reader.NS_GRAPHML}}}{element.tag}"
        if element.tag == f"{{{reader.NS_GRAPHML}}}key":
            element.set("attr.type", "string")  # a decimal must not pass through a float
            element.attrib.setdefault("attr.name", element.get("id", ""))
        elif element.tag == f"{{{reader.NS_GRAPHML}}}edge":
            element.set("id", str(index))  # networkx keeps only one of two parallel edges with the same id
        elif element.tag == f"{{{reader.NS_GRAPHML}}}node":
            nodes.append(element.attrib["id"])
    with warnings.catch_warnings(action="ignore"):
        graphs = list(reader(string=ElementTree.tostring(root)))
    if len(graphs) != 1:
        raise InputError(f"holds {len(graphs)} GraphML graphs; a network is one")
    if sorted(nodes) != sorted(graphs[0]):
        stray = set(graphs[0]).difference(nodes)
        cause = f"an edge ends at {min(stray)!r}, which is not a node" if stray else "a node is repeated or nested"
        raise InputError(cause)
    return graphs[0]


def _gml(text: str) -> "nx.Graph":
    import networkx as nx

    depth = 0

    def prepared(match: re.Match[str]) -> str:
        """networkx would read ``1e-3`` as 1, and refuse parallel edges unless the file announces them."""
        nonlocal depth
        token = match[0]
        depth += (token == "[") - (token == "]")
        if depth > MAX_DEPTH:
            raise LimitError(f"is nested more than {MAX_DEPTH} levels deep")
        if token == "[" and depth == 1:
            return "[ multigraph 1 "
        return f'"{token}"' if token[0] in "+-−.0123456789" and not re.fullmatch(r"[+-]?\d{1,18}", token) else token

    return nx.parse_gml(_GML_TOKEN.sub(prepared, text), label=None)


def _node_link(data: Mapping[str, Any]) -> "nx.Graph":
    import networkx as nx

    if "nodes" not in data:
        raise InputError('has no "nodes", so it is not a node-link network; a board needs no generating')
    edges = [{**edge, "key": None} for edge in data["links" if "links" in data else "edges"]]  # equal keys would merge
    return nx.node_link_graph({**data, "multigraph": True, "edges": edges}, edges="edges")


def _edge_list(text: str) -> "nx.Graph":
    import networkx as nx

    from explorable.formats.table import read_table

    table, graph = read_table(text), nx.MultiGraph()
    for line, row in table.records():
        if "u" not in row or "v" not in row:
            raise InputError(f"line {line}: an edge needs both u and v")
        graph.add_edges_from([(row.pop("u"), row.pop("v"), None, row)])
    return graph


def _topohub(key: str) -> "nx.Graph":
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
    return _node_link(parse_json(read_text(folder / f"{found}.json")))


_PARSERS: dict[str, Callable[[str], "nx.Graph"]] = {
    "GraphML": _graphml,
    "GML": _gml,
    "JSON": lambda text: _node_link(parse_json(text)),
    "CSV": _edge_list,
}
