"""SteinLib's STP format, which PACE 2018 also uses."""

from typing import Any

from explorable.errors import InputError
from explorable.formats.networks.listing import (
    DIRECTED,
    Words,
    check_announced,
    check_counts,
    lines_of,
    listed,
    numbered,
    occurrences,
    unexpected,
    whole,
)
from explorable.formats.text import note


def parse_steinlib(text: str) -> Any:
    check_counts(occurrences(r"\n[ \t]*+[EeAa][ \t]", text))
    sections = _sections(text)
    if "graph" not in sections:
        raise InputError("has no SECTION Graph")
    counts: dict[str, int] = {}
    edges: list[Words] = []
    for line, words in sections.pop("graph"):
        key = words[0].lower()
        if key in ("nodes", "edges", "arcs") and len(words) == 2:
            counts[key] = whole(words[1], line, "a count")
        elif key in ("e", "a") and len(words) in (3, 4):
            edges.append((line, words[1:]))
        else:
            raise unexpected(line, words, "Nodes, Edges, Arcs, or an edge such as 'E 1 2 5'")
    if "nodes" not in counts:
        raise InputError("SECTION Graph: Nodes is missing")
    vertices = counts.pop("nodes")
    check_counts(sum(counts.values()), vertices)
    check_announced(sum(counts.values()) if counts else len(edges), len(edges))
    graph = numbered(vertices, edges)
    graph.graph[DIRECTED] = "arcs" in counts

    for _, words in sections.pop("comment", []) + sections.pop("comments", []):
        if words[0].lower() == "name":
            graph.name = " ".join(words[1:]).strip('"')
    if all(words[0].upper() == "DD" for _, words in sections.get("coordinates", ())):
        for line, words in sections.pop("coordinates", []):
            if len(words) != 4 or whole(words[1], line, "a vertex") not in graph:
                raise unexpected(line, words, "a vertex and its two coordinates")
            graph.nodes[int(words[1])].update(x=words[2], y=words[3])
    if sections:
        note(f"these sections were not read: {listed(name.title() for name in sections)}")
    return graph


def _sections(text: str) -> dict[str, list[Words]]:
    sections: dict[str, list[Words]] = {}
    inside: list[Words] | None = None
    for line, words in lines_of(text, ("#",)):
        key = words[0].upper()
        if key == "SECTION":
            name = " ".join(words[1:]).lower()
            if name in sections:
                raise InputError(f"line {line}: SECTION {name.title()} is given twice")
            inside = sections[name] = []
        elif key in ("END", "EOF"):
            inside = None
        elif inside is not None:
            inside.append((line, words))
        elif sections:
            raise unexpected(line, words, "SECTION or EOF")
    return sections
