"""Both players' strategies at one value of the parameter, turned into proofs for the values around it.

Each proof comes with its *conditions*: polynomials such that it holds wherever none of them is negative.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from flint import fmpz_poly

from explorable.numbers import integers
from lp.parametric.algebraic import Place, at, never_negative, stretch
from lp.parametric.linear import Constraint, minimise
from lp.parametric.quotients import Quotient
from lp.parametric.scenarios import Ints, ScenarioTable
from lp.proofs.plan import QueryPlan

ONE = fmpz_poly(1)
_NEW_CONSTRAINTS, _KEPT = 8, 3


@dataclass(frozen=True)
class WeightedTrees:
    """Trees that are drawn in proportion to their weights, and their worst ratio."""

    trees: Sequence[tuple[QueryPlan, fmpz_poly]]
    ratio: Quotient
    conditions: Sequence[fmpz_poly]


@dataclass(frozen=True)
class Instance:
    """One of the adversary's scenarios with a mask that solves it. Its chance is in proportion to weight times OPT."""

    scenario: int
    opt: int
    weight: Any = None


class Lifter:
    """``prices`` has the cost of each mask, all in one unit, which is positive but may vary with the parameter."""

    def __init__(self, table: ScenarioTable, prices: Sequence[fmpz_poly], point: Fraction) -> None:
        self.table, self.prices, self.point = table, prices, point
        self._here, self._unit = integers(at(price, point) for price in prices)

    @cached_property
    def _same_price(self) -> Ints:
        """For each mask, the first one with the same cost at all values of the parameter."""
        first: dict[str, int] = {}
        return np.array([first.setdefault(str(price), mask) for mask, price in enumerate(self.prices)], np.int16)

    def _cases(self, asked: Sequence[Ints]) -> Ints:
        """The different rows of: each tree's mask in a scenario, and last a mask that solves that scenario."""
        masks, scenarios = self.table.minimal
        return _distinct(self._same_price[np.column_stack([*(each[scenarios] for each in asked), masks])])

    def cheapest(self, scenario: int) -> int:
        return min(self.table.solving(scenario), key=self._here.__getitem__)

    def algorithm(self, trees: Sequence[QueryPlan], asked: Sequence[Ints]) -> WeightedTrees:
        """The best mixture of the trees: the most total weight whose cost stays within OPT in each scenario."""
        cases, here = self._cases(asked), np.array(self._here, object)

        def violated(x: Any, unit: int) -> list[Constraint]:
            used = np.flatnonzero(x)
            spent, opt = here[cases[:, used]] @ x[used], here[cases[:, -1]] * unit
            over = np.flatnonzero(spent > opt)
            worst = over[np.argsort(-(spent[over] / opt[over]).astype(float), kind="stable")[:_NEW_CONSTRAINTS]]
            return [[-self.prices[mask] for mask in cases[row]] for row in worst]

        weights = minimise([-ONE] * len(trees), violated(np.full(len(trees), 2, object), 1), violated, self.point)
        cases = _distinct(cases[:, [*weights, -1]])
        spent: Any = 0
        for column, weight in zip(cases.T, weights.values(), strict=False):
            spent = spent + _objects([weight * price for price in self.prices])[column]
        pairs = {(str(top), opt): (top, opt) for top, opt in zip(spent, cases[:, -1].tolist(), strict=True)}.values()
        top, opt = max(pairs, key=lambda pair: at(pair[0], self.point) / self._here[pair[1]])
        slacks = [top * self.prices[mask] - cost * self.prices[opt] for cost, mask in pairs]
        ratio = Quotient(top, self.prices[opt] * sum(weights.values()))
        return WeightedTrees([(trees[j], weight) for j, weight in weights.items()], ratio, [*weights.values(), *slacks])

    def adaptive(self, scenarios: Sequence[int], ratio: Quotient) -> tuple[list[Instance], list[fmpz_poly]]:
        """The scenarios in which an adversary that forces the ratio here ends its games, and its conditions."""
        opt, value = {scenario: self.cheapest(scenario) for scenario in scenarios}, ratio(self.point)

        def solved(mask: int, alive: Sequence[int]) -> set[tuple[int, int]] | None:
            best = min(alive, key=lambda scenario: self._here[opt[scenario]])
            return {(mask, best)} if Fraction(self._here[mask], self._here[opt[best]]) >= value else None

        def unsolved(moves: list[list[Any]]) -> set[tuple[int, int]] | None:
            chosen = [min(filter(None, answers), key=len, default=None) for answers in moves]
            return set(chain(*chosen)) if all(chosen) else None  # type: ignore[arg-type]

        endings = self.table.induct(scenarios, solved, unsolved) or set()
        pairs = {(mask, opt[scenario]) for mask, scenario in endings}
        conditions = [(Quotient(self.prices[mask], self.prices[least]) - ratio).sign for mask, least in pairs]
        return [Instance(w, opt[w]) for w in sorted({w for _, w in endings})], conditions if endings else [-ONE]

    def oblivious(self, scenarios: Sequence[int], asked: Sequence[Ints], ratio: Quotient) -> list[Instance]:
        """The best distribution on the scenarios: the least total OPT against which each tree spends at least 1.

        It is empty if it proves less than the ratio.
        """
        opts, value, short = list(map(self.cheapest, scenarios)), ratio(self.point), False

        def violated(x: Any, unit: int) -> list[Constraint]:
            nonlocal short
            total = sum(weight * self._here[opt] for weight, opt in zip(x, opts, strict=True))
            if short := value * total > self._unit * unit:
                return []
            spent, masks = self.response(dict(zip(scenarios, x, strict=True)))
            return [[*(self.prices[masks[w]] for w in scenarios), ONE]] if spent < unit * self._unit else []

        first = [[*(self.prices[each[w]] for w in scenarios), ONE] for each in asked]
        weights = minimise([self.prices[opt] for opt in opts], first, violated, self.point)
        return [] if short else [Instance(scenarios[j], opts[j], weight) for j, weight in weights.items()]

    def response(self, weights: Mapping[int, Any]) -> tuple[Any, dict[int, int]]:
        """The least weighted cost here of any tree, and that tree's mask in each scenario."""

        def solved(mask: int, alive: Sequence[int]) -> tuple[Any, dict[int, int]]:
            return self._here[mask] * sum(map(weights.__getitem__, alive)), dict.fromkeys(alive, mask)

        def unsolved(moves: list[list[tuple[Any, dict[int, int]]]]) -> tuple[Any, dict[int, int]]:
            def worth(answers: list[tuple[Any, dict[int, int]]]) -> tuple[Any, int]:
                masks = (mask for _, part in answers for mask in part.values())
                return sum(spent for spent, _ in answers), sum(map(self._here.__getitem__, masks))

            best = min(moves, key=worth)
            return worth(best)[0], {w: mask for _, part in best for w, mask in part.items()}

        return self.table.induct(weights, solved, unsolved)

    def unbeaten(
        self, instances: Sequence[Instance], ratio: Quotient, start: Place, end: Place
    ) -> tuple[Place, Place] | None:
        """A stretch around the point, from start to end at most, on which no tree beats the ratio against the weights.

        A state keeps the weighted cost of each subtree, unless another one's is nowhere higher. Where that would be
        too many, the stretch is shortened.
        """
        weights: dict[int, Any] = {each.scenario: each.weight for each in instances}
        ends, holds = (start, end), never_negative(start, end)

        def lowest(costs: list[fmpz_poly]) -> list[fmpz_poly]:
            nonlocal ends, holds
            kept: list[fmpz_poly] = []
            for cost in sorted(costs, key=lambda cost: at(cost, self.point)) if len(costs) > 1 else costs:
                if any(holds(cost - other) for other in kept):
                    continue
                if len(kept) >= _KEPT and (shorter := stretch([cost - kept[0]], self.point, *ends)):
                    ends, holds = shorter, never_negative(*shorter)
                else:
                    kept.append(cost)
            return kept

        def unsolved(moves: list[list[list[fmpz_poly]]]) -> list[fmpz_poly]:
            costs = []
            for sums, *others in moves:
                for more in others:
                    sums = lowest([a + b for a in sums for b in more])
                costs += sums
            return lowest(costs)

        def solved(mask: int, alive: Sequence[int]) -> list[fmpz_poly]:
            return [self.prices[mask] * sum(map(weights.__getitem__, alive))]

        total = sum(weights[each.scenario] * self.prices[each.opt] for each in instances)
        costs = self.table.induct(weights, solved, unsolved)
        return stretch(((Quotient(cost, total) - ratio).sign for cost in costs), self.point, *ends)


def _distinct(rows: Ints) -> Ints:
    rows = np.ascontiguousarray(rows)
    return rows[np.unique(rows.view(f"V{rows.strides[0]}"), return_index=True)[1]]


def _objects(polynomials: Sequence[fmpz_poly]) -> Any:
    """numpy would take a polynomial for the sequence of its coefficients."""
    return np.fromiter(polynomials, object, len(polynomials))
