"""A central solution of a large program, by Mehrotra's interior point method with Gondzio's correctors."""

from functools import partial
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from explorable import SolverError
from lp.solving.normal import NormalEquations
from lp.solving.program import FloatOptimum, Program
from lp.states.clock import SolverClock
from lp.states.compiled import expect
from lp.states.space import Floats, Ints

_ITERATIONS, _STALLED = 100, 3
_ACCEPTABLE = 1e-7
_CORRECTORS = 3
_DAMPING = 1e-8
"""Added to each s/x, so that the normal equations stay accurate up to the end. It moves no optimum."""
_FEW_COLUMNS = 1.5
"""For each scenario. With fewer, the dual program has the smaller normal equations."""

_Point: TypeAlias = tuple[float, Floats, Floats, Ints, Ints]
"""The error, the flows, the rows' duals, and masks of the used columns and the tight rows."""


def central_point(program: Program, tolerance: float, clock: SolverClock) -> FloatOptimum:
    """A point in the middle of the optimal face, up to the tolerance or as near to that as floats allow."""
    expect(np.inf)
    *places, values = program.matrix
    matrix, count = sparse.csr_array((values, tuple(places))), len(program.scenarios)
    route = _by_columns if program.width < count * _FEW_COLUMNS else _by_rows
    error, x, y, used, tight = route(matrix, count, tolerance, clock)
    if not error < max(_ACCEPTABLE, tolerance):
        raise SolverError("the interior point method did not converge")
    return FloatOptimum(x, y, np.flatnonzero(tight), np.flatnonzero(used), error)


def _by_rows(matrix: Any, count: int, tolerance: float, clock: SolverClock) -> _Point:
    """Solve the program as it stands, with equations for the states. Its rows are turned round, to put them first."""
    height, width = matrix.shape
    a = sparse.hstack([matrix, -sparse.eye_array(height, count)], "csr")[::-1].tocsc()
    b, c = np.zeros(height), np.zeros(width + count)
    b[height - 1 - count] = c[width - 1] = 1
    error, x, y, s, stays = _follow_the_path(a, b, c, np.full(len(c), 1 / count), height - count, tolerance, clock)
    tight = np.append(~stays[width:], np.ones(height - count, bool))
    return error, x[:width], np.append(s[width:], y[::-1][count:]), stays[:width], tight


def _by_columns(matrix: Any, count: int, tolerance: float, clock: SolverClock) -> _Point:
    """Solve the dual program, which has an equation for each column."""
    height, width = matrix.shape
    a = sparse.hstack([matrix.T, sparse.eye_array(width)], "csc")
    b, c = np.zeros(width), np.zeros(height + width)
    b[-1], c[count] = 1, -1
    error, y, _, s, stays = _follow_the_path(a, b, c, np.ones(len(c)), 0, tolerance, clock)
    return error, s[height:], y[:height], ~stays[height:], stays[:height]


def _follow_the_path(
    a: sparse.csc_array, b: Floats, c: Floats, s: Floats, states: int, tolerance: float, clock: SolverClock
) -> tuple[float, Floats, Floats, Floats, Ints]:
    """Minimise c·x subject to Ax = b and x ≥ 0, from a positive s. The first rows of A are ``states``.

    Returns the error, x, the dual y, its slacks s = c − Aᵀy, and a mask of the x that stay positive. Those are the ones
    that the last step towards the optimum would shrink less than their s, which does not depend on their scale.
    """
    equations, at = NormalEquations(a, states), a.T
    # An uneven start keeps equal rows from equal duals, whose ties would hide missing moves until they are rounded.
    x, y = 1 + np.sin(np.arange(len(c))) / 2, np.zeros(len(b))
    best, stalled = (np.inf, x, y, s, x > s), 0
    stays = x > s
    for _ in range(_ITERATIONS):
        clock.tick()
        primal, dual = b - a @ x, c - at @ y - s
        error = float(max(x @ s, np.abs(primal).max(), np.abs(dual).max()))
        stalled = 0 if error < best[0] * 0.9 or best[0] > _ACCEPTABLE else stalled + 1
        best = (error, x, y, s, stays) if error < best[0] else best
        if not error > tolerance or stalled >= _STALLED:
            break
        equations.factor(x / (s + _DAMPING * x))
        newton = partial(_direction, equations, a, at, x / s, refine=error < 1e-6)
        dx, dy, ds = newton(primal, dual, -x, refine=False)
        stays = dx / x > ds / s
        aim = ((x + _room(x, dx) * dx) @ (s + _room(s, ds) * ds) / (x @ s)) ** 3 * (x @ s) / len(x)
        dx, dy, ds = newton(primal, dual, (aim - dx * ds) / s - x)
        forward, backward = _room(x, dx), _room(s, ds)
        for _ in range(_CORRECTORS):  # each pulls back the products that would stray on a longer step
            if min(forward, backward) > 0.8:
                break
            products = (x + min(1, 1.5 * forward + 0.15) * dx) * (s + min(1, 1.5 * backward + 0.15) * ds)
            pull = (products.clip(aim / 10, aim * 10) - products).clip(-10 * aim) / s
            (ex, ey, es), before = newton(0 * primal, 0 * dual, pull), forward + backward
            forward, share = max((_room(x, dx + share * ex), share) for share in (0, 0.5, 1))
            backward, part = max((_room(s, ds + part * es), part) for part in (0, 0.5, 1))
            dx, dy, ds = dx + share * ex, dy + part * ey, ds + part * es
            if forward + backward < before + 0.05:
                break
        bold = 0.9 if error > _ACCEPTABLE else 0.99
        x, y, s = x + bold * forward * dx, y + bold * backward * dy, s + bold * backward * ds
    return best


def _direction(
    equations: NormalEquations, a: Any, at: Any, d: Floats, primal: Floats, dual: Floats, pull: Floats, refine: bool
) -> tuple[Floats, Floats, Floats]:
    """The step that removes both residuals, with dx + d·ds = pull."""
    damped = 1 / (1 + _DAMPING * d)
    dx, dy, ds = (pull - d * dual) * damped, np.zeros(len(primal)), dual
    for _ in range(1 + refine):
        change = at @ (step := equations.solve(primal - a @ dx))
        dx, dy, ds = dx + d * damped * change, dy + step, ds - change
    return dx, dy, ds + _DAMPING * dx


def _room(point: Floats, direction: Floats) -> float:
    """The share of a step that one can go before an entry becomes negative."""
    return float(1 / max((-direction / point).max(), 1))
