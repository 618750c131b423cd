"""The randomized ratio of one board at any costs, in floats. Its states are found once."""

from dataclasses import replace

import numpy as np

from explorable import Board, SolverError
from explorable.scope import Scope, scope_of
from lp.solving.mixing import Mixture, best_mixture
from lp.solving.yao import Yao
from lp.states import passes
from lp.states.alphabet import alphabet_of
from lp.states.clock import SolverClock
from lp.states.space import Floats, Prices, StateSpace, space_of

_STEP = 1e-7


def extremes(scope: Scope) -> Scope:
    """The part of a scope in which each unknown takes its least or its largest choice. It bounds a ratio from below."""
    return replace(scope, choices={name: (*all_[:1], *all_[1:][-1:]) for name, all_ in scope.choices.items()})


class Repricing:
    """Elements that cost the same on the board go on doing so: costs are given for its ``levels``, from the lowest.

    Args:
        board: A board that is solved over all weights.
        coarse: Whether the adversary keeps to the ``extremes``, which is much quicker.
    """

    def __init__(self, board: Board, *, coarse: bool = False) -> None:
        scope, self.levels = scope_of(board), sorted(set(board.game.costs.values()))
        alphabet = alphabet_of(board, extremes(scope) if coarse else scope)
        self.space = space_of(alphabet, SolverClock(), symmetric=len(self.levels) < len(alphabet.groups))
        self._level = np.array([self.levels.index(alphabet.costs[group]) for group, _ in alphabet.pairs], int)
        self._last: Yao | None = None

    def ratio(self, costs: Floats, stress: Floats | float = 1.0) -> tuple[float, Floats]:
        """The ratio, and its derivative in the logarithm of each cost. Each scenario counts ``stress`` times."""
        if not self.space.dag.unsolved:
            return 1.0, np.zeros(len(costs))
        play = self._solve(space := self._priced(costs, stress))
        chance, nearby = play.chance, costs * (1 + _STEP * np.eye(len(costs)))
        spaces = [space, *(self._priced(row, stress) for row in nearby)]
        means = np.array([play.distribution @ each.ratios(chance)[0] for each in spaces])
        return play.upper, (means[1:] - means[0]) / _STEP

    def _priced(self, costs: Floats, stress: Floats | float) -> StateSpace:
        dag = self.space.dag
        prices = Prices(costs[self._level] / costs.sum(), np.zeros(dag.size), np.zeros(dag.size))
        passes.prices(dag, prices.cost, prices.paid, prices.opt)
        prices.opt[dag.inner :] /= stress
        space = StateSpace(self.space.alphabet, dag)
        space.floats, space.orders = prices, self.space.orders
        return space

    def _solve(self, space: StateSpace) -> Mixture | Yao:
        """A large game starts from the scenarios and moves that served at the last costs."""
        if mixture := best_mixture(space, 0):
            return mixture
        play, last = Yao(space, SolverClock()), self._last
        if last:
            reached = space.ratios(last.chance)[1][space.dag.owners(np.arange(len(last.chance)))] > 0
            play.include(np.flatnonzero(last.distribution > 0))
            play.active |= reached & (last.chance > 0)
        try:
            play.converge(central=not play.whole)
        except SolverError:  # the interior point method has stalled
            (play := Yao(space, SolverClock())).converge(central=False)
        self._last = play
        return play
