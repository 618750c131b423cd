"""``adversary solve``"""

import json
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, Grid, say, say_blocks, say_json, warn
from adversary.cli.players import stdout_to_stderr
from adversary.solved.choices import choices_of
from adversary.solved.task import SolveTask
from explorable import InputError
from explorable.atomic import write_atomically
from explorable.formulas import Formula
from explorable.loading import names_a_file


def command(
    board: Annotated[
        Path,
        typer.Argument(
            metavar="BOARD",
            help="A board file, JSON or CSV; or FILE.py:NAME, a function that returns a board.",
            show_default=False,
        ),
    ],
    certificate: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the proof here.")] = None,
    claim: Annotated[
        str | None,
        typer.Option(
            metavar="RATIO",
            help="A lower bound for randomized algorithms to verify, such as 3/2 or 1+1/sqrt(2): by the file's "
            "probabilities if it has any. Exits with 1 unless it is proved.",
        ),
    ] = None,
    deterministic: Annotated[
        bool, typer.Option("--deterministic", help="The claim is about deterministic algorithms.")
    ] = False,
    adversary: Annotated[
        str | None,
        typer.Option(
            metavar="B", help="Find what this adversary forces on the best algorithm: a name or FILE.py:NAME."
        ),
    ] = None,
    merge_orders: Annotated[
        bool, typer.Option("--merge-orders", help="Declare that the order of queries never matters to the adversary.")
    ] = False,
    set: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="Give a parameter its value, or several, as in n=4..12 or n=4,6,8."),
    ] = None,
    robustness: Annotated[
        str | None,
        typer.Option(metavar="RATIO", help="With predictions: the best consistency among algorithms this robust."),
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Draw the ratios over a parameter, or the trade-off with predictions, as .svg, .png or .pdf.",
        ),
    ] = None,
    grid: Grid = None,
    method: Annotated[str | None, typer.Option(help="fast (the default), or cvxpy for the plain LP.")] = None,
    solver: Annotated[str | None, typer.Option(help="One of cvxpy's solvers; implies --method cvxpy.")] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Then stop, as at Ctrl-C, and prove the best bounds so far.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The best possible deterministic and randomized ratios of a board, with both sides' strategies.

    If a parameter in the costs has no value, they are given as functions of it. On a board with predictions, it
    also gives the best consistency at each robustness.
    """
    if deterministic and claim is None:
        raise InputError("--deterministic: says what a claim is about, so it needs --claim")
    if merge_orders and adversary is None:
        raise InputError("--merge-orders: is about an adversary, so it needs --adversary")
    formula = None if claim is None else Formula(claim, "--claim")
    kind = "deterministic" if deterministic or adversary is not None else "randomized"
    robust = None if robustness is None else Formula(robustness, "--robustness")
    task = SolveTask(board, formula, kind, adversary, merge_orders, grid, method, solver, time_limit, robust)
    with stdout_to_stderr():
        jobs = task.jobs(choices_of(set or []))
        is_family = names_a_file(str(board)) or any(".." in word for word in set or ()) or len(jobs) > 1
        if plot is not None:
            _check_plot(plot, certificate, is_family or not task.has_curves(jobs[0]))
        result, stopped = task.family(jobs) if is_family else (task.run(jobs[0], interruptible=True), None)
        proof = None if certificate is None else result.certificate()
    if certificate is not None and proof is not None:
        write_atomically(certificate, json.dumps(proof, separators=(",", ":")) + "\n")
    if plot is not None:
        from adversary.figures import show

        if isinstance(curves := result.curves, str):  # type: ignore[attr-defined]
            plot, stopped = None, f"there is nothing to plot: {curves}"
        else:
            show(curves, plot)

    if as_json:
        written = {"certificate": proof and str(certificate)} | ({"plot": str(plot)} if plot else {})
        say_json(result.to_json() | written)
    else:
        say_blocks(result.blocks())
        if certificate is not None:
            say(
                f"\ncertificate written to {certificate}" if proof else "\nno certificate is written for a broken proof"
            )
        if plot is not None:
            say(f"\nplot written to {plot}")
    if stopped:
        warn(f"error: {stopped}")
        raise typer.Exit(2)
    if not result.holds:
        raise typer.Exit(1)


def _check_plot(plot: Path, certificate: Path | None, without_range: bool) -> None:
    from adversary.figures.pictures import picture_kind

    picture_kind(plot)
    if without_range:
        raise InputError(
            "--plot: needs one board file with a parameter that has no value, or with predictions and without "
            "--robustness; `show` draws other things"
        )
    if certificate is not None and plot.resolve() == certificate.resolve():
        raise InputError(f"{plot}: is given for both the plot and the certificate")
