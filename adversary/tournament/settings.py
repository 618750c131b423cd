"""A tournament's settings, from a TOML file."""

import glob
import os
import tomllib
from pathlib import Path
from typing import Any

from explorable.errors import InputError, LimitError, suggest
from explorable.examples import located
from explorable.formats.text import naming, read_text

FORMAT = 1
MAX_BYTES = 1_000_000
_WHOLE, _TEXT, _TEXTS = (int, "a whole number"), (str, "text in quotes"), (list, 'a list like ["a", "b"]')
_KEYS: dict[str, tuple[Any, str]] = {
    "format": _WHOLE,
    **dict.fromkeys(("boards", "algorithms", "adversaries", "problem"), _TEXTS),
    **dict.fromkeys(("seed", "samples", "exact-limit", "effort", "grid", "workers"), _WHOLE),
    **dict.fromkeys(("scheduler", "out"), _TEXT),
    "time-limit": (int | float, "a number of seconds"),
}


def read_settings(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The arguments of ``run_tournament`` that a TOML file gives. Its paths start at the file's own folder.

    Args:
        path: The TOML file.

    Example:
        >>> from adversary.tournament import read_settings
        >>> read_settings("examples/tournament.toml")["samples"]
        200
    """
    text, folder = read_text(path, MAX_BYTES), Path(located(path)).parent
    with naming(path):
        try:
            table = tomllib.loads(text)
        except RecursionError:
            raise LimitError("is nested too deeply") from None
        except ValueError as error:
            raise InputError(f"is not valid TOML: {error}") from None
        if isinstance(version := table.get("format"), int) and version > FORMAT:
            raise InputError(f"has format {version}, and this version reads {FORMAT}; upgrade to read it")
        settings: dict[str, Any] = {}
        for key, value in table.items():
            if (name := key.replace("-", "_")) in settings:
                raise InputError(f"{key} is given twice")
            settings[name] = _checked(key.replace("_", "-"), value)
        settings.pop("format", None)
        if "boards" in settings:
            settings["boards"] = [found for entry in settings["boards"] for found in matching(entry, folder)]
        for key in settings.keys() & {"algorithms", "adversaries", "problem"}:
            settings[key] = [_beside(spec, folder) for spec in settings[key]]
        if "out" in settings:
            settings["out"] = folder / os.path.expanduser(settings["out"])
        return settings


def matching(pattern: str, folder: Path = Path()) -> list[Path]:
    """The file of this name, or else the files that match it as a pattern, in order."""
    pattern = os.path.expanduser(pattern)
    if os.path.exists(folder / pattern) or glob.escape(pattern) == pattern:
        return [folder / pattern]
    if not (found := sorted(glob.glob(pattern, root_dir=folder, recursive=True))):
        advice = "; `adversary examples` copies the examples here" * pattern.startswith("examples/")
        raise InputError(f"boards: no file matches {pattern!r}{advice}")
    return [folder / name for name in found]


def _checked(key: str, value: Any) -> Any:
    if key not in _KEYS:
        raise InputError(f"the key {key!r} is unknown; {suggest(key, _KEYS)}")
    kind, wording = _KEYS[key]
    value = [value] if kind is list and isinstance(value, str) else value
    fits = isinstance(value, kind) and not isinstance(value, bool)
    if not fits or (kind is list and not all(isinstance(entry, str) for entry in value)):
        raise InputError(f"{key}: expected {wording}, found {value!r:.40}")
    return value


def _beside(spec: str, folder: Path) -> str:
    return os.path.join(folder, os.path.expanduser(spec)) if ".py" in spec or spec.endswith(".json") else spec
