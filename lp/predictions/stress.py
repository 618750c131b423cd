"""The game in which the ratio of the predicted scenario counts ``stress`` times.

Its value is the least max(robustness, stress × consistency) of any algorithm. That is the board's own game with a
smaller OPT in one scenario, so the solver needs to know nothing of predictions.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from explorable import Board
from explorable.numbers import INF, Limit, ratio
from explorable.predictions import listing_the_prediction, predicted, scope_with_the_prediction
from lp.proofs.bounds import LowerBound, prove_lower
from lp.proofs.plan import QueryPlan
from lp.solving.minimax import MinimaxTable
from lp.solving.recovery import solve_randomized
from lp.solving.yao import Yao
from lp.states.alphabet import alphabet_of
from lp.states.clock import OutOfTime, SolverClock
from lp.states.space import Prices, StateSpace, space_of

ONE = Fraction(1)


@dataclass(frozen=True)
class Reached:
    """An algorithm with this consistency, and with at most this robustness."""

    robustness: Fraction
    consistency: Fraction
    plan: QueryPlan


@dataclass(frozen=True)
class Floor:
    """An adversary, and what it proves of every algorithm with the robustness R and the consistency C.

    With probabilities, (1 − weight) R + weight C is at least its value, and ``weight`` is the chance of the predicted
    scenario. Without them, max(R, weight C) is, for deterministic algorithms, and ``weight`` is the stress.
    """

    adversary: LowerBound
    weight: Fraction

    def least(self, robustness: Fraction) -> Limit:
        """A lower bound on the consistency of the algorithms that are this robust."""
        value, weight = self.adversary.value, self.weight
        if self.adversary.probabilities is not None and weight:
            return (value - (1 - weight) * robustness) / weight
        return ONE if robustness >= value else value / weight if weight else INF


class PredictedGame:
    """A board's states, with the predicted scenario among them."""

    def __init__(
        self, board: Board, grid: int | None, clock: SolverClock, progress: Callable[[], object] | None
    ) -> None:
        self.clock, self._progress = clock, progress
        self.alphabet = alphabet_of(listing_the_prediction(board), scope_with_the_prediction(board, grid))
        self._space = space_of(self.alphabet, clock)
        self._word = self.alphabet.word(predicted(board))
        self._letters = {self.alphabet.pairs[letter][0]: letter for letter in self._word}
        """By group. Interchangeable elements have the same prediction."""
        self._opt = board.game.opt(predicted(board)).cost

    @property
    def worst_ratio(self) -> Fraction:
        """Every algorithm is this robust: it is what querying everything gets."""
        whole = self._space.whole
        return Fraction(int(whole.paid[-1]), int(whole.opt[0])) if self._space.dag.unsolved else ONE

    def deterministic(self, stress: Fraction) -> tuple[Floor, Reached]:
        table = MinimaxTable(self._stressed(stress))
        plan = table.upper().plan
        return Floor(table.lower(), stress), Reached(self._robustness(plan), self._consistency(plan), plan)

    def randomized(self, stress: Fraction) -> tuple[Floor, Reached]:
        space = self._stressed(stress)
        if space.dag.unsolved:
            lower, upper = solve_randomized(Yao(space.tempered(), self.clock))
        else:
            lower, upper = prove_lower(space, {0: ONE}, space.first_moves()), MinimaxTable(space).upper()
        if lower.value != upper.value:
            raise OutOfTime
        # In the board's own game, the stress becomes part of the predicted scenario's chance.
        foreseen = [self.alphabet.word(values) == self._word for values in lower.scenarios]
        weights = [p * (stress if own else 1) for p, own in zip(lower.probabilities or (), foreseen, strict=True)]
        total = sum(weights)
        chances = [weight / total for weight in weights]
        share = chances[foreseen.index(True)] if any(foreseen) else Fraction(0)
        floor = Floor(replace(lower, value=lower.value / total, probabilities=chances), share)
        return floor, Reached(upper.value, self._consistency(upper.plan), upper.plan)

    def _robustness(self, plan: QueryPlan) -> Fraction:
        """The worst ratio of a plan without chance."""
        dag, whole = self._space.dag.for_python(), self._space.whole
        waiting = [0] if plan.nodes else []
        node_at: dict[int, int | None] = dict.fromkeys(waiting, 0)
        for state in waiting:
            if (node := node_at[state]) is not None:
                ((group, _, after),) = plan.nodes[node]
                move = next(m for m in range(dag.moves[state], dag.moves[state + 1]) if dag.group[m] == group)
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    if dag.child[arc] not in node_at:
                        node_at[dag.child[arc]] = after.get(dag.letter[arc])
                        waiting.append(dag.child[arc])
        ends = [state for state, node in node_at.items() if node is None]
        prices = set(zip(whole.paid[ends].tolist(), whole.opt[ends].tolist(), strict=True))
        return max((Fraction(paid, opt) for paid, opt in prices), default=ONE)

    def _consistency(self, plan: QueryPlan) -> Fraction:
        reach, cost = {0: ONE}, Fraction(0)
        for node, options in enumerate(plan.nodes):
            for group, chance, after in options if node in reach else ():
                cost += reach[node] * chance * self.alphabet.costs[group]
                if (later := after.get(self._letters[group])) is not None:
                    reach[later] = reach.get(later, 0) + reach[node] * chance
        return Fraction(ratio(cost, self._opt))

    @cached_property
    def _agreeing(self) -> list[int]:
        """The states in which no prediction has failed, in order. The last is the predicted scenario."""
        dag, letters = self._space.dag.for_python(), set(self._word)
        states, known = [0], {0}
        for state in states:
            for arc in range(dag.arcs[dag.moves[state]], dag.arcs[dag.moves[state + 1]]) if state < dag.inner else ():
                if dag.letter[arc] in letters and dag.child[arc] not in known:
                    known.add(dag.child[arc])
                    states.append(dag.child[arc])
        return sorted(states)

    def _stressed(self, stress: Fraction) -> StateSpace:
        """The states with the predicted scenario's OPT divided by the stress, in a unit that keeps it whole."""
        self.clock.tick()
        if self._progress:
            self._progress()
        if stress == 1:
            return self._space
        whole, floats, states = self._space.whole, self._space.floats, self._agreeing
        space = StateSpace(self.alphabet, self._space.dag)
        space.fits = int(whole.paid[-1]) * stress.numerator < 2**31
        kind = np.int64 if space.fits else object
        space.whole = Prices(*(part.astype(kind) * stress.numerator for part in (whole.cost, whole.paid, whole.opt)))
        space.floats = replace(floats, opt=floats.opt.copy())
        exact, rounded = int(whole.opt[states[-1]]) * stress.denominator, floats.opt[states[-1]] / float(stress)
        for prices, least in ((space.whole, exact), (space.floats, rounded)):
            prices.opt[states] = [min(opt, least) for opt in prices.opt[states].tolist()]
        return space
