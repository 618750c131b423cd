"""Solving one program in floats with HiGHS."""

from collections.abc import Mapping
from typing import Any

import highspy
import numpy as np

from explorable import SolverError
from lp.solving.program import Basis, FloatOptimum, Program
from lp.states.clock import SolverClock
from lp.states.space import Floats, Ints

_SIMPLEX_UP_TO = 400
"""Rows. These programs are very degenerate, and on larger ones an interior point method with crossover is faster."""


def optimise(
    program: Program, central: bool, tolerance: float, clock: SolverClock, start: Basis | None = None
) -> FloatOptimum:
    """A vertex of the optimal face, or a point in its middle up to a tolerance.

    Any status but optimal is an error, except that a central point may just miss its tolerance.
    """
    height, width, count = program.height, program.width, len(program.scenarios)
    low, high = np.zeros(height), np.full(height, np.inf)
    low[count] = 1
    if central:
        high[count:] = low[count:]
        options = {
            "solver": "ipm",
            "presolve": "off",
            "run_crossover": "off",
            "ipm_optimality_tolerance": str(tolerance),
        }
    else:
        options = {"solver": "ipm"} if height > _SIMPLEX_UP_TO and not start else {"presolve": "off"}
        options |= {"primal_feasibility_tolerance": "1e-9", "dual_feasibility_tolerance": "1e-9"}
    highs = run(program.matrix, np.arange(width) == width - 1, np.zeros(width), (low, high), options, start, clock)
    info, solution, status = highs.getInfo(), highs.getSolution(), highs.getModelStatus()
    x, y = np.array(solution.col_value), np.array(solution.row_dual)
    errors = info.max_primal_infeasibility, info.max_dual_infeasibility, abs(x[-1] - y[count]) if y.size else np.inf
    if status != highspy.HighsModelStatus.kOptimal and not (central and all(0 <= error < 1e-7 for error in errors)):
        raise SolverError(f"HiGHS failed on the LP: {highs.modelStatusToString(status)}")
    if central:  # of a variable and its complement, the smaller is on its way to zero
        used = x > np.abs(solution.col_dual)
        tight = (np.abs(y) > np.array(solution.row_value) - low) | (np.arange(height) >= count)
    else:
        tight, used = final_basis(highs)
        x[~used | (x < 1e-12)] = y[~tight | (np.abs(y) < 1e-12)] = 0
    x, y[:count] = x.clip(0), y[:count].clip(0)
    if not y[:count].any():
        raise SolverError("HiGHS returned no distribution")
    return FloatOptimum(x, y, np.flatnonzero(tight), np.flatnonzero(used), max(errors) if central else 0)


def run(
    matrix: tuple[Ints, Ints, Floats],
    cost: Any,
    least: Floats,
    limits: tuple[Floats, Floats],
    options: Mapping[str, object],
    start: Basis | None,
    clock: SolverClock,
) -> Any:
    """HiGHS, once it has minimised the cost over columns of at least ``least`` that keep each row within its limits."""
    (rows, columns, values), height, width = matrix, len(limits[0]), len(cost)
    highs = highspy.Highs()
    highs.silent()
    for name, setting in options.items():
        highs.setOptionValue(name, str(setting))
    bounds, by_column = (least, np.full(width, np.inf), *limits), (columns.searchsorted(np.arange(width)), rows, values)
    loaded = highs.passModel(width, height, len(values), 1, 1, 0, cost, *bounds, *by_column, np.zeros(width, np.int32))
    if loaded == highspy.HighsStatus.kError:
        raise SolverError("HiGHS refused the LP: its numbers are too far apart")
    if start:
        basis, status, (tight, used) = highspy.HighsBasis(), highspy.HighsBasisStatus, map(set, start)
        basis.col_status = [status.kBasic if j in used else status.kLower for j in range(width)]
        basis.row_status = [status.kLower if i in tight else status.kBasic for i in range(height)]
        highs.setBasis(basis)
    if height > _SIMPLEX_UP_TO:
        for callback in (highs.cbIpmInterrupt, highs.cbSimplexInterrupt):
            callback.subscribe(lambda event: event.interrupt(clock.expired))
    highs.run()
    clock.tick()
    return highs


def final_basis(highs: Any) -> tuple[Ints, Ints]:
    """Masks of the tight rows and the basic columns."""
    basis, basic = highs.getBasis(), highspy.HighsBasisStatus.kBasic
    return np.array([each != basic for each in basis.row_status]), np.array(
        [each == basic for each in basis.col_status]
    )
