"""Iterative refinement of a basis, after Gleixner, Steffy and Wolter (2016).

What a basis still violates is computed exactly and magnified, and HiGHS pivots on that. So floats find an optimum that
differs from its neighbours by far less than they can show, and few of the much slower exact pivots are left to do.
"""

from collections.abc import Sequence
from typing import Any

import highspy
import numpy as np
from flint import fmpq

from explorable import SolverError
from lp.solving import exact, highs
from lp.solving.exact import Matrix, Vector
from lp.solving.program import Basis
from lp.states.clock import SolverClock
from lp.states.space import Floats

_STEPS, _PIVOTS_A_ROW = 12, 5
_SEEN, _LARGEST = 100, 10**10
"""A number is magnified to one over the first, and none beyond the second."""


def refined(
    g: Matrix, b: Vector, c: Vector, units: Sequence[int], basis: Basis, clock: SolverClock
) -> tuple[Basis, bool]:
    """A better basis for ``exact.simplex``'s program, and whether it is optimal.

    The first rows are divided by their ``units``, so that they suit floats.
    """
    flipped, height, width = exact.transposed(g), len(g), 1 + max(c)
    unit = [fmpq(each) for each in (*units, *[1] * (height - len(units)))]
    entries = [(i, j, value / unit[i]) for j in range(width) for i, value in flipped[j].items()]
    if max(abs(value) for _, _, value in entries) > _LARGEST:
        return basis, False
    rows, columns, values = zip(*entries, *((i, width + i, -1) for i in range(height)), strict=True)
    matrix = np.array(rows), np.array(columns), np.array(list(map(float, values)))

    for _ in range(_STEPS):
        x, y = exact.solve_square(g, *basis, b), exact.solve_square(flipped, basis.columns, basis.rows, c)
        levels = [x.get(j, 0) for j in range(width)]
        levels += [0 if i in y else (exact.dot(g[i], x) - b.get(i, 0)) / unit[i] for i in range(height)]
        prices = [0 if j in x else c.get(j, 0) - exact.dot(flipped[j], y) for j in range(width)]
        prices += [y.get(i, 0) * unit[i] for i in range(height)]
        if min(levels) >= 0 and min(prices) >= 0:
            return basis, True
        given = matrix, _magnified(levels), _magnified(prices), width, basis, clock
        feasible = min(levels) >= 0
        if not (better := _pivoted(*given, primal=feasible) or _pivoted(*given, primal=not feasible)):
            break
        basis = better
    return basis, False


def _magnified(numbers: list[Any]) -> Floats:
    """Just so far that HiGHS sees the worst negative number or, if there is none, the least positive one."""
    scale = min(fmpq(1), (max(-min(numbers), 0) or min(filter(None, numbers), default=1)) * _SEEN)
    return np.array([float(min(number / scale, _LARGEST)) for number in numbers])


def _pivoted(
    matrix: Any, levels: Floats, prices: Floats, width: int, basis: Basis, clock: SolverClock, primal: bool
) -> Basis | None:
    """The best basis for a change of the columns and the rows' slacks, by the primal or the dual simplex method."""
    height, loose = len(levels) - width, set(range(len(levels) - width)).difference(basis.rows)
    options = {
        "presolve": "off",
        "simplex_strategy": 4 if primal else 1,
        "simplex_iteration_limit": _PIVOTS_A_ROW * height,
        "small_matrix_value": 1e-12,
        "dual_simplex_cost_perturbation_multiplier": 0,
        "primal_simplex_bound_perturbation_multiplier": 0,
    }
    start = Basis(list(range(height)), [*basis.columns, *(width + i for i in loose)])
    try:
        solver = highs.run(matrix, prices, -levels, (np.zeros(height), np.zeros(height)), options, start, clock)
    except SolverError:
        return None
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    tight, used = highs.final_basis(solver)
    return Basis(np.flatnonzero(tight & ~used[width:]).tolist(), np.flatnonzero(used[:width]).tolist())
