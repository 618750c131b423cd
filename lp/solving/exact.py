"""Exact linear algebra, and the simplex method for: minimise c·x subject to Gx ≥ b and x ≥ 0.

Vectors and rows are sparse: dictionaries of flint's rationals. A basis is a list of tight rows and as many columns.
"""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mat

from lp.states.clock import SolverClock

Vector: TypeAlias = dict[int, Any]
Matrix: TypeAlias = Mapping[int, Vector]

_SPARSE_WORK = 400


def transposed(matrix: Matrix, sign: int = 1) -> Matrix:
    columns: dict[int, Vector] = defaultdict(dict)
    for i, row in matrix.items():
        for j, value in row.items():
            columns[j][i] = sign * value
    return columns


def solve_square(
    matrix: Matrix, rows: Sequence[int], columns: Sequence[int], right: Vector, fixed: Vector | None = None
) -> Vector:
    """The x on these columns with (matrix · x)[i] = right[i] for these rows; ZeroDivisionError if it is singular.

    Other columns are zero, or ``fixed``. Cheap pivots are made one by one, and what remains is dense enough for flint.
    """
    users: dict[int, set[int]] = {j: set() for j in columns}
    equations = {i: {j: value for j, value in matrix[i].items() if j in users} for i in rows}
    x = dict(fixed or {})
    sums = {i: right.get(i, 0) - dot(matrix[i], x) for i in rows}
    for i, equation in equations.items():
        for j in equation:
            users[j].add(i)
    waiting, done = sorted((len(equation), i) for i, equation in equations.items()), []
    while waiting:
        size, i = heapq.heappop(waiting)
        if i not in equations or size != len(equations[i]):
            continue
        if not size:
            raise ZeroDivisionError("singular basis")
        pivot = min(equations[i], key=lambda j: len(users[j]))
        if (size - 1) * (len(users[pivot]) - 1) > _SPARSE_WORK:
            continue
        equation = equations.pop(i)
        for j in equation:
            users[j].remove(i)
        head = equation.pop(pivot)
        done.append((pivot, head, equation, sums[i]))
        for k in users.pop(pivot):
            other = equations[k]
            factor = other.pop(pivot) / head
            sums[k] -= factor * sums[i]
            for j, value in equation.items():
                other[j] = other.get(j, 0) - factor * value
                users[j].add(k)
                if not other[j]:
                    del other[j]
                    users[j].remove(k)
            heapq.heappush(waiting, (len(other), k))
    if equations:
        core = fmpq_mat([[equation.get(j, 0) for j in users] for equation in equations.values()])
        x |= dict(zip(users, core.solve(fmpq_mat([[sums[i]] for i in equations])).entries(), strict=True))
    for pivot, head, equation, total in reversed(done):
        x[pivot] = (total - dot(equation, x)) / head
    return x


def dot(row: Vector, x: Vector) -> Any:
    return sum((value * x[j] for j, value in row.items() if j in x), fmpq(0))


def simplex(g: Matrix, b: Vector, c: Vector, rows: list[int], columns: list[int], clock: SolverClock) -> None:
    """Turn any regular basis, even the empty one, into an optimal one, in place.

    The costs are first raised until the basis is dual feasible. Optimising the dual program then makes it primal
    feasible, and the primal method goes on from there with the true costs.
    """
    flipped, negated = transposed(g), transposed(g, -1)
    y = {i: max(value, 0) for i, value in solve_square(flipped, columns, rows, c).items()}
    raised = {j: max(dot(column, y), c.get(j, 0)) for j, column in flipped.items()}
    raised |= {j: dot(flipped[j], y) for j in columns}
    _improve(negated, {j: -v for j, v in raised.items()}, {i: -v for i, v in b.items()}, columns, rows, clock)
    _improve(g, b, c, rows, columns, clock)


def _improve(g: Matrix, b: Vector, c: Vector, rows: list[int], columns: list[int], clock: SolverClock) -> None:
    """The primal method from a feasible basis. After many steps of length zero it follows Bland's rule, so it ends.

    A variable is (0, j) for column j, and (1, i) for the slack of row i.
    """
    flipped, stalled = transposed(g), 0
    while True:
        clock.tick()
        x, y = solve_square(g, rows, columns, b), solve_square(flipped, columns, rows, c)
        gains = {(0, j): c.get(j, 0) - dot(column, y) for j, column in flipped.items() if j not in x}
        gains |= {(1, i): value for i, value in y.items()}
        if not (better := [variable for variable, gain in gains.items() if gain < 0]):
            return
        is_slack, entering = min(better) if stalled > len(g) else min(better, key=gains.__getitem__)
        push = {entering: 1} if is_slack else {i: -value for i, value in flipped[entering].items()}
        direction = solve_square(g, rows, columns, push)
        steps = [(x[j] / -slope, 0, j) for j, slope in direction.items() if slope < 0]
        direction |= {} if is_slack else {entering: 1}
        for i, row in g.items():
            if i not in y and (slope := dot(row, direction)) < 0:
                steps.append(((dot(row, x) - b.get(i, 0)) / -slope, 1, i))
        length, leaves_slack, leaving = min(steps)
        stalled = 0 if length else stalled + 1
        rows.remove(entering) if is_slack else columns.append(entering)
        rows.append(leaving) if leaves_slack else columns.remove(leaving)
