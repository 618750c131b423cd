"""What ``solve`` was asked for, as boards to solve, and the result for each."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from adversary.solved.base import ClaimedRatio, SolveResult
from adversary.solved.choices import assigned, combinations_of
from adversary.solved.predictions import robustness_of, with_predictions
from explorable import Board, InputError, LimitError, Template, load_template
from explorable.families import member_of
from explorable.formats import board_of
from explorable.formats.text import naming
from explorable.formulas import Formula
from explorable.loading import names_a_file
from explorable.predictions import has_predictions
from lp.progress import Gap, SweptValues

if TYPE_CHECKING:
    from adversary.solved.family import Family


@dataclass(frozen=True)
class SolveJob:
    """One board, or one template with an open parameter, and the claim about it."""

    values: Mapping[str, Fraction]
    subject: Board | Template
    claim: ClaimedRatio | None
    robustness: Fraction | None


@dataclass(frozen=True)
class SolveTask:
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
    tells: bool = True
    """Whether long work says how far it has come."""

    def jobs(self, choices: Mapping[str, Sequence[Fraction]]) -> list[SolveJob]:
        """All input is read and checked here, before anything is solved."""
        template = None if names_a_file(str(self.source)) else load_template(self.source)
        jobs = []
        for values in combinations_of(choices):
            if template is None:
                jobs.append(self._job(values, *member_of(str(self.source), values)))
            else:
                with naming(self.source):
                    given = template.given(values)
                jobs.append(self._job(values, given, given.values))
        return jobs

    def _job(self, values: Mapping[str, Fraction], made: Board | Template, known: Mapping[str, Fraction]) -> SolveJob:
        free = {}
        if isinstance(made, Template):
            with naming(self.source):
                used = (
                    {name for formula in made.open_formulas().values() for name in formula.names}
                    if made.parameters
                    else ()
                )
                free = {name: ends for name, ends in made.parameters.items() if name in used}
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
        return SolveJob(values, made, claim, robustness_of(self.robustness, made, known) if self.robustness else None)

    def has_curves(self, job: SolveJob) -> bool:
        if isinstance(job.subject, Template):
            return True
        return has_predictions(job.subject) and self.adversary is None and job.robustness is None

    def run(self, job: SolveJob, interruptible: bool = False) -> SolveResult:
        import lp

        if isinstance(job.subject, Template):
            from adversary.solved.pieces import Pieces

            with naming(self.source):
                curves = lp.solve_range(job.subject, grid=self.grid, progress=SweptValues() if self.tells else None)
            return Pieces(curves, job.claim)
        if self.adversary is not None:
            from adversary.cases.analysis import analyse
            from adversary.solved.forced import Forced

            return Forced(
                analyse(job.subject, self.adversary, merge_orders=self.merge_orders, grid=self.grid), job.claim
            )
        from adversary.solved.ratios import Ratios

        options = {"grid": self.grid, "method": self.method, "solver": self.solver, "time_limit": self.time_limit}
        end = None if self.time_limit is None else time.monotonic() + self.time_limit
        solution = lp.solve(job.subject, **options, interruptible=interruptible, progress=Gap() if self.tells else None)  # type: ignore[arg-type]
        if has_predictions(job.subject):
            return with_predictions(solution, job.claim, job.robustness, end, interruptible, self.tells)
        return Ratios(solution, job.claim)

    def family(self, jobs: list[SolveJob]) -> tuple["Family", str | None]:
        """At a member that is past a limit, the members before it are still reported."""
        from adversary.solved.family import Family, Member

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
