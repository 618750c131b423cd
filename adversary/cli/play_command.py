"""``adversary play``"""

import math
from contextlib import nullcontext
from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_blocks, say_json
from adversary.cli.players import Algorithm, TimeLimit, stdout_to_stderr, warn_of_set_order
from adversary.games.as_json import exact, forfeit_json, values_json
from adversary.games.game import Game, Move, heading
from explorable.errors import InputError


def command(
    board: BoardFile,
    algorithm: Algorithm,
    adversary: Annotated[str, typer.Option(metavar="B", help="A built-in name or FILE.py:NAME.")] = "fixed",
    scenario: Annotated[str | None, typer.Option(help="A listed scenario, in place of the true values.")] = None,
    seed: Annotated[int, typer.Option(help="For the coins of both sides.")] = 0,
    grid: Grid = None,
    time_limit: TimeLimit = None,
    max_moves: Annotated[int | None, typer.Option(help="The most queries that the algorithm may make.")] = None,
    as_json: AsJson = False,
) -> None:
    """One game, move by move. Name either side "human" to play it yourself. A forfeit exits with 1."""
    from adversary.cli.human import Person
    from adversary.referee.match import Match
    from explorable import load

    if scenario is not None and adversary != "fixed":
        raise InputError(f"--scenario is for the adversary fixed, not for {adversary}")
    if algorithm == "human" and adversary.startswith("best-response"):
        raise InputError(f"{adversary} must replay the algorithm, which it cannot do with a person; try minimax")
    loaded, human = load(board), Person()

    def show(number: int, move: Move) -> None:
        say(move.line(number))

    with stdout_to_stderr() if as_json else nullcontext():
        match = Match(
            loaded,
            human.algorithm if algorithm == "human" else algorithm,
            human.opponent if adversary == "human" else adversary if scenario is None else loaded.values(scenario),
            grid=grid,
            time_limit=math.inf if time_limit is None and "human" in (algorithm, adversary) else time_limit,
            max_moves=max_moves,
        )
        if not as_json:
            say(heading(match.algorithm.name, match.adversary.name, match.adversary.adaptive, seed))
        game = human.play(match, seed, None if as_json and algorithm != "human" else show)
        if algorithm != "human" and not game.forfeit:
            warn_of_set_order(match.algorithm, loaded, [game.values])
    response = None if match.attack is None or match.attack.forfeit else match.attack
    if as_json:
        label = None if game.forfeit else match.evidence.label
        best = response and {
            "ratio": str(response.ratio),
            "label": response.evidence.label,
            "meaning": response.meaning,
        }
        say_json(_json(game) | {"seed": seed, "label": label, "rests_on": match.evidence.rests_on, "response": best})
    else:
        say_blocks(game.outcome())
    if game.forfeit:
        raise typer.Exit(1)


def _json(game: Game) -> dict[str, object]:
    return {
        "algorithm": game.algorithm,
        "adversary": game.adversary,
        "adaptive": game.adaptive,
        "cost": str(game.cost),
        "opt": exact(game.opt),
        "ratio": exact(game.ratio),
        "queries": game.queries,
        "moves": [{"element": move.element, "revealed": values_json(move.revealed)} for move in game.moves],
        "scenario": values_json(game.values),
        "opt_queries": game.optimum and game.optimum.queries,
        "solution": game.solution,
        "forfeit": forfeit_json(game.forfeit),
    }
