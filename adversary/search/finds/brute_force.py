"""A second opinion on a find, straight from the definitions, in exact arithmetic.

It reads a board's data and nothing else: no rule, reduction or optimum of the package is used. It lists all spanning
trees and all sets of queries, so it is slow, and it confirms the lower bounds that a find claims.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from typing import Any, TypeAlias

from explorable import Board, Box, LimitError

MAX_WORK = 2_000_000
"""The most pairs of a scenario and a set of queries."""

Seen: TypeAlias = frozenset[tuple[str, Any]]
Rectangle: TypeAlias = tuple[tuple[Fraction, Fraction], ...]


class BruteForce:
    """The game on a board whose vertices, if they lie in the plane, are points and boxes."""

    def __init__(self, board: Board) -> None:
        self.board = board
        hidden = [edge for edge in board.edges if edge.lower != edge.upper]
        self.elements: dict[str, tuple[Fraction, list[str]]]
        if board.problem == "vertex-mst":
            self.elements = {v.name: (v.cost, [v.name]) for v in board.vertices if not isinstance(v.region, tuple)}
        elif board.problem == "camera":
            self.elements = {v.name: (v.cost, [e.name for e in hidden if v.name in (e.u, e.v)]) for v in board.vertices}
        else:
            self.elements = {edge.name: (edge.cost, [edge.name]) for edge in hidden}
        self._admit(1)
        self._contests = list(self._list_contests())
        self._solved: dict[Seen, bool] = {}

    def _admit(self, scenarios: int) -> None:
        if scenarios * 2 ** len(self.elements) > MAX_WORK or len(self.board.edges) > 20:
            raise LimitError("the board is too large for brute force")

    def _list_contests(self) -> Iterator[list[tuple[frozenset[int], frozenset[int]]]]:
        """For each solution, its own edges against each rival's. A tree's rivals are those one exchange away."""
        ends = [{edge.u, edge.v} for edge in self.board.edges]
        vertices = set().union(*ends)
        solutions = []
        for chosen in combinations(range(len(ends)), len(vertices) - 1):
            reached = set(ends[chosen[0]])
            for e in chosen * len(chosen):
                reached |= ends[e] if reached & ends[e] else set()
            if reached == vertices and (
                self.board.problem != "star" or vertices.intersection(*(ends[e] for e in chosen))
            ):
                solutions.append(frozenset(chosen))
        for ours in solutions:
            rivals = [theirs for theirs in solutions if self.board.problem == "star" or len(ours - theirs) == 1]
            yield [(ours - theirs, theirs - ours) for theirs in rivals]

    def solved(self, seen: Seen) -> bool:
        if seen not in self._solved:
            values = dict(seen)
            sure = cache(lambda ours, theirs: self._never_heavier(ours, theirs, values))
            self._solved[seen] = any(all(sure(*contest) for contest in contests) for contests in self._contests)
        return self._solved[seen]

    def _never_heavier(self, ours: Iterable[int], theirs: Iterable[int], values: Mapping[str, Any]) -> bool:
        edges = self.board.edges
        if self.board.problem != "vertex-mst":
            most = sum(values.get(edges[e].name, edges[e].upper) for e in ours)
            return most <= sum(values.get(edges[e].name, edges[e].lower) for e in theirs)
        region = {v.name: _rectangle(values.get(v.name, v.region)) for v in self.board.vertices}
        (e,), (f,) = ([{edges[i].u, edges[i].v} for i in side] for side in (ours, theirs))
        if self.board.rule == "intervals" or not e & f:
            return _farthest(*map(region.__getitem__, e)) <= _nearest(*map(region.__getitem__, f))
        if e == f:
            return True
        (hub,), (a,), (b,) = e & f, e - f, f - e
        corners = map(_rectangle, product(*region[hub]))
        return all(_farthest(corner, region[a]) <= _nearest(corner, region[b]) for corner in corners)

    def _seen(self, queries: Iterable[str], values: Mapping[str, Any]) -> Seen:
        return frozenset((name, values[name]) for element in queries for name in self.elements[element][1])

    def _cost(self, queries: Iterable[str]) -> Fraction:
        return sum((self.elements[element][0] for element in queries), Fraction(0))

    def opt(self, values: Mapping[str, Any]) -> Fraction:
        subsets = (queries for size in range(len(self.elements) + 1) for queries in combinations(self.elements, size))
        return next(self._cost(q) for q in sorted(subsets, key=self._cost) if self.solved(self._seen(q, values)))

    def deterministic(self, scenarios: Sequence[Mapping[str, Any]]) -> Fraction:
        """The ratio that an adversary with these scenarios forces on every deterministic algorithm."""
        return self._play(scenarios, [Fraction(1)] * len(scenarios), max)

    def randomized(self, scenarios: Sequence[Mapping[str, Any]], probabilities: Sequence[Fraction]) -> Fraction:
        """The least expected ratio of any algorithm against this distribution, and so a bound on randomized ones."""
        return self._play(scenarios, probabilities, sum)

    def _play(self, scenarios: Sequence[Mapping[str, Any]], weights: Sequence[Fraction], combine: Any) -> Fraction:
        self._admit(len(scenarios))
        if self.solved(frozenset()):
            return Fraction(1)
        stakes = [weight / self.opt(values) for weight, values in zip(weights, scenarios, strict=True)]

        @cache
        def value(queries: frozenset[str], alive: tuple[int, ...]) -> Fraction:
            if self.solved(self._seen(queries, scenarios[alive[0]])):
                return self._cost(queries) * combine(stakes[s] for s in alive)
            options = []
            for element in self.elements.keys() - queries:
                answers: dict[Seen, list[int]] = {}
                for s in alive:
                    answers.setdefault(self._seen([element], scenarios[s]), []).append(s)
                options.append(combine(value(queries | {element}, tuple(group)) for group in answers.values()))
            return min(options)

        return value(frozenset(), tuple(range(len(scenarios))))


def _rectangle(region: Any) -> Rectangle:
    if isinstance(region, Box):
        return (region.x0, region.x1), (region.y0, region.y1)
    x, y = region
    return (x, x), (y, y)


def _farthest(one: Rectangle, other: Rectangle) -> Fraction:
    """The square of the largest distance."""
    return sum((max(b - c, d - a) ** 2 for (a, b), (c, d) in zip(one, other, strict=True)), Fraction(0))


def _nearest(one: Rectangle, other: Rectangle) -> Fraction:
    """The square of the least distance."""
    return sum((max(a - d, c - b, Fraction(0)) ** 2 for (a, b), (c, d) in zip(one, other, strict=True)), Fraction(0))
