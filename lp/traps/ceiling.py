"""Upper bounds for a game beyond reach: the best guarantee that applies, and what forced queries take off it."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from algorithms import Coin, Strategy, View
from algorithms.engine.catalogue import built_in
from algorithms.engine.protocol import Moves
from algorithms.engine.run import Run
from explorable import Board
from lp.traps.sides import Sides


def guarantors(board: Board, sides: Sides | None) -> dict[str, Strategy]:
    """For each ratio, the algorithm with the best guarantee on the board, if any has one."""
    promised = [(ratio, name, each) for name, each in built_in().items() if (ratio := each.guarantee(board))]
    fitting = {"deterministic": [entry for entry in promised if not entry[2].randomized], "randomized": promised}
    best = {name: min(entries)[2] if entries else None for name, entries in fitting.items()}
    if sides and any(map(sides.is_forced, range(sides.count))):
        return {name: after_forced(board, sides, algorithm) for name, algorithm in best.items()}
    return {name: algorithm for name, algorithm in best.items() if algorithm}


def after_forced(board: Board, sides: Sides, algorithm: Strategy | None) -> Strategy:
    """Make the queries that every scenario forces, and play the algorithm on the rest; without one, query it all.

    Both sides pay F for the forced queries. If OPT pays x more, the algorithm pays at most rx more, and never more than
    the rest costs. The ratio is largest where these two meet.
    """
    costs = {each.name: each.cost for each in sides.elements}
    forced = [each.name for e, each in enumerate(sides.elements) if sides.is_forced(e)]
    total, paid = sum(costs.values(), Fraction(0)), sum(map(costs.__getitem__, forced))
    ratio = algorithm.guarantee(board) if algorithm else None
    kept = total / (paid + ((total - paid) / ratio if ratio else 0))
    return Strategy(
        partial(_play, forced=forced, undecided=set(costs), algorithm=algorithm or built_in()["query-all"]),
        name=f"{algorithm.name if algorithm else 'query-all'}-after-forced",
        applies=partial(_is_for, board.public),
        guarantee=kept,
        randomized=bool(algorithm and algorithm.randomized),
    )


def _is_for(own: Board, board: Board) -> str | None:
    return None if board.public == own else "it is made for another board"


def _play(view: View, coin: Coin, forced: list[str], undecided: set[str], algorithm: Strategy) -> Moves:
    """What is decided from the start never matters, so the algorithm is shown any weight for it."""
    yield from forced
    board = view.board
    known = {name: each.grid(1)[0] for name, each in board.game.unknowns.items() if name not in undecided}
    known |= view.revealed
    ranged = tuple(
        replace(each, lower=weight, upper=weight, within=(), closed=False, among=(), prediction=None)  # type: ignore[type-var]
        if (weight := known.get(each.name)) is not None
        else each
        for each in board.ranged
    )
    rest = Run(algorithm, replace(board, **{"items" if board.items else "edges": ranged}), coin)  # type: ignore[arg-type]
    while (element := rest.next()) is not None:
        yield element
        rest.reveal(view.revealed)
