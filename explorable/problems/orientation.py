"""Orienting a hypergraph: the lightest member of each set."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from explorable.phrases import formula
from explorable.problems.base import Optimum, Values
from explorable.problems.comparison import Comparison
from explorable.problems.covering import cheapest_queries
from explorable.problems.needs import Need, one_of
from explorable.problems.reasons import since


class Orientation(Comparison):
    """Name the lightest member of each set."""

    keys = ("sets",)
    goal = "the lightest member of each set"
    definition = f"each set has a member that is {formula('≼')} all its others"

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        lower, upper = self.ranked(revealed)
        lightest = [min(members, key=lambda e: (upper[e], lower[e])) for members in self.sets]
        pairs = ((e, g) for e, members in zip(lightest, self.sets, strict=True) for g in members if g != e)
        return self.names(lightest) if all(upper[e] <= lower[g] for e, g in pairs) else None

    @cached_property
    def _fellows(self) -> list[list[int]]:
        """For each item and each of its sets, the other members."""
        found: list[list[int]] = [[] for _ in self.board.items]
        for members in self.sets:
            mask = sum(1 << e for e in members)
            for e in members:
                found[e].append(mask ^ (1 << e))
        return found

    def decided(self, e: int, below: int, above: int) -> bool:
        return all(others & below or not others & ~above for others in self._fellows[e])

    def rivals(self, e: int) -> int:
        mask = 0
        for others in self._fellows[e]:
            mask |= others
        return mask

    def explain(self, revealed: Values) -> str:
        why, chains = self.reasons(revealed), []
        for members in self.sets:
            first, *others = sorted(members, key=lambda e: (why.upper[e], why.lower[e]))
            if not all(why.before(first, g) for g in others):
                return f"no member of {why.set(members)} is surely its lightest"
            chains += [why.chain([first], sorted(others))] * bool(others)
        return since("each set has a lightest member", chains)

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        return len(solution) == len(self.sets) and all(
            name in members and self.weights([name], values) == [min(self.weights(members, values))]
            for name, members in zip(solution, self.board.sets, strict=True)
        )

    def opt(self, values: Values) -> Optimum:
        """Forced items, and a cheapest vertex cover of the conflicts that remain, which is NP-hard."""
        lower, upper, weight, _ = self.ranked({}, values)

        def needs() -> Iterator[Need]:
            for first, *others in (sorted(members, key=weight.__getitem__) for members in self.sets if members[1:]):
                yield from (one_of(self.names([e])) for e in others if lower[e] < weight[first] < upper[e])
                if lower[first] < weight[others[0]] < upper[first]:
                    yield one_of(self.names([first]))
                elif weight[first] < weight[others[0]] and lower[first] < upper[first]:
                    yield from (one_of(self.names([first, e])) for e in others if lower[e] < upper[first])

        listed = list(needs())
        return cheapest_queries(self, values, lambda _: listed)
