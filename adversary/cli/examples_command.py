"""``adversary examples``"""

from pathlib import Path
from typing import Annotated

import typer

from adversary.cli.output import AsJson, say, say_json
from explorable.examples import FOLDER, copy_examples


def command(
    folder: Annotated[Path, typer.Argument(metavar="[FOLDER]", help="Where to put them.")] = Path(FOLDER),
    as_json: AsJson = False,
) -> None:
    """Copy the example boards, algorithms and notebook into a folder. No file is replaced."""
    files = copy_examples(folder)
    copied, kept = ([str(file) for file, written in files.items() if written == side] for side in (True, False))
    if as_json:
        say_json({"folder": str(folder), "copied": copied, "kept": kept})
    else:
        say(f"copied {len(copied)} of {len(files)} files to {folder}" + "; the others are there already" * bool(kept))
