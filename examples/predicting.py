"""The algorithms of docs/reference/predictions.md."""

from fractions import Fraction

from algorithms import strategy
from explorable import opt
from explorable.predictions import has_predictions


def lowest_first(view):
    while not view.solved:
        yield min(view.open, key=view.lower)


def with_predictions(board):
    """Boards with predictions."""
    return None if has_predictions(board) else "it needs predictions, which a search adds with --predictions"


@strategy(applies=with_predictions)
def hedged(view, coin, trust=Fraction(1, 2)):
    """With the chance ``trust``, start with the queries of OPT for the predictions, until one prediction fails."""
    if coin.flip(trust):
        guesses = {e: view.prediction(e) for e in view.open}
        for e in coin.shuffled(opt(view.board, guesses).queries):
            yield e
            if view.solved or view.revealed[e] != guesses[e]:
                break
    yield from lowest_first(view)
