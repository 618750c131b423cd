"""``adversary play``"""

import math
from contextlib import nullcontext
from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_json
from adversary.cli.players import Algorithm, TimeLimit, say_forfeit, stdout_to_stderr, warn_of_set_order
from adversary.games.as_json import exact, forfeit_json, values_json
from adversary.games.game import Game, Move
from explorable.errors import InputError
from explorable.terminal import rounded, values_text

_SHOWN = 50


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
        say(f"{number:>3}. query {move.element} for {move.cost}: {values_text(move.revealed) or 'nothing new'}")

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
            kind = "adaptive" if match.adversary.adaptive else "oblivious"
            say(f"{match.algorithm.name} against {match.adversary.name} ({kind}), seed {seed}")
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
        _say_result(game)
        if not game.forfeit and (match.evidence.rests_on or not match.evidence.bounds_below):
            say(f"for the algorithm's ratio, this game is {match.evidence}")
        if response and not response.exact:
            say(f"the attack that {match.adversary.name} plays: ratio {rounded(response.ratio)}; {response.meaning}")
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


def _say_result(game: Game) -> None:
    if game.forfeit:
        say_forfeit(game.forfeit)
    if game.optimum is None or game.ratio is None:
        return
    seen = {name for move in game.moves for name in move.revealed}
    say(f"solution: {_some(game.solution or ())}")
    if unseen := tuple(values_text({name: value}) for name, value in game.values.items() if name not in seen):
        say(f"never queried: {_some(unseen)}")
    say(f"OPT queries: {_some(game.optimum.queries) or 'nothing'}")
    say(f"cost {game.cost}, OPT {game.opt}, ratio {rounded(game.ratio)}")


def _some(words: tuple[str, ...]) -> str:
    more = f" and {len(words) - _SHOWN} more, which --json lists" if len(words) > _SHOWN else ""
    return ", ".join(words[:_SHOWN]) + more
