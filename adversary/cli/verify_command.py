"""``adversary verify``"""

from collections import Counter
from dataclasses import asdict
from textwrap import fill
from typing import Annotated

import typer

from adversary.claims import Verification, verify
from adversary.cli.output import AsJson, say, say_json, say_table
from explorable.labels import MEANINGS


def command(
    claims: Annotated[
        list[str] | None, typer.Argument(metavar="[CLAIM]...", help="Ids from 'adversary list claims'.  [default: all]")
    ] = None,
    long: Annotated[bool, typer.Option("--long", help="Test on many more boards, for some minutes.")] = False,
    as_json: AsJson = False,
) -> None:
    """Recompute published claims. It exits with 1 if anything does not come out as documented."""
    results = verify(claims or (), long=long, progress=None if as_json else _show)
    as_documented = all(result.as_documented for result in results)
    if as_json:
        rows = [{"id": each.claim.id, **asdict(row), "note": each.claim.note} for each in results for row in each.rows]
        say_json({"claims": rows, "as_documented": as_documented})
    else:
        counts = Counter(row.status for result in results for row in result.rows)
        for status in filter(counts.get, MEANINGS):
            say(f"{counts[status]:>3} {status}: {MEANINGS[status]}")
    if not as_documented:
        raise typer.Exit(1)


def _show(result: Verification) -> None:
    say(f"{result.claim.id}: {result.claim.title}")
    say_table(
        ("statement", "claimed", "computed", "status", "on"),
        ((row.statement, row.claimed, row.computed, row.status, row.basis) for row in result.rows),
    )
    for phrase in dict.fromkeys(phrase for row in result.rows for phrase in row.rests_on):
        resting = "; ".join(row.statement for row in result.rows if phrase in row.rests_on)
        say(fill(f"Resting on {phrase}: {resting}.", 110))
    if result.claim.note:
        say(fill(result.claim.note, 110))
    say()
