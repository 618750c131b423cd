"""An algorithm's ratio if all predictions hold."""

from dataclasses import replace

from adversary.games.game import Foul
from adversary.opponents.attack.result import Attack
from algorithms import Forfeit, Strategy, expected_cost
from explorable.board import Board
from explorable.errors import LimitError
from explorable.numbers import INF, ratio
from explorable.predictions import predicted

_UNTRIED = "the predicted scenario is worse than all others that were tried"


def with_consistency(found: Attack, board: Board, algorithm: Strategy, limit: int) -> Attack:
    """Play the predicted scenario. A grid or a list need not hold it, so it may turn out to be the worst case."""
    if found.forfeit and found.forfeit.kind in ("time-limit", "hidden-chance"):
        return found
    values = predicted(board)
    try:
        cost = expected_cost(algorithm, board, values, limit=limit)
    except LimitError:
        return found
    except Forfeit as forfeit:
        foul = Foul.of("algorithm", forfeit)
        if found.forfeit or (foul.kind == "no-branch" and found.scope.kind != "all-weights"):
            return found
        return Attack(found.algorithm, found.adaptive, INF, values, None, None, found.scope, not foul.crashed, foul)
    opt = board.game.opt(values).cost
    found = replace(found, consistency=(consistency := ratio(cost, opt)))
    if consistency <= found.ratio:
        return found
    return replace(found, ratio=consistency, scenario=values, cost=cost, opt=opt, exact=False, gaps=(_UNTRIED,))
