from algorithms import strategy


@strategy
def in_order(view, coin):
    """Query from first to last."""
    while not view.solved:
        yield view.open[0]


@strategy
def idle(view, coin):
    """Stop at once, and so forfeit."""
    yield from ()
