"""The costs at which a ratio is highest, sought by climbing from several starts.

A best ratio has ridges where the optimal strategies change, and its peaks lie on them. Plain steps along the gradient
stall there. A quasi-Newton method learns the ridge's direction, and follows it.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from lp.states.space import Floats

Measure: TypeAlias = Callable[[Floats], tuple[float, Floats]]
"""From costs to a ratio, and its derivative in the logarithm of each. A common factor of the costs changes neither."""

_STEPS, _SCALINGS = 40, 12


class Tuned(NamedTuple):
    ratio: float
    costs: Floats


def starts(size: int, spread: float, count: int, random: np.random.Generator) -> Floats:
    """Rows of costs from 1 to the spread: equal ones, and then random ones, half of these on two levels."""
    shares = random.random((count, size))
    shares[::2] = shares[::2].round()
    shares[0] = 0
    return float(spread) ** (0.5 + (shares - 0.5) * random.uniform(0, 1.5, (count, 1)).clip(max=1))


def ascend(measure: Measure, start: Floats, spread: float, steps: int = _STEPS) -> Tuned:
    """The best costs from 1 to the spread that a climb from the start meets."""
    from scipy.optimize import minimize  # slow to import

    met: list[Tuned] = []

    def loss(logarithms: Floats) -> tuple[float, Floats]:
        ratio, slopes = measure(costs := np.exp(logarithms).clip(1, spread))
        met.append(Tuned(float(ratio), costs))
        return -ratio, -slopes

    bounds, options = [(0, math.log(spread))] * len(start), {"maxiter": steps, "ftol": 1e-8}
    minimize(loss, np.log(start), jac=True, method="SLSQP", bounds=bounds, options=options)
    return highest(met)


def whole_costs(measure: Measure, costs: Floats, spread: int) -> Tuned:
    """The best whole costs that come from scaling and rounding. A dear element may be cut off at the spread."""
    scales = [spread / cost * (1 - step / max(spread, 2 * _SCALINGS)) for cost in costs for step in range(_SCALINGS)]
    rows = np.unique(np.outer(scales, costs).round().clip(1, spread), axis=0)
    return highest([Tuned(measure(row)[0], row) for row in rows])


def highest(found: list[Tuned]) -> Tuned:
    return max(found, key=lambda each: round(each.ratio, 9))
