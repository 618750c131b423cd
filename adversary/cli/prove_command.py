"""``adversary prove``"""

from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, BoardFile, Grid, say, say_json

_LONG = 30


def command(
    board: BoardFile,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A .tex or .md file. By default, Markdown is printed.")
    ] = None,
    claim: Annotated[
        str | None,
        typer.Option(metavar="RATIO", help="Prove no more than this, in fewer words. Exits with 1 if it is too high."),
    ] = None,
    deterministic: Annotated[
        bool, typer.Option("--deterministic", help="The claim is about deterministic algorithms.")
    ] = False,
    grid: Grid = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Solve for so long, and write the bounds found by then.")
    ] = None,
    standalone: Annotated[
        bool, typer.Option("--standalone/--piece", help="Write a whole LaTeX document, or a piece to include.")
    ] = True,
    set: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Give a parameter its value.")] = None,
    as_json: AsJson = False,
) -> None:
    """Write both lower bounds of a board as a proof for people."""
    from adversary.cli.players import stdout_to_stderr
    from adversary.cli.settings import with_settings
    from adversary.prove import UnprovedClaim, prove
    from adversary.prove.document import is_markdown
    from adversary.solved.choices import choices_of
    from explorable import load
    from lp.progress import Gap

    if out is not None:
        is_markdown(out)
    with with_settings(set or (), {"board": board}):
        loaded = load(board)
    values = {name: value for name, (value,) in choices_of(set or ()).items()}
    try:
        with stdout_to_stderr():
            proof = prove(
                loaded,
                claim=claim,
                deterministic=deterministic,
                parameters=values,
                grid=grid,
                time_limit=time_limit,
                progress=Gap(),
            )
    except UnprovedClaim as unproved:
        verdict = {"claimed": claim, "status": unproved.status}
        say_json({"out": None, "scenarios": None, "claim": verdict}) if as_json else say(unproved)
        raise typer.Exit(1) from None
    if out is not None:
        proof.save(out, standalone=standalone)
    if as_json:
        bounds = {"deterministic": str(proof.deterministic), "randomized": str(proof.randomized)}
        verdict = {"claimed": claim, "status": "proved"}
        sizes = {"scenarios": proof.scenarios, "cases": proof.cases, "rests_on": proof.rests_on}
        text = {"text": proof.markdown()} if out is None else {}
        say_json({"out": out and str(out), **sizes, **bounds, "claim": claim and verdict, **text})
    elif out is None:
        say(proof.markdown().rstrip())
    else:
        say(f"deterministic ratio: at least {proof.deterministic}")
        say(f"randomized ratio: at least {proof.randomized}, against an oblivious adversary")
        for trusted in proof.rests_on:
            say(f"this rests on {trusted}")
        say(f"wrote {out}: {proof.scenarios} scenarios, {proof.cases} case{'s' * (proof.cases != 1)}")
        if proof.cases > _LONG:
            say("a lower --claim gives a shorter proof")
