"""The local ratio method on witness sets, which the deterministic algorithms for items share.

A *witness set* holds hidden elements of which every solving set has one. Each witness set pays the least remaining
cost among its members towards all of them, and an element is queried once it is paid for. OPT is at least the sum of
these payments, so witness sets of at most b elements give the ratio b, with any costs.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction

from algorithms.engine.view import View
from explorable.board import Board
from explorable.numbers import Limit


class Purse:
    """What is still to pay for each element."""

    def __init__(self, view: View) -> None:
        self._view, self._left = view, dict[str, Fraction]()

    def choose(self, witnesses: Iterable[str]) -> str:
        """The element to query for this witness set. Its known members are passed over."""
        hidden = [e for e in witnesses if e in self._view.open]
        left = {e: self._left[e] if e in self._left else self._view.cost(e) for e in hidden}
        cheapest = min(hidden, key=left.__getitem__)
        self._left |= {e: cost - left[cheapest] for e, cost in left.items()}
        return cheapest


def by_limits(view: View) -> Callable[[str], tuple[Limit, Limit]]:
    """The order by (L, U), as a key."""
    return lambda e: (view.lower(e), view.upper(e))


def two_on_open_sets(board: Board) -> int | None:
    """2, if all sets are open"""
    return 2 if board.game.open_sets else None
