"""The examples that come with the package."""

import logging
import os
from functools import cache
from pathlib import Path

from explorable.atomic import write_atomically
from explorable.errors import InputError

FOLDER = "examples"


def home() -> Path:
    """Where a wheel installs the examples, or else where a clone keeps them."""
    root = Path(__file__).parents[1]
    return installed if (installed := root / "explorable_examples").is_dir() else root / FOLDER


def located(path: str | os.PathLike[str]) -> str | os.PathLike[str]:
    """The file to read for a path: itself, unless it is a missing ``examples/NAME`` that the package has."""
    parts = Path(path).parts
    if parts[:1] != (FOLDER,) or ".." in parts or os.path.lexists(path):
        return path
    if not os.path.isfile(shipped := home().joinpath(*parts[1:])):
        return path
    _note_once()
    return shipped


@cache
def _note_once() -> None:
    logging.getLogger("explorable").warning(
        "note: an example that is not here is read from the package; `adversary examples` makes copies to edit"
    )


def copy_examples(folder: Path) -> dict[Path, bool]:
    """Copy each example that the folder lacks. Each file is returned, with whether it was written."""
    written = {}
    for source in sorted(home().rglob("*")):
        name = source.relative_to(home())
        if source.is_file() and not any(part.startswith((".", "__")) for part in name.parts):
            target = folder / name
            written[target] = not os.path.lexists(target)
            if written[target]:
                try:
                    target.parent.mkdir(parents=True, exist_ok=True)
                except OSError as error:
                    raise InputError(f"{target.parent}: cannot be made a folder: {error.strerror}") from None
                write_atomically(target, source.read_bytes())
    return written
