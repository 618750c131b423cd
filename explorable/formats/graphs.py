"""Boards as networkx graphs. The attributes of edges, vertices and the graph are the keys of the file format."""

from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

from explorable.board import Board
from explorable.errors import InputError
from explorable.formats.description import describe
from explorable.formats.reading import BoardSpec, as_board
from explorable.formats.schema import EDGE_KEYS, REGION_KEYS, VERTEX_KEYS
from explorable.formats.template import from_dict
from explorable.formats.text import note
from explorable.problems import DEFAULT, PLANAR, Problem, find_problem, named

if TYPE_CHECKING:
    import networkx as nx

_BOARD_KEYS = ("format", "name", "rule", "scenarios")
_NETWORKX_KEYS = ("node_default", "edge_default")


def to_networkx(board: BoardSpec) -> "nx.Graph":
    """The board as a Graph, or as a MultiGraph if it has parallel edges. Numbers stay exact.

    Each edge also has its ``index`` on the board and its first end ``u``, since networkx keeps neither.

    Args:
        board: The board, or the path of its file.

    Example:
        >>> explorable.to_networkx("examples/cycle-3.json").number_of_edges()
        3
    """
    board = as_board(board)
    import networkx as nx

    if board.items:
        raise InputError("the board has items and no edges, so it is no graph; use to_dict")
    data = describe(board, lambda value: value)
    graph = nx.MultiGraph() if len(set(map(frozenset, board.ends))) < len(board.edges) else nx.Graph()
    graph.add_nodes_from(board.nodes)
    for vertex in data.pop("vertices", ()):
        graph.nodes[vertex.pop("name")].update(vertex)
    graph.add_edges_from((edge["u"], edge.pop("v"), edge | {"index": i}) for i, edge in enumerate(data.pop("edges")))
    graph.graph.update(data)
    return graph


def from_networkx(graph: "nx.Graph", problem: str | type[Problem] | None = None) -> Board:
    """The board that a graph's attributes describe. Other attributes are named in a note; a misspelt one is refused.

    Where vertices are queried and have no regions, those with a ``cost`` can be.

    Args:
        graph: A networkx graph whose attributes have the names of the keys of a board file.
        problem: The problem or its name. By default the graph's own, or else the usual one for regions or for weights.

    Example:
        >>> import networkx as nx
        >>> graph = nx.cycle_graph("abc")
        >>> nx.set_edge_attributes(graph, 0, "lower")
        >>> nx.set_edge_attributes(graph, 1, "upper")
        >>> len(explorable.from_networkx(graph).edges)
        3
    """
    if graph.is_directed():
        raise InputError("the graph is directed, but a board's edges have no direction; use graph.to_undirected()")
    names: dict[str, Any] = {}
    for node, degree in graph.degree:
        if names.setdefault(str(node), node) is not node:
            raise InputError(f"vertex {str(node)!r}: the name is repeated, as {names[str(node)]!r} and {node!r}")
        if not degree:
            raise InputError(f"the graph is disconnected: vertex {str(node)!r} has no edge")
    regions = any(key in attributes for _, attributes in graph.nodes(data=True) for key in REGION_KEYS)
    usual = graph.graph.get("problem") or (PLANAR if regions else DEFAULT)
    rules = find_problem(problem) if problem else named(usual)  # a graph's own word never loads code
    own_keys = (key for key in graph.graph if key not in _NETWORKX_KEYS) if rules.keys is None else rules.keys
    data = {key: graph.graph[key] for key in (*_BOARD_KEYS, *own_keys) if key in graph.graph}
    data["problem"] = rules.name
    vertex_keys = VERTEX_KEYS[1:] if rules.planar else ("cost",) if rules.vertex_queries else ()
    edge_keys = {"name"} if rules.planar else set(EDGE_KEYS) - {"u", "v"}
    unread: set[str] = set()

    def read(place: str, attributes: Mapping[str, Any], keys: Collection[str]) -> dict[str, Any]:
        for key in {str(key) for key in attributes if key not in keys} - unread:
            if near := get_close_matches(key.lower(), [each for each in keys if each not in attributes], 1, 0.75):
                raise InputError(f"{place}: unknown attribute {key!r}; did you mean {near[0]!r}?")
            unread.add(key)
        return {key: value for key, value in attributes.items() if key in keys}

    vertices = [(str(node), read(f"vertex {node!r}", own, vertex_keys)) for node, own in graph.nodes(data=True)]
    data["vertices"] = [{"name": name, **own} for name, own in vertices if own or rules.planar]
    edges = list(graph.edges(data=True))
    places = [own.get("index") for _, _, own in edges]
    order = sorted(range(len(edges)), key=lambda i: (0, places[i]) if isinstance(places[i], int) else (1, i))
    data["edges"] = []
    for u, v, attributes in map(edges.__getitem__, order):
        u, v = (v, u) if attributes.get("u") == v else (u, v)
        data["edges"].append({"u": str(u), "v": str(v), **read(f"edge {(u, v)!r}", attributes, edge_keys)})
    if unread := unread - {"index", "u"}:
        note(f"these attributes are no part of a {data['problem']} board and were not read: {sorted(unread)[:20]}")
    return from_dict(data)
