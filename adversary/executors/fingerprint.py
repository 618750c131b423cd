"""A digest of a player or a problem that was given as a Python object, to tell whether a folder's work is its own."""

import hashlib
import inspect
import re
import sys
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from adversary.executors.shipping import EVERYWHERE
from algorithms import Strategy

_DECLARED = ("function", "name", "problems", "randomized", "_applies", "_guarantee", "__doc__", "spec")
"""What decides how a Strategy plays. The rest is derived, and may differ between versions that share a folder."""
_FOLDERS = re.compile(r"\.(engine|games|opponents)(?=\.)")
"""Folders that the modules of version 0.1 did not lie in, and which its digests therefore lack."""


def survey(thing: object) -> tuple[str, list[ModuleType]]:
    """The digest of the user's code and data that the object reaches, and the user's modules that hold the code.

    Unlike a pickle, it is the same in each process and wherever in a file or a notebook the code stands.
    """
    walk = _Walk()
    return hashlib.sha256(walk.describe(thing).encode()).hexdigest(), list(walk.modules.values())


class _Walk:
    def __init__(self) -> None:
        self.modules: dict[str, ModuleType] = {}
        self._seen: dict[int, tuple[object, str]] = {}

    def describe(self, thing: object) -> str:
        if id(thing) not in self._seen:
            self._seen[id(thing)] = thing, "..."
            parts = self._parts(thing)
            text = re.sub(r" at 0x\w+", "", repr(thing)) if parts is None else ",".join(parts)
            self._seen[id(thing)] = thing, hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()
        return self._seen[id(thing)][1]

    def _parts(self, thing: object) -> list[str] | None:
        if isinstance(thing, ModuleType):
            return [thing.__name__, inspect.getsource(thing) if self._is_users(thing.__name__) else ""]
        if isinstance(thing, FunctionType | type) and not self._is_users(thing.__module__):
            closure = getattr(thing, "__closure__", None) or ()
            home = _FOLDERS.sub("", thing.__module__)
            return [home, thing.__qualname__, *(self.describe(cell.cell_contents) for cell in closure)]
        if isinstance(thing, set | frozenset):
            return sorted(map(self.describe, thing))
        contents = _contents(thing)
        return None if contents is None else [type(thing).__name__, *map(self.describe, contents)]

    def _is_users(self, name: str) -> bool:
        if (users := is_users(name)) and name != "__main__" and name in sys.modules:
            self.modules[name] = sys.modules[name]
        return users


def is_users(name: str) -> bool:
    """Whether the module of this name is a script, a notebook or a file of the user's, which a worker may lack."""
    if name == "__main__" or name not in sys.modules:
        return True
    file = Path(getattr(sys.modules[name], "__file__", None) or "")
    installed = name.partition(".")[0] in EVERYWHERE or {"site-packages", "dist-packages"} & set(file.parts)
    return not installed and file.suffix == ".py"


def _contents(thing: object) -> list[object] | None:
    if isinstance(thing, FunctionType):
        used = {name: thing.__globals__[name] for name in _names(thing.__code__) if name in thing.__globals__}
        closure = [cell.cell_contents for cell in thing.__closure__ or ()]
        return [thing.__code__, thing.__defaults__, thing.__kwdefaults__, closure, used]
    if isinstance(thing, CodeType):
        return [thing.co_code, thing.co_consts, thing.co_names]
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    if inspect.ismethod(thing):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, property):
        return [thing.fget]
    if isinstance(thing, cached_property):
        return [thing.func]
    if isinstance(thing, staticmethod | classmethod):
        return [thing.__func__]
    if type(thing) is Strategy:
        return [Strategy, {key: vars(thing)[key] for key in _DECLARED if key in vars(thing)}]
    if isinstance(thing, Mapping):
        return list(thing.items())
    if isinstance(thing, list | tuple):
        return list(thing)
    if isinstance(thing, type):
        return [thing.__bases__, *(item for item in vars(thing).items() if _is_declared(*item))]
    return [type(thing), vars(thing)] if hasattr(thing, "__dict__") else None


def _is_declared(name: str, member: object) -> bool:
    """Whether a member of a class is the user's work, and not Python's bookkeeping."""
    return callable(member) or not (name.startswith(("__", "_abc_")) or name[0] == name[-1] == "_")


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
