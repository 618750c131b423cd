"""An algorithm's worst case by playing it in each of many scenarios."""

from fractions import Fraction
from functools import cache
from itertools import pairwise, product

import brute_items

from algorithms import expected_cost
from algorithms.engine.coin import outcomes
from algorithms.engine.run import Run
from explorable.numbers import ratio


def every_order(board, thresholds=(), inside=None):
    """Each limit and threshold, and in each gap as many weights as there are unknowns, or else ``inside``."""
    ends = (x for e in board.ranged for x in (e.lower, e.upper, *e.among, *sum(e.within, ())))
    cuts = sorted({Fraction(0), *thresholds, *(x for x in ends if not isinstance(x, float))})
    cuts, count = [cuts[0] - 1, *cuts, cuts[-1] + 1], inside or len(board.game.unknowns)
    points = cuts[1:-1] + [a + (b - a) * Fraction(i + 1, count + 1) for a, b in pairwise(cuts) for i in range(count)]
    choices = [list(filter(each.contains, points)) for each in board.game.unknowns.values()]
    return [dict(zip(board.game.unknowns, row, strict=True)) for row in product(*choices)]


def oblivious_by_brute_force(board, algorithm, scenarios, solved=brute_items.solved):
    costs = (expected_cost(algorithm, board, w, audit=False) for w in scenarios)
    return max(ratio(cost, brute_items.opt(board, w, solved)) for cost, w in zip(costs, scenarios, strict=True))


def adaptive_by_brute_force(board, algorithm, scenarios):
    """From the chance of each sequence of queries in each scenario, which is all that such an adversary can use."""

    def queries(coin, values):
        run = Run(algorithm, board, coin)
        while run.next():
            run.reveal(values)
        return run.view.queries

    games = [list(outcomes(lambda coin, w=w: queries(coin, w))) for w in scenarios]
    opt = cache(lambda w: brute_items.opt(board, scenarios[w]))

    def value(history, alive):
        onward = [(p, made[len(history) :]) for p, made in games[alive[0]] if made[: len(history)] == history]
        cost = sum(board.game.costs[element] for element in history)
        total = sum(p * ratio(cost, min(map(opt, alive))) for p, rest in onward if not rest)
        for element in {rest[0] for _, rest in onward if rest}:
            groups = {}
            for w in alive:
                groups.setdefault(tuple(board.game.seen([element], scenarios[w]).values()), []).append(w)
            total += max(value((*history, element), group) for group in groups.values())
        return total

    return value((), range(len(scenarios)))
