"""Finding a strategy: built in, in a user's file, or saved as a decision tree."""

import inspect
import os
import pkgutil
from collections.abc import Mapping
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from types import FunctionType, MappingProxyType
from typing import TYPE_CHECKING, TypeAlias, TypeGuard

from algorithms.engine.parameters import Arguments, spelled, split_call
from algorithms.engine.protocol import Play, Strategy
from algorithms.engine.trees import DecisionTree
from explorable.board import Board
from explorable.errors import InputError, suggest
from explorable.loading import absolute, describe, load_object, names_a_file

if TYPE_CHECKING:
    from importlib.metadata import EntryPoints

AlgorithmSpec: TypeAlias = str | os.PathLike[str] | Strategy | DecisionTree | Play


@cache
def built_in() -> Mapping[str, Strategy]:
    """Each strategy that a module of this package defines outside the engine, by name.

    Example:
        >>> "random-c" in algorithms.built_in()
        True
    """
    home = Path(__file__).parents[1]
    folders = [each.name for each in pkgutil.iter_modules([str(home)]) if each.name != Path(__file__).parent.name]
    inside = (
        each.name for name in folders for each in pkgutil.walk_packages([str(home / name)], f"algorithms.{name}.")
    )
    modules = map(import_module, [*(f"algorithms.{name}" for name in folders), *inside])
    found = {value.name: value for module in modules for value in vars(module).values() if isinstance(value, Strategy)}
    return MappingProxyType(dict(sorted(found.items())))


def find(spec: AlgorithmSpec, parameters: Mapping[str, object] | None = None) -> Strategy:
    """An algorithm as a Strategy.

    Args:
        spec: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself. A
            name may be followed by parameters, as in ``mine.py:biased(p=1/3)``.
        parameters: Further values of parameters, by name.

    Example:
        >>> algorithms.find("examples/my_idea.py:widest").name
        'widest'
    """
    if isinstance(spec, str | os.PathLike):
        found = _by_name(os.fspath(spec), dict(parameters or {}))
    else:
        found = _with_arguments(spec, Arguments((), dict(parameters)) if parameters else None)
    if not found.is_built_in:
        found.require_parameters()
    return found


def as_strategy(spec: AlgorithmSpec, board: Board, grid: int | None = None) -> Strategy:
    """The algorithm that is to play on this board. The solver's two are solved for the board's scope."""
    if isinstance(spec, str) and spec in _solvers().names:
        return _solvers()[spec].load()(spec, board, grid)
    return spec if isinstance(spec, Strategy) else find(spec)


@cache
def _solvers() -> "EntryPoints":
    """The solver's algorithms live in a higher package, so each is found through an entry point of its name."""
    from importlib.metadata import entry_points

    return entry_points(group="explorable.algorithms")


def _by_name(spec: str, parameters: dict[str, object]) -> Strategy:
    base, arguments = (spec, None) if os.path.isfile(spec) or spec.lower().endswith(".json") else split_call(spec)
    if parameters:
        listed, named = arguments or Arguments((), {})
        arguments = Arguments(listed, named | parameters)
    if not names_a_file(base) and base in built_in():
        return _with_arguments(built_in()[base], arguments)
    if names_a_file(base):
        found, place = _with_arguments(load_object(base), arguments, base.rpartition(":")[2]), absolute(base)
    elif base.lower().endswith(".json") or os.path.isfile(base):
        found, place = _with_arguments(DecisionTree.load(base), arguments), os.path.abspath(base)
    elif base in _solvers().names:
        return _with_arguments(_solvers()[base].load()(base), arguments)
    else:
        known = [*built_in(), *sorted(_solvers().names)]
        raise InputError(f"algorithm {base!r} is unknown; {suggest(base, known)} (your own is FILE.py:NAME)")
    if not found.is_built_in:
        found.spec, found._finder = place + (spelled(arguments.named, arguments.listed) if arguments else ""), find
    return found


def _with_arguments(found: object, arguments: Arguments | None, typed: str | None = None) -> Strategy:
    """``typed`` is what it was called by, which becomes its name unless it is its own or it has declared one."""
    if arguments and _makes_strategies(found, arguments):
        name = (typed or found.__name__) + spelled(arguments.named, arguments.listed)
        try:
            made = found(*arguments.listed, **arguments.named)
        except Exception as error:
            raise InputError(f"{name} raised {describe(error)}") from error
        return _as_strategy(made).renamed(name)
    strategy = _as_strategy(found)
    if typed and not strategy.declares_name and strategy.name != typed.replace("_", "-"):
        strategy = strategy.renamed(typed)
    return strategy.with_parameters(*arguments.listed, **arguments.named) if arguments else strategy


def _makes_strategies(found: object, arguments: Arguments) -> TypeGuard[FunctionType]:
    """Whether it is a function or class that takes just these arguments, and no view and coin."""
    if not isinstance(found, FunctionType | type) or inspect.isgeneratorfunction(found):
        return False
    try:
        inspect.signature(found).bind(*arguments.listed, **arguments.named)
    except (TypeError, ValueError):
        return False
    return "view" not in inspect.signature(found).parameters


def _as_strategy(found: object) -> Strategy:
    if isinstance(found, DecisionTree):
        return found.strategy
    if isinstance(found, Strategy):
        return found
    if isinstance(found, partial) and isinstance(found.func, Strategy) and not found.args:
        made = found.func.with_parameters(**found.keywords)
        made = made.renamed(made.name)
        made.declares_name = False
        return made
    if not callable(found):
        raise InputError(f"{found!r:.60} is not a strategy, which is a function of two arguments, (view, coin)")
    return Strategy(found)
