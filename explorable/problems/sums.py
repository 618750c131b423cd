"""Problems that ask for a cheapest set, where sums are compared and so no outcome classes exist."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias, cast

from explorable.numbers import Limit, between, integers
from explorable.phrases import formula, listed, numeral
from explorable.problems.base import Optimum, Problem, Values
from explorable.problems.completion import Completed, Summands, by_extremes
from explorable.problems.covering import cheapest_queries
from explorable.problems.needs import Need, one_of
from explorable.problems.reasons import Reasons, since

Duel: TypeAlias = tuple[list[int], list[int]]
"""The members that only one set has, and those that only its rival has."""


class CheapestSum(Problem):
    """If one set is lightest for all the weights still possible, then so is any set that is lightest for some weights
    strictly inside the limits: the difference of the two is linear, never negative, and zero at an inner point. So
    one candidate decides whether a state is solved, and one set of the true weights gives OPT, if those lie inside.
    """

    @abstractmethod
    def lightest(self, weight: Sequence[int], lower: Sequence[Limit]) -> tuple[list[int], Iterable[Duel]]:
        """A lightest set for these weights, and duels that it must win to be certain at these lower limits."""

    @cached_property
    def _inner(self) -> list[Limit]:
        return [e.lower if e.known else between(e.lower, e.upper) for e in self.board.ranged]

    def _weights(self, revealed: Values) -> list[Any]:
        """The revealed weights, and for the others one inside their limits."""
        return [revealed.get(e.name, inner) for e, inner in zip(self.board.ranged, self._inner, strict=True)]

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        lower, upper = self.limits(revealed)
        chosen, duels = self.lightest(integers(self._weights(revealed))[0], lower)
        if any(_total([upper[e] for e in ours]) > _total([lower[e] for e in theirs]) for ours, theirs in duels):
            return None
        return tuple(self.board.ranged[e].name for e in sorted(chosen))

    @property
    def definition(self) -> str:
        a, b, test = map(formula, ("A", "B", "∑U(A ∖ B) ≤ ∑L(B ∖ A)"))
        return (
            f"some candidate {a} has {test} for each other one {b}. If any has, then so has each that is lightest "
            "for some hidden weights strictly between their limits"
        )

    def explain(self, revealed: Values) -> str:
        why, weights = Reasons(self.carriers, *self.limits(revealed)), self._weights(revealed)
        chosen, duels = self.lightest(integers(weights)[0], why.lower)
        claim, grounds = f"{why.set(chosen)} is lightest", []
        for ours, theirs in duels:
            if _total([why.upper[e] for e in ours]) > _total([why.lower[e] for e in theirs]):
                hidden = (e for e, name in enumerate(why.names) if name in self.unknowns and name not in revealed)
                where = listed(formula(f"{why.name(e)} = {numeral(weights[e])}") for e in hidden)
                return f"{claim} if {where}, but {why.sums(ours, theirs)}"
            grounds += [why.sums(ours, theirs)] * bool(ours or theirs)
        return since(claim, grounds)

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        return weighs_least(self, solution, values)

    def opt(self, values: Values) -> Optimum:
        if not self.strictly_inside(values):
            return super().opt(values)
        weight = self._weights(values)
        whole = integers(weight)[0]

        def needs(revealed: Values) -> Iterator[Need]:
            for duel in self.lightest(whole, self.limits(revealed)[0])[1]:
                yield from self._to_win(duel, weight)

        return cheapest_queries(self, values, needs)

    def _to_win(self, duel: Duel, weight: Sequence[Fraction]) -> Iterator[Need]:
        """A hidden weight may be off by as much as its limit allows. Together that must not exceed the true lead."""
        ranged, (ours, theirs) = self.board.ranged, duel
        doubts = {ranged[e].name: ranged[e].upper - weight[e] for e in ours}
        doubts |= {ranged[e].name: weight[e] - ranged[e].lower for e in theirs}
        yield from (one_of([name]) for name, doubt in doubts.items() if isinstance(doubt, float))
        finite = {name: doubt for name, doubt in doubts.items() if doubt and not isinstance(doubt, float)}
        lead = sum((weight[e] for e in theirs), Fraction(0)) - sum(weight[e] for e in ours)
        *gains, spare = integers([*finite.values(), lead])[0]
        if sum(gains) > spare:
            yield Need(tuple(zip(finite, gains, strict=True)), sum(gains) - spare)

    def complete(self, revealed: Values) -> Completed:
        if not self.open_sets:
            return super().complete(revealed)
        extremes = Summands(self.board.ranged, revealed)
        return by_extremes(self, revealed, extremes.low, extremes.high)


def weighs_least(game: Problem, solution: Sequence[str], values: Values) -> bool:
    """Whether a solution weighs what the one does that the problem gives with everything revealed."""

    def total(names: Iterable[str]) -> Limit:
        return _total([cast(Fraction, values[e] if e in values else game.carriers[e].true_value) for e in names])

    best = game.solution(values)
    return best is not None and total(solution) == total(best)


def _total(limits: Sequence[Limit]) -> Limit:
    """The sum of lower limits, or of upper limits."""
    for limit in limits:
        if isinstance(limit, float):
            return limit
    numerators, denominator = integers(cast("Sequence[Fraction]", limits))
    return Fraction(sum(numerators), denominator)
