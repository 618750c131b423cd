"""A linear program whose numbers are polynomials, solved at one point so that the solution holds around it."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from flint import fmpq, fmpz_poly

from explorable.numbers import integers
from lp.parametric.algebraic import at

Constraint: TypeAlias = Sequence[fmpz_poly]
"""The coefficient of each variable, and last the number that their sum must reach."""


def minimise(
    objective: Sequence[fmpz_poly],
    constraints: Sequence[Constraint],
    violated: Callable[[Any, int], Sequence[Constraint]],
    point: Fraction,
) -> dict[int, fmpz_poly]:
    """The variables above zero at an optimal vertex, as polynomials without a common factor, so up to scale.

    Variables are at least zero. Either the objective is positive, or it and the first constraint are negative
    throughout. ``violated(x, unit)`` gives further constraints that x / unit breaks at the point, or none. The vertex
    moves with the parameter, so that the constraints of its basis stay tight.
    """
    spot, count, known = fmpq(*point.as_integer_ratio()), len(objective), list[Constraint]()

    def whole(polynomials: Sequence[fmpz_poly]) -> list[int]:
        values: list[Any] = [fmpq(each(spot)) for each in polynomials]
        return list(map(int, integers(values)[0]))

    simplex = _DualSimplex(whole(objective), whole(constraints[0]))
    while constraints:
        known += constraints
        constraints = violated(*simplex.solve(list(map(whole, constraints))))
    columns = sorted(set(range(count)).difference(simplex.basis))
    solved = _solve([[known[row - count][j] for j in (*columns, count)] for row in simplex.basis if row >= count])
    common = reduce(fmpz_poly.gcd, solved)
    common *= 1 if at(sum(solved) // common, point) > 0 else -1
    return {j: value // common for j, value in zip(columns, solved, strict=True) if value != 0}


class _DualSimplex:
    """Dense and in integers, for few variables and constraints that keep arriving. Ties break lexicographically.

    The first rows say that each variable is at least zero. ``basis`` is a tight row for each variable, and
    ``_inverse`` over ``_unit`` is the inverse of their matrix.
    """

    def __init__(self, objective: list[int], first: list[int]) -> None:
        count = len(objective)
        self._objective, self._rows = np.array(objective, object), np.eye(count, count + 1, dtype=object)
        self.basis, self._inverse, self._unit = list(range(count)), np.eye(count, dtype=object), 1
        if objective[0] < 0:  # the variable that gains most under the first constraint takes all of it
            best = max(reversed(range(count)), key=lambda j: Fraction(objective[j], first[j]))
            self._pivot(count, np.array(first[:-1], object), best)

    def solve(self, more: list[list[int]]) -> tuple[Any, int]:
        self._rows = np.vstack([self._rows, np.array(more, object)])
        left, right = self._rows[:, :-1], self._rows[:, -1]
        sizes = abs(self._rows).max(axis=1)
        while True:
            x = self._inverse @ right[self.basis]
            slack = left @ x - right * self._unit
            if not len(short := np.flatnonzero(slack < 0)):
                return x, self._unit
            row = int(min(short, key=lambda i: slack[i] // sizes[i]))
            shares, duals = left[row] @ self._inverse, self._objective @ self._inverse
            leaving = np.flatnonzero(shares > 0).tolist()
            for numbers in (duals, *self._inverse):
                if len(leaving) > 1:
                    quotients = {i: Fraction(numbers[i], shares[i]) for i in leaving}
                    least = min(quotients.values())
                    leaving = [i for i in leaving if quotients[i] == least]
            self._pivot(row, shares, leaving[0])

    def _pivot(self, row: int, shares: Any, place: int) -> None:
        column, sign = self._inverse[:, place], 1 if shares[place] > 0 else -1
        self._inverse = (self._inverse * shares[place] - np.outer(column, shares)) // (sign * self._unit)
        self._inverse[:, place] = sign * column
        self.basis[place], self._unit = row, abs(shares[place])


def _solve(rows: list[list[fmpz_poly]]) -> list[fmpz_poly]:
    """The solution of a regular system times its determinant, by Bareiss's elimination, whose divisions are exact."""
    previous = fmpz_poly(1)
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: (row[k] == 0, row[k].degree()))
        pivot = rows[k]
        for row in rows:
            if row is not pivot:
                for j in range(k + 1, len(row)):
                    row[j] = (pivot[k] * row[j] - row[k] * pivot[j]) // previous
        previous = pivot[k]
    return [row[-1] for row in rows]
