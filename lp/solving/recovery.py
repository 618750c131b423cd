"""From floats to exact strategies whose proofs meet. Floats only guide; where they fail, exact pivoting takes over."""

import math
from contextlib import suppress
from fractions import Fraction

import numpy as np
from flint import fmpq

from explorable import SolverError
from lp.proofs.bounds import LowerBound, UpperBound, chances_of, prove_lower, prove_upper, worst_case
from lp.proofs.plan import plan_of
from lp.solving import exact
from lp.solving.exact import Vector
from lp.solving.program import Basis, FloatOptimum, Program
from lp.solving.refining import refined
from lp.solving.yao import Yao
from lp.states.clock import OutOfTime
from lp.states.space import fraction

_VERTEX_UP_TO = 600
"""Rows. A vertex has the smallest numbers, but on a larger LP, or in a large game, it takes too many more rounds."""
_ROUNDING_TRIES = 3
_DIGITS = 10**9


def solve_randomized(yao: Yao) -> tuple[LowerBound, UpperBound]:
    """Two proofs of the same value or, if the clock runs out, of the best bounds so far."""
    true = yao.untempered()
    try:
        if true and (proofs := _at_true_prices(true, yao)):
            return proofs
        return (not yao.whole and _from_the_centre(yao)) or _from_a_vertex(yao)
    except OutOfTime:
        return rounded_lower(true or yao), rounded_upper(true or yao)


def _at_true_prices(true: Yao, tempered: Yao) -> tuple[LowerBound, UpperBound] | None:
    """Floats often settle costs that are far apart. Where they don't, the tempered game takes over what they used."""
    with suppress(SolverError, ZeroDivisionError):
        program, optimum = true.converge(central=True)
        tempered.active[program.fixed] = tempered.active[program.moves[optimum.columns[:-1]]] = True
        tempered.include(program.scenarios)
        return _prove(true, program, *_onto_the_face(program, optimum))[0]
    return None


def _from_the_centre(yao: Yao) -> tuple[LowerBound, UpperBound] | None:
    with suppress(SolverError, ZeroDivisionError):
        for _ in range(_ROUNDING_TRIES):
            program, optimum = yao.converge(central=True)
            small = program.height <= (_VERTEX_UP_TO // 4 if yao.large else _VERTEX_UP_TO)
            if small or not yao.space.faithful:
                break
            proofs, grown = _prove(yao, program, *_onto_the_face(program, optimum))
            if proofs:
                return proofs
            if not grown:
                break
    return None


def _from_a_vertex(yao: Yao) -> tuple[LowerBound, UpperBound]:
    """If the best vertex in floats is not the best, the rounds go on in exact numbers, each from the last basis."""
    pivoting = not yao.space.faithful
    try:
        program, optimum = yao.converge(central=False)
        basis = optimum.basis
    except SolverError:
        program, basis, pivoting = yao.program(), Basis([], []), True
    while True:
        basis, x, y = _vertex(yao, program, basis, pivoting)
        proofs, grown = _prove(yao, program, x, y)
        if proofs:
            return proofs
        if pivoting and not grown:
            raise SolverError("the two sides of the game do not meet; this is a bug, so please report the board")
        earlier, program, pivoting = program, yao.program(), True
        basis = program.carried(earlier, basis)


def _right_sides(program: Program) -> tuple[Vector, Vector]:
    return {len(program.scenarios): fmpq(1)}, {len(program.moves): fmpq(1)}


def _vertex(yao: Yao, program: Program, basis: Basis, pivoting: bool) -> tuple[Basis, Vector, Vector]:
    """A basis with its exact primal and dual solution, after pivoting it to optimality if that is asked for."""
    b, c = _right_sides(program)
    matrix = program.exact_rows(range(program.height) if pivoting else basis.rows)
    try:
        if pivoting:
            basis, optimal = refined(matrix, b, c, program.units, basis, yao.clock)
            if not optimal:
                exact.simplex(matrix, b, c, *basis, yao.clock)
        x = exact.solve_square(matrix, *basis, b)
    except ZeroDivisionError:  # floats took a singular basis for regular
        matrix, basis = program.exact_rows(range(program.height)), Basis([], [])
        exact.simplex(matrix, b, c, *basis, yao.clock)
        x = exact.solve_square(matrix, *basis, b)
    return basis, x, exact.solve_square(exact.transposed(matrix), basis.columns, basis.rows, c)


def _onto_the_face(program: Program, optimum: FloatOptimum) -> tuple[Vector, Vector]:
    """Exact solutions next to central ones: what the tight equations leave free is rounded, and they give the rest."""
    rows, columns = _independent(program, optimum)
    matrix = program.exact_rows(optimum.rows.tolist())
    (b, c), (x, y) = _right_sides(program), program.unscaled(optimum.x, optimum.y)
    primal = {j: _short(x[j]) for j in set(optimum.columns.tolist()).difference(columns)}
    dual = {i: _short(y[i]) for i in set(matrix).difference(rows)}
    return (
        exact.solve_square(matrix, rows, columns, b, primal),
        exact.solve_square(exact.transposed(matrix), columns, rows, c, dual),
    )


def _independent(program: Program, optimum: FloatOptimum) -> tuple[list[int], list[int]]:
    """Among the tight rows and the used columns, a well-conditioned square system of the greatest rank.

    Each state's tight row determines its largest flow. With those eliminated, pivoted QR and LU pick the rest. They
    prefer large flows and probabilities, which stay positive as they take up what was rounded.
    """
    from scipy import linalg, sparse
    from scipy.sparse.linalg import splu

    *places, values = program.matrix
    matrix, count = sparse.csr_array((values, tuple(places))), len(program.scenarios)
    used = optimum.columns[:-1][np.argsort(-optimum.x[optimum.columns[:-1]])]
    used = used[np.isin(count + program.states.searchsorted(program.owners[used]), optimum.rows)]
    states, first = np.unique(program.owners[used], return_index=True)
    keys, flow_rows = used[first], count + program.states.searchsorted(states)
    others, cost_rows = np.setdiff1d(optimum.columns, keys), optimum.rows[optimum.rows < count]
    flows, costs = matrix[flow_rows], matrix[cost_rows]
    rest = costs[:, others].toarray() - costs[:, keys] @ splu(flows[:, keys].tocsc()).solve(flows[:, others].toarray())
    rank = int((linalg.svdvals(rest) > 1e-9).sum())
    chosen = linalg.qr(rest * optimum.x[others], mode="r", pivoting=True)[1][:rank]
    place = linalg.lu(rest[:, chosen] * optimum.y[cost_rows, None], p_indices=True)[0]
    return [*cost_rows[place < len(chosen)].tolist(), *flow_rows.tolist()], [*others[chosen].tolist(), *keys.tolist()]


def _short(number: float) -> fmpq:
    mantissa, exponent = math.frexp(number)
    return round(mantissa * 2**32) * fmpq(2) ** (exponent - 32)


def _prove(yao: Yao, program: Program, x: Vector, y: Vector) -> tuple[tuple[LowerBound, UpperBound] | None, bool]:
    """The proofs, if a solution settles the whole game, and else whether the program could grow."""
    space, dag = yao.space, yao.space.dag
    weights = {
        w: fraction(y[i] * program.units[i]) for i, w in enumerate(program.scenarios.tolist()) if y.get(i, 0) > 0
    }
    moves, best = yao.default.copy(), yao.default.copy()
    moves[dag.owners(program.fixed)] = program.fixed
    lower = prove_lower(space, weights or {0: Fraction(1)}, best)
    strategy = chances_of(space, moves, {move: x.get(j, 0) for j, move in enumerate(program.moves.tolist())})
    value, worst = worst_case(space, *strategy)
    if lower.value == value:
        return (lower, UpperBound(value, plan_of(space, *strategy))), False
    return None, yao.follow(best) | yao.include(worst)


def rounded_lower(yao: Yao) -> LowerBound:
    """Exactly what the best distribution so far proves, once it is rounded."""
    shares = np.round(yao.distribution / yao.distribution.max() * _DIGITS)
    heaviest = np.argsort(-shares, kind="stable")[:5000].tolist()
    return prove_lower(yao.space, {w: Fraction(int(shares[w])) for w in heaviest}, yao.default.copy())


def rounded_upper(yao: Yao) -> UpperBound:
    """Exactly what the best strategy so far achieves, once it is rounded."""
    mixed, sure = np.flatnonzero((yao.chance > 0) & (yao.chance < 1)), np.flatnonzero(yao.chance == 1)
    moves = yao.default.copy()
    moves[yao.space.dag.owners(sure)] = sure
    flows = dict(zip(mixed.tolist(), np.round(yao.chance[mixed] * _DIGITS).astype(int).tolist(), strict=True))
    return prove_upper(yao.space, moves, flows)
