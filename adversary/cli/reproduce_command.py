"""``adversary reproduce``."""

from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, say_blocks, say_json
from adversary.cli.progress import Scheduler, Workers, progress_bar


def command(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Your copy of TSPLIB's .tsp files.")],
    draws: Annotated[int, typer.Option(help="Boards for each graph and model.")] = 100,
    seed: Annotated[int, typer.Option(help="Decides the draws.")] = 0,
    explain: Annotated[bool, typer.Option("--explain", help="Also vary the distances and the counting.")] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    """Repeat the TSPLIB experiment of Focke, Megow and Meißner, and show our means beside theirs."""
    from adversary.experiment import reproduce

    with progress_bar("boards", "nothing is kept, and fewer --draws take less time") as progress:
        means = reproduce(
            folder, draws=draws, seed=seed, explain=explain, workers=workers, scheduler=scheduler, progress=progress
        )
    if as_json:
        say_json({"draws": draws, "seed": seed, "means": means.records()})
    else:
        say_blocks(means.blocks())
