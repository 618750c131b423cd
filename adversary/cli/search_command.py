"""``adversary search``"""

import hashlib
from pathlib import Path
from typing import Annotated, Any

import typer

from adversary.cli.output import AsJson, say_blocks, say_json, warn
from adversary.cli.players import stdout_to_stderr
from adversary.cli.progress import Scheduler, Workers
from explorable.problems import DEFAULT, PLANAR


def _option(text: str, metavar: str | None = None) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


def command(
    problem: Annotated[str, _option(f"A problem, by default {DEFAULT}; or file.py:name.", "P")] = DEFAULT,
    against: Annotated[
        str, _option("An algorithm, file.py:name, best-deterministic or best-randomized (the default).", "A")
    ] = "best-randomized",
    edges: Annotated[int | None, _option("At most this many edges; by default 5, or 4 if exhaustive.", "M")] = None,
    vertices: Annotated[int | None, _option("At most this many vertices.", "N")] = None,
    items: Annotated[int | None, _option("At most this many items; by default 5.", "N")] = None,
    graphs: Annotated[
        str, _option("any (the default), cactus, cycle, or a board whose structure is kept.", "G")
    ] = "any",
    costs: Annotated[str | None, _option("unit (the default) or free.", "C")] = None,
    spread: Annotated[int | None, _option("Free costs are whole numbers up to this one; by default 20.", "N")] = None,
    rule: Annotated[str, _option(f"For {PLANAR}: intervals (the default) or geometric.", "R")] = "intervals",
    states: Annotated[int | None, _option("Solve no board with more states; by default 8000.", "N")] = None,
    adaptive: Annotated[bool, typer.Option("--adaptive", help="The adversary sees the queries.")] = False,
    relative: Annotated[bool, typer.Option("--relative", help="Divide A's ratio by the board's best one.")] = False,
    predictions: Annotated[
        str | None, _option("Give the boards predictions, and seek the worst robustness or consistency.", "WHICH")
    ] = None,
    robustness: Annotated[
        str | None, _option("Seek the worst consistency of the best algorithm that is this robust.", "RATIO")
    ] = None,
    exhaustive: Annotated[bool, typer.Option("--exhaustive", help=f"Cover all {DEFAULT} boards of the class.")] = False,
    every_board: Annotated[bool, typer.Option("--every-board", help="Exhaustive, with no reduction.")] = False,
    sweep: Annotated[bool, typer.Option("--sweep", help="Try each one-sided structure, with tuned costs.")] = False,
    trials: Annotated[
        int | None, _option("Trials to make; by default 2000, unless there is a time limit.", "N")
    ] = None,
    time_limit: Annotated[float | None, _option("Stop trying boards after this long.", "SECONDS")] = None,
    target: Annotated[str, _option("Stop once a board reaches this ratio.", "RATIO")] = "inf",
    seed: Annotated[int, _option("Fixes every random choice; by default 0.", "S")] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    out: Annotated[Path | None, _option("The folder for the find. A search resumes from it.", "DIR")] = None,
    as_json: AsJson = False,
) -> None:
    """Look for the board on which an algorithm, or the best possible one, does worst."""
    from adversary.search import search
    from adversary.search.methods.progress import Ticker

    job: dict[str, Any] = {
        "edges": edges,
        "vertices": vertices,
        "graphs": graphs,
        "costs": costs,
        "spread": spread,
        "rule": rule,
        "states": states,
        "adaptive": adaptive,
        "relative": relative,
        "exhaustive": exhaustive,
        "every_board": every_board,
        "seed": seed,
    }
    job |= {
        key: value for key, value in (("items", items), ("sweep", sweep)) if value is not None and value is not False
    }
    job |= {
        key: value for key, value in (("predictions", predictions), ("robustness", robustness)) if value is not None
    }
    effort: dict[str, Any] = {"trials": trials, "time_limit": time_limit, "target": target}
    effort |= {"workers": workers, "scheduler": scheduler}
    out = out or Path(f"search-{hashlib.sha256(ascii((problem, against, job)).encode()).hexdigest()[:8]}")
    try:
        with stdout_to_stderr():
            find = search(problem, against, **job, **effort, out=out, progress=Ticker())
    except KeyboardInterrupt:
        warn(f"interrupted; the same command goes on from what is saved in {out}")
        raise typer.Exit(130) from None
    if as_json:
        say_json(find.summary(out))
    else:
        say_blocks(find.blocks(traceback=False))
        if find.traceback:
            warn(find.traceback.rstrip())
