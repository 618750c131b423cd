"""``adversary check``"""

from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, say, say_json
from explorable.numbers import text


def command(
    certificate: Annotated[Path, typer.Argument(help="A file written by solve --certificate.", show_default=False)],
    as_json: AsJson = False,
) -> None:
    """Check a certificate in exact arithmetic. Exits with 1 if it is invalid, 2 if it is refused."""
    import lp

    verdict = lp.check(certificate)
    if as_json:
        values = {"deterministic": verdict.deterministic, "randomized": verdict.randomized}
        say_json(
            {"valid": verdict.valid, "reason": verdict.reason, "scope": verdict.scope}
            | {name: None if value is None else text(value) for name, value in values.items()}
            | {"bounds": {name: bounds.to_json() for name, bounds in verdict.bounds.items()}}
            | {"labels": {name: bounds.evidence.label for name, bounds in verdict.bounds.items() if bounds.lower}}
            | {"rests_on": list(verdict.rests_on), **verdict.extra}
        )
    else:
        say(verdict)
    if not verdict.valid:
        raise typer.Exit(1)
