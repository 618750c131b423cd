"""With open sets, the first k + 1 items by (L, U) stay the first unless one of them is queried.

They alone decide whether the board is solved, so they are a witness set. So are the last n − k + 2 by (U, L).
"""

from heapq import nlargest, nsmallest

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse, by_limits
from explorable.board import Board


def _guarantee(board: Board) -> int | None:
    """min(k + 1, n − k + 2), if all sets are open"""
    k = board.extra["k"]
    return min(k + 1, len(board.items) - k + 2) if board.game.open_sets else None


@strategy(problems="selection", guarantee=_guarantee)
def selection_witness(view: View, coin: Coin) -> Moves:
    """Pay towards the candidates from the nearer end up to the one after the k-th; query the first paid for."""
    purse, items, k = Purse(view), list(view.board.game.carriers), view.board.extra["k"]
    while not view.solved:
        rising = nsmallest(k + 1, items, key=by_limits(view))
        falling = nlargest(len(items) - k + 2, items, key=lambda e: (view.upper(e), view.lower(e)))
        least, most = view.lower(rising[k - 1]), view.upper(falling[len(items) - k])  # the limits of the k-th weight
        near = rising[::-1] if 2 * k <= len(items) + 1 else falling[::-1]
        yield purse.choose(e for e in near if view.upper(e) > least and view.lower(e) < most)
