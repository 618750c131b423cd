"""An algorithm's ratio in one scenario. That is a lower bound for the board, at a small part of an attack's price."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from algorithms import Coin, Forfeit, Strategy
from algorithms.engine.coin import outcomes
from algorithms.engine.run import Run
from algorithms.engine.state import ScenarioState
from explorable import Board
from explorable.numbers import INF, Limit, integers, ratio
from explorable.problems.base import Values

MAX_GAMES = 2000
"""The most ways in which the coin may fall in one scenario."""


@dataclass(frozen=True)
class Played:
    """``chances`` has the probability of each query, and ``needed`` has those of OPT."""

    ratio: Limit
    games: int
    chances: Mapping[str, Fraction] = field(default_factory=dict)
    needed: tuple[str, ...] = ()
    opt: Fraction = Fraction(0)


def play(strategy: Strategy, board: Board, values: Values, beat: float = 0) -> Played:
    """The exact ratio, which is infinite after a forfeit; or 0 as soon as it is plain that it stays below ``beat``.

    Nothing here watches for hidden chance or memory. The attack on a find does.
    """
    costs, optimum, memo = board.game.costs, board.game.opt(values), dict[Hashable, bool]()
    price = {element: float(cost) for element, cost in costs.items()}
    bar = beat * float(optimum.cost) if beat < INF else 0  # any game may end in a forfeit
    spare = sum(price.values()) - bar + 1e-6  # what it may save on querying everything
    if spare < 0:
        return Played(Fraction(0), 0)

    def queries(coin: Coin) -> tuple[str, ...]:
        run = Run(strategy, board, coin, ScenarioState(board, memo))
        while run.next() is not None:
            run.reveal(values)
        return run.view.queries

    ends, games = [], 0
    try:
        for chance, asked in outcomes(queries, MAX_GAMES):
            ends.append((chance, asked))
            games += 1
            if (spare := spare - float(chance) * sum(price[e] for e in price if e not in asked)) < 0:
                return Played(Fraction(0), games)
    except Forfeit:
        return Played(INF, games + 1)
    chances, paid = dict[str, Fraction](), Fraction(0)
    for chance, asked in ends:
        chances |= {element: chances[element] + chance if element in chances else chance for element in asked}
        numerators, denominator = integers(map(costs.__getitem__, asked))
        paid += chance * Fraction(sum(numerators), denominator)
    return Played(ratio(paid, optimum.cost), games, chances, optimum.queries, optimum.cost)
