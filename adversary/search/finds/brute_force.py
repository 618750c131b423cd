"""A second opinion on a find, straight from the definitions, in exact arithmetic.

It uses no reduction and no optimum of the package, and assumes nothing about what a solution is: whether a state is
solved is asked of the checker's rule. It tries all sets of queries, so it is slow.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any, TypeAlias

from explorable import Board, LimitError, to_dict
from lp.checker import rule_of
from lp.proofs.own_problems import loaded_problem

MAX_WORK = 2_000_000
"""The most pairs of a scenario and a set of queries."""

Seen: TypeAlias = frozenset[tuple[str, Any]]


class BruteForce:
    """The game on a board."""

    def __init__(self, board: Board, work: int = MAX_WORK) -> None:
        self._work = work
        self._rule = rule = rule_of(to_dict(board), loaded_problem)
        self.elements = {e: (cost, rule.reveals(e)) for e, cost in rule.costs.items() if rule.reveals(e)}
        self.admit(1)
        subsets = (queries for size in range(len(self.elements) + 1) for queries in combinations(self.elements, size))
        self._by_cost = sorted(subsets, key=self._cost)
        self._solved: dict[Seen, bool] = {}

    def admit(self, scenarios: int) -> None:
        if scenarios * 2 ** len(self.elements) > self._work:
            raise LimitError("the board is too large for brute force")

    def solved(self, seen: Seen) -> bool:
        if seen not in self._solved:
            self._solved[seen] = self._rule.solved(dict(seen))
        return self._solved[seen]

    def _seen(self, queries: Iterable[str], values: Mapping[str, Any]) -> Seen:
        return frozenset((name, values[name]) for element in queries for name in self.elements[element][1])

    def _cost(self, queries: Iterable[str]) -> Fraction:
        return sum((self.elements[element][0] for element in queries), Fraction(0))

    def opt(self, values: Mapping[str, Any]) -> Fraction:
        return next(self._cost(q) for q in self._by_cost if self.solved(self._seen(q, values)))

    def deterministic(self, scenarios: Sequence[Mapping[str, Any]]) -> Fraction:
        """The ratio that an adversary with these scenarios forces on every deterministic algorithm."""
        return self._play(scenarios, [Fraction(1)] * len(scenarios), max)

    def randomized(self, scenarios: Sequence[Mapping[str, Any]], probabilities: Sequence[Fraction]) -> Fraction:
        """The least expected ratio of any algorithm against this distribution, and so a bound on randomized ones."""
        return self._play(scenarios, probabilities, sum)

    def _play(self, scenarios: Sequence[Mapping[str, Any]], weights: Sequence[Fraction], combine: Any) -> Fraction:
        self.admit(len(scenarios))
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
