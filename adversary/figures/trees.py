"""The picture of a decision tree, from left to right, so that labels have room however many leaves there are."""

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
from adversary.figures.folding import Item, fold
from adversary.figures.lettering import shorten, text_width
from algorithms.engine.trees import DecisionTree

_PITCH = 20.0
_STEM = 8.0
_SCOPES = {"scenarios": "the answers in the listed scenarios", "grid": "the answers on a grid"}


def draw_tree(tree: DecisionTree, nodes: int) -> Drawing:
    items = fold(tree, nodes)
    levels = [[item for item in items if item.depth == depth] for depth in range(items[-1].depth + 1)]
    leads = [max(text_width(item.label, SMALL) for item in level) + 10 for level in levels]
    widths = [max((_width(item) for item in level if item.below), default=0) + _STEM for level in levels]
    forks = list(accumulate(lead + width for lead, width in zip(leads, widths, strict=True)))
    heights, drawing = _heights(items), Drawing()
    for item in items:
        at = complex(forks[item.depth] - widths[item.depth], heights[id(item)])
        for child in item.below:
            turn = complex(forks[item.depth], heights[id(child)])
            path = [at + _width(item), complex(turn.real, at.imag), turn, turn + leads[child.depth]]
            drawing.line(path, ORANGE if item.kind == "chance" else GREY, 0.7)
            drawing.text(turn + 5 - 6j, child.label, SMALL, "start", ORANGE if item.kind == "chance" else INK)
        _draw_item(drawing, item, at)
    drawing.description = f"Decision tree of {shorten(tree.name, 60)}"
    kinds = {item.kind for item in items}
    key = {"query": "boxes are queries", "chance": "circles are random draws", "fold": "dashed boxes are folded"}
    notes = [words for kind, words in key.items() if kind in kinds]
    notes += [f"branches cover {_SCOPES[tree.scope]}"] if tree.scope in _SCOPES else []
    drawing.note(f"{shorten(tree.name, 60)}: {'; '.join(notes) or 'no query is needed'}.")
    return drawing


def _heights(items: list[Item]) -> dict[int, float]:
    """Each end of the tree has a row, and any other item lies midway between its first and last branch."""
    heights: dict[int, float] = {}
    stack = [items[0]]
    while stack:
        item = stack.pop()
        stack += reversed(item.below)
        if not item.below:
            heights[id(item)] = _PITCH * len(heights)
    for item in reversed(items):
        if item.below:
            heights[id(item)] = (heights[id(item.below[0])] + heights[id(item.below[-1])]) / 2
    return heights


def _width(item: Item) -> float:
    return 11 if item.kind == "chance" else text_width(item.text, SMALL if item.kind == "fold" else SIZE) + 10


def _draw_item(drawing: Drawing, item: Item, at: complex) -> None:
    width = _width(item)
    box = corners((at - 7j, at + width + 7j))
    if item.kind == "chance":
        drawing.dot(at + width / 2, width / 2, PALE_ORANGE, ORANGE)
    elif item.kind == "query":
        drawing.line(box, BLUE, 0.9, fill=PALE_BLUE)
        drawing.text(at + width / 2, item.text)
    elif item.kind == "fold":
        drawing.line(box, GREY, 0.7, fill=WHITE, dashed=True)
        drawing.text(at + width / 2, item.text, SMALL, colour=GREY)
    else:
        drawing.dot(at, 1.8)
        drawing.text(at + 5, item.text, SIZE, "start")
