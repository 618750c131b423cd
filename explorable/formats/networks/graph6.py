"""graph6 and sparse6, which nauty and the House of Graphs write, through networkx. Each line is a graph."""

import re
from typing import Any

import networkx as nx
import numpy as np
from networkx.readwrite.graph6 import data_to_n

from explorable.errors import InputError, LimitError
from explorable.formats.networks.listing import check_counts, chosen
from explorable.formats.schema import MAX_EDGES

MAX_DENSE_VERTICES = 5_000


def parse_graph6(text: str, number: int | None = None) -> Any:
    line = chosen(re.sub(">>(graph|sparse)6<<", "", text).split(), number)
    if line[0] in "&;":
        raise InputError(f"is in {'digraph6' if line[0] == '&' else 'incremental sparse6'}, which is not read")
    code = line.removeprefix(":")
    if (stray := re.search("[^?-~]", code)) or not code or (code[0] == "~" and len(code) < 8):
        raise InputError(f"is not valid graph6 or sparse6: {f'it holds {stray[0]!r}' if stray else 'it is cut short'}")
    digits = np.frombuffer(code.encode(), np.uint8) - 63
    vertices, rest = data_to_n(digits[:8].tolist())
    check_counts(0, vertices)
    body = digits[min(8, len(digits)) - len(rest) :]
    if line[0] == ":":
        check_counts(_sparse_edges(body, vertices))
        return nx.from_sparse6_bytes(line.encode())
    if vertices > MAX_DENSE_VERTICES:
        raise LimitError(f"has {vertices:,} vertices, and the limit for graph6 is {MAX_DENSE_VERTICES:,}; use sparse6")
    if len(body) != (needed := (vertices * (vertices - 1) // 2 + 5) // 6):
        raise InputError(f"is not valid graph6: {vertices:,} vertices take {needed:,} characters, not {len(body):,}")
    check_counts(int(np.bitwise_count(body).sum()))
    return nx.from_graph6_bytes(line.encode())


def _sparse_edges(body: Any, vertices: int) -> int:
    """The number of edges. Each group of bits steps to the next vertex or not, and is then an edge or a jump ahead."""
    width = 1 + max(1, (vertices - 1).bit_length())
    count = 6 * len(body) // width
    if count - vertices > MAX_EDGES:  # no more jumps than vertices
        raise LimitError(f"has more than the limit of {MAX_EDGES:,} edges")
    bits = np.unpackbits(body[:, None], axis=1)[:, 2:].ravel()[: count * width].reshape(count, width)
    steps, other = bits[:, 0].cumsum(dtype=np.int64), np.zeros(count, np.int64)
    for column in bits.T[1:]:
        other = 2 * other + column
    jumped = np.maximum.accumulate(np.concatenate(([0], other - steps)))[:-1]
    return int(((other <= steps + jumped) & (steps + jumped < vertices)).sum())
