"""SNDlib's networks, in its XML and in its native text."""

import re
from typing import Any, TypeAlias

import networkx as nx

from explorable.errors import InputError
from explorable.formats.networks.listing import (
    USUAL_WEIGHT,
    check_counts,
    check_declared,
    lines_of,
    occurrences,
    unexpected,
)
from explorable.formats.networks.markup import parse_xml, tagged
from explorable.formats.text import note

Nodes: TypeAlias = list[tuple[str, str | None, str | None]]
Links: TypeAlias = list[tuple[str, str, dict[str, str | None]]]

# A link's values in the order of the native format, with their paths in XML. The last two are its first module's.
_VALUES = {
    "capacity": "{*}preInstalledModule/{*}capacity",
    "capacityCost": "{*}preInstalledModule/{*}cost",
    "routingCost": "{*}routingCost",
    "setupCost": "{*}setupCost",
    "moduleCapacity": "{*}additionalModules/{*}addModule/{*}capacity",
    "moduleCost": "{*}additionalModules/{*}addModule/{*}cost",
}


def parse_sndlib(text: str) -> Any:
    nodes, links, geographical = _xml(text) if text.lstrip().startswith("<") else _native(text)
    check_declared((node[0] for node in nodes), (end for link in links for end in link[:2]))
    if re.search(r"<demand\s|\nDEMANDS \(\s*+[^)]", text):
        note("the demands were not read")
    graph: Any = nx.MultiGraph()
    axes = ("longitude", "latitude") if geographical else ("x", "y")
    graph.add_nodes_from((name, dict(zip(axes, place, strict=True))) for name, *place in nodes)
    graph.add_edges_from((u, v, None, values) for u, v, values in links)
    if all(x is not None for _, x, _ in nodes):
        graph.graph[USUAL_WEIGHT] = "great-circle" if geographical else "euclidean"
    return graph


def _xml(text: str) -> tuple[Nodes, Links, bool]:
    root = parse_xml(text, "link")
    if root.find("{*}networkStructure") is None:
        raise InputError("is XML, but not GraphML, GEXF or SNDlib's, which has a networkStructure")
    nodes = [(node.attrib["id"], node.findtext(".//{*}x"), node.findtext(".//{*}y")) for node in tagged(root, "node")]
    links = [
        (
            link.findtext("{*}source", "").strip(),
            link.findtext("{*}target", "").strip(),
            {name: link.findtext(path) for name, path in _VALUES.items()},
        )
        for link in tagged(root, "link")
    ]
    return nodes, links, any(each.get("coordinatesType") == "geographical" for each in tagged(root, "nodes"))


def _native(text: str) -> tuple[Nodes, Links, bool]:
    sections = {name: text.partition(f"\n{name}")[2].partition("\n)")[0] for name in ("LINKS", "NODES")}
    check_counts(*(occurrences(r"\n[ \t]*+[^#\s]", section) for section in sections.values()))
    nodes: Nodes = []
    links: Links = []
    section = None
    for line, words in lines_of(text.replace("(", " ( ").replace(")", " ) "), ("#", "?")):
        bare = [word for word in words if word not in "()"]
        if section is None or not bare:
            section = bare[0] if bare else None
        elif section == "NODES":
            if len(bare) not in (1, 3):
                raise unexpected(line, words, "a node and its two coordinates")
            nodes.append((bare[0], bare[1], bare[2]) if bare[1:] else (bare[0], None, None))
        elif section == "LINKS":
            if len(bare) < 3:
                raise unexpected(line, words, "a link and its two ends")
            links.append((bare[1], bare[2], dict(zip(_VALUES, bare[3:], strict=False))))
    if section in sections:
        raise InputError(f"ends inside {section}; is it cut short?")
    # The native format does not say what its coordinates are.
    return nodes, links, all(abs(float(x or 0)) <= 180 and abs(float(y or 0)) <= 90 for _, x, y in nodes)
