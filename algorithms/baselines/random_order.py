"""The baseline that ignores the limits."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View


@strategy
def random_order(view: View, coin: Coin) -> Moves:
    """Query an open element at random until the board is solved."""
    left = list(view.open)
    while not view.solved:
        place = coin.choice(range(len(left)))
        left[place], left[-1] = left[-1], left[place]
        if (element := left.pop()) in view.open:
            yield element
