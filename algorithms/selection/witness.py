"""An item whose set holds all that the k-th weight can be is a witness set together with any item that overlaps it."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse, two_on_open_sets
from algorithms.selection.window import centre


@strategy(problems="selection", guarantee=two_on_open_sets)
def selection_witness(view: View, coin: Coin) -> Moves:
    """Pay towards an item that spans the k-th L and the k-th U, and one that overlaps it; query the first paid for."""
    purse = Purse(view)
    while found := centre(view):
        yield purse.choose([found.item] if found.forced else [found.item, found.rivals[0]])
