"""Telling, without playing them all, whether a pairing has too many games for an exact expectation."""

from adversary.games.game import Foul
from adversary.referee.match import Match
from algorithms import SeededCoin
from algorithms.engine.coin import Odds

_MOST_PROBES = 40
_GAMES_A_PROBE = 20


class _EvenCoin(SeededCoin):
    """Takes each outcome of a draw equally often, and multiplies the numbers of outcomes."""

    ways = 1

    def _draw(self, odds: Odds) -> int:
        outcomes = odds if isinstance(odds, int) else len(odds)
        self.ways *= outcomes
        return super()._draw(outcomes)


class ProbedMatch(Match):
    foul: Foul | None = None
    """A forfeit that probing has met."""

    def seems_to_exceed(self, games: int) -> bool:
        """Whether there seem to be more games than this, by Knuth's estimate of a tree from random paths through it.

        The paths are seeded, so each machine gives the same answer. A wrong one costs only time or exactness.
        """
        total = probes = 0
        with self._clock.running():
            while probes < _MOST_PROBES and probes * probes * _GAMES_A_PROBE <= total <= games * _MOST_PROBES:
                coin = _EvenCoin(probes)
                if foul := self._game(coin, coin).forfeit:
                    self.foul = foul
                    return True
                total, probes = total + coin.ways, probes + 1
        return total > games * probes
