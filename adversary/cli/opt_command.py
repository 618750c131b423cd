"""``adversary opt``"""

from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, say, say_json


def command(
    board: BoardFile,
    scenario: Annotated[str | None, typer.Option(help="A listed scenario, in place of the true values.")] = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1251.")] = None,
    as_json: AsJson = False,
) -> None:
    """OPT: the cheapest queries that solve a board, given its true values."""
    from explorable import load, opt

    optimum = opt(load(board, encoding=encoding), scenario)
    if as_json:
        found = {"opt": str(optimum.cost), "queries": optimum.queries, "method": optimum.method, "scenario": scenario}
        say_json(found | ({"rests_on": optimum.rests_on} if optimum.rests_on else {}))
    else:
        say(optimum)
