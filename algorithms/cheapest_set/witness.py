"""With open sets, no other set can be proved to beat the one that is lightest just above its lower limits, unless a
member of that one is queried. Together with a rival that it has not beaten, it is a witness set.
"""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.engine.witnesses import Purse
from explorable.board import Board
from explorable.problems.completion import Summands


def _beats(view: View, ours: set[str], theirs: set[str]) -> bool:
    return sum(map(view.upper, ours - theirs)) <= sum(map(view.lower, theirs - ours))


def _guarantee(board: Board) -> int | None:
    """2d for sets of at most d items, if all uncertainty sets are open"""
    return 2 * max(map(len, board.sets)) if board.game.open_sets else None


@strategy(problems="cheapest-set", guarantee=_guarantee)
def cheapest_set_witness(view: View, coin: Coin) -> Moves:
    """Pay towards the set with the least sum of L and its closest unbeaten rival; query the first item paid for."""
    purse, items = Purse(view), view.board.items
    while not view.solved:
        summands = Summands(items, view.revealed)
        low = {e.name: summands.low(i) if e.name in view.open else view.lower(e.name) for i, e in enumerate(items)}
        leader, *rivals = sorted(view.board.sets, key=lambda members: sum(map(low.__getitem__, members)))
        rival = next(other for other in rivals if not _beats(view, set(leader), set(other)))
        yield purse.choose(dict.fromkeys(leader + rival))
