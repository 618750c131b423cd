"""GraphML, through networkx."""

import warnings
from typing import Any

from networkx.readwrite.graphml import GraphMLReader

from explorable.errors import InputError
from explorable.formats.networks.listing import TAIL, chosen
from explorable.formats.networks.markup import check_nodes, parse_xml, tagged


def parse_graphml(text: str, number: int | None = None) -> Any:
    root, reader = parse_xml(text), GraphMLReader(force_multigraph=True)
    for element in root.iter():
        if not element.tag.startswith("{"):
            element.tag = f"{{{reader.NS_GRAPHML}}}{element.tag}"
    top = chosen(root.findall("{*}graph"), number)
    check_nodes(top)
    for key in root.findall("{*}key"):
        key.set("attr.type", "string")  # a decimal must not pass through a float
        key.attrib.setdefault("attr.name", key.get("id", ""))
    for node in tagged(top, "node"):
        if node.find("{*}graph") is not None and node.get("yfiles.foldertype") != "group":
            raise InputError(f"the node {node.get('id')!r} holds a nested graph, which is not read")

    edges, usual = tagged(top, "edge"), top.get("edgedefault") == "directed"
    arcs = [edge.attrib.pop("directed", str(usual)).lower() in ("true", "1") for edge in edges]
    top.set("edgedefault", "directed" if any(arcs) else "undirected")  # networkx refuses a mixed graph
    for index, edge in enumerate(edges):
        edge.set("id", str(index))  # it keeps only one of two parallel edges with the same id
    with warnings.catch_warnings(action="ignore"):
        keys, defaults = reader.find_graphml_keys(root)
        graph = reader.make_graph(top, keys, defaults)
    for _, _, index, data in graph.edges(keys=True, data=True) if any(arcs) else ():
        if not arcs[index]:
            data[TAIL] = None

    for part in ("node", "edge"):  # it overlooks the default of a key that is for all parts
        graph.graph[f"{part}_default"] = {
            key.get("attr.name"): key.findtext("{*}default")
            for key in root.findall("{*}key")
            if key.get("for", "all") in (part, "all")
        }
    return graph
