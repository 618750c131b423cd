"""A square matrix game, solved exactly on as few rows and columns as it needs."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from flint import fmpq


def best_mixture(size: int, loss: Callable[[int, int], Fraction]) -> dict[int, Fraction]:
    """The chances of the rows that make the worst column's mean loss least. Each loss is above zero."""
    entry = cache(lambda row, column: fmpq(*loss(row, column).as_integer_ratio()))
    rows, columns = [0], [0]
    while True:
        value, by_row, by_column = _solved([[entry(row, column) for row in rows] for column in columns])
        ours = [(i, p) for i, p in zip(rows, by_row, strict=True) if p]
        theirs = [(j, p) for j, p in zip(columns, by_column, strict=True) if p]
        most, column = max((sum(p * entry(i, j) for i, p in ours), j) for j in range(size))
        least, row = min((sum(p * entry(i, j) for j, p in theirs), i) for i in range(size))
        if least == most:
            return {i: Fraction(int(p.p), int(p.q)) for i, p in ours}
        rows += [row] * (least < value)
        columns += [column] * (most > value)


def _solved(by_column: list[list[fmpq]]) -> tuple[fmpq, list[fmpq], list[fmpq]]:
    """The value and both mixtures: maximise Σx with a loss of at most 1 in each column, by Bland's simplex rule."""
    height, width = len(by_column), len(by_column[0])
    table = [[*line, *(fmpq(int(i == j)) for j in range(height)), fmpq(1)] for i, line in enumerate(by_column)]
    table.append([fmpq(-1)] * width + [fmpq(0)] * (height + 1))
    basis = list(range(width, width + height))
    while (enters := next((j for j, gain in enumerate(table[-1]) if gain < 0), None)) is not None:
        leaves = min((table[i][-1] / table[i][enters], basis[i], i) for i in range(height) if table[i][enters] > 0)[2]
        pivot = [cell / table[leaves][enters] for cell in table[leaves]]
        table = [[cell - line[enters] * step for cell, step in zip(line, pivot, strict=True)] for line in table]
        table[leaves], basis[leaves] = pivot, enters
    value = 1 / table[-1][-1]
    ours = [table[basis.index(j)][-1] * value if j in basis else fmpq(0) for j in range(width)]
    return value, ours, [price * value for price in table[-1][width:-1]]
