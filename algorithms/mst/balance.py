"""BALANCE (Megow, Meißner and Skutella, SICOMP 2017), reconstructed without the source."""

from fractions import Fraction

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.levels import by_levels
from algorithms.mst.steps import on_open_sets


@strategy(problems="mst", guarantee=on_open_sets(2))
def balance(view: View, coin: Coin) -> Moves:
    """Each edge f outside T_L pays its cost towards X(f); query X(f) if that is now paid for, and else f."""
    yield from by_levels(view, alpha=Fraction(1), b=Fraction(1))
