"""The ratio that a search tries to raise: quickly in floats to steer by, and exactly for whatever it reports."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

import lp
from adversary import attack, find_algorithm
from adversary.executors import Parcel, restart_clock
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.playing import Played, TooManyGames, play
from algorithms import Strategy
from explorable import Board, InputError, LimitError, SolverError
from explorable.errors import RuleError
from explorable.labels import Evidence
from explorable.numbers import Limit

BEST_DETERMINISTIC, BEST_RANDOMIZED = Parcel.of("best-deterministic"), Parcel.of("best-randomized")
DIGITS = 9


@dataclass(frozen=True)
class Reading:
    """A ratio in floats, rounded so that equal ratios tie, with its derivative in each cost where that is known.

    A board that was passed over has the ratio 0 and an ``excuse``. If ``malformed``, it is no board of the problem.
    """

    score: float
    gradient: Mapping[str, float] = field(default_factory=dict)
    board: Board | None = None
    played: Played | None = None
    excuse: str = ""
    malformed: bool = False
    games: int = 0


@dataclass(frozen=True)
class Objective:
    """The worst ratio of an algorithm or of the best one. If ``relative``, that over the best ratio on the board."""

    space: Space
    against: Parcel
    adaptive: bool = False
    relative: bool = False
    robustness: Fraction | None = None
    """With it, the best algorithm is the most consistent of those that are this robust."""

    def __post_init__(self) -> None:
        self._check_predictions()
        problem = self.space.problem
        if self.best and (self.adaptive or self.relative):
            option = "adaptive" if self.adaptive else "relative"
            raise InputError(f"{option}: applies to a search against an algorithm, not against the best one")
        if not self.best and problem not in (problems := self.strategy.problems or (problem,)):
            raise InputError(f"against: {self.strategy.name} is for {' and '.join(problems)}, not for {problem}")
        divisor = Evidence("all-weights" if self.space.rules.compares else "scenarios")
        if self.relative and not divisor.over(divisor).bounds_below:
            raise InputError(
                f"relative: the best ratio of a {problem} board is known only over listed scenarios, which makes it "
                f"{Evidence(divisor.scope, 'witness')}, and a quotient by that bounds nothing; search without it"
            )

    def _check_predictions(self) -> None:
        sought = self.space.predictions
        if self.robustness is not None and (not self.best or sought != "consistency"):
            raise InputError("robustness: is for the consistency of best-deterministic or best-randomized")
        if self.robustness is not None and self.robustness < 1:
            raise InputError(f"robustness: no algorithm has a ratio below 1, found {self.robustness}")
        if sought and self.best and self.robustness is None:
            raise InputError("predictions: against the best algorithm, say how robust it must be, with --robustness")
        if sought == "consistency" and (self.adaptive or self.relative):
            raise InputError("predictions: a consistency is of one scenario, so it is neither adaptive nor relative")

    @property
    def best(self) -> bool:
        return self.against in (BEST_DETERMINISTIC, BEST_RANDOMIZED)

    @property
    def strategy(self) -> Strategy:
        self.space.rules.register()  # the algorithm may name a user's problem
        return _load(self.against)

    @property
    def randomized(self) -> bool:
        """Whether the best ratio that counts is the randomized one. Coins don't help against an adaptive adversary."""
        if self.best:
            return self.against == BEST_RANDOMIZED
        return self.strategy.randomized and not self.adaptive

    @property
    def in_one_scenario(self) -> bool:
        """Whether the ratio of each board is that of one of its scenarios."""
        return not (self.best or self.relative or (self.adaptive and self.strategy.randomized))

    def refusal(self, board: Board) -> str | None:
        return None if self.best else self.strategy.refusal(board)

    def admitted(self, sketch: Sketch) -> Board | Reading:
        """The sketch's board, unless the problem or the algorithm refuses it, or it is too large to be solved."""
        space, whole = self.space, not sketch.has_scenario
        try:
            board = space.board(sketch, listed=whole)
            board.game.skip_audit()
            if whole and space.rules.compares and lp.state_count(board) > space.states:
                return Reading(0, excuse=f"the game has more than {space.states} states")
        except RuleError:
            raise
        except (InputError, LimitError) as error:
            return Reading(0, excuse=str(error), malformed=isinstance(error, InputError))
        return Reading(0, excuse=refusal) if (refusal := self.refusal(board)) else board

    def read(self, sketch: Sketch, beat: float = 0, board: Board | None = None, *, thorough: bool = False) -> Reading:
        """The ratio, in the sketch's scenario if it has one; or any number below ``beat`` if the ratio is below it."""
        if isinstance(admitted := board or self.admitted(sketch), Reading):
            return admitted
        try:
            if sketch.has_scenario:
                played = play(self.strategy, admitted, self.space.scenario(sketch), beat)
                return Reading(round(float(played.ratio), DIGITS), board=admitted, played=played, games=played.games)
            return self.estimate(admitted, beat, thorough=thorough)
        except LimitError as error:
            return Reading(0, excuse=str(error), games=error.games if isinstance(error, TooManyGames) else 0)

    def estimate(self, board: Board, beat: float = 0, *, thorough: bool = False) -> Reading:
        """The ratio of a whole board, or any number below ``beat`` if the ratio is below it too.

        Unless ``thorough``, an algorithm meets one weight of each outcome class only, which gives a lower bound.
        """
        restart_clock()
        if self.best:
            return self._estimate_best(board, beat)
        score = float(attack(board, self.strategy, adaptive=self.adaptive, refine=thorough).ratio)
        if self.relative and beat <= score < math.inf:
            score /= self._estimate_best(board, 0).score
        return Reading(round(score, DIGITS))

    def _estimate_best(self, board: Board, beat: float) -> Reading:
        if self.robustness is not None:
            least = self._exact_best(board)
            return Reading(round(float(least), DIGITS), excuse="" if least else "no algorithm is that robust on it")
        try:
            found = lp.estimate(board, randomized=self.randomized, beat=beat - 1e-6 if beat > 1 else None)
        except SolverError:  # where HiGHS fails, the exact solver pivots by itself
            return Reading(round(float(self._exact_best(board)), DIGITS))
        if beat > 1 and not found.beaten:
            return Reading(0)
        if self.randomized:
            return Reading(round(found.randomized, DIGITS), found.cost_gradient)
        return Reading(round(found.deterministic, DIGITS))

    def value(self, sketch: Sketch) -> Limit:
        """The exact ratio: in the sketch's scenario if it has one, and else on its board."""
        board = self.space.board(sketch)
        if sketch.has_scenario:
            return play(self.strategy, board, self.space.scenario(sketch)).ratio
        return self.exact(board)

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
        if self.robustness is not None:
            found = lp.consistency(board, self.robustness)
            return (found.randomized if self.randomized else found.deterministic) or Fraction(0)
        return lp.solve(board).randomized if self.randomized else lp.Minimax(board).value


@cache
def _load(algorithm: Parcel) -> Strategy:
    return find_algorithm(algorithm.here())
