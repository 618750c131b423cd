"""The randomized ratio of a small game in floats, by one compiled simplex method over whole decision trees.

It packs as much weight on trees as it can, so that the weighted ratios add up to at most 1 in each scenario. The
ratio is one over that weight. The duals are a distribution, and the tree that enters is the best response to them.
For a search, this is several times as fast as writing an LP for HiGHS.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lp.states.compiled import compiled
from lp.states.dag import Dag
from lp.states.passes import best_response, flow_down, spread
from lp.states.space import Floats, Ints, StateSpace

MAX_SCENARIOS, MAX_STATES = 150, 2500
_PIVOTS = 3000
_GAP = 1e-10


@dataclass(frozen=True)
class Mixture:
    """As in ``Yao``: up to rounding, the moves' ``chance`` proves ``upper``, and ``distribution`` answers it."""

    space: StateSpace
    upper: float
    distribution: Floats
    _weights: Floats
    _trees: Ints

    @property
    def chance(self) -> Floats:
        dag = self.space.dag
        flow, owners = np.zeros(len(dag.group)), dag.owners(np.arange(len(dag.group)))
        for weight, tree in zip(self._weights[self._weights > 0], self._trees[self._weights > 0], strict=True):
            taken, reach = np.bincount(tree, minlength=len(flow)).astype(float), self.space.start().astype(float)
            flow_down(dag, taken, reach)
            flow += weight * taken * reach[owners]
        return flow / np.bincount(owners, flow)[owners].clip(1e-300)


def best_mixture(space: StateSpace, beat: float) -> Mixture | None:
    """It stops early if the ratio is seen not to exceed ``beat``. None if the game is too large, or floats fail."""
    dag, count = space.dag, space.count
    if count > MAX_SCENARIOS or dag.size > MAX_STATES or space.far_apart:
        return None
    weights, duals, trees = np.ones(count), np.zeros(count), np.zeros((count, dag.unsolved), np.int32)
    prices = space.floats
    upper = _pack(dag, prices.cost, prices.paid, space.divisors, beat, np.eye(count), weights, duals, trees)
    return Mixture(space, upper, duals.clip(0) * upper, weights, trees) if upper else None


@compiled
def _pack(
    dag: Dag, cost: Any, paid: Any, divisors: Any, beat: float, inverse: Any, weights: Any, duals: Any, trees: Any
) -> float:
    """Returns the ratio, or zero if it gives up. ``inverse`` is the transposed inverse of the basis."""
    count, size = len(duals), len(paid)
    mass, value, amount, chance = np.zeros(size), np.zeros(size), np.zeros(size), np.zeros(len(dag.group))
    direction, is_tree, packed = np.zeros(count), np.zeros(count, np.bool_), 0.0
    best = np.asarray(dag.moves)[: dag.unsolved].copy()
    for _ in range(_PIVOTS):
        slack = 0
        for w in range(count):
            mass[dag.inner + w] = max(duals[w], 0.0) / divisors[w]
            slack = w if duals[w] < duals[slack] else slack
        gain, tree = -duals[slack], duals[slack] >= -_GAP / count
        if tree:
            value[:] = amount[:] = chance[:] = 0
            best_response(dag, cost, mass, value, best)
            gain, amount[0] = 1 - value[0], 1
            if gain < _GAP or packed * beat >= 1:
                for row in range(count):
                    weights[row] *= is_tree[row]
                return 1 / packed
            for move in best:
                chance[move] = 1
            flow_down(dag, chance, amount)
            for state in range(dag.unsolved, size):
                amount[state] *= paid[state]
            spread(dag, dag.unsolved, amount)

        direction[:] = 0
        for w in range(count) if tree else range(slack, slack + 1):
            ratio = amount[dag.inner + w] / divisors[w] if tree else 1.0
            for row in range(count):
                direction[row] += ratio * inverse[w, row]
        leaving, step = -1, np.inf
        for row in range(count):  # of nearly equal steps, the largest pivot wins
            if direction[row] > 1e-9 and (weights[row] + 1e-13) / direction[row] < step:
                leaving, step = row, (weights[row] + 1e-13) / direction[row]
        if leaving < 0:
            break
        step = weights[leaving] / direction[leaving]
        for w in range(count):
            weights[w] = max(weights[w] - step * direction[w], 0.0)
            share = inverse[w, leaving] / direction[leaving]
            for row in range(count if share else 0):
                inverse[w, row] -= share * direction[row]
            inverse[w, leaving] = share
            duals[w] += gain * share
        weights[leaving], is_tree[leaving], packed = step, tree, packed + gain * step
        for state in range(dag.unsolved):
            trees[leaving, state] = best[state]
    return 0.0
