"""Strategies with planted flaws."""

from algorithms import strategy


@strategy(problems="mst", guarantee="3/2")
def unsquared(view, coin):
    """RandomC for one cycle, with the squares left out of its coin. That does no harm on the triangle."""
    while not view.solved:
        f = max(view.open, key=lambda e: (view.upper(e), -view.lower(e)))
        rivals = [e for e in view.open if e != f and view.upper(e) > view.lower(f)]
        others = [edge.name for edge in view.board.edges if edge.name != f]
        forced = any(view.lower(e) >= view.lower(f) < view.upper(e) for e in others)
        if not forced and coin.flip(view.cost(f) / sum(map(view.cost, [f, *rivals]))):
            yield from rivals
        else:
            yield f


@strategy(problems="mst")
def quitter(view, coin):
    """Believes that two queries always suffice."""
    print("a stray line")
    yield from (element for element in view.open[:2] if not view.solved)


@strategy
def careless(view, coin):
    """Takes for granted that three elements are open."""
    while not view.solved:
        yield view.open[2]
