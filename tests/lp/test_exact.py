from random import Random

import numpy as np
import pytest
from flint import fmpq
from scipy.optimize import linprog

from lp.solving import exact
from lp.solving.program import Basis
from lp.solving.refining import refined
from lp.states.clock import SolverClock


def sparse(rows):
    return {i: {j: fmpq(value) for j, value in enumerate(row) if value} for i, row in enumerate(rows)}


@pytest.mark.parametrize("size", [1, 6, 40])
def test_square_systems(size):
    rng = Random(size)
    rows = [[rng.choice([0, rng.randint(-9, 9)]) + 400 * (i == j) for j in range(size)] for i in range(size)]
    right = {i: fmpq(rng.randint(-5, 5), 3) for i in range(size)}
    x = exact.solve_square(sparse(rows), range(size), range(size), right)
    assert [sum(value * x[j] for j, value in enumerate(row)) for row in rows] == list(right.values())


def test_a_singular_system_is_reported():
    with pytest.raises(ZeroDivisionError):
        exact.solve_square(sparse([[1, 2], [2, 4]]), [0, 1], [0, 1], {0: fmpq(1)})


def test_simplex_reaches_the_optimum_from_any_regular_basis():
    rng = Random(1)
    for _ in range(60):
        g = [[rng.randint(-2, 3) for _ in range(4)] + [1] for _ in range(5)]
        b, c = [rng.randint(-2, 3) for _ in g], [rng.randint(1, 3) for _ in range(5)]
        size = rng.randint(0, 4)
        rows, columns = rng.sample(range(5), size), rng.sample(range(5), size)
        if size and abs(np.linalg.det(np.array(g)[np.ix_(rows, columns)])) < 0.5:
            rows, columns = [], []
        matrix, right, goal = sparse(g), *sparse([b, c]).values()
        exact.simplex(matrix, right, goal, rows, columns, SolverClock())
        x = exact.solve_square(matrix, rows, columns, right)
        assert all(value >= 0 for value in x.values())
        assert all(sum(row[j] * x[j] for j in x) >= low for row, low in zip(g, b, strict=True))
        assert float(sum(c[j] * x[j] for j in x)) == pytest.approx(linprog(c, -np.array(g), -np.array(b)).fun)


def test_refinement_tells_apart_optima_that_floats_cannot():
    rng, tiny, moved = Random(2), fmpq(1, 10**25), 0
    for _ in range(25):
        rows = [[rng.randint(0, 2) for _ in range(4)] + [1] for _ in range(6)]
        g, b, c = sparse(rows), dict.fromkeys(range(6), fmpq(1)), dict.fromkeys(range(5), fmpq(1))
        coarse = Basis([], [])
        exact.simplex(g, b, c, *coarse, SolverClock())
        b, c = ({key: value + tiny * rng.randint(-9, 9) for key, value in each.items()} for each in (b, c))
        best = Basis([], [])
        exact.simplex(g, b, c, *best, SolverClock())
        found, optimal = refined(g, b, c, [3], coarse, SolverClock())
        before, wanted, reached = (exact.dot(c, exact.solve_square(g, *each, b)) for each in (coarse, best, found))
        assert reached == wanted or not optimal
        moved += optimal and before != wanted
    assert moved > 15
