"""The worst case of one algorithm on one board, and the adversaries that play it."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from adversary.games.clock import Clock, Timed
from adversary.games.game import Foul
from adversary.opponents.attack.answers import Cells, Classes, Grid, Listed
from adversary.opponents.attack.walk import Plan, Walk
from adversary.opponents.catalogue import AlgorithmSpec, find_algorithm
from adversary.opponents.protocol import Committed, Opponent, Setting, Start, always, built_in
from algorithms import Forfeit, View
from algorithms.engine.replay import Replay
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.numbers import INF, Limit
from explorable.problems.base import Values
from explorable.scope import Scope, scope_of

LIMIT = 300_000
"""The default limit on work, in moves played."""


@dataclass(frozen=True)
class Attack:
    """An algorithm's worst case. An adversary really gets ``ratio``, so it is never more than the truth.

    Oblivious: ``cost`` is the expected cost in ``scenario``, and ``ratio`` is ``cost / opt``. Adaptive: ``ratio`` is
    E[cost / OPT], and ``scenario``, ``cost`` and ``opt`` are those of the worst game. If the algorithm can be made to
    forfeit, the ratio is infinite and ``scenario`` is one in which it does.
    """

    algorithm: str
    adaptive: bool
    ratio: Limit
    scenario: Values
    cost: Fraction | None
    opt: Fraction | None
    scope: Scope = field(repr=False)
    exact: bool
    """Whether the whole scope was searched. Over all weights, that is exact for an algorithm that only compares."""
    forfeit: Foul | None = None

    @property
    def meaning(self) -> str:
        """What the ratio is exact for, in words."""
        if self.scope.kind != "all-weights":
            return f"exact over {self.scope}"
        if not self.exact:
            return "a lower bound for all real weights: each outcome class was tried, but not each order of weights"
        return "all real weights; exact if weights are only compared with limits and each other, else a lower bound"


def attack(
    board: Board,
    algorithm: AlgorithmSpec,
    *,
    adaptive: bool = False,
    grid: int | None = None,
    refine: bool = True,
    limit: int = LIMIT,
    time_limit: float | None = None,
) -> Attack:
    """The worst case of an algorithm over the board's scope, by default against an oblivious adversary.

    Over all real weights, it first tries one weight for each outcome class, and raises LimitError if that takes more
    than ``limit`` moves. With ``refine`` it goes on to each order of weights and limits, as far as the limit allows.
    ``time_limit`` is the seconds that the algorithm may take for one move.
    """
    return _attack(board, algorithm, adaptive, grid, refine, limit, time_limit)[0]


def _attack(
    board: Board,
    spec: AlgorithmSpec,
    adaptive: bool,
    grid: int | None,
    refine: bool = True,
    limit: int = LIMIT,
    time_limit: float | None = None,
) -> tuple[Attack, Plan | None]:
    if limit < 1:
        raise InputError(f"limit: must be at least 1, found {limit}")
    algorithm, clock = find_algorithm(spec, board, grid), Clock(board, time_limit)
    scope = scope_of(board, grid)
    answers = {"scenarios": Listed, "grid": Grid, "all-weights": Classes}[scope.kind](board, scope)  # type: ignore[abstract]
    walk = Walk(Replay(Timed(algorithm, clock), board, limit=limit))
    exact = scope.kind != "all-weights"
    try:
        with clock.running():
            walk.search(answers, adaptive)
            if refine and not exact:
                with suppress(LimitError):  # what was found so far stands as a lower bound
                    walk.search(Cells(board, scope), adaptive)
                    exact = True
    except Forfeit as forfeit:
        foul, scenario = Foul("algorithm", forfeit.kind, forfeit.detail), answers.any_scenario(walk.given)
        return Attack(algorithm.name, adaptive, INF, board.values(scenario), None, None, scope, True, foul), None
    plan = walk.best
    assert plan is not None, "a ratio is at least 1, so some plan beats 0"
    scenario = board.values(plan.scenario)
    return Attack(algorithm.name, adaptive, plan.value, scenario, plan.cost, plan.opt, scope, exact), plan


class _Planned(Opponent):
    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def answer(self, view: View, element: str) -> Values:
        values, plan = self._plan.replies[element]
        self._plan = plan or self._plan
        return values

    def finish(self, view: View) -> Values:
        return self._plan.replies[None][0]


@built_in("best-response", adaptive=False)
def best_response(setting: Setting) -> Start:
    """Plays the scenario that is worst for the algorithm at hand, as attack finds it."""
    found = attack(setting.board, setting.algorithm, grid=setting.grid, time_limit=setting.time_limit)
    return always(Committed(found.scenario))


@built_in("best-response-adaptive", adaptive=True)
def best_response_adaptive(setting: Setting) -> Start:
    """Gives the answers that are worst for the algorithm at hand, as attack --adaptive finds them."""
    found, plan = _attack(setting.board, setting.algorithm, True, setting.grid, time_limit=setting.time_limit)
    return lambda coin: _Planned(plan) if plan else Committed(found.scenario)
