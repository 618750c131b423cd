"""What a strategy proves, in exact arithmetic. Every figure that the solver reports comes from here or from minimax."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq

from explorable.numbers import Value, integers
from lp.proofs.plan import QueryPlan, plan_of
from lp.states import passes
from lp.states.space import Ints, StateSpace, fraction


@dataclass(frozen=True)
class LowerBound:
    """No algorithm does better than ``value`` against these scenarios, each shuffled within the groups."""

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
    """The best response to the distribution in proportion to these weights. Fills in its moves."""
    dag, total = space.dag.for_python(), sum(weights.values())
    chances = {scenario: weight / total for scenario, weight in sorted(weights.items()) if weight}
    if not dag.unsolved:
        return LowerBound(Fraction(1), list(map(space.values, chances)), list(chances.values()))
    whole, unit = integers(chance / space.exact_divisors[scenario] for scenario, chance in chances.items())
    mass, value = [0] * dag.size, [0] * dag.size
    for scenario, amount in zip(chances, whole, strict=True):
        mass[dag.inner + scenario] = amount
    passes.best_response.py_func(dag, space.whole.cost.tolist(), mass, value, best.data)
    return LowerBound(Fraction(value[0], unit), list(map(space.values, chances)), list(chances.values()))


def prove_upper(space: StateSpace, moves: Ints, flows: Mapping[int, Any]) -> tuple[UpperBound, int]:
    """The worst ratio of a strategy, and a scenario in which it has that ratio.

    At a state where some moves have flow, the strategy picks among them in proportion; elsewhere it follows ``moves``.
    """
    dag = space.dag.for_python()
    chance: list[Any] = [0] * len(dag.group)
    for move in moves.tolist():
        chance[move] = 1
    taken, mixed = moves.tolist(), {}
    for state in set(space.dag.owners(list(flows)).tolist()):
        own = range(dag.moves[state], dag.moves[state + 1])
        if total := sum(max(flows.get(move, 0), 0) for move in own):
            chance[own.start : own.stop] = [fmpq(max(flows.get(move, 0), 0)) / total for move in own]
            options = [(move, fraction(chance[move])) for move in own if chance[move]]
            taken[state] = options[0][0]
            if len(options) > 1:
                mixed[state] = options

    amount: list[Any] = [1] + [0] * (dag.size - 1)
    passes.flow_down.py_func(dag, chance, amount)
    ends = [state for state in range(dag.unsolved, dag.size) if amount[state]]
    unit = math.lcm(*{int(amount[state].denominator) for state in ends})
    for state in ends:
        amount[state] = int((amount[state] * unit).numerator) * int(space.whole.paid[state])
    passes.spread.py_func(dag, dag.unsolved, amount)

    worst, top, bottom = 0, 0, 1
    for scenario, (spent, divisor) in enumerate(zip(amount[dag.inner :], space.exact_divisors, strict=True)):
        if spent * bottom > top * divisor:
            worst, top, bottom = scenario, spent, divisor
    return UpperBound(fraction(fmpq(top, bottom * unit)), plan_of(space, taken, mixed)), worst
