"""The baseline that never stops early."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View


@strategy
def query_all(view: View, coin: Coin) -> Moves:
    """Query in board order until everything is revealed, solved or not."""
    while view.open:
        yield view.open[0]
