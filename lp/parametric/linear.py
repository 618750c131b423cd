"""A linear program whose numbers are polynomials, solved at one point so that the solution holds around it."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from flint import fmpq, fmpz_poly

from lp.parametric.algebraic import at, rational
from lp.solving import exact
from lp.states.clock import SolverClock

Constraint: TypeAlias = Sequence[fmpz_poly]
"""The coefficient of each variable, and last the number that their sum must reach."""


def minimise(
    objective: Sequence[fmpz_poly],
    constraints: Sequence[Constraint],
    violated: Callable[[list[Fraction]], Sequence[Constraint]],
    point: Fraction,
) -> dict[int, fmpz_poly]:
    """The variables above zero at an optimal vertex, as polynomials without a common factor, so up to scale.

    ``violated`` gives further constraints that a solution at the point breaks, or none. The vertex moves with the
    parameter, so that the constraints of its basis stay tight.
    """
    spot, count = fmpq(*point.as_integer_ratio()), len(objective)
    costs = {j: fmpq(cost(spot)) for j, cost in enumerate(objective)}
    known: list[Constraint] = []
    matrix: dict[int, exact.Vector] = {}
    right: exact.Vector = {}
    rows: list[int] = []
    columns: list[int] = []
    while constraints:
        for constraint in constraints:
            matrix[len(known)] = {j: value for j in range(count) if (value := constraint[j](spot))}
            right[len(known)] = constraint[count](spot)
            known.append(constraint)
        exact.simplex(matrix, right, costs, rows, columns, SolverClock())
        x = exact.solve_square(matrix, rows, columns, right)
        constraints = violated([rational(x.get(j, 0)) for j in range(count)])
    solved = _solve([[known[i][j] for j in (*columns, count)] for i in rows])
    common = reduce(fmpz_poly.gcd, solved)
    common *= 1 if at(sum(solved) // common, point) > 0 else -1
    return {j: value // common for j, value in sorted(zip(columns, solved, strict=True)) if value != 0}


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
