"""Settling the minimum spanning star one pair of stars at a time."""

from algorithms.engine.coin import Coin
from algorithms.engine.protocol import Moves, strategy
from algorithms.engine.view import View
from algorithms.star.stars import Stars


@strategy(problems="star")
def star_duel(view: View, coin: Coin) -> Moves:
    """Where the lowest star and its closest unbeaten rival differ, query the edge with the most width for its cost."""
    stars = Stars(view)
    while not view.solved:
        yield from stars.query(stars.widest(stars.duel())[0])


@strategy(problems="star")
def star_random_duel(view: View, coin: Coin) -> Moves:
    """As star-duel, with ties between edges broken at random."""
    stars = Stars(view)
    while not view.solved:
        yield from stars.query(coin.choice(stars.widest(stars.duel())))
