"""The normal equations A·diag(d)·Aᵀ y = r of Yao's LP, by a Cholesky factorisation that knows their shape.

Each scenario's row is long, which makes general solvers slow here. But the rows of the states form almost a tree, so
most of them can be eliminated with little fill. The others and the scenarios make a dense block, which goes to LAPACK.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse.linalg import splu

from explorable import SolverError
from lp.states.compiled import compiled
from lp.states.space import Floats

_DENSE_SPEED = 14
"""How many multiplications LAPACK does in the time of one on scattered entries."""


class _Vectors(NamedTuple):
    """The columns of A, and then one for each eliminated row. What is left to factor is Σ weight·v·vᵀ."""

    starts: Any
    rows: Any
    values: Any
    weights: Any
    first_entry: Any  # row: where its entries begin in the next two arrays
    vector: Any
    place: Any


class NormalEquations:
    """For a matrix whose first rows are those of the ``states``."""

    def __init__(self, matrix: Any, states: int) -> None:
        self._order, self._few = order, few = _ordering(matrix, states)
        matrix = matrix.tocsr()[order].tocsc()
        (height, self._width), self._squares = matrix.shape, matrix.power(2)
        ends, fill = _filled(matrix, few)
        starts, rows = np.concatenate([matrix.indptr, matrix.nnz + ends[1:]]), np.concatenate([matrix.indices, fill])
        values, weights = np.concatenate([matrix.data, np.zeros(len(fill))]), np.zeros(len(starts) - 1)

        long = np.diff(starts) ** 2 * _DENSE_SPEED > (height - few) ** 2
        long[self._width :] = False
        self._long = np.flatnonzero(long)
        self._tails = matrix[:, self._long][few:].toarray(order="F")
        vector = np.repeat(np.arange(len(weights)), np.diff(starts))
        place = np.flatnonzero((rows < few) | ~long[vector])
        by_row = sparse.csr_array((place, (rows[place], vector[place])), (height, len(weights)))
        indices = (each.astype(np.uint32) for each in (starts, rows, by_row.indptr, by_row.indices, by_row.data))
        self._vectors = _Vectors(next(indices), next(indices), values, weights, *indices)
        self._block = np.zeros((height - few, height - few))

    def factor(self, d: Floats) -> None:
        self._vectors.weights[: self._width] = d
        diagonal = self._squares @ d
        _eliminate(self._vectors, diagonal, np.zeros(len(diagonal)), self._block)
        if len(self._long):
            blas.dsyrk(1.0, self._tails * np.sqrt(d[self._long]), 1.0, self._block.T, lower=True, overwrite_c=True)
        for shift in 10.0 ** np.arange(-15, -5, 1.5):
            shifted = self._block.copy()
            shifted.ravel()[:: len(shifted) + 1] += shift * diagonal[self._few :]
            self._cholesky, failed = lapack.dpotrf(shifted.T, lower=True, clean=False, overwrite_a=True)
            if not failed:
                return
        raise SolverError("the normal equations of the LP are singular")

    def solve(self, right: Floats) -> Floats:
        y = right[self._order]
        _substitute(self._vectors, self._few, y, False)
        y[self._few :] = lapack.dpotrs(self._cholesky, y[self._few :], lower=True)[0]
        _substitute(self._vectors, self._few, y, True)
        solution = np.empty_like(y)
        solution[self._order] = y
        return solution


def _ordering(matrix: Any, states: int) -> tuple[Any, int]:
    """An order of the rows, by minimum degree, and how many of them are best eliminated before the block."""
    if not states:
        return np.arange(matrix.shape[0]), 0
    flows, height = abs(matrix[:states]), matrix.shape[0]
    ties = flows @ flows.T
    ties = sparse.csc_matrix(ties + sparse.diags_array(ties.sum(axis=0)))
    order = splu(ties, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).perm_c.argsort()
    ends, fill = _filled(matrix.tocsr()[np.append(order, np.arange(states, height))].tocsc(), states)
    counts = np.diff(ends)
    widest = counts.tolist()  # a row may move up in the order, as long as it follows those that are tied to it
    for row, later in zip(np.flatnonzero(counts).tolist(), fill[ends[:-1][counts > 0]].tolist(), strict=True):
        if later < states:
            widest[later] = max(widest[later], widest[row])
    rising = np.argsort(widest, kind="stable")
    work = np.append(0, np.cumsum(counts[rising] ** 2)) + (height - np.arange(states + 1.0)) ** 3 / 3 / _DENSE_SPEED
    return np.append(order[rising], np.arange(states, height)), int(work.argmin())


def _filled(matrix: Any, few: int) -> Any:
    starts, rows = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
    order = (firsts := rows[starts[:-1]]).argsort()
    return _fill(starts, rows, order, firsts[order].searchsorted(np.arange(few + 1)), matrix.shape[0])


@compiled
def _fill(starts: Any, rows: Any, order: Any, first: Any, height: int) -> Any:
    """The later rows that each sparse row is tied to in its turn. ``order`` has the columns by their first row."""
    few = len(first) - 1
    ends, found, tied = np.zeros(few + 1, np.int64), [0], np.zeros(height, np.bool_)
    eldest, sibling = np.full(height, -1), np.full(few, -1)  # the earlier rows whose first tie is to a row
    found.pop()
    for row in range(few):
        for index in range(first[row], first[row + 1]):
            for entry in range(starts[order[index]], starts[order[index] + 1]):
                tied[rows[entry]] = True
        earlier = eldest[row]
        while earlier >= 0:
            for entry in range(ends[earlier], ends[earlier + 1]):
                tied[found[entry]] = True
            earlier = sibling[earlier]
        for later in range(row + 1, height):
            if tied[later]:
                found.append(later)
                tied[later] = False
        ends[row + 1] = len(found)
        if ends[row + 1] > ends[row]:
            sibling[row], eldest[found[ends[row]]] = eldest[found[ends[row]]], row
    return ends, np.array(found)


@compiled
def _eliminate(vectors: _Vectors, diagonal: Any, work: Any, block: Any) -> None:
    """Fill in the vectors of the sparse rows, and the upper half of the block."""
    starts, rows, values, weights, first_entry, vector, place = vectors
    few = len(work) - len(block)
    for row in range(len(work)):
        for entry in range(first_entry[row], first_entry[row + 1]):
            factor = weights[vector[entry]] * values[place[entry]]
            for other in range(place[entry], starts[vector[entry] + 1]):
                work[rows[other]] += factor * values[other]
        if row < few:
            own = len(weights) - few + row
            weights[own] = -1 / max(work[row], 1e-15 * diagonal[row])
            for other in range(starts[own], starts[own + 1]):
                values[other], work[rows[other]] = work[rows[other]], 0.0
        else:
            for later in range(row, len(work)):
                block[row - few, later - few], work[later] = work[later], 0.0


@compiled
def _substitute(vectors: _Vectors, few: int, y: Any, back: bool) -> None:
    starts, rows, values, weights, _, _, _ = vectors
    for step in range(few):
        row = few - 1 - step if back else step
        own, known = len(weights) - few + row, y[row]
        if back:
            for entry in range(starts[own], starts[own + 1]):
                known -= values[entry] * y[rows[entry]]
            y[row] = -known * weights[own]
        else:
            for entry in range(starts[own], starts[own + 1]):
                y[rows[entry]] += values[entry] * known * weights[own]
