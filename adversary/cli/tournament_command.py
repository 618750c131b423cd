"""``adversary tournament``."""

import os
import re
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from adversary.cli.output import AsJson, Grid, say, say_json
from adversary.cli.players import TimeLimit, stdout_to_stderr
from adversary.cli.progress import Scheduler, Workers, progress_bar
from explorable.errors import InputError

if TYPE_CHECKING:
    from adversary.tournament import Results, Standing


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
            help="A name or FILE.py:NAME; repeat it, or use commas.  [default: all that apply]",
        ),
    ] = None,
    adversary: Annotated[
        list[str] | None, typer.Option("--adversary", "--adversaries", metavar="B", help="Likewise.")
    ] = None,
    problem: Annotated[
        list[str] | None, typer.Option(metavar="FILE.py:NAME", help="Load a problem of your own; repeat it for more.")
    ] = None,
    out: Annotated[Path | None, typer.Option(help="The folder to write, or to resume.  [default: tournament]")] = None,
    seed: Annotated[int | None, typer.Option(help="Decides all sampled games.  [default: 0]")] = None,
    samples: Annotated[int | None, typer.Option(help="Games for a row that is not exact.  [default: 100]")] = None,
    exact_limit: Annotated[
        int | None, typer.Option(help="Sample a row if its games times elements are more.  [default: 20000]")
    ] = None,
    effort: Annotated[
        int | None, typer.Option(help="Moves for a best response.  [default: 50000; 2000 for all algorithms]")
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
        "problem": problem or None,
        "out": out,
        "seed": seed,
        "samples": samples,
        "exact_limit": exact_limit,
        "effort": effort,
        "grid": grid,
        "time_limit": time_limit,
        "workers": workers,
        "scheduler": scheduler,
    }
    settings: dict[str, Any] = {"boards": [], **(read_settings(tomls[0]) if tomls else {})}
    settings |= {key: value for key, value in given.items() if value is not None}
    folder = settings.setdefault("out", "tournament")
    with (
        stdout_to_stderr(),
        progress_bar("rows", f"the same command goes on from what is saved in {folder}") as progress,
    ):
        results = run_tournament(**settings, progress=progress)
    if as_json:
        say_json(_summary(results))
    else:
        say(results)
        say(f"Wrote {results.folder / 'results.csv'} and {results.folder / 'report.html'}")


def _split(options: list[str]) -> list[str]:
    """A comma parts two players, unless it stands among parameters or in the path of a file that exists."""
    specs = []
    for text in options:
        parts = text.split(",")
        while parts:
            joined = [",".join(parts[:count]).strip() for count in range(1, len(parts) + 1)]
            whole = [spec for spec in joined if _is_closed(spec)] or joined[-1:]
            specs.append(next(filter(_has_file, whole), whole[0]))
            del parts[: specs[-1].count(",") + 1]
    return [spec for spec in specs if spec]


def _is_closed(spec: str) -> bool:
    name = re.sub(r"'[^']*'|\"[^\"]*\"", "", spec.rpartition(".py:")[2])
    return name.count("(") <= name.count(")") or os.path.isfile(spec)


def _has_file(spec: str) -> bool:
    file, colon, _ = spec.partition(".py:")
    return os.path.isfile(os.path.expanduser(f"{file}.py" if colon else spec))


def _summary(results: "Results") -> dict[str, Any]:
    from adversary.results.wording import spelled, tracebacks

    def standing(each: "Standing") -> dict[str, Any]:
        numbers = {key: getattr(each, key) for key in ("mean", "low", "high", "worst")}
        return asdict(each) | {
            key: spelled(value, each.exact, 6) for key, value in numbers.items() if value is not None
        }

    return {
        "ranking": [standing(each) for each in results.ranking],
        "rows": len(results.rows),
        "statuses": dict(Counter(row.status for row in results.rows)),
        "broken_guarantees": [row.pairing for row in results.rows if row.breaks_guarantee],
        "crashes": [{"pairing": row.pairing, "traceback": row.traceback} for row in tracebacks(results.rows)],
        "rests_on": list(dict.fromkeys(phrase for row in results.rows for phrase in row.rests_on)),
        "results": str(results.folder / "results.csv"),
        "report": str(results.folder / "report.html"),
    }
