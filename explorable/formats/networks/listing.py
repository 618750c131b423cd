"""What the readers share. Each lists a file as a networkx graph whose attributes hold the numbers as written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

from explorable.errors import InputError, LimitError
from explorable.formats.schema import MAX_EDGES
from explorable.formats.text import note

MAX_VERTICES = MAX_EDGES + 1

# Keys of our own among the attributes. A file's keys are text, so none of them can be taken for these.
TAIL: Any = ("tail",)
"""On an edge: the end at which it starts, or None if it has no direction. By default the graph decides."""
DIRECTED = ("directed",)
"""On the graph: the file says that the edges with a tail are arcs, rather than only listing one end first."""
COMMA_USUAL = ("comma usual",)
"""On the graph: its fields were separated by semicolons."""
USUAL_WEIGHT = ("usual weight",)
"""On the graph: what stands for ``--weight`` if that is not given."""

Words: TypeAlias = tuple[int, list[str]]
"""The number of a line, and its words."""
Choice = TypeVar("Choice")


def check_counts(edges: int, vertices: int = 0) -> None:
    """Refuse a network past the limits. Each reader calls this before it builds anything."""
    for count, most, what in ((edges, MAX_EDGES, "edges"), (vertices, MAX_VERTICES, "vertices")):
        if count > most:
            raise LimitError(f"has {count:,} {what}, and the limit is {most:,}")


def occurrences(pattern: str, text: str) -> int:
    return sum(1 for _ in re.finditer(pattern, text))


def lines_of(text: str, comments: tuple[str, ...] = ()) -> Iterator[Words]:
    """The lines that are neither empty nor begin with one of these marks."""
    for line, match in enumerate(re.finditer(r".*\n?", text), 1):
        if (words := match[0].split()) and not words[0].startswith(comments):
            yield line, words


def whole(word: str, line: int, what: str) -> int:
    if not (word.isdecimal() and len(word) < 19):
        raise InputError(f"line {line}: expected {what}, a whole number, but found {word[:40]!r}")
    return int(word)


def unexpected(line: int, words: Sequence[str], expected: str) -> InputError:
    return InputError(f"line {line}: expected {expected}, found {' '.join(words)[:60]!r}")


def numbered(count: int, edges: Sequence[Words], names: Sequence[str] = ("weight",)) -> Any:
    """The graph on the vertices 1 to ``count``. Each of the lines has two ends, and then values for these names."""
    import networkx as nx

    ends = [(whole(words[0], line, "a vertex"), whole(words[1], line, "a vertex")) for line, words in edges]
    first = 0 if any(0 in pair for pair in ends) and all(max(pair) < count for pair in ends) else 1
    if not first:
        note("the vertices were read as numbered from 0, although this format counts from 1")
    graph: Any = nx.MultiGraph()
    graph.add_nodes_from(range(first, first + count))
    for (line, words), (u, v) in zip(edges, ends, strict=True):
        for end in (u, v):
            if not first <= end < first + count:
                raise InputError(f"line {line}: there is no vertex {end}; the file announces the vertices 1 to {count}")
        graph.add_edges_from([(u, v, None, {TAIL: u, **dict(zip(names, words[2:], strict=False))})])
    return graph


def check_declared(nodes: Iterable[str], ends: Iterable[str]) -> None:
    """Refuse what networkx would silently merge or invent."""
    declared: set[str] = set()
    for node in nodes:
        if node in declared:
            raise InputError(f"the node {node!r} is repeated")
        declared.add(node)
    for end in ends:
        if end not in declared:
            raise InputError(f"an edge ends at {end!r}, which is not a node")


def check_announced(announced: int, found: int, what: str = "edges") -> None:
    if announced != found:
        raise InputError(
            f"announces {announced:,} {what}, but lists {found:,}{'; is it cut short?' * (found < announced)}"
        )


def chosen(graphs: Sequence[Choice], number: int | None) -> Choice:
    """The graph with this number, from 1; by default the first, with a note if there are others."""
    if not graphs:
        raise InputError("holds no graph")
    if number is not None and not 1 <= number <= len(graphs):
        raise InputError(f"graph: expected a number from 1 to {len(graphs):,}, found {number}")
    if number is None and len(graphs) > 1:
        note(f"the file holds {len(graphs):,} graphs, and the first was read; choose another with --graph")
    return graphs[(number or 1) - 1]


def listed(names: Iterable[object]) -> str:
    """Some of the names, for a message."""
    ordered = sorted({str(name)[:40] for name in names})
    return ", ".join(ordered[:40]) + ", ..." * (len(ordered) > 40) or "none"
