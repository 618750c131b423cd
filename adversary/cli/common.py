"""What is done for every command, in one place."""

import inspect
import logging
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from adversary.cli.output import warn
from adversary.cli.settings import BOARD_ARGUMENTS, with_settings
from explorable import ExplorableError, load
from explorable.atomic import check_apart, check_writable
from explorable.problems import find_problem

_OUTPUTS = ("out", "certificate", "plot")
_WRITE_FOLDERS = ("search", "tournament")
_READ_FROM_FOLDERS = ("journal.jsonl", "boards/*.json", "games/*.json")
_SMALL_FILE = 1_000_000


class SharedOption(NamedTuple):
    """An option of each command that has none of its name. If it is given, the command runs within ``applied``."""

    annotation: Any
    applied: Callable[[Any, Mapping[str, Any]], AbstractContextManager[object]]
    """It is told the option's value, and all arguments of the command."""


@contextmanager
def _own_problem(spec: str, given: Mapping[str, Any]) -> Iterator[None]:
    name = find_problem(spec).name
    for key in given.keys() & BOARD_ARGUMENTS:
        if (named := _problem_in(given[key])) not in (None, name):
            warn(f'note: {given[key]} is played as {named}, not as {name}; for that it must say "problem": "{name}"')
    yield


def _problem_in(path: Any) -> str | None:
    """The problem that a small board file names. What there is to say about the file is left to the command."""
    logging.disable()
    try:
        with suppress(ExplorableError):
            if os.path.isfile(path) and os.path.getsize(path) <= _SMALL_FILE:
                return load(path).problem
        return None
    finally:
        logging.disable(logging.NOTSET)


SHARED = {
    "problem": SharedOption(
        Annotated[str | None, typer.Option(metavar="FILE.py:NAME", help="Load a problem of your own.")], _own_problem
    ),
    "set": SharedOption(
        Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="Give a board's parameter its value.")],
        with_settings,
    ),
}


def with_common_parts(name: str, command: Callable[..., None]) -> Callable[..., None]:
    """The command with the shared options, its output files checked before the work, and a calm end on Ctrl-C."""
    own = inspect.signature(command, eval_str=True).parameters
    outputs = [key for key in _OUTPUTS if key in own and _is_option(own[key]) and name not in _WRITE_FOLDERS]
    shared = {key: option for key, option in SHARED.items() if key not in own}

    @wraps(command)
    def run(**given: Any) -> None:
        try:
            for key in outputs:
                if given[key] is not None:
                    check_apart(given[key], _inputs(given, key))
                    check_writable(given[key])
            with ExitStack() as stack:
                for key, option in shared.items():
                    if given[key]:
                        stack.enter_context(option.applied(given[key], given))
                command(**{key: given[key] for key in own})
        except KeyboardInterrupt:
            warn("interrupted")
            raise typer.Exit(130) from None

    added = (
        inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=option.annotation)
        for key, option in shared.items()
    )
    signature = vars(run)["__signature__"] = inspect.Signature([*own.values(), *added])
    run.__annotations__ = {key: each.annotation for key, each in signature.parameters.items()}
    return run


def _is_option(parameter: inspect.Parameter) -> bool:
    return any(isinstance(each, typer.models.OptionInfo) for each in getattr(parameter.annotation, "__metadata__", ()))


def _inputs(given: Mapping[str, Any], output: str) -> list[object]:
    values = [value for key, value in given.items() if key != output]
    values += [each for value in values if isinstance(value, list | tuple) for each in value]
    folders = [value for value in values if isinstance(value, Path) and os.path.isdir(value)]
    return values + [file for folder in folders for pattern in _READ_FROM_FOLDERS for file in folder.glob(pattern)]
