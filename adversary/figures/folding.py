"""The part of a decision tree that is drawn, and the words on it."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from adversary.figures.lettering import counted, decimal, fraction, short_names, shorten
from algorithms.engine.trees import Branch, Chance, DecisionTree, Leaf, Node, Query, Span
from explorable.errors import InputError

NODES = 60
MAX_NODES = 2000
_LONGEST_LABEL = 60


@dataclass
class Item:
    """A node as it is drawn. ``label`` is on the way to it, and a ``fold`` stands for all that is left out there."""

    label: str
    kind: Literal["query", "chance", "leaf", "fold"]
    text: str
    depth: int
    below: list["Item"] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class _Subtree:
    """A node with its merged branches. Equal subtrees are one object, however the tree was made."""

    node: Node
    text: str
    ways: list[tuple[str, "_Subtree"]]
    leaves: int
    size: int

    def folded(self, label: str, depth: int) -> Item:
        if isinstance(self.node, Leaf):
            return Item(label, "leaf", f"cost {decimal(self.node.cost)}", depth)
        return Item(label, "fold", f"{self.text or 'draw'} … {_leaves(self.leaves)}", depth)


def fold(tree: DecisionTree, nodes: int = NODES) -> list[Item]:
    """At most this many items, level by level, the root first. Answers with the same sequel share a branch."""
    if not 3 <= nodes <= MAX_NODES:
        raise InputError(f"nodes: between 3 and {MAX_NODES} can be drawn, found {nodes}")
    whole = _merged(tree.root, short_names([*tree.board.game.costs, *tree.board.game.unknowns], 16))
    deepest, widest = max(8, nodes // 8), nodes if whole.size <= nodes else max(2, nodes // 5)
    items = [whole.folded("", 0)]
    waiting = deque([(items[0], whole)])
    while waiting:
        item, part = waiting.popleft()
        if not part.ways or item.depth == deepest or len(items) + min(len(part.ways), widest) > nodes:
            continue
        shown = part.ways if len(part.ways) <= widest else part.ways[: widest - 1]
        item.kind, item.text = "query" if isinstance(part.node, Query) else "chance", part.text
        item.below = [child.folded(label, item.depth + 1) for label, child in shown]
        waiting += zip(item.below, (child for _, child in shown), strict=True)
        if rest := part.ways[len(shown) :]:
            leaves = _leaves(sum(child.leaves for _, child in rest))
            item.below.append(Item(f"{len(rest):,} more", "fold", f"… {leaves}", item.depth + 1))
        items += item.below
    return items


def _leaves(count: int) -> str:
    return counted(count, "leaf", "leaves") if count <= 10**9 else "over a billion leaves"


def _merged(root: Node, names: Mapping[str, str]) -> _Subtree:
    done: dict[Node, _Subtree] = {}
    distinct: dict[object, _Subtree] = {}
    stack = [root]
    while stack:
        node = stack[-1]
        forks = _forks(node)
        if missing := [child for _, child in forks if child not in done]:
            stack += missing
            continue
        key = node.element if isinstance(node, Query) else node if isinstance(node, Leaf) else None
        content = key, tuple((way, done[child]) for way, child in forks)
        if content not in distinct:
            ways = _ways(node, done, names)
            leaves, size = sum(tree.leaves for _, tree in ways) or 1, 1 + sum(tree.size for _, tree in ways)
            distinct[content] = _Subtree(
                node, names[node.element] if isinstance(node, Query) else "", ways, leaves, size
            )
        done[stack.pop()] = distinct[content]
    return done[root]


def _forks(node: Node) -> Sequence[tuple[object, Node]]:
    if isinstance(node, Query):
        return [(tuple(branch.when.items()), branch.node) for branch in node.branches]
    return node.branches if isinstance(node, Chance) else ()


def _ways(node: Node, done: dict[Node, _Subtree], names: Mapping[str, str]) -> list[tuple[str, _Subtree]]:
    if isinstance(node, Leaf):
        return []
    if isinstance(node, Chance):
        return [(fraction(p), done[child]) for p, child in sorted(node.branches, key=lambda branch: -branch[0])]
    groups: dict[_Subtree, list[Branch]] = {}
    for branch in node.branches:
        group = groups.setdefault(done[branch.node], [])
        while group and (both := _joined(group[-1], branch)):
            branch = both
            group.pop()
        group.append(branch)
    return [(_label([_answer(branch, names) for branch in group]), child) for child, group in groups.items()]


def _joined(first: Branch, second: Branch) -> Branch | None:
    """One branch for two that differ only in spans that adjoin."""
    names = [name for name in {**first.when, **second.when} if first.when.get(name) != second.when.get(name)]
    if len(names) != 1:
        return None
    low, high = first.when.get(names[0]), second.when.get(names[0])
    if isinstance(low, Span) and isinstance(high, Span) and low.high == high.low and (low.with_high or high.with_low):
        return Branch({**first.when, names[0]: replace(low, high=high.high, with_high=high.with_high)}, first.node)
    return None


def _label(answers: list[str]) -> str:
    label = " or ".join(answers)
    if len(label) > _LONGEST_LABEL and len(answers) > 1:
        return f"{shorten(answers[0], _LONGEST_LABEL)} or {len(answers) - 1:,} more"
    return shorten(label, _LONGEST_LABEL)


def _answer(branch: Branch, names: Mapping[str, str]) -> str:
    words = [
        test.wording(names[name]) if isinstance(test, Span) else f"{names[name]} = {decimal(test)}"
        for name, test in branch.when.items()
        if test != Span()
    ]
    return ", ".join(words) or "any"
