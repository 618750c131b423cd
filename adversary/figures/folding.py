"""The part of a decision tree's outline that is drawn, and the words on it."""

from collections import deque
from dataclasses import dataclass, field

from adversary.figures.lettering import counted, cut, short_names
from adversary.figures.look import NODES
from algorithms.engine.outline import Entry, outline
from algorithms.engine.trees import DecisionTree

_LONGEST_LABEL = 120
_LONGEST_RUN = 6


@dataclass(eq=False)
class DrawnNode:
    """``label`` is on the way here. Then come a box of ``queries``, a circle if it ``draws``, and ``words``."""

    label: str
    depth: int
    queries: str = ""
    draws: bool = False
    words: str = ""
    hidden: int = 0
    """The number of nodes that are left out here."""
    below: list["DrawnNode"] = field(default_factory=list)


def fold(tree: DecisionTree, nodes: int = NODES) -> tuple[list[DrawnNode], str]:
    """At most this many nodes, level by level, the root first; and what OPT at a leaf means."""
    names = short_names([*tree.board.game.costs, *tree.board.game.unknowns], 16)
    whole, sizes = outline(tree, names.__getitem__), dict[Entry, int]()
    for entry in reversed(whole.entries):
        sizes[entry] = 1 + sum(map(sizes.__getitem__, entry.below))
    root = whole.entries[0]
    deepest, widest = max(8, nodes // 8), nodes if sizes[root] <= nodes else max(2, nodes // 5)
    drawn: dict[Entry, DrawnNode] = {}

    def closed(entry: Entry) -> DrawnNode:
        node = drawn[entry] = DrawnNode(cut(entry.label, _LONGEST_LABEL), entry.depth)
        if entry.same and entry.same not in drawn:
            node.words, node.hidden = "…", 1
        elif entry.reference:
            node.words = cut(entry.reference, 2 * _LONGEST_LABEL)
        else:
            run = [names[name] for name in entry.part.queries]
            run = run if len(run) <= _LONGEST_RUN else [*run[:2], "…", f"{run[-1]} ({len(run):,} in all)"]
            node.queries, node.draws = ", ".join(run), bool(entry.part.chances)
            node.label = f"{node.label} [{entry.number}]".strip() if entry.number else node.label
            node.hidden = sizes[entry] - 1
            node.words = _more(node.hidden) if node.hidden else cut(entry.ending, _LONGEST_LABEL)
        node.label = node.label.removeprefix("chance ")
        return node

    found, waiting = [closed(root)], deque([root])
    while waiting:
        entry = waiting.popleft()
        if not entry.below or entry.depth == deepest or len(found) + min(len(entry.below), widest) > nodes:
            continue
        node, shown = drawn[entry], entry.below if len(entry.below) <= widest else entry.below[: widest - 1]
        node.below, node.words, node.hidden = list(map(closed, shown)), "", 0
        if rest := entry.below[len(shown) :]:
            hidden = sum(map(sizes.__getitem__, rest))
            node.below.append(DrawnNode(f"{len(rest):,} more", entry.depth + 1, words=_more(hidden), hidden=hidden))
        waiting += shown
        found += node.below
    return found, whole.key


def _more(count: int) -> str:
    return f"… {counted(count, 'node')}"
