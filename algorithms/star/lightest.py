"""An optimist's search for a minimum spanning star."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.star.stars import Stars


@strategy(problems="star")
def star_lightest(view: View, coin: Coin) -> Moves:
    """In the star with the least sum of lower limits, query the edge with the most width for its cost."""
    stars = Stars(view)
    while not view.solved:
        yield from stars.query(stars.widest(stars.leader())[0])
