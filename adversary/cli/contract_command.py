"""``adversary contract``"""

from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, say, say_json


def command(
    problem: Annotated[str, typer.Option(metavar="P", help="A built-in name, or FILE.py:NAME.", show_default=False)],
    boards: Annotated[
        list[Path] | None, typer.Argument(metavar="[BOARD]...", help="Small boards of it.  [default: random ones]")
    ] = None,
    count: Annotated[int, typer.Option(help="How many random boards.")] = 8,
    seed: Annotated[int, typer.Option(help="The same seed gives the same boards.")] = 0,
    as_json: AsJson = False,
) -> None:
    """Test that a problem keeps the protocol. It exits with 1 if a clause fails."""
    from adversary.contract import check_problem
    from explorable import to_dict

    report = check_problem(problem, boards or (), count=count, seed=seed)
    if as_json:
        clauses = [vars(each) | {"board": each.board and to_dict(each.board)} for each in report.findings]
        say_json({"problem": report.problem, "passed": bool(report), "clauses": clauses})
    else:
        say(report)
    if not report:
        raise typer.Exit(1)
