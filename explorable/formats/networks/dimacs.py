"""The formats of the DIMACS challenges, and PACE's, which has no letter before an edge."""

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

_NO_GRAPHS = {
    **dict.fromkeys(("cnf", "wcnf", "sat"), "a formula"),
    "hs": "a hypergraph",
    "aux": "coordinates or queries for another file",
}
_VALUES = {"min": ("lower", "capacity", "weight")}  # what follows the two ends, where that is more than a weight
_ABOUT_VERTICES = ("n", "v", "d", "x")


def parse_dimacs(text: str) -> Any:
    lines = lines_of(text, ("c", "#", "%"))
    line, words = next(lines, (1, []))
    if words[:1] == ["p"] and words[1:] and words[1] in _NO_GRAPHS:
        raise InputError(f"is a DIMACS file with {_NO_GRAPHS[words[1]]}, not with a graph")
    if len(words) < 4 or words[0] != "p":
        raise unexpected(line, words, "a problem line such as 'p edge 5 7'")
    problem, sizes = words[1].lower(), [whole(word, line, "a count") for word in words[2:]]
    if problem == "ocr" and len(sizes) > 2:  # the two sides of a bipartite graph
        sizes = [sizes[0] + sizes[1], sizes[2]]
    vertices, announced = sizes[:2]
    check_counts(max(announced, occurrences(r"\n[ \t]*+[ae\d]\S*+[ \t]++\d", text)), vertices)

    names, unread = _VALUES.get(problem, ("weight",)), set()
    edges: list[Words] = []
    for line, words in lines:
        if words[0] in _ABOUT_VERTICES or (problem == "ocr" and len(words) == 1):
            unread.add(words[0] if words[1:] else "a vertex alone")
            continue
        edge = words[1:] if words[0] in ("a", "e") else words
        if not (edge and edge[0].isdecimal() and 2 <= len(edge) <= 2 + len(names)):
            raise unexpected(line, words, f"an edge with two ends and at most its {', '.join(names)}")
        edges.append((line, edge))
    if unread:
        note(f"the lines that begin with these were not read: {listed(unread)}")
    if edges and problem in ("edge", "edges", "col") and 2 * min(announced, len(edges)) == max(announced, len(edges)):
        note(f"the file announces {announced:,} edges and lists {len(edges):,}, as if one counted both directions")
    else:
        check_announced(announced, len(edges))
    graph = numbered(vertices, edges, names)
    graph.graph[DIRECTED] = problem in ("sp", "max", "min", "asn")
    return graph
