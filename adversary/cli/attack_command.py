"""``adversary attack``"""

from contextlib import nullcontext
from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_json
from adversary.cli.players import (
    Algorithm,
    TimeLimit,
    exact,
    forfeit_json,
    rounded,
    stdout_to_stderr,
    values_json,
    values_text,
)


def command(
    board: BoardFile,
    algorithm: Algorithm,
    adaptive: Annotated[bool, typer.Option("--adaptive", help="Let the adversary see the queries.")] = False,
    grid: Grid = None,
    limit: Annotated[int | None, typer.Option(help="The most moves to play in all.  [default: 300000]")] = None,
    time_limit: TimeLimit = None,
    as_json: AsJson = False,
) -> None:
    """An algorithm's worst case on a board. If the algorithm can be made to forfeit, it exits with 1."""
    from adversary.opponents.attack.attacks import LIMIT, attack
    from explorable import load

    loaded, limit = load(board), LIMIT if limit is None else limit
    with stdout_to_stderr() if as_json else nullcontext():
        found = attack(loaded, algorithm, adaptive=adaptive, grid=grid, limit=limit, time_limit=time_limit)
    name = next((each.name for each in loaded.scenarios if loaded.values(each) == found.scenario), None)
    if as_json:
        say_json(
            {
                "algorithm": found.algorithm,
                "adaptive": adaptive,
                "ratio": str(found.ratio),
                "scenario": values_json(found.scenario),
                "scenario_name": name,
                "cost": exact(found.cost),
                "opt": exact(found.opt),
                "scope": found.scope.kind,
                "exact": found.exact,
                "meaning": found.meaning,
                "forfeit": forfeit_json(found.forfeit),
            }
        )
    else:
        against = "an adaptive" if adaptive else "an oblivious"
        say(f"{found.algorithm} against {against} adversary: ratio {rounded(found.ratio)}")
        say(f"scenario{f' {name}' if name else ''}: {values_text(found.scenario) or 'every value is known'}")
        paid = "worst game: cost" if adaptive else "expected cost"
        say(found.forfeit or f"{paid} {found.cost}, OPT {found.opt}\nscope: {found.meaning}")
    if found.forfeit:
        raise typer.Exit(1)
