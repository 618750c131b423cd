"""Query what is forced, then a random cover of the conflicts, then what is forced again."""

from collections.abc import Callable, Generator
from fractions import Fraction

from algorithms.cover import conflicts, static
from algorithms.cover.conflicts import Conflicts
from algorithms.cover.sparing import spared
from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.mst.random import random
from explorable.board import Board

_FORCED: dict[str, Callable[[View], Generator[str, None, Conflicts]]] = {
    "sorting": conflicts.in_sorting,
    "orientation": conflicts.in_orientation,
    "selection": conflicts.in_selection,
    "mst": conflicts.in_a_tree,
}


def _applies(board: Board) -> str | None:
    """open sets; for sorting, any"""
    if board.problem == "sorting" or board.game.open_sets:
        return None
    return "with closed or finite sets, a query that looks forced may not be; only sorting allows them"


def _guarantee(board: Board) -> Fraction | None:
    """3/2 with any costs; on mst boards that may not be static, that of random"""
    return Fraction(3, 2) if board.items or static.always_static(board) else random.guarantee(board)


@strategy(problems=tuple(_FORCED), applies=_applies, guarantee=_guarantee)
def cover(view: View, coin: Coin) -> Moves:
    """Query what is forced, then all conflicts but a random independent set, then what is forced again."""
    forced, b = _FORCED[view.board.problem], coin.uniform()
    found = yield from forced(view)
    for part in found.parts():
        if view.board.items or static.stays(view, part):
            left_out = spared(view, part, b)
            yield from (e for e in part.neighbours if e not in left_out)
    if found.neighbours and (yield from forced(view)).neighbours:
        yield from random(view, coin)
