"""Covering programs through cvxpy and HiGHS, written so that no rounding enters the model.

A solver that works in floats cannot tell a cost of 1 from one of 1 + 10⁻²⁰. So it is given only small integers: large
ones are split into digits, and the digits are joined by integer variables, like the carries of a written sum.
"""

import math
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import cvxpy as cp
import numpy as np
from scipy import sparse

from explorable.errors import LimitError, SolverError
from explorable.problems.needs import Need

TIME_LIMIT = 60
"""Seconds for one program."""
_BASE = 1 << 10


def cheapest_by_solver(needs: Sequence[Need], cost: Mapping[str, int]) -> frozenset[str]:
    """The cheapest elements that meet all needs, found one digit of the cost at a time, from the highest.

    With costs rounded down to multiples of ``unit``, let the least total be ``floor`` units. An optimal set then has
    between ``floor`` and ``best // unit`` units, where ``best`` is the true cost of any feasible set. Its place in
    that narrow window, ``excess``, is carried into the next digit.
    """
    elements = sorted({element for need in needs for element, _ in need.gains})
    common = math.gcd(*(cost[element] for element in elements))
    price = {element: cost[element] // common for element in elements}
    x = cp.Variable(len(elements), boolean=True)
    constraints = _rows(needs, elements, x)
    deadline = time.monotonic() + TIME_LIMIT

    best, floor = frozenset(elements), 0
    excess: Any = 0
    for unit in reversed(_units(max(price.values()))):
        objective = _BASE * excess + np.array([price[element] // unit % _BASE for element in elements]) @ x
        least = _minimum(objective, constraints, deadline)
        floor = _BASE * floor + least
        chosen = frozenset(element for element, share in zip(elements, np.asarray(x.value), strict=True) if share > 0.5)
        if not all(need.met(chosen) for need in needs) or sum(price[element] // unit for element in chosen) != floor:
            raise SolverError("OPT: the answer of the integer program failed its exact check")
        best = min(best, chosen, key=lambda each: sum(price[element] for element in each))
        paid = sum(price[element] for element in best)
        if paid == floor * unit:
            break
        excess = cp.Variable(integer=True, bounds=[0, paid // unit - floor])
        constraints.append(excess == objective - least)
    return best


def _units(largest: int) -> list[int]:
    """The powers of the base up to a number."""
    units = [1]
    while units[-1] * _BASE <= largest:
        units.append(units[-1] * _BASE)
    return units


def _rows(needs: Sequence[Need], elements: Sequence[str], x: cp.Variable) -> list[Any]:
    """Each need as a row for each digit: gains + carry in − base · carry out ≥ amount, with no carry out of the top."""
    column = {element: index for index, element in enumerate(elements)}
    terms: list[tuple[int, int, int]] = []
    amounts: list[int] = []
    carries = 0
    for gains, amount in needs:
        for unit in _units(amount):
            row = len(amounts)
            if unit > 1:
                terms += [(row - 1, len(elements) + carries, -_BASE), (row, len(elements) + carries, 1)]
                carries += 1
            terms += [(row, column[element], gain // unit % _BASE) for element, gain in gains]
            amounts.append(amount // unit % _BASE)
    rows, columns, entries = zip(*terms, strict=True)
    matrix = sparse.csr_array((entries, (rows, columns)), shape=(len(amounts), len(elements) + carries))
    variables = cp.hstack([x, cp.Variable(carries, integer=True, bounds=[-1, len(elements)])]) if carries else x
    return [matrix @ variables >= np.array(amounts)]


def _minimum(objective: Any, constraints: list[Any], deadline: float) -> int:
    """The least value of an objective that is an integer, with the variables left at a point that reaches it."""
    program = cp.Problem(cp.Minimize(objective), constraints)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # cvxpy warns of a status that is checked below
            program.solve(solver=cp.HIGHS, mip_rel_gap=0.0, time_limit=max(deadline - time.monotonic(), 0.0))
    except cp.SolverError as error:
        raise SolverError(f"OPT: the integer program failed: {error}") from None
    if program.status == cp.USER_LIMIT:
        raise LimitError(f"OPT: the integer program took more than {TIME_LIMIT} s; try a board with fewer elements")
    if program.status != cp.OPTIMAL:
        raise SolverError(f"OPT: the integer program ended with status {program.status}")
    return round(program.value)
