"""The algorithms of docs/tutorial.md, and an adversary to play them against."""

from fractions import Fraction

from adversary import adversary
from algorithms import strategy


@strategy
def widest(view, coin):
    """Query the element that we know least about."""
    while not view.solved:
        yield max(view.open, key=lambda e: view.upper(e) - view.lower(e))


@strategy
def highest(view, coin):
    """Query the element that could be the heaviest."""
    while not view.solved:
        yield max(view.open, key=view.upper)


@strategy
def hedged(view, coin):
    """As highest, but one time in four first try to get by without the top element."""
    if not view.solved and coin.flip(Fraction(1, 4)):
        top = max(view.open, key=view.upper)
        for e in coin.shuffled(e for e in view.open if e != top):
            yield e
            if view.solved or view.upper(e) > view.lower(top):
                break
    yield from highest(view, coin)


@adversary
def middle(view, edge, coin):
    """Answer with the middle of the interval."""
    return (view.lower(edge) + view.upper(edge)) / 2
