"""``adversary tournament``."""

import os
from collections import Counter
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from adversary.cli.output import AsJson, Grid, say, say_json, say_table
from adversary.cli.players import TimeLimit, stdout_to_stderr
from adversary.cli.progress import Scheduler, Workers, progress_bar
from explorable.errors import InputError
from explorable.numbers import Limit

if TYPE_CHECKING:
    from adversary.tournament import Results, Row, Standing

_SHOWN = 10


def command(
    files: Annotated[
        list[str], typer.Argument(metavar="BOARD", help="Board files, or a TOML file of settings, or both.")
    ],
    algorithm: Annotated[
        list[str] | None,
        typer.Option(
            "--algorithm",
            "--algorithms",
            metavar="A",
            help="A name or FILE.py:NAME; repeat it, or use commas.  [default: all]",
        ),
    ] = None,
    adversary: Annotated[
        list[str] | None, typer.Option("--adversary", "--adversaries", metavar="B", help="Likewise.  [default: all]")
    ] = None,
    out: Annotated[Path | None, typer.Option(help="The folder to write, or to resume.  [default: tournament]")] = None,
    seed: Annotated[int | None, typer.Option(help="Decides all sampled games.  [default: 0]")] = None,
    samples: Annotated[int | None, typer.Option(help="Games for a row that is not exact.  [default: 100]")] = None,
    exact_limit: Annotated[
        int | None, typer.Option(help="Sample a row if its games times edges are more.  [default: 20000]")
    ] = None,
    grid: Grid = None,
    time_limit: TimeLimit = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    """Play algorithms against adversaries on boards, and rank them. Run it again to resume."""
    from adversary.tournament import read_settings, run_tournament
    from adversary.tournament.settings import matching

    tomls = [file for file in files if file.lower().endswith(".toml")]
    if len(tomls) > 1:
        raise InputError(f"{tomls[1]}: a tournament takes one TOML file, and {tomls[0]} came first")
    given = {
        "boards": [path for file in files if file not in tomls for path in matching(file)] or None,
        "algorithms": algorithm and _split(algorithm),
        "adversaries": adversary and _split(adversary),
        "out": out,
        "seed": seed,
        "samples": samples,
        "exact_limit": exact_limit,
        "grid": grid,
        "time_limit": time_limit,
        "workers": workers,
        "scheduler": scheduler,
    }
    settings: dict[str, Any] = {"boards": [], **(read_settings(tomls[0]) if tomls else {})}
    settings |= {key: value for key, value in given.items() if value is not None}
    with stdout_to_stderr(), progress_bar("rows") as progress:
        results = run_tournament(**settings, progress=progress)
    if as_json:
        say_json(_summary(results))
    else:
        _say(results)


def _split(options: list[str]) -> list[str]:
    """A comma parts two players, unless it stands in the path of a file that exists."""
    specs = []
    for text in options:
        parts = text.split(",")
        while parts:
            joined = (",".join(parts[:count]).strip() for count in range(1, len(parts) + 1))
            files = (spec for spec in joined if os.path.isfile(os.path.expanduser(spec.rpartition(":")[0] or spec)))
            specs.append(next(files, parts[0].strip()))
            del parts[: specs[-1].count(",") + 1]
    return [spec for spec in specs if spec]


def _summary(results: "Results") -> dict[str, Any]:
    def standing(each: "Standing") -> dict[str, Any]:
        numbers = {key: getattr(each, key) for key in ("mean", "low", "high", "worst")}
        spelled = {key: None if value is None else _number(value, each.exact, 6) for key, value in numbers.items()}
        return asdict(each) | spelled

    return {
        "ranking": [standing(each) for each in results.ranking],
        "rows": len(results.rows),
        "statuses": dict(Counter(row.status for row in results.rows)),
        "broken_guarantees": [_pairing(row) for row in results.rows if row.breaks_guarantee],
        "results": str(results.folder / "results.csv"),
        "report": str(results.folder / "report.html"),
    }


def _say(results: "Results") -> None:
    from adversary.results.row import against

    for (adaptive, problem), table in groupby(results.ranking, lambda each: (each.adaptive, each.problem)):
        say(f"{problem}, against {against(adaptive)} adversaries")
        say_table(
            ("rank", "algorithm", "won-tied-lost", "boards", "failed", "mean ratio", "worst board"), map(_line, table)
        )
        say()
    if results.ranking:
        say("Ranks come from duels on the boards that both algorithms played. ~ marks a sampled figure.")
    skipped = [row for row in results.rows if row.status == "skipped"]
    _say_rows("Skipped", [] if results.ranking else skipped)
    _say_rows("Failed", [row for row in results.rows if row.failed])
    _say_rows("Above the guarantee", [row for row in results.rows if row.breaks_guarantee])
    counts = Counter(
        ("exact" if row.exact else "sampled") if row.status == "ok" else row.status for row in results.rows
    )
    say("Rows: " + ", ".join(f"{count} {status}" for status, count in sorted(counts.items())))
    say(f"Wrote {results.folder / 'results.csv'} and {results.folder / 'report.html'}")


def _line(each: "Standing") -> tuple[object, ...]:
    mean = worst = "-"
    if each.mean is not None and each.worst is not None:
        mean, worst = (_number(value, False) for value in (each.mean, each.worst))
        if not each.exact:
            mean, worst = f"~{mean} ({_number(each.low, False)} to {_number(each.high, False)})", f"~{worst}"
    return each.rank, each.algorithm, f"{each.wins}-{each.ties}-{each.losses}", each.boards, each.failures, mean, worst


def _say_rows(title: str, rows: list["Row"]) -> None:
    if rows:
        say(f"{title}:")
    for row in rows[:_SHOWN]:
        cause = f"ratio {_number(row.ratio, row.exact)}, guarantee {row.guarantee}" if row.status == "ok" else row.note
        say(f"  {_pairing(row)}: {cause}")
    if len(rows) > _SHOWN:
        say(f"  and {len(rows) - _SHOWN} more")


def _pairing(row: "Row") -> str:
    return f"{row.algorithm} against {row.adversary} on {row.board}"


def _number(value: Limit | None, exact: bool, places: int = 3) -> str:
    from adversary.results.row import decimal

    return str(value) if exact else decimal(value, places)
