"""The reader of each format."""

from collections.abc import Callable
from typing import Any

import networkx as nx

from explorable.errors import InputError, LimitError
from explorable.formats.json_file import MAX_DEPTH
from explorable.formats.networks.dimacs import parse_dimacs
from explorable.formats.networks.edge_list import parse_edge_list
from explorable.formats.networks.gexf import parse_gexf
from explorable.formats.networks.gml import parse_gml
from explorable.formats.networks.graph6 import parse_graph6
from explorable.formats.networks.graphml import parse_graphml
from explorable.formats.networks.matrix_market import parse_matrix_market
from explorable.formats.networks.node_link import parse_node_link
from explorable.formats.networks.sndlib import parse_sndlib
from explorable.formats.networks.steinlib import parse_steinlib

_ONE_GRAPH: dict[str, Callable[[str], Any]] = {
    "CSV": parse_edge_list,
    "DIMACS": parse_dimacs,
    "GML": parse_gml,
    "JSON": parse_node_link,
    "Matrix Market": parse_matrix_market,
    "SNDlib": parse_sndlib,
    "SteinLib": parse_steinlib,
}
SEVERAL_GRAPHS: dict[str, Callable[[str, int | None], Any]] = {
    "GEXF": parse_gexf,
    "graph6": parse_graph6,
    "GraphML": parse_graphml,
}


def parse(kind: str, text: str, number: int | None = None) -> Any:
    """The networkx graph in a text of this format; the one with this number, if the format holds several."""
    if kind not in _ONE_GRAPH and kind not in SEVERAL_GRAPHS:
        raise InputError(f"is in the {kind} format, which is not read; save it as GraphML, GML or a list of edges")
    try:
        return SEVERAL_GRAPHS[kind](text, number) if kind in SEVERAL_GRAPHS else _ONE_GRAPH[kind](text)
    except InputError:
        raise
    except RecursionError:
        raise LimitError(f"is nested more than {MAX_DEPTH} levels deep") from None
    except (nx.NetworkXError, SyntaxError, ValueError, LookupError, TypeError, AttributeError, RuntimeError) as error:
        cause = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise InputError(f"is not a valid {kind} network: {cause!s:.200}") from None
