"""GML, through networkx."""

import re
from typing import Any

import networkx as nx

from explorable.errors import LimitError
from explorable.formats.json_file import MAX_DEPTH
from explorable.formats.networks.listing import check_counts, occurrences

_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|[\[\]]')


def parse_gml(text: str) -> Any:
    check_counts(*(occurrences(rf"{key}\s*+\[", text) for key in ("edge", "node")))
    depth = 0

    def prepared(match: re.Match[str]) -> str:
        """networkx would read ``1e-3`` as 1, trip over text on several lines, and refuse unannounced parallel edges."""
        nonlocal depth
        token = match[0]
        depth += (token == "[") - (token == "]")
        if depth > MAX_DEPTH:
            raise LimitError(f"is nested more than {MAX_DEPTH} levels deep")
        if token == "[" and depth == 1:
            return "[ multigraph 1 "
        if token[0] == "#":
            return ""
        if token[0] == '"':
            return " ".join(map(str.strip, token.split("\n"))) + "\n" * token.count("\n")
        return f'"{token}"' if token[0] in "+-−.0123456789" and not re.fullmatch(r"[+-]?\d{1,18}", token) else token

    return nx.parse_gml(_TOKEN.sub(prepared, text).split("\n"), label=None)
