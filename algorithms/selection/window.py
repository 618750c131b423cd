"""With open sets, the k-th weight lies between the k-th lower limit and the k-th upper one: the *window*.

Some item's set holds the whole window. Unless that item is queried, it is the answer and overlaps no other.
"""

from heapq import nsmallest
from typing import NamedTuple

from algorithms.engine.view import View


class Centre(NamedTuple):
    """A hidden item whose set holds the window, the items that overlap it, and whether each solving set holds it."""

    item: str
    rivals: list[str]
    forced: bool


def centre(view: View) -> Centre | None:
    """The centre of the board as it stands, or None if the board is solved."""
    items, k = list(view.board.game.carriers), view.board.extra["k"]
    low = {e: (view.lower(e), e in view.open) for e in items}  # an open limit counts as just inside its set
    high = {e: (view.upper(e), e not in view.open) for e in items}
    least, most = (nsmallest(k, side.values())[-1] for side in (low, high))
    for e in items:
        if e in view.open and low[e] <= least and high[e] >= most:
            rivals = [g for g in items if g != e and view.lower(g) < view.upper(e) and view.upper(g) > view.lower(e)]
            nested = any(low[e] <= low[g] and high[g] <= high[e] for g in rivals)
            return Centre(e, rivals, nested or (low[e], high[e]) != (least, most)) if rivals else None
    return None
