"""Lists of edges: tables with a header, such as Gephi's, and bare lines of two ends and a weight."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import networkx as nx

from explorable.errors import InputError
from explorable.formats.names import respellings
from explorable.formats.networks.bare_list import COMMENT, bare_table, is_value, python_attributes
from explorable.formats.networks.listing import COMMA_USUAL, DIRECTED, TAIL, check_counts, occurrences
from explorable.formats.schema import MAX_EDGES
from explorable.formats.spelling import SYNONYMS, bare_word
from explorable.formats.table import DELIMITERS, MAX_TITLE_ROWS, Table, rows_of, table_under
from explorable.formats.text import note

# An end's column goes by any of its names. If several are there, as with Gephi's start and end times, these win.
_SURE = {"u": ("source", "u", "from"), "v": ("target", "v", "to")}
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}


def parse_edge_list(text: str) -> Any:
    if (lines := occurrences(r"(?m)^[ \t,;]*+[^#%\s]", text)) > MAX_EDGES + MAX_TITLE_ROWS:
        check_counts(lines - bool(_header(text)))
    table = _headed_table(text) or bare_table(text)
    check_counts(len(table.rows))
    records = list(table.records())
    for line, row in records:
        if "u" not in row or "v" not in row:
            raise InputError(f"line {line}: an edge needs both its ends")
    spelling = respellings(dict.fromkeys(row[end] for _, row in records for end in "uv"))
    kind = next((key for key in table.keys if key.lower() == "type"), "")
    if any(row[kind].lower() not in _DIRECTIONS for _, row in records if kind in row):
        kind = ""

    graph: Any = nx.MultiGraph()
    graph.graph[COMMA_USUAL] = table.delimiter == ";"
    graph.graph[DIRECTED] = bool(kind)
    for line, row in records:
        u, v = (spelling.get(name, name) for name in (row.pop("u"), row.pop("v")))
        tail = u if _DIRECTIONS[row.pop(kind, "directed").lower()] else None
        graph.add_edges_from([(u, v, None, {TAIL: tail, **python_attributes(row, line)})])
    return graph


def _headed_table(text: str) -> Table | None:
    if (found := _header(text)) is None:
        return None
    start, header, delimiter = found
    keys = _keys(header)
    table = table_under(text, start, header, keys, delimiter)
    ends = keys.index("u"), keys.index("v")
    words = {header[index] for index in ends}
    if all(is_value(cell) for index, cell in enumerate(header) if index not in ends) and any(
        cell in words for _, cells in table.rows for cell in cells[:2]
    ):
        return None  # an edge between two vertices that are called u and v, or start and end
    if titles := [line for line in text.split("\n", start)[: start - 1] if re.search(r"\w", line)]:
        note(f"what stands above the header in line {start} was passed over: {titles[0].strip()[:60]!r}")
    return table


def _header(text: str) -> tuple[int, list[str], str] | None:
    """The first row that names two ends: its line, its cells and their separator. It may be written as a comment."""
    found = [(*row, delimiter) for delimiter in DELIMITERS for row in islice(_headers(text, delimiter), 1)]
    return min(found, key=lambda each: (each[2] == " ", each[0]), default=None)


def _headers(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    top: list[tuple[int, list[str]]] = []
    with suppress(InputError):
        top.extend(islice(rows_of(text, delimiter), MAX_TITLE_ROWS + 1))
    for index, (line, cells) in enumerate(top[:MAX_TITLE_ROWS]):
        below = next((row for _, row in top[index + 1 :] if not COMMENT.match(row[0])), cells)
        remark = bool(COMMENT.match(cells[0])) and cells[0] != "#"
        if delimiter == " " and cells[0] in ("#", "%") and len(cells) > len(below):
            cells, remark = cells[1:], True
        header = [cells[0].lstrip("#% ") if remark else cells[0], *cells[1:]]
        keys = _keys(header)
        prose = (remark or delimiter == " ") and len(header) != len(below)
        if "u" in keys and "v" in keys and not (prose and (remark or "weight" not in map(bare_word, keys))):
            yield line, header


def _keys(header: list[str]) -> list[str]:
    """``u`` and ``v`` for the ends, and for any other column its own name."""
    words = [bare_word(cell) for cell in header]
    keys = [f"{cell} " if cell in _SURE else cell for cell in header]
    for end, sure in _SURE.items():
        columns = [index for index, word in enumerate(words) if SYNONYMS.get(word) == end]
        if len(columns) > 1:
            exact = [index for index in columns if header[index] == end]
            columns = next(filter(None, ([i for i in columns if words[i] == word] for word in sure)), columns)
            columns = exact if len(columns) > 1 and exact else columns
        for index in columns:
            keys[index] = end
    return keys
