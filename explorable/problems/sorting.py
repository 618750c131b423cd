"""Sorting items by weight."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import combinations, pairwise

from explorable.intervals import heaviest_disjoint
from explorable.numbers import integers
from explorable.phrases import formula
from explorable.problems.base import Optimum, Values
from explorable.problems.comparison import Comparison


class Sorting(Comparison):
    """Put the items in order of weight."""

    goal = "the order of the items"
    definition = f"of each two items, one is {formula('≼')} the other"

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        lower, upper = self.ranked(revealed)
        order = sorted(range(len(lower)), key=lambda e: (lower[e], upper[e]))
        return self.names(order) if all(upper[a] <= lower[b] for a, b in pairwise(order)) else None

    def decided(self, e: int, below: int, above: int) -> bool:
        return below | above == self.rivals(e)

    def explain(self, revealed: Values) -> str:
        why, order = self.reasons(revealed), self.solution(revealed)
        if order:
            return why.chain(*([e] for e in why.index(order)))
        a, b = next(pair for pair in combinations(self.index.values(), 2) if why.overlap(*pair))
        return f"{why.name(a)} and {why.name(b)} overlap"

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        rising = all(a <= b for a, b in pairwise(self.weights(solution, values)))
        return rising and sorted(solution) == sorted(self.carriers)

    def opt(self, values: Values) -> Optimum:
        """Items may stay hidden if they overlap neither each other nor another weight. Spare the dearest such set."""
        lower, upper, weight, _ = self.ranked({}, values)
        rising, cost = sorted(weight), integers(item.cost for item in self.board.items)[0]

        def holds_another(e: int) -> bool:
            return bisect_left(rising, upper[e]) - bisect_right(rising, lower[e]) > (lower[e] < weight[e] < upper[e])

        free = [e for e in range(len(cost)) if lower[e] < upper[e] and not holds_another(e)]
        spared = heaviest_disjoint(free, lower, upper, cost)
        return self.priced(self.costs.keys() - self.names(spared), "dynamic programming")
