"""``adversary attack``"""

from contextlib import nullcontext
from typing import Annotated, Any

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_json, say_table, warn
from adversary.cli.players import Algorithm, TimeLimit, stdout_to_stderr
from adversary.games.as_json import exact, forfeit_json, values_json
from adversary.opponents.attack.attacks import LIMIT, attack
from adversary.opponents.attack.result import Attack
from adversary.opponents.attack.sweeps import read_sweep
from adversary.opponents.attack.sweeps import sweep as each_attack
from algorithms.engine.audit import SET_ORDER
from explorable import load


def command(
    board: BoardFile,
    algorithm: Algorithm,
    adaptive: Annotated[bool, typer.Option("--adaptive", help="Let the adversary see the queries.")] = False,
    sweep: Annotated[
        str | None,
        typer.Option(metavar="P=VALUES", help="Try values of one parameter: p=0..1, p=0..1:1/8 or p=1/4,1/2."),
    ] = None,
    grid: Grid = None,
    limit: Annotated[int, typer.Option(help="The most moves to play in one attack.")] = LIMIT,
    thorough: Annotated[
        bool, typer.Option("--thorough", help="Also play the games that cannot be the worst, to find any forfeit.")
    ] = False,
    time_limit: TimeLimit = None,
    as_json: AsJson = False,
) -> None:
    """An algorithm's worst case on a board. If the algorithm can be made to crash or forfeit, it exits with 1."""
    swept, loaded = None if sweep is None else read_sweep(sweep), load(board)
    options: dict[str, Any] = {
        "adaptive": adaptive,
        "grid": grid,
        "limit": limit,
        "time_limit": time_limit,
        "thorough": thorough,
    }
    with stdout_to_stderr() if as_json else nullcontext():
        if swept:
            tried = list(each_attack(loaded, algorithm, swept[0], swept[1], **options))
        else:
            tried = [(None, attack(loaded, algorithm, **options))]
    value, found = min(tried, key=lambda pair: (pair[1].forfeit is not None, pair[1].ratio, not pair[1].exact))
    if any(SET_ORDER in each.gaps for _, each in tried):
        warn(f"warning: {found.algorithm}: {SET_ORDER}")
    if as_json:
        result = _json(found)
        if swept:
            rows = [{"value": str(each), **_json(outcome)} for each, outcome in tried]
            result |= {"parameter": swept[0], "best": None if found.forfeit else str(value), "sweep": rows}
        say_json(result)
    else:
        if swept:
            _say_sweep(swept[0], tried, None if found.forfeit else value)
        say(found)
        if not found.forfeit and (failed := next((each for _, each in tried if each.forfeit), None)):
            say()
            say(failed)
    if any(each.forfeit for _, each in tried):
        raise typer.Exit(1)


def _json(found: Attack) -> dict[str, object]:
    return {
        "algorithm": found.algorithm,
        "adaptive": found.adaptive,
        "ratio": str(found.ratio),
        "robustness": str(found.ratio) if found.predicted else None,
        "consistency": None if found.consistency is None else str(found.consistency),
        "scenario": values_json(found.scenario),
        "scenario_name": found.scenario_name,
        "cost": exact(found.cost),
        "opt": exact(found.opt),
        "scope": found.scope.kind,
        "exact": found.exact,
        "label": None if found.forfeit else found.evidence.label,
        "meaning": found.meaning,
        "gaps": found.gaps,
        "rests_on": found.rests_on,
        "forfeit": forfeit_json(found.forfeit),
    }


def _say_sweep(parameter: str, tried: list[tuple[object, Attack]], best: object) -> None:
    rows = [(value, each.outcome, "" if each.forfeit else each.evidence.label) for value, each in tried]
    if all(each.consistency is None for _, each in tried):
        say_table((parameter, "ratio", "label"), rows)
    else:
        longer = [(*row, each.consistency_text) for row, (_, each) in zip(rows, tried, strict=True)]
        say_table((parameter, "robustness", "label", "consistency"), longer)
    if best is not None:
        say(f"best of the {len(tried)} values tried: {parameter} = {best}")
    say()
