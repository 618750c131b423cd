"""What is done for every command, in one place."""

import inspect
import os
from collections.abc import Callable, Mapping
from functools import wraps
from pathlib import Path
from typing import Any

import typer

from adversary.cli.output import warn
from explorable.atomic import check_apart, check_writable

_OUTPUTS = ("out", "certificate")
_WRITE_FOLDERS = ("search", "tournament")
_READ_FROM_FOLDERS = ("journal.jsonl", "boards/*.json", "games/*.json")


def with_common_parts(name: str, command: Callable[..., None]) -> Callable[..., None]:
    """The command with its output files checked before the work, and a calm end on Ctrl-C."""
    own = inspect.signature(command).parameters
    outputs = [key for key in _OUTPUTS if key in own and _is_option(own[key]) and name not in _WRITE_FOLDERS]

    @wraps(command)
    def run(**given: Any) -> None:
        try:
            for key in outputs:
                if given[key] is not None:
                    check_apart(given[key], _inputs(given, key))
                    check_writable(given[key])
            command(**given)
        except KeyboardInterrupt:
            warn("interrupted")
            raise typer.Exit(130) from None

    return run


def _is_option(parameter: inspect.Parameter) -> bool:
    return any(isinstance(each, typer.models.OptionInfo) for each in getattr(parameter.annotation, "__metadata__", ()))


def _inputs(given: Mapping[str, Any], output: str) -> list[object]:
    values = [value for key, value in given.items() if key != output]
    values += [each for value in values if isinstance(value, list | tuple) for each in value]
    folders = [value for value in values if isinstance(value, Path) and os.path.isdir(value)]
    return values + [file for folder in folders for pattern in _READ_FROM_FOLDERS for file in folder.glob(pattern)]
