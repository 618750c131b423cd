"""Describing what programs can rely on, and finding what a later version has taken away from it."""

import dataclasses
import inspect
import pkgutil
import re

PACKAGES = ("explorable", "algorithms", "lp", "adversary")
_BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
_SPECIAL = ("__call__", "__enter__", "__exit__", "__iter__", "__len__", "__getitem__", "_repr_svg_", "_repr_html_")


def resolve(path):
    """The object at ``module:name``, as ``from module import name`` finds it."""
    module, _, name = path.partition(":")
    return getattr(__import__(module, fromlist=[name]), name)


def public_paths(texts):
    """Each name in an ``__all__``, and each that the texts import or spell with dots."""
    paths = set()
    for package in PACKAGES:
        inner = pkgutil.walk_packages(__import__(package).__path__, f"{package}.")
        for module in (package, *(each.name for each in inner if each.ispkg)):
            paths |= {f"{module}:{name}" for name in getattr(pkgutil.resolve_name(module), "__all__", ())}
    ours = rf"\b(?:{'|'.join(PACKAGES)})(?:\.\w+)*"
    for text in texts:
        for module, names in re.findall(rf"from ({ours}) import ([\w, ]+)", text):
            paths |= {f"{module}:{name.split()[0]}" for name in names.split(",")}
        paths |= {f"{module}:{name}" for module, name in re.findall(rf"({ours})\.(\w+)", text)}
    return sorted(filter(_exists, paths))


def _exists(path):
    try:
        resolve(path)
    except (ImportError, AttributeError):  # a file's name, or a name of another library
        return False
    return True


def describe(thing):
    """A function's parameters; for a class also its bases and its public members."""
    found = {"parameters": _parameters(thing)} if callable(thing) else {}
    if inspect.isclass(thing):
        found["bases"] = [base.__name__ for base in thing.__mro__[1:] if _is_promised(base, thing)]
        found["members"] = {name: _parameters(getattr(thing, name, None)) for name in sorted(_members(thing))}
    return found


def _is_promised(base, cls):
    return base is not object and (issubclass(cls, BaseException) or base is tuple)


def _members(cls):
    names = {field.name for field in dataclasses.fields(cls)} if dataclasses.is_dataclass(cls) else set()
    for base in cls.__mro__:
        if base.__module__.partition(".")[0] in PACKAGES:
            names |= {*vars(base), *inspect.get_annotations(base)}
            if inspect.isfunction(start := vars(base).get("__init__")) and not dataclasses.is_dataclass(base):
                names |= set(re.findall(r"self\.(\w+)(?=[^=\n]* = )", _source(start)))
    return {name for name in names if not name.startswith("_") or name in _SPECIAL}


def _source(function):
    try:
        return inspect.getsource(function)
    except OSError:
        return ""


def _parameters(thing):
    """Each as ``name kind``, and then `` = default`` if it has one. Only plain defaults are spelled out."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return [f"{each.name} {each.kind.name}{_default(each)}" for each in parameters]


def _default(parameter):
    if parameter.default is parameter.empty:
        return ""
    return f" = {parameter.default!r}" if isinstance(parameter.default, str | int | float) else " = ..."


def breaks(then, now):
    """What a program written against one description would miss in the other."""
    found = list(_call_breaks(then.get("parameters"), now.get("parameters")))
    found += [f"is no {base}" for base in then.get("bases", ()) if base not in now.get("bases", ())]
    for name, parameters in then.get("members", {}).items():
        if name not in now.get("members", {}):
            found.append(f"has no {name}")
        else:
            found += [f"{name}: {each}" for each in _call_breaks(parameters, now["members"][name])]
    return found


def _call_breaks(then, now):
    if then is None:
        return
    if now is None:
        yield "cannot be called"
        return
    old, new = ([(*each.split(" = ")[0].split(), each.partition(" = ")[2]) for each in side] for side in (then, now))
    matched = set()
    for place, (name, kind, default) in enumerate(old):
        if kind.startswith("VAR"):
            fitting = [each for each in new if each[1] == kind]
        elif kind == "KEYWORD_ONLY":
            fitting = [each for each in new if each[0] == name and each[1] in (kind, "POSITIONAL_OR_KEYWORD")]
        else:
            fitting = [each for each in new[place : place + 1] if each[1] in _BY_POSITION]
            fitting = [each for each in fitting if kind == "POSITIONAL_ONLY" or each[:2] == (name, kind)]
        matched.update(fitting)
        if not fitting:
            yield f"{name} is gone or has moved"
        elif default and not fitting[0][2]:
            yield f"{name} has lost its default"
        elif "..." not in (default, fitting[0][2]) and default not in ("", fitting[0][2]):
            yield f"{name} has another default"
    for name, kind, default in set(new) - matched:
        if not default and not kind.startswith("VAR") and name not in [each[0] for each in old]:
            yield f"{name} is required"


def options(help_text):
    """The options in a command's help, each with whether it takes a value."""
    found = {}
    for line in re.findall(r"^  (-\S.*?)(?:  |$)", help_text, re.MULTILINE):
        words = line.replace(",", " ").split()
        found |= {word: not words[-1].startswith("-") for word in words if word.startswith("-")}
    return found


def keys(data, names, parent=""):
    """Each key of a JSON value as ``parent.key``. Keys that are data, such as the given names, are left out."""
    if isinstance(data, list):
        return {key for each in data for key in keys(each, names, parent)}
    found = set()
    for key, value in data.items() if isinstance(data, dict) else ():
        fixed = key.isidentifier() and key not in names
        found |= keys(value, names, key if fixed else parent) | ({f"{parent}.{key}"} if fixed else set())
    return found
