"""The numbers of a template that depend on its one open parameter: costs, and perhaps probabilities."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from flint import fmpz_poly

from explorable import Board, InputError, Template
from explorable.formulas import Formula
from explorable.numbers import INF
from lp.parametric.algebraic import Place, at, inside, never_negative, roots, written
from lp.parametric.quotients import Quotient


class Dependence:
    """It has checked that each cost is above zero and finite strictly inside the range."""

    def __init__(self, template: Template) -> None:
        self.template, self._formulas = template, template.open_formulas()
        used = {name for formula in self._formulas.values() for name in formula.names}
        left = {name: ends for name, ends in template.parameters.items() if name in used} or template.parameters
        if len(left) != 1:
            names = ", ".join(left) or "none"
            raise InputError(f"parameters: just one may be left without a value, found {names}; give values with --set")
        ((self.name, (self.start, self.end)),) = left.items()
        if self.start == -INF:
            raise InputError(f"parameters, {self.name}: give its range a finite start, or it a value with --set")
        self.point = inside(self.start, self.end)
        for path, formula in self._formulas.items():
            if path[-1] not in ("cost", "probability") or len(path) != 3:
                raise InputError(
                    f"{formula.place}: depends on {self.name}, but a parameter without a value may only be in costs "
                    f"and probabilities; give it one or several, as in --set {self.name}={self.point}"
                )
        self._functions = {path: self._function(formula) for path, formula in self._formulas.items()}
        self.excluded: set[Place] = {INF}
        for path, function in self._functions.items():
            (self._check_cost if path[-1] == "cost" else self._check_probability)(self._formulas[path], function)
        self.board = self.at(self.point)
        self.costs = {path[:2]: function for path, function in self._functions.items() if path[-1] == "cost"}
        """By the list and the index of what has that cost."""
        self.probabilities = [
            self._functions.get(("scenarios", index, "probability")) or Quotient.of(scenario.probability)
            for index, scenario in enumerate(self.board.scenarios)
            if scenario.probability is not None
        ]
        if self.probabilities and (total := reduce(Quotient.__add__, self.probabilities)) != Quotient(1):
            raise InputError(f"scenarios: the probabilities sum to {total.formula(self.name, self.point)}, not 1")

    def at(self, point: Fraction) -> Board:
        return self.template.board({self.name: point})

    def _function(self, formula: Formula) -> Quotient:
        value = formula.value({**self.template.values, self.name: Quotient([0, 1])})
        with formula.naming():
            return Quotient.of(value)

    def _check_cost(self, formula: Formula, function: Quotient) -> None:
        zeros = roots(function.sign) if function.top != 0 else [self.point]
        self.excluded.update(place for place in zeros if place in (self.start, self.end))
        bad = [place for place in zeros if self.start < place < self.end]
        if bad or at(function.sign, self.point) < 0:
            raise InputError(
                f"{formula.place}: {formula.text!r} must be above zero and finite inside the range of {self.name}, "
                f"but it is not at {self.name} = {written(min(bad, default=self.point))}"
            )

    def _check_probability(self, formula: Formula, function: Quotient) -> None:
        poles = any(self.start < place < self.end for place in roots(function.bottom))
        if poles or not never_negative(self.start, self.end)(function.sign):
            raise InputError(f"{formula.place}: {formula.text!r} does not stay between 0 and 1 over the range")

    def prices(self, elements: Sequence[str]) -> list[fmpz_poly]:
        """The cost of each mask of these elements, times a common denominator."""
        varying = {getattr(self.board, part)[index].name: cost for (part, index), cost in self.costs.items()}
        costs = [varying.get(element) or Quotient.of(self.board.game.costs[element]) for element in elements]
        prices = [fmpz_poly(0)]
        for cost in cleared(costs, self.point):
            prices += [price + cost for price in prices]
        return prices


def cleared(functions: Sequence[Quotient], point: Fraction) -> list[fmpz_poly]:
    """The functions times their least common denominator, which is taken to be positive at the point."""
    unit = fmpz_poly(1)
    for function in functions:
        unit *= function.bottom // unit.gcd(function.bottom)
    unit *= 1 if at(unit, point) > 0 else -1
    return [function.top * (unit // function.bottom) for function in functions]
