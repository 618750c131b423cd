"""Boards and decision trees in Graphviz's DOT language. Names appear only in labels, never as identifiers."""

from adversary.export.spelling import exact_set, exactly, region
from adversary.figures.drawing import BLUE, GREY, ORANGE, PALE_BLUE, PALE_ORANGE
from adversary.figures.folding import fold
from adversary.figures.lettering import shorten
from adversary.figures.plane import Plane
from algorithms.engine.trees import DecisionTree
from explorable.board import Board
from explorable.elements import Edge, Vertex

_FONT = 'fontname="Helvetica", fontsize=10'
_LONGEST = 1000
"""Graphviz cannot lay out a label of many thousand characters."""
_ITEMS = {
    "query": f'shape=box, style=filled, color="{BLUE}", fillcolor="{PALE_BLUE}"',
    "chance": f'shape=circle, width=0.2, style=filled, color="{ORANGE}", fillcolor="{PALE_ORANGE}"',
    "leaf": "shape=plaintext",
    "fold": f'shape=box, style=dashed, color="{GREY}"',
}


def board_dot(board: Board) -> str:
    """The whole board. One in the plane has its vertices pinned where they lie."""
    plane = Plane(board.vertices) if board.problem == "vertex-mst" else None
    listed = {vertex.name: vertex for vertex in board.vertices}
    lines = ["layout=neato" if plane else "rankdir=LR", f"node [{_FONT}, width=0.3, height=0.3]", f"edge [{_FONT}]"]
    for name, index in board.nodes.items():
        style = _vertex(listed[name], plane) if name in listed else _label(name)
        lines.append(f"n{index} [{style}]")
    for edge, (u, v) in zip(board.edges, board.ends, strict=True):
        lines.append(f"n{u} -- n{v} [{_label(edge.name) if plane else _edge(edge)}]")
    return _graph("graph", lines)


def tree_dot(tree: DecisionTree, nodes: int) -> str:
    items = fold(tree, nodes)
    numbers = {id(item): number for number, item in enumerate(items)}
    lines = ["rankdir=LR", "ordering=out", f"node [{_FONT}, width=0.3, height=0.2]", f"edge [{_FONT}, arrowsize=0.6]"]
    for number, item in enumerate(items):
        lines.append(f"n{number} [{_label(item.text)}, {_ITEMS[item.kind]}]")
        lines += [f"n{number} -> n{numbers[id(child)]} [{_label(child.label)}]" for child in item.below]
    return _graph("digraph", lines)


def _vertex(vertex: Vertex, plane: Plane | None) -> str:
    rows = [vertex.name, region(vertex), f"cost {exactly(vertex.cost)}" if vertex.cost != 1 else ""]
    style = _label(*filter(None, rows)) + ("" if vertex.known else f', shape=box, color="{BLUE}"')
    if plane is None:
        return style
    at = plane.centre(vertex) / 24
    return f'{style}, pos="{at.real:.3f},{-at.imag:.3f}!"'


def _edge(edge: Edge) -> str:
    rows = [edge.name, exact_set(edge)]
    rows += [f"cost {exactly(edge.cost)}"] if edge.cost != 1 else []
    rows += [f"weight {exactly(edge.weight)}"] if edge.weight is not None else []
    return f'{_label(*rows)}, color="{GREY if edge.known else BLUE}"'


def _label(*rows: str) -> str:
    """Graphviz reads backslash sequences and HTML entities even in a quoted label."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return 'label="' + "\\n".join(shorten(row, _LONGEST).translate(escapes) for row in rows) + '"'


def _graph(kind: str, lines: list[str]) -> str:
    return f"{kind} {{\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
