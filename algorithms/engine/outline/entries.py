"""The outline of a decision tree: an entry for each line of its text, or each node of its picture."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import cast

from algorithms.engine.nodes import wording
from algorithms.engine.outline.parts import Answers, Tests, TreePart, TreeParts, nodes_upwards, passes
from algorithms.engine.trees import DecisionTree, Node, Query, Span
from explorable.board import Board
from explorable.errors import ExplorableError
from explorable.numbers import Value, between, ratio, text
from explorable.phrases import formula, listed, named
from explorable.problems.base import Values
from explorable.ranges import Ranged
from explorable.scope import MAX_GRID, scope_of

MAX_ENDINGS = 4000
"""OPT is found for at most this many different sets of answers, and fewer on a board of over 25 unknowns."""
_SPELLED = 3
"""A branch spells out at most this many alternatives."""


@dataclass(eq=False)
class Entry:
    """A part where it is reached.

    Args:
        label: The marked words for the way there.
        part: The part.
        depth: Its level below the root.
        below: The entries right below it.
        same: The entry that spells this part out, if another does.
        number: By which other entries refer to this one.
        exchange: If not empty, this entry stands for the one before it with the first element exchanged for each other
            one.
        opt: At a leaf, its OPT, if that is known.
    """

    label: str
    part: TreePart
    depth: int
    below: list["Entry"] = field(default_factory=list)
    same: "Entry | None" = None
    number: int = 0
    exchange: tuple[str, ...] = ()
    opt: Fraction | None = None

    @property
    def reference(self) -> str:
        """The words of an entry that is spelled out elsewhere."""
        if self.exchange:
            first, *others = map(named, self.exchange)
            return f"the same, with {first} exchanged for {listed(others, 'or')}"
        return f"as [{self.same.number}]" if self.same else ""

    @property
    def ending(self) -> str:
        cost = self.part.cost
        if cost is None:
            return ""
        return f"cost {cost}" + ("" if self.opt is None else f", OPT {self.opt}, ratio {text(ratio(cost, self.opt))}")


@dataclass(frozen=True)
class Outline:
    """A decision tree with its forced queries and repeated subtrees folded.

    Args:
        entries: Level by level, the root first.
        least: Whether each leaf's OPT is the least of any scenario that ends there. None if there are too many to look
            at.
    """

    entries: Sequence[Entry]
    least: bool | None

    @property
    def key(self) -> str:
        """What OPT at a leaf means."""
        if self.least is None:
            return "OPT is left out, since there are too many ways to the leaves"
        which = "the least" if self.least else "the least that was found"
        key = f"OPT at a leaf is {which} among the scenarios that end there"
        return key + ", and the ratio is of that one play" * any(entry.part.chances for entry in self.entries)


def outline(tree: DecisionTree, spell: Callable[[str], str] = named) -> Outline:
    """Fold a decision tree, for printing or drawing.

    Args:
        tree: The decision tree.
        spell: Gives the words for a name in a label.
    """
    nodes = nodes_upwards(tree.root)
    choices = _choices(tree, nodes)
    parts = TreeParts(choices if tree.scope == "all-weights" else {})
    entries, first = [Entry("", parts.of(nodes), 0)], dict[TreePart, Entry]()
    for entry in entries:
        part = entry.part
        if part.below and first.setdefault(part, entry) is not entry and not entry.exchange:
            entry.same = first[part]
        elif part.answers:
            entry.below = [
                Entry(label, child, entry.depth + 1) for child, label in _labels(part, tree.board, spell).items()
            ]
        elif not entry.exchange:
            entry.below = _draws(entry, parts, tree)
        entries += entry.below
    wanted = {entry.same for entry in entries}
    for number, entry in enumerate((entry for entry in in_print(entries[0]) if entry in wanted), 1):
        entry.number = number
    return Outline(entries, _find_optima(tree, entries[0], choices))


def in_print(root: Entry) -> list[Entry]:
    """The entries from the top line to the bottom one."""
    order, stack = [], [root]
    while stack:
        order.append(stack.pop())
        stack += reversed(order[-1].below)
    return order


def _labels(part: TreePart, board: Board, spell: Callable[[str], str]) -> dict[TreePart, str]:
    def words(tests: Tests) -> str:
        each = (wording(board, n, t, spell(n)) for n, t in _rising(tests))
        return ", ".join(map(formula, each)) or "any"

    def either(when: Answers) -> str:
        ordered = sorted(when, key=lambda tests: [(n, getattr(t, "low", t)) for n, t in _rising(tests)])
        rest = len(ordered) - _SPELLED
        return " or ".join([*map(words, ordered[:_SPELLED]), *[f"{rest:,} more"] * (rest > 0)])

    labels = {child: either(when) for child, when in part.answers.items()}
    longest = max(labels, key=lambda child: sum(map(len, part.answers[child])))
    if part.covers and sum(map(len, part.answers[longest])) > 2:
        del labels[longest]
        labels[longest] = "otherwise"
    return labels


def _rising(tests: Tests) -> list[tuple[str, Span | Value]]:
    return sorted(tests, key=lambda test: (len(test[0]), test[0]))


def _draws(entry: Entry, parts: TreeParts, tree: DecisionTree) -> list[Entry]:
    """Outcomes that differ by an exchange of two interchangeable elements share an entry."""
    left, below = dict(sorted(entry.part.chances.items(), key=lambda pair: -pair[1])), []
    while left:
        part = next(iter(left))
        chance, others = left.pop(part), list[str]()
        below.append(Entry(f"chance {chance}", part, entry.depth + 1))
        for other in [other for other, p in left.items() if p == chance]:
            pair = [[name for name in a.queries if name not in b.queries] for a, b in ((part, other), (other, part))]
            if list(map(len, pair)) == [1, 1] and (not others or others[0] == pair[0][0]):
                (one,), (two,) = pair
                if _interchangeable(tree, one, two) and parts.exchanged(part, one, two) is other:
                    others = [*(others or [one]), two]
                    del left[other]
        if others:
            label = f"chance {chance}" + " each" * (len(others) > 2)
            below.append(Entry(label, TreePart((), {}, {}), entry.depth + 1, exchange=tuple(others)))
    return below


def _interchangeable(tree: DecisionTree, one: str, other: str) -> bool:
    board, swap = tree.board, {one: other, other: one}
    if len(board.game.interchangeable([one, other])) > 1:
        return False
    scenarios = {frozenset(values.items()) for values in _listed(tree)}
    return scenarios == {frozenset((swap.get(name, name), value) for name, value in each) for each in scenarios}


def _listed(tree: DecisionTree) -> list[Values]:
    return [tree.board.values(each) for each in tree.board.scenarios] if tree.scope == "scenarios" else []


def _choices(tree: DecisionTree, nodes: Iterable[Node]) -> dict[str, list[Value]]:
    """For each unknown, a value for each way to pass the tests of the tree and those of the board."""
    tests: dict[str, dict[Span | Value, None]] = {}
    for node in nodes:
        for branch in node.branches if isinstance(node, Query) else ():
            for name, test in branch.when.items():
                tests.setdefault(name, {})[test] = None
    if tree.scope != "all-weights":
        return {name: [t for t in asked if not isinstance(t, Span)] for name, asked in tests.items()}
    with suppress(ExplorableError):
        return _refined(tree.board, tests)
    return {}


def _refined(board: Board, tests: Mapping[str, Iterable[Span | Value]]) -> dict[str, list[Value]]:
    scope, choices = scope_of(board), {}
    for name, weights in scope.choices.items():
        asked, classes = list(tests.get(name, ())), scope.classes.get(name)
        marks = {end for t in asked for end in ((t.low, t.high) if isinstance(t, Span) else (t,))}
        unknown = cast("Ranged", board.game.unknowns[name])
        marks.update(unknown.points, *unknown.intervals, *((classes.at_most, classes.below) if classes else ()))
        cuts = sorted(cast("set[Fraction]", marks))
        probes = [*weights, *map(between, cuts, cuts[1:]), *(cut for cut in cuts if isinstance(cut, Fraction))]
        kinds: dict[object, Value] = {}
        for probe in filter(unknown.contains, probes):
            passed = tuple(passes([(name, test)], {name: probe}) for test in asked)
            kinds.setdefault((classes and classes.signature(cast("Fraction", probe)), passed), probe)
        choices[name] = list(kinds.values())
    return choices


def _on_the_grid(board: Board, choices: Mapping[str, Sequence[Value]], most: int) -> list[Values]:
    """The scenarios of the smallest grid that has the tree's answers, or none if they are over ``most``."""
    for size in range(1, MAX_GRID + 1):
        scope = scope_of(board, size)
        if scope.count > most:
            break
        if all(set(values) <= set(scope.choices[name]) for name, values in choices.items()):
            return list(scope.scenarios())
    return []


def _find_optima(tree: DecisionTree, root: Entry, choices: Mapping[str, Sequence[Value]]) -> bool | None:
    """Give each leaf its OPT, and say whether all are the least."""
    game = tree.board.game
    most = MAX_ENDINGS * 25 // max(25, len(game.unknowns))
    scenarios = _on_the_grid(tree.board, choices, most) if tree.scope == "grid" else _listed(tree)
    if not scenarios and tree.scope != "all-weights":
        return None
    endings: dict[frozenset[tuple[str, Value]], list[Entry]] = {}
    starts = [frozenset(values.items()) for values in scenarios] or [frozenset()]
    waiting = [(root, start) for start in starts]
    seen = set(waiting)
    while waiting:
        entry, state = waiting.pop()
        entry, known = entry.same or entry, dict(state)
        fresh = list({name: None for each in entry.part.queries for name in game.reveals(each) if name not in known})
        if not all(choices.get(name) for name in fresh):
            return None
        for answer in product(*(choices[name] for name in fresh)):
            values = known | dict(zip(fresh, answer, strict=True))
            after = frozenset(values.items())
            if entry.part.cost is not None:
                endings.setdefault(after, []).append(entry)
            for child in entry.below:
                when = entry.part.answers.get(child.part, [()])
                if (child, after) not in seen and any(passes(tests, values) for tests in when):
                    seen.add((child, after))
                    waiting.append((child, after))
            if len(endings) > most or len(seen) > 10 * most:
                return None
    least = True
    for state, leaves in endings.items():
        values = dict(state)
        if not game.solved(values):
            least = False
            continue
        if len(values) < len(game.unknowns):
            completed = game.complete(values)
            values, least = dict(completed.values), least and completed.least
        opt = game.opt(values).cost
        for leaf in leaves:
            leaf.opt = opt if leaf.opt is None else min(opt, leaf.opt)
    return least
