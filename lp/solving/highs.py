"""Solving one program in floats with HiGHS."""

import highspy
import numpy as np

from explorable import SolverError
from lp.solving.program import Basis, FloatOptimum, Program
from lp.states.clock import SolverClock

_SIMPLEX_UP_TO = 400
"""Rows. These programs are very degenerate, and on larger ones an interior point method with crossover is faster."""


def optimise(
    program: Program, central: bool, tolerance: float, clock: SolverClock, start: Basis | None = None
) -> FloatOptimum:
    """A vertex of the optimal face, or a point in its middle up to a tolerance.

    Any status but optimal is an error, except that a central point may just miss its tolerance.
    """
    rows, columns, values = program.matrix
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
    highs = highspy.Highs()
    highs.silent()
    for name, setting in options.items():
        highs.setOptionValue(name, setting)
    cost, starts = np.arange(width) == width - 1, columns.searchsorted(np.arange(width))
    bounds, by_column = (np.zeros(width), np.full(width, np.inf), low, high), (starts, rows, values)
    loaded = highs.passModel(width, height, len(values), 1, 1, 0, cost, *bounds, *by_column, np.zeros(width, np.int32))
    if loaded == highspy.HighsStatus.kError:
        raise SolverError("HiGHS refused the LP: its numbers are too far apart")
    if start:
        basis, status = highspy.HighsBasis(), highspy.HighsBasisStatus
        tight_rows, basic_columns = map(set, start)
        basis.col_status = [status.kBasic if j in basic_columns else status.kLower for j in range(width)]
        basis.row_status = [status.kLower if i in tight_rows else status.kBasic for i in range(height)]
        highs.setBasis(basis)
    if height > _SIMPLEX_UP_TO:
        for callback in (highs.cbIpmInterrupt, highs.cbSimplexInterrupt):
            callback.subscribe(lambda event: event.interrupt(clock.expired))
    highs.run()
    clock.tick()
    info, solution, status = highs.getInfo(), highs.getSolution(), highs.getModelStatus()
    x, y = np.array(solution.col_value), np.array(solution.row_dual)
    errors = info.max_primal_infeasibility, info.max_dual_infeasibility, abs(x[-1] - y[count]) if y.size else np.inf
    if status != highspy.HighsModelStatus.kOptimal and not (central and all(0 <= error < 1e-7 for error in errors)):
        raise SolverError(f"HiGHS failed on the LP: {highs.modelStatusToString(status)}")
    if central:  # of a variable and its complement, the smaller is on its way to zero
        used = x > np.abs(solution.col_dual)
        tight = (np.abs(y) > np.array(solution.row_value) - low) | (np.arange(height) >= count)
    else:
        basis, basic = highs.getBasis(), highspy.HighsBasisStatus.kBasic
        used = np.array([each == basic for each in basis.col_status])
        tight = np.array([each != basic for each in basis.row_status])
        x[~used | (x < 1e-12)] = y[~tight | (np.abs(y) < 1e-12)] = 0
    x, y[:count] = x.clip(0), y[:count].clip(0)
    if not y[:count].any():
        raise SolverError("HiGHS returned no distribution")
    return FloatOptimum(x, y, np.flatnonzero(tight), np.flatnonzero(used), max(errors) * central)
