"""Telling a file's format from its suffix and its text. Formats that are not read are known too, to be named."""

import math
import re
from pathlib import Path

from explorable.formats.text import FilePath

_ARCHIVES = (".gz", ".bz2", ".xz")
# These suffixes decide. Others, such as .gr, .net and .xml, are shared by several formats.
_SUFFIXES = {".tsp": "TSPLIB", ".atsp": "TSPLIB", ".gml": "GML", ".json": "JSON", ".csv": "CSV"}
_ROOTS = {"graphml": "GraphML", "gexf": "GEXF", "network": "SNDlib", "gxl": "GXL", "osm": "OpenStreetMap"}
_ROOT = re.compile(r"<(?:[\w.-]+:)?(\w+)")
_XML_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_COMMENTS = r"\A(?:\s*+(?:[%#]|//).*+\n)*+\s*+"
_SIGNS = {
    "TNTP": r"\A\s*<NUMBER OF ",
    "XML": r"\A\s*<(?!\w+://)",
    "JSON": r"\A\s*[{\[]",
    "Matrix Market": r"(?i)\A\s*%%?MatrixMarket",
    "SNDlib": r"\A\s*\?SNDlib",
    "TSPLIB": r"(?im)^[ \t]*(EDGE_WEIGHT_TYPE|EDGE_DATA_FORMAT|NODE_COORD_SECTION)\b",
    "GML": r"(?m)^[ \t]*graph\s*\[",
    "SteinLib": r"(?im)^[ \t]*(33D32945|SECTION[ \t]+(Graph|Comments?)[ \t]*$)",
    "DIMACS": r"\A(?:\s*+[c#%].*+\n)*+\s*+p[ \t]+[A-Za-z][\w -]*?[ \t]\d+[ \t]+\d",
    "digraph6": r"\A\s*(>>digraph6<<|&[?-~]+\n)",
    "Pajek": "(?i)" + _COMMENTS + r"\*(network|vertices)\b",
    "DOT": "(?i)" + _COMMENTS + r"(strict\s+)?(di)?graph\b[^{\n]*+\s*+\{",
    "LEDA": _COMMENTS + r"LEDA\.GRAPH",
    "GDF": r"(?i)\A\s*nodedef>",
    "UCINET DL": r"(?i)\A\s*dl[\s,]+n\s*=",
    "Tulip": r"\A\s*\(tlp\b",
}
_HINTS = {
    ".graphml": "GraphML",
    ".gexf": "GEXF",
    ".mtx": "Matrix Market",
    ".stp": "SteinLib",
    **dict.fromkeys((".g6", ".s6", ".graph6", ".sparse6"), "graph6"),
    **dict.fromkeys((".dimacs", ".col", ".clq"), "DIMACS"),
    **dict.fromkeys((".graph", ".metis"), "METIS"),
    **dict.fromkeys((".adjlist", ".multiline_adjlist"), "adjacency-list"),
    **dict.fromkeys((".rb", ".hb", ".rsa", ".rua"), "Harwell-Boeing"),
    **dict.fromkeys((".dot", ".gv"), "DOT"),
    ".xgmml": "XGMML",
    ".sif": "SIF",
    ".tgf": "TGF",
}


def file_kind(path: FilePath, text: str) -> str:
    """The name of the file's format. Any table or list of edges is ``CSV``.

    Args:
        path: The file's name.
        text: Its content.
    """
    suffix, head = Path(_plain_name(path)).suffix.lower(), text[:100_000]
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if _is_graph6(head):
        return "graph6"
    kind = next((kind for kind, sign in _SIGNS.items() if re.search(sign, head)), None)
    if kind == "XML":
        root = _ROOT.search(_XML_COMMENT.sub("", head))
        return _ROOTS.get(root[1] if root else "") or _HINTS.get(suffix, "plain XML")
    return kind or _HINTS.get(suffix, "CSV")


def _is_graph6(head: str) -> bool:
    """Whether the first line is in sparse6, or has the length that its first character gives it in graph6."""
    line = head.lstrip().partition("\n")[0].strip()
    if not re.fullmatch("[:?-~][?-~]+", line):
        return line.startswith((">>graph6<<", ">>sparse6<<"))
    return line[0] in ":~" or len(line) == 1 + (math.comb(ord(line[0]) - 63, 2) + 5) // 6


def _plain_name(path: FilePath) -> str:
    """The file's name without the suffix of its compression."""
    return Path(path).stem if Path(path).suffix.lower() in _ARCHIVES else Path(path).name
