"""GEXF, Gephi's own format, through networkx."""

from typing import Any
from xml.etree.ElementTree import Element

from networkx.readwrite.gexf import GEXFReader

from explorable.formats.networks.listing import TAIL, chosen
from explorable.formats.networks.markup import check_nodes, parse_xml, tag_of, tagged
from explorable.formats.text import note

_TIMES = ("start", "end", "timestamp")


def parse_gexf(text: str, number: int | None = None) -> Any:
    top, reader = chosen(parse_xml(text).findall("{*}graph"), number), GEXFReader()
    check_nodes(top)
    if top.get("mode") == "dynamic":
        note("the graph is dynamic; its times were not read, so every edge counts")
    places = {node.get("id"): node.find("{*}position") for node in tagged(top, "node")}
    usual = top.get("defaultedgetype", "undirected")
    edges = [(edge.attrib.pop("type", usual), edge.attrib.pop("weight", None)) for edge in tagged(top, "edge")]
    _simplify(top, reader.NS_GEXF)
    graph = reader.make_graph(top)

    for node, data in graph.nodes(data=True):
        if (place := places[node]) is not None:
            data["graphics"] = place.attrib
    listed = [data for _, _, data in graph.edges(data=True)]
    for data in listed:
        direction, weight = edges[int(data.pop("id"))]
        if direction != "directed":
            data[TAIL] = None
        if weight is not None:
            data.setdefault("weight", weight)
    bare = sum(not any(str(key).lower() == "weight" for key in data) for data in listed)
    defaults = graph.graph["edge_default"]
    if 0 < bare < len(listed) and "weight" not in map(str.lower, defaults):
        defaults["weight"] = 1
        note(f"{bare:,} of {len(listed):,} edges state no weight, which in GEXF means 1")
    return graph


def _simplify(top: Element, namespace: str) -> None:
    """Make it a directed graph of one version, with text for attributes, which networkx reads without loss."""
    top.attrib.update(defaultedgetype="directed", timeformat="string")
    for element in top.iter():
        tag = tag_of(element)
        element.tag = f"{{{namespace}}}{tag}"
        if tag in ("node", "edge"):
            element.attrib = {key: value for key, value in element.attrib.items() if key not in _TIMES}
            element[:] = [child for child in element if tag_of(child) not in ("spells", "slices")]
        elif tag == "attribute":
            element.set("type", "string")
            element.attrib.setdefault("title", element.get("id", ""))
    for index, edge in enumerate(tagged(top, "edge")):
        edge.set("id", str(index))
    for attribute in tagged(top, "attribute"):
        if attribute.get("title") == "networkx_key":  # it would stand in for the id
            attribute.set("title", "key")
    if any(attribute.get("id") == "weight" for attribute in tagged(top, "attribute")):  # that id is read as a float
        for element, key in ((each, key) for each in top.iter() for key in ("id", "for")):
            if tag_of(element) in ("attribute", "attvalue") and element.get(key) == "weight":
                element.set(key, "declared weight")
