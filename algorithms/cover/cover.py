"""Query what is forced, then a random cover of the conflicts, then what is forced again."""

from fractions import Fraction

from algorithms.cover import static
from algorithms.cover.conflicts import FORCED
from algorithms.cover.sparing import spared
from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.matroid.witness import matroid_witness
from algorithms.mst.random import random
from explorable.board import Board

_WITH_BYPASSES = {"mst": random, "matroid": matroid_witness}
"""The problems whose conflicts can change, each with the algorithm that plays those that do."""


def _applies(board: Board) -> str | None:
    """open sets; for sorting, any"""
    if board.problem == "sorting" or board.game.open_sets:
        return None
    return "with closed or finite sets, a query that looks forced may not be; only sorting allows them"


def _guarantee(board: Board) -> Fraction | None:
    """3/2 with any costs; on mst boards that may not be static, that of random, and on such matroids 2"""
    other = _WITH_BYPASSES.get(board.problem)
    return Fraction(3, 2) if other is None or static.always_static(board) else other.guarantee(board)


@strategy(problems=tuple(FORCED), applies=_applies, guarantee=_guarantee)
def cover(view: View, coin: Coin) -> Moves:
    """Query what is forced, then all conflicts but a random independent set, then what is forced again."""
    forced, b = FORCED[view.board.problem], coin.uniform()
    found = yield from forced(view)
    for part in found.parts():
        if static.stays(view, part):
            left_out = spared(view, part, b)
            yield from (e for e in part.neighbours if e not in left_out)
    if found.neighbours and (yield from forced(view)).neighbours:
        yield from _WITH_BYPASSES[view.board.problem](view, coin)
