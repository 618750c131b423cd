"""Two items that overlap are a witness set, whether their sets are open or not."""

from bisect import bisect

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse, by_limits


@strategy(problems="sorting", guarantee=2)
def sorting_witness(view: View, coin: Coin) -> Moves:
    """Insert the items by rising L; where one overlaps its neighbour, pay towards both and query the first paid for."""
    purse, key, chain = Purse(view), by_limits(view), list[str]()
    for e in sorted(view.board.game.carriers, key=key):
        while True:
            place = bisect(chain, key(e), key=key)
            if place and view.upper(chain[place - 1]) > view.lower(e):
                yield purse.choose([chain[place - 1], e])
            elif place < len(chain) and view.upper(e) > view.lower(chain[place]):
                yield purse.choose([e, chain[place]])
            else:
                break
        chain.insert(place, e)
