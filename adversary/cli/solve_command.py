"""``adversary solve``"""

import json
import sys
import time
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, Grid, say, say_json, warn
from adversary.cli.players import stdout_to_stderr
from adversary.cli.settings import assigned, choices_of, combinations_of
from adversary.cli.solved.base import ClaimedRatio, SolveResult
from adversary.cli.solved.predictions import robustness_of, with_predictions
from explorable import Board, InputError, LimitError, Template, load_template
from explorable.atomic import write_atomically
from explorable.families import member_of
from explorable.formats import board_of
from explorable.formats.text import naming
from explorable.formulas import Formula
from explorable.loading import names_a_file
from explorable.predictions import has_predictions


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
    task = _Task(board, formula, kind, adversary, merge_orders, grid, method, solver, time_limit, robust)
    with stdout_to_stderr():
        jobs = task.jobs(set or [])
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
        result.say()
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


@dataclass(frozen=True)
class _Job:
    """One board, or one template with an open parameter, and the claim about it."""

    values: Mapping[str, Fraction]
    subject: Board | Template
    claim: ClaimedRatio | None
    robustness: Fraction | None


@dataclass(frozen=True)
class _Task:
    """What was asked for."""

    source: Path
    claim: Formula | None
    kind: str
    adversary: str | None
    merge_orders: bool
    grid: int | None
    method: str | None
    solver: str | None
    time_limit: float | None
    robustness: Formula | None

    def jobs(self, settings: list[str]) -> list[_Job]:
        """All input is read and checked here, before anything is solved."""
        template = None if names_a_file(str(self.source)) else load_template(self.source)
        jobs = []
        for values in combinations_of(choices_of(settings)):
            if template is None:
                jobs.append(self._job(values, *member_of(str(self.source), values)))
            else:
                with naming(self.source):
                    given = template.given(values)
                jobs.append(self._job(values, given, given.values))
        return jobs

    def _job(self, values: Mapping[str, Fraction], made: Board | Template, known: Mapping[str, Fraction]) -> _Job:
        free = {}
        if isinstance(made, Template):
            with naming(self.source):
                free = made.parameters if made.parameters and made.open_formulas() else {}
            made = made if free and self.adversary is None else board_of(made, self.source)
        for option, given in (("method", self.method), ("solver", self.solver), ("time-limit", self.time_limit)):
            if given is not None and (free or self.adversary is not None):
                cause = "with a parameter that has no value" if free else "with --adversary"
                raise InputError(f"--{option}: has no effect {cause}")
        claim = ClaimedRatio(self.claim, known, self.kind) if self.claim else None
        if claim:
            claim.formula.require_names({**known, **free})
            str(claim)  # computes it if it is a number
        if self.robustness and self.adversary is not None:
            raise InputError("--robustness: has no effect with --adversary")
        return _Job(values, made, claim, robustness_of(self.robustness, made, known) if self.robustness else None)

    def has_curves(self, job: _Job) -> bool:
        if isinstance(job.subject, Template):
            return True
        return has_predictions(job.subject) and self.adversary is None and job.robustness is None

    def run(self, job: _Job, interruptible: bool = False) -> SolveResult:
        import lp

        if isinstance(job.subject, Template):
            from adversary.cli.solved.pieces import Pieces

            with naming(self.source):
                curves = lp.solve_range(job.subject, grid=self.grid, progress=_Count())
            return Pieces(curves, job.claim)
        if self.adversary is not None:
            from adversary.cases.analysis import analyse
            from adversary.cli.solved.forced import Forced

            return Forced(
                analyse(job.subject, self.adversary, merge_orders=self.merge_orders, grid=self.grid), job.claim
            )
        from adversary.cli.solved.ratios import Ratios

        options = {"grid": self.grid, "method": self.method, "solver": self.solver, "time_limit": self.time_limit}
        end = None if self.time_limit is None else time.monotonic() + self.time_limit
        solution = lp.solve(job.subject, **options, interruptible=interruptible, progress=Gap())  # type: ignore[arg-type]
        if has_predictions(job.subject):
            return with_predictions(solution, job.claim, job.robustness, end, interruptible)
        return Ratios(solution, job.claim)

    def family(self, jobs: list[_Job]) -> tuple[SolveResult, str | None]:
        """At a member that is past a limit, the members before it are still reported."""
        from adversary.cli.solved.family import Family, Member

        members, stopped = list[Member](), None
        for job in jobs:
            try:
                with naming(assigned(job.values) or self.source):
                    members.append(Member(job.values, job.claim, self.run(job)))
            except LimitError as error:
                if not members:
                    raise
                stopped = str(error)
                break
        return Family(members, self.claim, stopped), stopped


class Gap:
    """Shows a long solve's gap closing, about once a second on a terminal and less often in a log."""

    def __init__(self) -> None:
        self._next = 3.0

    def __call__(self, seconds: float, lower: float, upper: float) -> None:
        if seconds >= self._next and upper - lower > 1e-12:
            self._next = seconds + (1 if sys.stderr.isatty() else 3 + seconds / 10)
            above = f", at most {upper:.7f}, gap {upper - lower:.1e}" if upper < float("inf") else ""
            warn(f"{seconds:5.0f} s  randomized ratio, in floats: at least {lower:.7f}{above}")


class _Count:
    """Shows now and then that a long sweep of a parameter is alive."""

    def __init__(self) -> None:
        self._start = self._last = time.monotonic()

    def __call__(self, solved: int) -> None:
        if (now := time.monotonic()) > self._last + 5:
            self._last = now
            warn(f"{now - self._start:5.0f} s  solved at {solved} values of the parameter")
