"""The ``adversary`` command. Each subcommand is the function ``command`` of the module ``NAME_command``."""

import gc
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from adversary.cli.common import with_common_parts
from adversary.cli.output import say, say_json, warn
from adversary.cli.streams import guarded_streams
from explorable.errors import ExplorableError

COMMANDS = (
    "verify",
    "solve",
    "check",
    "prove",
    "opt",
    "play",
    "attack",
    "unfold",
    "generate",
    "tournament",
    "reproduce",
    "search",
    "show",
    "export",
    "contract",
    "list",
    "examples",
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"explorable {version('explorable')}")
        raise typer.Exit


def _root(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    """Exact ratios, certificates and adversaries for algorithms under explorable uncertainty."""


def application(names: Sequence[str] = COMMANDS) -> typer.Typer:
    """The command line with these subcommands. Only their modules are imported."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    for name in names:
        app.command(name)(with_common_parts(name, import_module(f"{__name__}.{name}_command").command))
    return app


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit: 0 when done, 1 when a check failed, 2 on bad input, past a limit or on lost output."""
    arguments = sys.argv[1:] if arguments is None else arguments
    gc.set_threshold(100_000)  # a large board is millions of objects without cycles, which the default scans too often
    app = application([word for word in arguments[:1] if word in COMMANDS] or COMMANDS)
    with guarded_streams():
        try:
            app(arguments, prog_name="adversary")
        except ExplorableError as error:
            _fail(str(error), arguments)
        except MemoryError:
            _fail("out of memory; try a smaller board", arguments)


def _fail(message: str, arguments: list[str]) -> NoReturn:
    warn(f"error: {message}")
    if "--json" in arguments:
        say_json({"error": message})
    sys.exit(2)
