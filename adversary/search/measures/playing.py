"""An algorithm's ratio in one scenario. That is a lower bound for the board, at a small part of an attack's price."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from algorithms import Coin, Forfeit, SeededCoin, Strategy
from algorithms.engine.coin import outcomes
from algorithms.engine.run import Run
from algorithms.engine.state import ScenarioState
from explorable import Board, LimitError
from explorable.numbers import INF, Limit, integers, ratio
from explorable.problems.base import Values

MAX_GAMES = 300
"""The most ways in which the coin may fall in one scenario of a search."""
_BEFORE_SAMPLING, _SAMPLES, _MARGIN = 24, 12, 1.1


class TooManyGames(LimitError):
    """The coin can fall in too many ways. It took so many ``games`` to see that."""

    def __init__(self, message: str, games: int = 0) -> None:
        super().__init__(message)
        self.games = games


@dataclass(frozen=True)
class Played:
    """``chances`` has the probability of each query, and ``needed`` has those of OPT."""

    ratio: Limit
    games: int
    chances: Mapping[str, Fraction] = field(default_factory=dict)
    needed: tuple[str, ...] = ()
    opt: Fraction = Fraction(0)


def play(strategy: Strategy, board: Board, values: Values, beat: float = 0, most: int = MAX_GAMES) -> Played:
    """The exact ratio, which is infinite after a forfeit; or 0 as soon as it is plain that it stays below ``beat``.

    Where the coin can fall in many ways, a few sampled games well below ``beat`` count as plain enough.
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

    ends, games, left = [], 0, Fraction(1)
    try:
        for chance, asked in outcomes(queries, most):
            ends.append((chance, asked))
            games, left = games + 1, left - chance
            if not left:  # a low ratio that is known anyway may be the best of its kind
                break
            if (spare := spare - float(chance) * sum(price[e] for e in price if e not in asked)) < 0:
                return Played(Fraction(0), games)
            if games == _BEFORE_SAMPLING and bar:
                games += _SAMPLES
                sampled = sum(price[e] for seed in range(_SAMPLES) for e in queries(SeededCoin(seed)))
                if _MARGIN * sampled < _SAMPLES * bar:
                    return Played(Fraction(0), games)
    except Forfeit:
        return Played(INF, games + 1)
    except LimitError as error:
        raise TooManyGames(str(error), games) from None
    chances, paid = dict[str, Fraction](), Fraction(0)
    for chance, asked in ends:
        chances |= {element: chances[element] + chance if element in chances else chance for element in asked}
        numerators, denominator = integers(map(costs.__getitem__, asked))
        paid += chance * Fraction(sum(numerators), denominator)
    return Played(ratio(paid, optimum.cost), games, chances, optimum.queries, optimum.cost)
