"""With open sets, nothing can come to lie below the first member by (L, U) unless that member is queried.

So in a set whose first two members overlap, these two are a witness set.
"""

from heapq import nsmallest

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse, by_limits, two_on_open_sets


@strategy(problems="orientation", guarantee=two_on_open_sets)
def orientation_witness(view: View, coin: Coin) -> Moves:
    """Set by set: while its first two members by L overlap, pay towards both and query the first paid for."""
    purse, key = Purse(view), by_limits(view)
    for members in view.board.sets:
        while len(pair := nsmallest(2, members, key=key)) == 2 and view.upper(pair[0]) > view.lower(pair[1]):
            yield purse.choose(pair)
