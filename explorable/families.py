"""Families: a user's function that returns a board for each value of its arguments."""

import inspect
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from explorable.board import Board
from explorable.errors import ExplorableError, InputError, suggest
from explorable.formats.template import Template
from explorable.formats.text import naming
from explorable.loading import describe, load_object


def member_of(spec: str, values: Mapping[str, Fraction]) -> tuple[Board | Template, dict[str, Fraction]]:
    """What the function ``FILE.py:NAME`` returns for these values, and all numbers that a claim may name.

    A whole number is passed as an int. A dictionary in the file format becomes a template, which gets the values
    that the function does not take.
    """
    function = load_object(spec)
    if not callable(function) or isinstance(function, type):
        raise InputError(f"{spec}: is not a function that returns a board")
    signature = inspect.signature(function).parameters
    named = {name: each for name, each in signature.items() if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)}
    takes_all = any(each.kind == each.VAR_KEYWORD for each in signature.values())
    taken = {name: value for name, value in values.items() if name in named or takes_all}
    others = {name: value for name, value in values.items() if name not in taken}
    for name, each in named.items():
        if name not in taken and each.default is each.empty:
            raise InputError(f"{spec}: needs a value for {name}; give some, as in --set {name}=4..8")
    with naming(spec + "".join(f", {name} = {value}" for name, value in taken.items())):
        made = _call(function, taken)
        defaults = {
            name: Fraction(each.default) for name, each in named.items() if type(each.default) in (int, Fraction)
        }
        if isinstance(made, Mapping | Template):
            template = (made if isinstance(made, Template) else Template(made)).given(others)
            shared = {name: value for name, value in taken.items() if name in template.parameters}
            template = template.given(shared)
            return template, defaults | taken | dict(template.values)
        if not isinstance(made, Board):
            raise InputError(f"returned {made!r:.40}, and not a Board or a dictionary in the file format")
        for name in others:
            raise InputError(f"has no argument {name!r}; {suggest(name, named)}")
    return made, defaults | taken


def _call(function: Any, values: Mapping[str, Fraction]) -> object:
    try:
        return function(**{name: int(value) if value.denominator == 1 else value for name, value in values.items()})
    except ExplorableError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"raised {describe(error)}") from error
