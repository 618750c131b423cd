"""The picture of a decision tree: from left to right, or indented like a list where the page is narrow."""

from itertools import accumulate

from adversary.figures.drawing import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    SIZE,
    SMALL,
    WHITE,
    Drawing,
    corners,
)
from adversary.figures.folding import DrawnNode, fold
from adversary.figures.lettering import shorten, text_width
from adversary.figures.look import Look
from algorithms.engine.trees import DecisionTree

_PITCH = 20.0
_STEM = 8.0
_CIRCLE = 11.0
_PAGE = 500.0
_SCOPES = {"scenarios": "the answers in the listed scenarios", "grid": "the answers on a grid"}


def draw_tree(tree: DecisionTree, look: Look) -> Drawing:
    nodes, optima = fold(tree, look.nodes)
    drawing = _sideways(nodes)
    if drawing.size.real > look.room:
        layouts = drawing, _indented(nodes[0])
        drawing = max(layouts, key=lambda each: min(1, look.room / each.size.real, _PAGE / each.size.imag))
    drawing.description = f"Decision tree of {shorten(tree.name, 60)}"
    key = {
        "boxes are queries": any(node.queries for node in nodes),
        "circles are random draws": any(node.draws for node in nodes),
        "dashed boxes are folded": any(node.hidden for node in nodes),
        f"branches cover {_SCOPES.get(tree.scope)}": tree.scope in _SCOPES,
    }
    notes = "; ".join(words for words, needed in key.items() if needed) or "no query is needed"
    drawing.caption += [f"{shorten(tree.name, 60)}: {notes}.", f"{optima}."]
    return drawing


def _sideways(nodes: list[DrawnNode]) -> Drawing:
    levels = [[node for node in nodes if node.depth == depth] for depth in range(nodes[-1].depth + 1)]
    leads = [max(text_width(node.label, SMALL) for node in level) + 10 for level in levels]
    widths = [max((_width(node) for node in level if node.below), default=0) + _STEM for level in levels]
    forks = list(accumulate(lead + width for lead, width in zip(leads, widths, strict=True)))
    heights, drawing = _heights(nodes), Drawing()
    for node in nodes:
        at = complex(forks[node.depth] - widths[node.depth], heights[node])
        for child in node.below:
            turn = complex(forks[node.depth], heights[child])
            path = [at + _width(node), complex(turn.real, at.imag), turn, turn + leads[child.depth]]
            drawing.line(path, ORANGE if node.draws else GREY, 0.7)
            drawing.text(turn + 5 - 6j, child.label, SMALL, "start", ORANGE if node.draws else INK)
        _draw_node(drawing, node, at)
    return drawing


def _indented(root: DrawnNode) -> Drawing:
    drawing, row = Drawing(), 0
    waiting: list[tuple[DrawnNode, complex, bool]] = [(root, 0j, False)]
    while waiting:
        node, parent, drawn = waiting.pop()
        at = start = complex(16 * node.depth, 17 * row)
        if node.depth:
            drawing.line([parent + 7j, complex(parent.real, at.imag), at - 2], ORANGE if drawn else GREY, 0.7)
            drawing.text(at, node.label, SMALL, "start", ORANGE if drawn else INK)
            at += text_width(node.label, SMALL) + 5
        _draw_node(drawing, node, at)
        waiting += [(child, start + _CIRCLE / 2, node.draws) for child in reversed(node.below)]
        row += 1
    return drawing


def _heights(nodes: list[DrawnNode]) -> dict[DrawnNode, float]:
    """Each end of the tree has a row, and any other node lies midway between its first and last branch."""
    heights: dict[DrawnNode, float] = {}
    stack = [nodes[0]]
    while stack:
        node = stack.pop()
        stack += reversed(node.below)
        if not node.below:
            heights[node] = _PITCH * len(heights)
    for node in reversed(nodes):
        if node.below:
            heights[node] = (heights[node.below[0]] + heights[node.below[-1]]) / 2
    return heights


def _width(node: DrawnNode) -> float:
    """Up to its words."""
    return (text_width(node.queries, SIZE) + 10) * bool(node.queries) + _CIRCLE * node.draws


def _draw_node(drawing: Drawing, node: DrawnNode, at: complex) -> None:
    end = at + _width(node)
    if node.queries:
        width = _width(node) - _CIRCLE * node.draws
        drawing.line(corners((at - 7j, at + width + 7j)), BLUE, 0.9, fill=PALE_BLUE)
        drawing.text(at + width / 2, node.queries)
    if node.draws:
        drawing.dot(end - _CIRCLE / 2, _CIRCLE / 2, PALE_ORANGE, ORANGE)
    if node.hidden:
        width = text_width(node.words, SMALL) + 10
        drawing.line(corners((end + 3 - 7j, end + 3 + width + 7j)), GREY, 0.7, fill=WHITE, dashed=True)
        drawing.text(end + 3 + width / 2, node.words, SMALL, colour=GREY)
    elif node.words:
        if end == at:
            drawing.dot(at, 1.8)
        drawing.text(end + 5, node.words, SMALL, "start")
