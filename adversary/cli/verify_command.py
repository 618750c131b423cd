"""``adversary verify``"""

from typing import Annotated

import typer

from adversary.claims import Verification, verify
from adversary.cli.output import AsJson, say_blocks, say_json


def command(
    claims: Annotated[
        list[str] | None, typer.Argument(metavar="[CLAIM]...", help="Ids from 'adversary list claims'.  [default: all]")
    ] = None,
    long: Annotated[bool, typer.Option("--long", help="Test on many more boards, for some minutes.")] = False,
    as_json: AsJson = False,
) -> None:
    """Recompute published claims. It exits with 1 if anything does not come out as documented."""
    results = verify(claims or (), long=long, progress=None if as_json else _show)
    if as_json:
        say_json({"claims": results.records(), "as_documented": results.as_documented})
    else:
        say_blocks(results.summary())
    if not results.as_documented:
        raise typer.Exit(1)


def _show(result: Verification) -> None:
    say_blocks([*result.blocks(), ""])
