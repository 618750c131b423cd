"""Selecting the k-th lightest item."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from explorable.errors import InputError
from explorable.numbers import integers
from explorable.phrases import formula
from explorable.problems.base import Optimum, Values
from explorable.problems.comparison import Comparison
from explorable.problems.reasons import since


class Selection(Comparison):
    """Name the k-th lightest item."""

    keys = ("k",)

    @property
    def k(self) -> int:
        return self.board.extra["k"]

    @property
    def goal(self) -> str:
        ending = {1: "st", 2: "nd", 3: "rd"}.get(self.k % 10 if self.k % 100 // 10 != 1 else 0, "th")
        return "the lightest item" if self.k == 1 else f"the {self.k}{ending} lightest item"

    def validate(self) -> None:
        if type(self.k) is not int or not 1 <= self.k <= len(self.board.items):
            found = self.k if type(self.k) is not str else repr(self.k)
            count = len(self.board.items)
            raise InputError(f"k: must be a whole number from 1 to {count}, the number of items, found {found!s:.40}")

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        lower, upper = self.ranked(revealed)
        order = sorted(range(len(lower)), key=lambda e: (lower[e], upper[e]))
        e, lighter, heavier = order[self.k - 1], order[: self.k - 1], order[self.k :]
        settled = all(upper[g] <= lower[e] for g in lighter) and all(upper[e] <= lower[g] for g in heavier)
        return self.names([e]) if settled else None

    def decided(self, e: int, below: int, above: int) -> bool:
        lighter, heavier = below.bit_count() - (self.k - 1), above.bit_count() - (len(self.board.items) - self.k)
        return lighter > 0 or heavier > 0 or lighter == heavier == 0

    @property
    def definition(self) -> str:
        return f"some item has {self.k - 1} of the others {formula('≼')} it, and is {formula('≼')} the rest"

    def explain(self, revealed: Values) -> str:
        why, items = self.reasons(revealed), range(len(self.index))
        if self.solved(revealed):
            order = sorted(items, key=lambda e: (why.lower[e], why.upper[e]))
            chain = why.chain(order[: self.k - 1], order[self.k - 1 : self.k], order[self.k :])
            return since(f"{why.name(order[self.k - 1])} has rank {self.k}", [chain])
        e, g = next((e, g) for e in items if not self.decided_in(e, revealed) for g in items if why.overlap(e, g))
        return f"{why.name(e)} can alone have rank {self.k}, but overlaps {why.name(g)}"

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        return self.weights(solution, values) == [sorted(self.weights(list(self.carriers), values))[self.k - 1]]

    def opt(self, values: Values) -> Optimum:
        """The answer has the k-th weight. Either it is known in the end, or it stays hidden and all near it are not."""
        lower, upper, weight, _ = self.ranked({}, values)
        rising, cost, items = sorted(weight), integers(item.cost for item in self.board.items)[0], range(len(weight))
        middle, unknown = rising[self.k - 1], [e for e in items if lower[e] < upper[e]]

        # A hidden item on a closed limit of its own counts as lighter, or heavier, and each side has only so much room.
        best = [e for e in unknown if lower[e] < middle < upper[e]]
        rooms = self.k - 1 - bisect_left(rising, middle), bisect_right(rising, middle) - self.k
        for limit, room in zip((upper, lower), rooms, strict=True):
            best += sorted((e for e in unknown if weight[e] == limit[e] == middle), key=cost.__getitem__)[::-1][room:]
        least = sum(cost[e] for e in best)

        starts, ends = (sorted(unknown, key=side.__getitem__) for side in (lower, upper))
        started, ended = (list(accumulate((cost[e] for e in side), initial=0)) for side in (starts, ends))
        hidden = None
        for e in (e for e in unknown if weight[e] == middle):
            lighter = bisect_right(rising, lower[e]) - (weight[e] == lower[e])
            heavier = len(rising) - bisect_left(rising, upper[e]) - (weight[e] == upper[e])
            near = started[bisect_left(starts, upper[e], key=lower.__getitem__)] - cost[e]
            near -= ended[bisect_right(ends, lower[e], key=upper.__getitem__)]
            if (lighter, heavier) == (self.k - 1, len(rising) - self.k) and near < least:
                hidden, least = e, near
        if hidden is not None:
            best = [e for e in unknown if e != hidden and lower[e] < upper[hidden] and upper[e] > lower[hidden]]
        return self.priced(self.names(best), "comparing with the k-th weight")
