"""Boards and decision trees in Graphviz's DOT language. Names appear only in labels, never as identifiers."""

from adversary.export.spelling import exact_set, exactly, region
from adversary.figures.boards import goal
from adversary.figures.drawing import BLUE, GREY, ORANGE, PALE_BLUE, PALE_ORANGE
from adversary.figures.folding import DrawnNode, fold
from adversary.figures.lettering import shorten
from adversary.figures.plane import Plane
from algorithms.engine.trees import DecisionTree
from explorable.board import Board
from explorable.elements import Vertex
from explorable.phrases import unmarked
from explorable.ranges import Ranged

_FONT = 'fontname="Helvetica", fontsize=10'
_LONGEST = 1000
"""Graphviz cannot lay out a label of many thousand characters."""
_STYLES = {
    "query": f'shape=box, style=filled, color="{BLUE}", fillcolor="{PALE_BLUE}"',
    "chance": f'shape=circle, width=0.2, style=filled, color="{ORANGE}", fillcolor="{PALE_ORANGE}"',
    "leaf": "shape=plaintext",
    "fold": f'shape=box, style=dashed, color="{GREY}"',
}


def board_dot(board: Board) -> str:
    """The whole board. One in the plane has its vertices pinned where they lie. A set is a dot joined to its items."""
    plane = Plane(board.vertices) if board.game.planar else None
    listed = {vertex.name: vertex for vertex in board.vertices}
    lines = ["layout=neato" if plane else "rankdir=LR", f"node [{_FONT}, width=0.3, height=0.3]", f"edge [{_FONT}]"]
    for name, index in board.nodes.items():
        style = _vertex(listed[name], plane) if name in listed else _label(name)
        lines.append(f"n{index} [{style}]")
    for edge, (u, v) in zip(board.edges, board.ends, strict=True):
        lines.append(f"n{u} -- n{v} [{_label(edge.name) if plane else _ranged(edge)}]")
    place = {item.name: i for i, item in enumerate(board.items)}
    lines += [f"n{i} [{_ranged(item)}, shape=box]" for i, item in enumerate(board.items)]
    for number, members in enumerate(board.sets if board.items else ()):
        lines += [f"s{number} [shape=point, width=0.1]", *(f"s{number} -- n{place[name]}" for name in members)]
    sets = ["{" + ", ".join(members) + "}" for members in board.sets if board.edges]
    lines.append(f"graph [{_FONT}, {_label(goal(board), *sets)}]")
    return _graph("graph", lines)


def tree_dot(tree: DecisionTree, nodes: int) -> str:
    drawn, key = fold(tree, nodes)
    numbers = {node: number for number, node in enumerate(drawn)}
    lines = ["rankdir=LR", "ordering=out", f"node [{_FONT}, width=0.3, height=0.2]", f"edge [{_FONT}, arrowsize=0.6]"]
    for node, number in numbers.items():
        lines.append(f"n{number} [{_node(node)}]")
        lines += [f"n{number} -> n{numbers[child]} [{_label(unmarked(child.label))}]" for child in node.below]
    scope = {"scenarios": "Branches cover the listed scenarios. ", "grid": "Branches cover a grid. "}.get(
        tree.scope, ""
    )
    return _graph("digraph", [*lines, f"graph [{_FONT}, {_label(f'{scope}{key}.')}]"])


def _node(node: DrawnNode) -> str:
    rows = filter(None, (node.queries, "then draw" * (node.draws and bool(node.queries)), node.words))
    kind = "fold" if node.hidden else "query" if node.queries else "chance" if node.draws else "leaf"
    return f"{_label(*map(unmarked, rows))}, {_STYLES[kind]}"


def _vertex(vertex: Vertex, plane: Plane | None) -> str:
    rows = [vertex.name, region(vertex), f"cost {exactly(vertex.cost)}" if vertex.cost != 1 else ""]
    style = _label(*filter(None, rows)) + ("" if vertex.known else f', shape=box, color="{BLUE}"')
    if plane is None:
        return style
    at = plane.centre(vertex) / 24
    return f'{style}, pos="{at.real:.3f},{-at.imag:.3f}!"'


def _ranged(each: Ranged) -> str:
    rows = [each.name, exact_set(each)]
    rows += [f"cost {exactly(each.cost)}"] if each.cost != 1 else []
    rows += [f"predicted {exactly(each.prediction)}"] if each.prediction is not None else []
    rows += [f"weight {exactly(each.weight)}"] if each.weight is not None else []
    return f'{_label(*rows)}, color="{GREY if each.known else BLUE}"'


def _label(*rows: str) -> str:
    """Graphviz reads backslash sequences and HTML entities even in a quoted label."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return 'label="' + "\\n".join(shorten(row, _LONGEST).translate(escapes) for row in rows) + '"'


def _graph(kind: str, lines: list[str]) -> str:
    return f"{kind} {{\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
