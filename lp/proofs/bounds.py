"""What a strategy proves, in exact arithmetic. Every figure that the solver reports comes from here or from minimax.

Floats only spare work here. The passes add and multiply positive numbers, so without underflow each result is within a
relative error far below ``_MARGIN``. A move or a scenario that is further than that from the best cannot be the best,
and only the others are evaluated exactly.
"""

import heapq
import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from operator import itemgetter, truediv
from typing import Any, TypeAlias

import numpy as np
from flint import fmpq

from explorable.numbers import Value, integers
from lp.proofs.plan import QueryPlan, plan_of
from lp.states import passes
from lp.states.compiled import for_python
from lp.states.space import Ints, StateSpace, fraction

Mixed: TypeAlias = Mapping[int, Sequence[tuple[int, Fraction]]]
"""For each state where a strategy leaves the move to chance, its moves with their chances."""

_MARGIN, _TINY = 1e-7, 1e-80
_WORST = 20


@dataclass(frozen=True)
class LowerBound:
    """No algorithm does better than ``value`` against these scenarios, each moved by a random symmetry."""

    value: Fraction
    scenarios: Sequence[Mapping[str, Value]]
    probabilities: Sequence[Fraction] | None = None
    """For a bound on randomized algorithms. Without them, the adversary answers as it likes within the list."""


@dataclass(frozen=True)
class UpperBound:
    """This plan keeps the ratio ``value`` in every scenario of the scope."""

    value: Fraction
    plan: QueryPlan


def prove_lower(space: StateSpace, weights: Mapping[int, Fraction], best: Ints) -> LowerBound:
    """The best response to the distribution in proportion to these weights. Fills in the moves that it makes."""
    space, total = space.true, sum(weights.values())
    dag, cost = space.dag.for_python(), space.whole.cost.tolist()
    chances = {scenario: weight / total for scenario, weight in sorted(weights.items()) if weight}
    if not dag.unsolved:
        return LowerBound(Fraction(1), list(map(space.values, chances)), list(chances.values()))
    shares = list(map(truediv, chances.values(), space.exact_divisors(list(chances))))
    whole, unit = integers(shares)
    mass, value = dict(zip((dag.inner + scenario for scenario in chances), whole, strict=True)), dict[int, int]()
    for state, move in reversed(_with_owners(space, _contending(space, list(chances), shares))):
        children = dag.child[dag.arcs[move] : dag.arcs[move + 1]]
        mass[state] = sum([mass.get(child, 0) for child in children])
        if state < dag.unsolved:
            spent = mass[state] * cost[dag.letter[dag.arcs[move]]] + sum([value.get(child, 0) for child in children])
            if spent <= value.get(state, spent):
                value[state], best[state] = spent, move
    return LowerBound(Fraction(value[0], unit), list(map(space.values, chances)), list(chances.values()))


def _contending(space: StateSpace, scenarios: list[int], shares: list[Fraction]) -> Ints:
    """A mask of the moves that a best response may make."""
    dag, top = space.dag, max(shares)
    mass, value, rounded = np.zeros(dag.size), np.zeros(dag.size), np.array([float(share / top) for share in shares])
    safe = min(rounded.min(), space.floats.cost.min()) > _TINY and space.orders.max() < 1 / _TINY
    mass[dag.inner + np.array(scenarios)] = rounded if safe else _TINY
    passes.best_response(dag, space.floats.cost, mass, value, space.first_moves())
    kept = np.zeros(len(dag.group), bool)
    passes.contending(dag, space.floats.cost, mass, value, _MARGIN if safe else math.inf, space.start(), kept)
    return kept


def _with_owners(space: StateSpace, kept: Ints) -> list[tuple[int, int]]:
    moves = np.flatnonzero(kept)
    return list(zip(space.dag.owners(moves).tolist(), moves.tolist(), strict=True))


def worst_case(space: StateSpace, moves: Ints, mixed: Mixed) -> tuple[Fraction, list[int]]:
    """The worst ratio of a strategy, and the scenarios that come near it, the worst first."""
    space = space.true
    dag, paid = space.dag.for_python(), for_python(space.whole.paid)
    chance = {move: fmpq(p.numerator, p.denominator) for options in mixed.values() for move, p in options}
    rounded = np.zeros(len(dag.group))
    rounded[moves] = rounded[dag.moves[dag.unsolved] :] = 1
    rounded[moves[list(mixed)]] = 0
    rounded[list(chance)] = [max(float(p), _TINY**2) for options in mixed.values() for _, p in options]
    near = np.arange(space.count)
    if space.floats.cost.min() > _TINY and space.orders.max() < 1 / _TINY:
        ratios = space.ratios(rounded)[0]
        near = np.flatnonzero(ratios >= ratios.max() * (1 - _MARGIN))
    kept, wanted = rounded > 0, np.zeros(space.dag.size, bool)
    wanted[dag.inner + near] = True
    passes.played(space.dag, kept, space.start())
    passes.leading(space.dag, kept, wanted)

    steps, wanted_at = _with_owners(space, kept), wanted.data
    amount: dict[int, Any] = defaultdict(int, {0: 1})

    def pass_on(part: list[tuple[int, int]]) -> None:
        for state, move in part:
            onward = amount[state] * chance[move] if move in chance else amount[state]
            for child in dag.child[dag.arcs[move] : dag.arcs[move + 1]]:
                if wanted_at[child]:
                    amount[child] += onward

    pass_on(steps[: (split := bisect_left(steps, (dag.unsolved,)))])
    ends = {state: reach for state, reach in amount.items() if state >= dag.unsolved}
    unit = math.lcm(*{int(reach.denominator) for reach in ends.values()})
    amount = defaultdict(int, {s: int((reach * unit).numerator) * paid[s] for s, reach in ends.items()})
    pass_on(steps[split:])

    scenarios = near.tolist()
    found = list(map(fmpq, (amount[dag.inner + w] for w in scenarios), space.exact_divisors(scenarios)))
    order = heapq.nlargest(_WORST, range(len(found)), key=found.__getitem__)
    return fraction(found[order[0]] / unit), [scenarios[index] for index in order]


def chances_of(space: StateSpace, moves: Ints, flows: Mapping[int, Any]) -> tuple[Ints, Mixed]:
    """The strategy that picks in proportion to the positive flows at a state, and without any follows ``moves``."""
    moves, used, mixed = moves.copy(), sorted(move for move, flow in flows.items() if flow > 0), {}
    for state, pairs in groupby(zip(space.dag.owners(used).tolist(), used, strict=True), itemgetter(0)):
        own = [move for _, move in pairs]
        moves[state] = own[0]
        if len(own) > 1:
            total = sum(fmpq(flows[move]) for move in own)
            mixed[state] = [(move, fraction(flows[move] / total)) for move in own]
    return moves, mixed


def prove_upper(space: StateSpace, moves: Ints, flows: Mapping[int, Any]) -> UpperBound:
    """What the strategy of ``chances_of`` achieves."""
    strategy = chances_of(space, moves, flows)
    return UpperBound(worst_case(space, *strategy)[0], plan_of(space, *strategy))
