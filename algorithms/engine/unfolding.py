"""Unfolding a strategy into a decision tree."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from random import Random
from typing import TypeAlias

from algorithms.engine.catalogue import AlgorithmSpec, as_strategy
from algorithms.engine.replay import LIMIT, Replay, Step, too_large
from algorithms.engine.trees import Branch, Chance, DecisionTree, Leaf, Node, Query, Span
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import INF, Value
from explorable.outcomes import Outcomes
from explorable.problems.base import Values
from explorable.progress import watched
from explorable.scope import Scope, scope_of

Tests: TypeAlias = Mapping[str, Span | Value]

_DIVES, _MARGIN = 4, 100


@watched()
def unfold(strategy: AlgorithmSpec, board: BoardSpec, *, grid: int | None = None, limit: int = LIMIT) -> DecisionTree:
    """What a strategy does for each answer in the board's scope, and for each way that its draws can fall.

    Over all real weights there is a branch for each outcome class, and the strategy is shown one weight of the class.

    Args:
        strategy: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself.
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.
        limit: Past so many moves LimitError is raised, and at once if a few random games show that the tree is far too
            large.

    Example:
        >>> algorithms.unfold("best-deterministic", "examples/cycle-3.json").root.element
        'e2'
    """
    board = as_board(board)
    strategy = as_strategy(strategy, board, grid)
    replay, scope = Replay(strategy, board, limit=limit), scope_of(board, grid)
    rng, most = Random(0), _DIVES * _MARGIN * limit
    if sum(_dive(replay, scope, rng, most) for _ in range(_DIVES)) > most:
        raise too_large(strategy, limit)
    forks: dict[Step, list[tuple[Tests, tuple[Step, ...]]]] = {}
    waiting = [(step, scope.listed) for step in replay.start()]
    while waiting:
        step, possible = waiting.pop()
        forks[step] = []
        if step.element is not None:
            for tests, values, left in _answers(scope, step.unknowns, possible):
                forks[step].append((tests, steps := replay.after(step, values)))
                waiting += [(each, left) for each in steps]

    built = _Builder()
    for step in reversed(forks):  # each step comes before those below it
        built.add(step, forks[step])
    return DecisionTree(board, built.join(replay.start()), strategy.name, scope.kind)


def _dive(replay: Replay, scope: Scope, rng: Random, most: int) -> int:
    """The product of the numbers of branches along a random game, whose mean is the number of leaves (Knuth)."""
    steps, leaves = replay.start(), 1
    while not scope.listed and (step := rng.choice(steps)).element is not None and leaves <= most:
        leaves *= len(steps) * math.prod(len(scope.choices[name]) for name in step.unknowns)
        steps = replay.after(step, {name: rng.choice(scope.choices[name]) for name in step.unknowns})
    return leaves


def _answers(
    scope: Scope, unknowns: Sequence[str], possible: tuple[Values, ...]
) -> Iterator[tuple[Tests, Values, tuple[Values, ...]]]:
    """For each branch of a query: what leads there, the answer to give, and the listed scenarios that fit it."""
    if scope.kind == "scenarios":
        groups: dict[tuple[Value, ...], list[Values]] = {}
        for scenario in possible:
            groups.setdefault(tuple(scenario[name] for name in unknowns), []).append(scenario)
        for answer in sorted(groups):
            values = dict(zip(unknowns, answer, strict=True))
            yield values, values, tuple(groups[answer])
        return
    for answer in product(*(scope.choices[name] for name in unknowns)):
        values = dict(zip(unknowns, answer, strict=True))
        if scope.kind == "grid":
            yield values, values, ()
        else:
            yield {name: _span(scope.classes.get(name), weight) for name, weight in values.items()}, values, ()


def _span(outcomes: Outcomes | None, weight: Value) -> Span:
    """The outcome class of a weight. Its ends are the nearest tests ``w <= a`` and ``w < b`` on either side."""
    if outcomes is None:
        return Span()
    tests = sorted([(b, False) for b in outcomes.below] + [(a, True) for a in outcomes.at_most])
    failed = bisect_left(tests, (weight, True))
    (low, without_low), (high, with_high) = [(-INF, True), *tests, (INF, False)][failed : failed + 2]
    return Span(low, high, not without_low, with_high)


class _Builder:
    """Makes nodes from the leaves up. Equal subtrees become one object, so draws that change nothing can be merged."""

    def __init__(self) -> None:
        self._of_step: dict[Step, Node] = {}
        self._shared: dict[object, Node] = {}

    def add(self, step: Step, forks: list[tuple[Tests, tuple[Step, ...]]]) -> None:
        if step.element is None:
            self._of_step[step] = Leaf(step.cost)
            return
        branches = tuple(Branch(tests, self.join(steps)) for tests, steps in forks)
        key = step.element, tuple((tuple(branch.when.items()), branch.node) for branch in branches)
        self._of_step[step] = self._shared.setdefault(key, Query(step.element, branches))

    def join(self, steps: tuple[Step, ...]) -> Node:
        chances: dict[Node, Fraction] = {}
        for step in steps:
            node = self._of_step.pop(step)
            chances[node] = chances.get(node, 0) + step.probability
        if len(chances) == 1:
            return node
        branches = tuple((p, node) for node, p in chances.items())
        return self._shared.setdefault(branches, Chance(branches))
