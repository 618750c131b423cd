"""Adversaries that take their scenario from the board or from chance, whoever they play."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from adversary.opponents.protocol import Committed, Setting, Start, always, built_in
from algorithms import Coin
from explorable.board import Board, Scenario


def _without_true_values(board: Board) -> str | None:
    missing = next((name for name, unknown in board.game.unknowns.items() if unknown.true_value is None), None)
    if missing is None:
        return None
    key = "position" if board.game.planar else "weight"
    return f"{missing!r} has no true value; give it a {key}, or choose another adversary, such as minimax or random"


@built_in("fixed", adaptive=False, refusal=_without_true_values)
def fixed(setting: Setting) -> Start:
    """Answers with the true values in the board file."""
    return always(Committed(setting.board.values()))


def drawing(board: Board, scenarios: Sequence[Scenario]) -> Start:
    """Draws a scenario for each game. Scenarios without probabilities are equally likely."""
    even = Fraction(1, len(scenarios))
    chances = {i: even if each.probability is None else each.probability for i, each in enumerate(scenarios)}
    opponents = [Committed(board.values(each)) for each in scenarios]
    return lambda coin: opponents[coin.weighted(chances)]


@built_in(
    "distribution", adaptive=False, refusal=lambda board: None if board.scenarios else "it needs listed scenarios"
)
def distribution(setting: Setting) -> Start:
    """Draws one of the board's scenarios, by their probabilities or else evenly."""
    return drawing(setting.board, setting.board.scenarios)


@built_in("random", adaptive=False)
def random(setting: Setting) -> Start:
    """Draws each value from its set, independently."""

    def start(coin: Coin) -> Committed:
        rng = Random(coin.choice(range(2**62)))
        return Committed({name: unknown.sample(rng) for name, unknown in setting.board.game.unknowns.items()})

    return start
