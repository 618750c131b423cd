"""The ratio that a search tries to raise: quickly in floats to steer by, and exactly for whatever it reports."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

import lp
from adversary import attack, find_algorithm
from adversary.executors import Shipped, restart_clock
from algorithms import Strategy
from explorable import Board, InputError, LimitError, SolverError
from explorable.labels import Evidence
from explorable.numbers import Limit
from explorable.problems import named

BEST_DETERMINISTIC, BEST_RANDOMIZED = "best-deterministic", "best-randomized"
_DIGITS = 9


@dataclass(frozen=True)
class Reading:
    """A ratio in floats, rounded so that equal ratios tie, with its derivative in each cost where that is known."""

    score: float
    gradient: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Objective:
    """The worst ratio of an algorithm or of the best one. If ``relative``, that over the best ratio on the board."""

    against: Shipped
    adaptive: bool = False
    relative: bool = False

    def __post_init__(self) -> None:
        if self.best and (self.adaptive or self.relative):
            option = "adaptive" if self.adaptive else "relative"
            raise InputError(f"{option}: applies to a search against an algorithm, not against {self.against.spec}")

    @property
    def best(self) -> bool:
        return self.against.spec in (BEST_DETERMINISTIC, BEST_RANDOMIZED)

    @property
    def strategy(self) -> Strategy:
        return _load(self.against)

    @property
    def randomized(self) -> bool:
        """Whether the best ratio that counts is the randomized one. Coins don't help against an adaptive adversary."""
        if self.best:
            return self.against.spec == BEST_RANDOMIZED
        return self.strategy.randomized and not self.adaptive

    def require(self, problem: str) -> None:
        """Raise InputError if the algorithm cannot be loaded or is not for this problem."""
        if not self.best and problem not in (problems := self.strategy.problems or (problem,)):
            raise InputError(f"against: {self.strategy.name} is for {' and '.join(problems)}, not for {problem}")
        divisor = Evidence("all-weights" if named(problem).compares else "scenarios")
        if self.relative and not divisor.over(divisor).bounds_below:
            raise InputError(
                f"relative: the best ratio of a {problem} board is known only over listed scenarios, which makes it "
                f"{Evidence(divisor.scope, 'witness')}, and a quotient by that bounds nothing; search without it"
            )

    def refusal(self, board: Board) -> str | None:
        return None if self.best else self.strategy.refusal(board)

    def estimate(self, board: Board, beat: float = 0, *, thorough: bool = False) -> Reading:
        """The ratio, or any number below ``beat`` if the ratio is below it too.

        Unless ``thorough``, an algorithm meets one weight of each outcome class only, which gives a lower bound.
        """
        restart_clock()
        if self.best:
            return self._estimate_best(board, beat)
        score = float(attack(board, self.strategy, adaptive=self.adaptive, refine=thorough).ratio)
        if self.relative and beat <= score < math.inf:
            score /= self._estimate_best(board, 0).score
        return Reading(round(score, _DIGITS))

    def _estimate_best(self, board: Board, beat: float) -> Reading:
        try:
            found = lp.estimate(board, randomized=self.randomized, beat=beat - 1e-6 if beat > 1 else None)
        except SolverError:  # where HiGHS fails, the exact solver pivots by itself
            return Reading(round(float(self._exact_best(board)), _DIGITS))
        if beat > 1 and not found.beaten:
            return Reading(0)
        if self.randomized:
            return Reading(round(found.randomized, _DIGITS), found.cost_gradient)
        return Reading(round(found.deterministic, _DIGITS))

    def exact(self, board: Board, *, complete: bool = False) -> Limit:
        """With ``complete``, an attack that could not try each order of weights is an error, not a lower bound."""
        restart_clock()
        if self.best:
            return self._exact_best(board)
        worst = attack(board, self.strategy, adaptive=self.adaptive)
        if complete and not worst.exact:
            raise LimitError(f"the tree of {worst.algorithm} is too large to be walked in full")
        if self.relative and isinstance(worst.ratio, Fraction):
            return worst.ratio / self._exact_best(board)
        return worst.ratio

    def surely_at_most(self, board: Board, bound: Fraction) -> bool:
        """An exact test that is much quicker than solving. Only best-randomized has one; for the others it is False."""
        restart_clock()
        return self.best and self.randomized and lp.at_most(board, bound)

    def _exact_best(self, board: Board) -> Limit:
        return lp.solve(board).randomized if self.randomized else lp.Minimax(board).value


@cache
def _load(algorithm: Shipped) -> Strategy:
    return find_algorithm(algorithm.here())
