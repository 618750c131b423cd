"""Best responses on a budget. Where the attack would pass it, a short climb finds a scenario that is at least bad."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from random import Random

from adversary.games.clock import MoveClock, Timed
from adversary.opponents.attack.attacks import Attacker
from adversary.opponents.attack.responses import Response, best_response, best_response_adaptive
from adversary.opponents.protocol import Adversary, Committed, Setting, Start, always
from algorithms import Coin, Forfeit, SeededCoin
from algorithms.engine.coin import outcomes
from algorithms.engine.run import Run
from explorable.errors import LimitError
from explorable.numbers import Limit, ratio
from explorable.problems.base import Values
from explorable.scope import Scope, scope_of

CLIMBED = "its attack needs more --effort, so it plays the worst scenario that a short climb found"
_WORTH_A_TRY = 10_000
"""With less effort than this, and less than a move for each scenario of the scope, an attack seldom finishes."""
_GAMES = 6
"""A scenario is judged by all ways that the algorithm's coin can fall, or if these are more by so many seeded ones."""


def is_a_response(adversary: Adversary) -> bool:
    return adversary.prepare in (best_response.prepare, best_response_adaptive.prepare)


def hurried(adversary: Adversary, effort: int) -> Adversary:
    """A best response that plays at most ``effort`` moves in its attack, and as many in a climb."""
    return replace(adversary, prepare=partial(_prepare, adversary.adaptive, effort))


def _prepare(adaptive: bool, effort: int, setting: Setting) -> Start:
    if effort >= min(scope_of(setting.board, setting.grid).count, _WORTH_A_TRY):
        with suppress(LimitError):
            attacker = Attacker(setting.board, setting.algorithm, adaptive, setting.grid, effort, setting.time_limit)
            return Response(attacker, attacker.run())
    return always(Committed(_climbed(setting, effort)))


@lru_cache(maxsize=4)
def _climbed(setting: Setting, effort: int) -> Values:
    """The oblivious and the adaptive response share one climb."""
    return Climb(setting).worst(scope_of(setting.board, setting.grid), effort)


class Climb:
    def __init__(self, setting: Setting) -> None:
        self._board, self._clock = setting.board, MoveClock(setting.board, setting.time_limit)
        self._algorithm = Timed(setting.algorithm, self._clock)
        self._moves, self._few_games = 0, True

    def worst(self, scope: Scope, moves: int) -> Values:
        """Change a few values at a time, and keep each change that does not lower the ratio. A forfeit ends it."""
        rng, board = Random(0), self._board
        best = tried = _changed({}, scope, rng)
        most: Limit = Fraction(0)
        with self._clock.running():
            while self._moves < moves:
                try:
                    cost = self._expected_cost(tried)
                except Forfeit:
                    return tried
                if (found := ratio(cost, board.game.opt(tried).cost)) >= most:
                    best, most = tried, found
                tried = _changed(best, scope, rng)
        return best

    def _expected_cost(self, values: Values) -> Fraction:
        game = partial(self._cost, values)
        if self._few_games:
            with suppress(LimitError):
                return sum((chance * cost for chance, cost in outcomes(game, _GAMES)), Fraction(0))
        self._few_games = False
        return sum((game(SeededCoin(seed)) for seed in range(_GAMES)), Fraction(0)) / _GAMES

    def _cost(self, values: Values, coin: Coin) -> Fraction:
        run, paid = Run(self._algorithm, self._board, coin), Fraction(0)
        while (element := run.next()) is not None:
            run.reveal(values)
            paid += self._board.game.costs[element]
        self._moves += len(run.view.queries) + 1
        return paid


def _changed(values: Values, scope: Scope, rng: Random) -> Values:
    """A neighbour within the scope, or from no values a random scenario."""
    if scope.listed:
        return rng.choice(scope.listed)
    free = [name for name, choices in scope.choices.items() if len(choices) > 1]
    names = rng.sample(free, min(len(free), rng.choice((1, 1, 2, 3)))) if values else scope.choices
    return {**values, **{name: rng.choice(scope.choices[name]) for name in names}}
