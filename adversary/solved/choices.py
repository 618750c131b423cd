"""The values that are given to parameters, and their combinations."""

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product

from explorable.errors import InputError, LimitError
from explorable.formats.template import exact_value
from explorable.formulas import is_name
from explorable.numbers import text

MAX_COMBINATIONS = 1000
_COMMA = re.compile(r",(?![^(]*\))")


def choices_of(settings: Sequence[str]) -> dict[str, list[Fraction]]:
    """The values of each name, from words such as ``r=3/2``, ``n=4..12`` and ``n=4,6,8``."""
    choices: dict[str, list[Fraction]] = {}
    for setting in settings:
        name = None
        for part in _COMMA.split(setting) if len(setting) < 10_000 else [setting]:
            if "=" in part or name is None:
                name, equals, part = (word.strip() for word in part.partition("="))
                if not equals or not is_name(name):
                    raise InputError(f"--set: expected NAME=VALUE, as in r=3/2, found {setting[:40]!r}")
                if name in choices:
                    raise InputError(f"--set: {name} is given twice; list its values as in {name}=1,2,3")
            choices[name] = list(dict.fromkeys(choices.get(name, []) + _values(part, f"--set {name}")))
    if (count := math.prod(map(len, choices.values()))) > MAX_COMBINATIONS:
        raise LimitError(f"--set: gives {count:,} combinations, and the limit is {MAX_COMBINATIONS:,}")
    return choices


def _values(word: str, place: str) -> list[Fraction]:
    if ".." not in word:
        return [exact_value(word, place)]
    first, last = (exact_value(end, place) for end in word.split("..", 1))
    if "..." in word or first > last or first.denominator != 1 or last.denominator != 1:
        raise InputError(f"{place}: a range goes up through whole numbers, as in 4..12; list other values with commas")
    if last - first >= MAX_COMBINATIONS:
        raise LimitError(f"{place}: {word} has more than the limit of {MAX_COMBINATIONS:,} values")
    return list(map(Fraction, range(int(first), int(last) + 1)))


def combinations_of(choices: Mapping[str, Sequence[Fraction]]) -> list[dict[str, Fraction]]:
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


def assigned(values: Mapping[str, Fraction]) -> str:
    return ", ".join(f"{name} = {text(value)}" for name, value in values.items())
