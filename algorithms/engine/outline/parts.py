"""A decision tree in few parts: forced queries form one run, and answers with the same sequel one branch."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import TypeAlias

from algorithms.engine.trees import Chance, Leaf, Node, Query, Span
from explorable.numbers import Value

Tests: TypeAlias = frozenset[tuple[str, Span | Value]]
"""All of these hold. An unknown without a test may have any value."""
Answers: TypeAlias = frozenset[Tests]
"""One of these holds."""


@dataclass(frozen=True, eq=False)
class TreePart:
    """A run of queries. After it the play forks by their answers, forks by a draw, or stops at a cost."""

    queries: tuple[str, ...]
    answers: Mapping["TreePart", Answers]
    chances: Mapping["TreePart", Fraction]
    cost: Fraction | None = None
    covers: bool = True
    """Whether each answer has a branch."""

    @property
    def below(self) -> list["TreePart"]:
        return [*self.answers, *self.chances]


def passes(tests: Iterable[tuple[str, Span | Value]], values: Mapping[str, Value]) -> bool:
    return all(values[name] in test if isinstance(test, Span) else values[name] == test for name, test in tests)


def nodes_upwards(root: Node) -> list[Node]:
    """Each distinct node once, after all those below it."""
    done: dict[Node, None] = {}
    stack = [root]
    while stack:
        node = stack[-1]
        below = [branch.node for branch in node.branches] if isinstance(node, Query) else []
        below += [child for _, child in node.branches] if isinstance(node, Chance) else []
        if missing := [child for child in below if child not in done]:
            stack += missing
        else:
            done[stack.pop()] = None
    return list(done)


class TreeParts:
    """Makes the parts of one tree. Equal parts are one object, however the tree was made.

    ``choices`` has values of the unknowns that must all find a branch for a query to count as covered.
    """

    def __init__(self, choices: Mapping[str, Iterable[Value]]) -> None:
        self._choices = choices
        self._distinct: dict[object, TreePart] = {}

    def of(self, nodes: Iterable[Node]) -> TreePart:
        """The part of the last of these nodes, which come from the leaves up."""
        parts: dict[Node, TreePart] = {}
        for node in nodes:
            if isinstance(node, Leaf):
                parts[node] = self._one(TreePart((), {}, {}, node.cost))
            elif isinstance(node, Chance):
                parts[node] = self._draw((parts[child], p) for p, child in node.branches)
            else:
                forks = [(parts[b.node], frozenset(t for t in b.when.items() if t[1] != Span())) for b in node.branches]
                parts[node] = self._query(node.element, forks)
        return parts[node]

    def exchanged(self, part: TreePart, one: str, other: str) -> TreePart:
        """The same part with two elements in each other's place."""
        swap, done, stack = {one: other, other: one}, dict[TreePart, TreePart](), [part]
        while stack:
            if missing := [child for child in stack[-1].below if child not in done]:
                stack += missing
                continue
            top = stack.pop()
            answers = {
                done[child]: frozenset(frozenset((swap.get(n, n), test) for n, test in tests) for tests in when)
                for child, when in top.answers.items()
            }
            chances = {done[child]: p for child, p in top.chances.items()}
            queries = tuple(swap.get(name, name) for name in top.queries)
            done[top] = self._one(replace(top, queries=queries, answers=answers, chances=chances))
        return done[part]

    def _one(self, part: TreePart) -> TreePart:
        key = frozenset(part.queries), frozenset(part.answers.items()), frozenset(part.chances.items()), part.cost
        return self._distinct.setdefault(key, part)

    def _draw(self, outcomes: Iterable[tuple[TreePart, Fraction]]) -> TreePart:
        chances: dict[TreePart, Fraction] = {}
        for part, p in outcomes:
            for child, share in part.chances.items() if part.chances and not part.queries else [(part, Fraction(1))]:
                chances[child] = chances.get(child, 0) + p * share
        return self._one(TreePart((), {}, chances)) if len(chances) > 1 else next(iter(chances))

    def _query(self, element: str, forks: list[tuple[TreePart, Tests]]) -> TreePart:
        names = sorted({name for _, tests in forks for name, _ in tests if name in self._choices})
        covers = all(
            any(
                passes((t for t in tests if t[0] in names), dict(zip(names, values, strict=True))) for _, tests in forks
            )
            for values in product(*(self._choices[name] for name in names))
        )
        answers = _grouped(forks)
        if covers and len(answers) == 1:
            (child,) = answers
            return self._one(replace(child, queries=(element, *child.queries)))
        run = next(iter(answers)).queries
        if covers and run and all(set(c.queries) == set(run) and c.answers and c.covers for c in answers):
            later = _grouped(
                (after, first | second)
                for child, when in answers.items()
                for after, then in child.answers.items()
                for first, second in product(when, then)
            )
            if sorted(map(len, later.values()))[-2] <= 2:  # the answers to both can still be told in few words
                return self._one(TreePart((element, *run), later, {}))
        return self._one(TreePart((element,), answers, {}, covers=covers))


def _grouped(forks: Iterable[tuple[TreePart, Tests]]) -> dict[TreePart, Answers]:
    groups: dict[TreePart, list[Tests]] = {}
    for part, tests in forks:
        groups.setdefault(part, []).append(tests)
    return {part: _joined(group) for part, group in groups.items()}


def _joined(group: list[Tests]) -> Answers:
    """Tests that differ only in spans that adjoin become one."""
    for name in sorted({name for tests in group for name, test in tests if isinstance(test, Span)}):
        spans: dict[Tests, list[Span]] = {}
        others = []
        for tests in group:
            if isinstance(span := dict(tests).get(name), Span):
                spans.setdefault(tests - {(name, span)}, []).append(span)
            else:
                others.append(tests)
        group = others + [
            rest if span == Span() else rest | {(name, span)} for rest, row in spans.items() for span in _adjoined(row)
        ]
    return frozenset(group)


def _adjoined(spans: list[Span]) -> list[Span]:
    joined: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.low, span.high)):
        if joined and joined[-1].high == span.low and (joined[-1].with_high or span.with_low):
            joined[-1] = replace(joined[-1], high=span.high, with_high=span.with_high)
        else:
            joined.append(span)
    return joined
