"""Explicit decision trees: printed, saved, loaded and played."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from algorithms.engine.coin import Coin
from algorithms.engine.forfeit import Forfeit
from algorithms.engine.nodes import Branch, Chance, Leaf, Node, Query, Span
from algorithms.engine.protocol import Moves, Strategy
from algorithms.engine.tree_file import KIND, read_tree, tree_to_dict
from algorithms.engine.view import View
from explorable.atomic import write_atomically
from explorable.board import Board
from explorable.display import Displayed
from explorable.formats.json_file import json_text, read_json
from explorable.formats.reading import BoardSpec, as_board
from explorable.formats.text import naming, read_text
from explorable.numbers import text
from explorable.problems.base import Values

__all__ = ["Branch", "Chance", "DecisionTree", "Leaf", "Node", "Query", "Span", "children", "heading", "tree_from_dict"]


def children(node: Node, board: BoardSpec | None = None) -> list[tuple[str, Node]]:
    """The nodes right below one, each with the words for the way there.

    Args:
        node: The node.
        board: The tree's board or its path, by which the values of a finite set are listed.
    """
    board = None if board is None else as_board(board)
    if isinstance(node, Query):
        return [(branch.label_on(board), branch.node) for branch in node.branches]
    return [(f"chance {p}", child) for p, child in node.branches] if isinstance(node, Chance) else []


def heading(node: Node) -> str:
    """What a node does, in a few words.

    Args:
        node: The node.
    """
    if isinstance(node, Query):
        return f"query {node.element}"
    return "draw" if isinstance(node, Chance) else f"solved, cost {node.cost}"


@dataclass(frozen=True, eq=False, repr=False)
class DecisionTree(Displayed):
    """What an algorithm does on one board.

    Args:
        board: The board, or the path of its file.
        root: The first node.
        name: The name of the algorithm.
        scope: Which answers have a branch: ``"all-weights"``, ``"scenarios"`` or ``"grid"``.
        gap: Why the algorithm may differ from this tree, if that was found. An attack on the tree repeats it.
    """

    board: Board
    root: Node
    name: str = "tree"
    scope: str = "all-weights"
    gap: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "board", as_board(self.board))

    def __repr__(self) -> str:
        return f"<DecisionTree {self.name}: {self.size} nodes>"

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickled flat, as it is saved, since pickle would recurse as deep as the tree goes."""
        return tree_from_dict, (tree_to_dict(self),)

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """All nodes, level by level, the root first."""
        nodes = [self.root]
        for node in nodes:
            if isinstance(node, Query):
                nodes += [branch.node for branch in node.branches]
            elif isinstance(node, Chance):
                nodes += [child for _, child in node.branches]
        return tuple(nodes)

    @property
    def size(self) -> int:
        return len(self.nodes)

    def lines(self, depth: int | None = None) -> Iterator[str]:
        """The tree as text, a node a line. Nodes more than ``depth`` below the root are left out."""
        waiting = [("", "", self.root, 0)]
        while waiting:
            lead, indent, node, level = waiting.pop()
            below = children(node, self.board)
            if level == depth and below:
                yield f"{lead}{heading(node)} …"
                continue
            yield lead + heading(node)
            for place, (label, child) in enumerate(reversed(below)):
                fork, rail = ("├─ ", "│  ") if place else ("└─ ", "   ")
                waiting.append((f"{indent}{fork}{label}: ", indent + rail, child, level + 1))

    @property
    def strategy(self) -> Strategy:
        """The tree as an algorithm, for this board with any true values."""
        randomized = any(isinstance(node, Chance) for node in self.nodes)
        made = Strategy(self._play, name=self.name, applies=self._applies, randomized=randomized)
        made._gap = self.gap
        return made

    def _applies(self, board: Board) -> str | None:
        """the board that it was unfolded on"""
        ours, theirs = self.board.public, board.public
        for part in ("problem", "rule", "vertices", "edges", "items", "sets", "extra"):
            if getattr(ours, part) != getattr(theirs, part):
                return f"this decision tree was made for another board, which differs in its {part}"
        return None

    def _play(self, view: View, coin: Coin) -> Moves:
        """A decision tree."""
        node = self.root
        while not isinstance(node, Leaf):
            if isinstance(node, Chance):
                node = node.branches[coin.weighted({i: p for i, (p, _) in enumerate(node.branches)})][1]
            else:
                yield node.element
                node = self._follow(node, view.revealed)

    def _follow(self, query: Query, revealed: Values) -> Node:
        for branch in query.branches:
            if branch.fits(revealed):
                return branch.node
        answer = ", ".join(f"{name} = {text(revealed[name])}" for name in self.board.game.reveals(query.element))
        labels = "; ".join(branch.label_on(self.board) for branch in query.branches[:5]) + "; …" * (
            len(query.branches) > 5
        )
        origin = {"scenarios": "the listed scenarios", "grid": "a grid"}.get(self.scope)
        raise Forfeit(
            "no-branch",
            f"the tree {self.name} has no branch for {answer}, only for {labels}"
            + (f" (it was unfolded over {origin})" if origin else ""),
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as JSON."""
        write_atomically(path, json_text(tree_to_dict(self)))

    @staticmethod
    def load(path: str | os.PathLike[str]) -> "DecisionTree":
        """The tree in a file that ``save`` wrote."""
        data = read_json(path)
        with naming(path):
            return tree_from_dict(data)


def tree_from_dict(data: object) -> DecisionTree:
    """The decision tree that the content of a tree file describes.

    Args:
        data: The file's JSON, as dictionaries and lists.
    """
    return DecisionTree(*read_tree(data))


def holds_a_tree(path: str | os.PathLike[str]) -> bool:
    """Searching the text spares a large board from being parsed twice. No board has the key ``kind``."""
    return os.path.isfile(path) and re.search(rf'(?<!\\)"kind"\s*:\s*"{KIND}"', read_text(path)) is not None
