"""RANDOM (Megow, Meißner and Skutella, SICOMP 2017). Its weighting by cost is reconstructed without the source."""

from fractions import Fraction

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.levels import by_levels
from explorable.board import Board

ALPHA = Fraction(408, 577)
"""1/√2 to five decimal places."""


def _ratio(board: Board, alpha: Fraction) -> Fraction | None:
    """1393/816 on open sets; with another alpha, max(1 + alpha, 1 + 1/(2 alpha))"""
    return max(1 + alpha, 1 + Fraction(1, 2) / alpha) if alpha > 0 and board.game.open_sets else None


@strategy(problems="mst", guarantee=_ratio)
def random(view: View, coin: Coin, alpha: Fraction = ALPHA) -> Moves:
    """Each edge f outside T_L raises the levels of X(f); one threshold, drawn once, decides between f and X(f)."""
    yield from by_levels(view, alpha, b=coin.uniform())
