"""RANDOM (Megow, Meißner and Skutella, SICOMP 2017). Its weighting by cost is reconstructed without the source."""

from fractions import Fraction

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.levels import by_levels

ALPHA = Fraction(408, 577)
"""1/√2 to five decimal places. Any α gives the ratio max(1 + α, 1 + 1/(2α))."""


@strategy(problems="mst", guarantee=max(1 + ALPHA, 1 + 1 / (2 * ALPHA)))
def random(view: View, coin: Coin, alpha: Fraction = ALPHA) -> Moves:
    """Each edge f outside T_L raises the levels of X(f); one threshold, drawn once, decides between f and X(f)."""
    yield from by_levels(view, alpha, b=coin.uniform())
