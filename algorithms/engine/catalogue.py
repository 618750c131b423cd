"""Finding a strategy: built in, in a user's file, or saved as a decision tree."""

import os
import pkgutil
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from types import MappingProxyType

from algorithms.engine.protocol import Play, Strategy
from algorithms.engine.trees import DecisionTree
from explorable.errors import InputError, suggest
from explorable.loading import absolute, load_object, names_a_file


@cache
def built_in() -> Mapping[str, Strategy]:
    """Each strategy that a module of this package defines, by name."""
    modules = (
        import_module(info.name) for info in pkgutil.walk_packages([str(Path(__file__).parents[1])], "algorithms.")
    )
    found = {value.name: value for module in modules for value in vars(module).values() if isinstance(value, Strategy)}
    return MappingProxyType(dict(sorted(found.items())))


def find(spec: str | os.PathLike[str] | Strategy | DecisionTree | Play) -> Strategy:
    """The strategy for a built-in name, ``file.py:name``, the path of a saved tree, or a function or tree itself."""
    if not isinstance(spec, str | os.PathLike):
        return _as_strategy(spec)
    spec = os.fspath(spec)
    if names_a_file(spec):
        found = _as_strategy(load_object(spec))
        if found not in built_in().values():
            found.spec = absolute(spec)
        return found
    if spec in built_in():
        return built_in()[spec]
    if spec.lower().endswith(".json") or os.path.isfile(spec):
        loaded = DecisionTree.load(spec).strategy
        loaded.spec = os.path.abspath(spec)
        return loaded
    raise InputError(f"algorithm {spec!r} is unknown; {suggest(spec, built_in())} (your own is FILE.py:NAME)")


def _as_strategy(found: object) -> Strategy:
    if isinstance(found, DecisionTree):
        return found.strategy
    if isinstance(found, Strategy):
        return found
    if not callable(found):
        raise InputError(f"{found!r:.60} is not a strategy, which is a function of two arguments, (view, coin)")
    return Strategy(found)
