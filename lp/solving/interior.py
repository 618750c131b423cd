"""A central solution of a large program, by Mehrotra's interior point method."""

from typing import Any

import numpy as np
from scipy import sparse

from explorable import SolverError
from lp.solving.normal import NormalEquations
from lp.solving.program import FloatOptimum, Program
from lp.states.clock import SolverClock
from lp.states.compiled import expect
from lp.states.space import Floats

_ITERATIONS, _STALLED = 100, 3
_ACCEPTABLE = 1e-7


def central_point(program: Program, tolerance: float, clock: SolverClock) -> FloatOptimum:
    """A point in the middle of the optimal face, up to the tolerance or as near to that as floats allow."""
    expect(np.inf)
    rows, columns, values = program.matrix
    height, width, count = program.height, program.width, len(program.scenarios)
    slacks = np.arange(count)
    places = height - 1 - np.concatenate([rows, slacks]), np.concatenate([columns, width + slacks])
    matrix = sparse.csc_array((np.concatenate([values, -np.ones(count)]), places))
    matrix.sum_duplicates()
    b, c = np.zeros(height), np.zeros(width + count)
    b[height - 1 - count] = c[width - 1] = 1
    error, x, y, s = _follow_the_path(matrix, b, c, count, tolerance, clock)
    if not error < max(_ACCEPTABLE, tolerance):
        raise SolverError("the interior point method did not converge")
    used = x > s  # of a variable and its complement, the smaller is on its way to zero
    tight = np.concatenate([~used[width:], np.ones(height - count, bool)])
    x, y = (x * used)[:width], y[::-1] * tight
    y[:count] = s[width:] * tight[:count]
    if not y[:count].any():
        raise SolverError("the interior point method found no distribution")
    return FloatOptimum(x, y, np.flatnonzero(tight), np.flatnonzero(used[:width]), error)


def _follow_the_path(
    a: sparse.csc_array, b: Floats, c: Floats, dense: int, tolerance: float, clock: SolverClock
) -> tuple[float, Floats, Floats, Floats]:
    """Minimise c·x subject to Ax = b and x ≥ 0. Returns the error, x, the dual y, and its slacks s = c − Aᵀy."""
    equations, at = NormalEquations(a, len(b) - dense), a.T
    x, y, s = np.ones(len(c)), np.zeros(len(b)), np.full(len(c), 1 / dense)
    best, stalled = (np.inf, x, y, s), 0
    for _ in range(_ITERATIONS):
        clock.tick()
        primal, dual = b - a @ x, c - at @ y - s
        error = max(x @ s, np.abs(primal).max(), np.abs(dual).max())
        stalled = 0 if error < best[0] * 0.9 or best[0] > _ACCEPTABLE else stalled + 1
        best = (error, x, y, s) if error < best[0] else best
        if not error > tolerance or stalled >= _STALLED:
            break
        equations.factor(d := x / s)

        dx, dy, ds = _direction(equations, a, at, d, primal, dual, -x, refine=False)
        share = (x + min(_room(x, dx), 1) * dx) @ (s + min(_room(s, ds), 1) * ds) / (x @ s)
        centring = (share**3 * (x @ s) / len(x) - dx * ds) / s - x
        dx, dy, ds = _direction(equations, a, at, d, primal, dual, centring, refine=error < 1e-6)
        forward, backward = min(1, 0.99 * _room(x, dx)), min(1, 0.99 * _room(s, ds))
        x, y, s = x + forward * dx, y + backward * dy, s + backward * ds
    return best


def _direction(
    equations: NormalEquations, a: Any, at: Any, d: Floats, primal: Floats, dual: Floats, pull: Floats, refine: bool
) -> tuple[Floats, Floats, Floats]:
    """The step that removes both residuals, with dx + d·ds = pull."""
    dx, dy, ds = pull - d * dual, np.zeros(len(primal)), dual
    for _ in range(1 + refine):
        change = at @ (step := equations.solve(primal - a @ dx))
        dx, dy, ds = dx + d * change, dy + step, ds - change
    return dx, dy, ds


def _room(point: Floats, direction: Floats) -> float:
    """How far one can go before an entry becomes negative."""
    return float(1 / max((-direction / point).max(), 1e-9))
