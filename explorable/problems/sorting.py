"""Sorting items by weight."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from explorable.numbers import integers
from explorable.problems.base import Optimum, Values
from explorable.problems.comparison import Comparison


class Sorting(Comparison):
    """Put the items in order of weight."""

    goal = "the order of the items"

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        lower, upper = self.ranked(revealed)
        order = sorted(range(len(lower)), key=lambda e: (lower[e], upper[e]))
        return self.names(order) if all(upper[a] <= lower[b] for a, b in pairwise(order)) else None

    def decided(self, e: int, below: int, above: int) -> bool:
        return below | above == self.rivals(e)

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
        free.sort(key=upper.__getitem__)
        before = [bisect_right(free, lower[e], key=upper.__getitem__) for e in free]
        saved = [0]  # saved[i]: the most that the first i of them can spare
        for e, earlier in zip(free, before, strict=True):
            saved.append(max(saved[-1], saved[earlier] + cost[e]))
        spared, i = [], len(free)
        while i:
            if saved[i] == saved[i - 1]:
                i -= 1
            else:
                spared.append(free[i - 1])
                i = before[i - 1]
        return self.priced(self.costs.keys() - self.names(spared), "dynamic programming")
