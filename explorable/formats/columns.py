"""Reading the usual edges and items of a long list a key at a time, which is several times as fast as one by one.

It only ever vouches for an element. Whatever is unusual or wrong is left to the reader in schema.py.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import repeat
from operator import eq
from typing import Any

from explorable.elements import Edge, Item, assembled
from explorable.errors import InputError
from explorable.numbers import less, limit, number
from explorable.ranges import ONE, query_cost

_READERS: dict[str, Callable[[Any], Any]] = {
    "lower": limit,
    "upper": limit,
    "cost": lambda word: ONE if word is None else query_cost(word, "cost"),
    "weight": lambda word: None if word is None else number(word),
    "prediction": lambda word: None if word is None else number(word),
}


def usual_elements(kind: type[Edge | Item], listed: Sequence[Any], names: Sequence[str]) -> list[Any]:
    """Each element whose set is one open interval, and None in place of the others. It may be None for all."""
    ends, none = ("u", "v") if kind is Edge else (), [None] * len(listed)
    if set(map(type, listed)) != {dict} or not set().union(*listed) <= {"name", *ends, *_READERS}:
        return none
    try:
        columns = {key: _words(listed, key, {str, int}) for key in ends}
        columns |= {key: _numbers(listed, key) for key in _READERS}
    except (InputError, ValueError):  # the second is Python's refusal to spell a huge integer
        return none
    if ends and any(map(eq, columns["u"], columns["v"])):
        return none
    elements: list[Any] = assembled(kind, len(listed), {"name": names, "known": repeat(False), **columns})
    for index, each in enumerate(elements):
        low, high, weight = each.lower, each.upper, each.weight
        inside = less(low, high) if weight is None else less(low, weight) and less(weight, high)
        if not inside or not (each.prediction is None or each.contains(each.prediction)):
            elements[index] = None
    return elements


def _words(listed: Sequence[Any], key: str, kinds: set[type]) -> list[Any]:
    """A column as text, with None where the key is left out."""
    column = list(map(dict.get, listed, repeat(key)))
    if not (found := set(map(type, column))) <= kinds:
        raise InputError(f"{key}: is of an unusual type")
    return column if found <= {str, type(None)} else [None if raw is None else str(raw) for raw in column]


def _numbers(listed: Sequence[Any], key: str) -> list[Any]:
    """Each spelling is read once."""
    words = _words(listed, key, {str, int, float, Decimal, type(None)})
    distinct = dict.fromkeys(words)
    numbers = list(map(_READERS[key], distinct))
    if len(numbers) == len(words):
        return numbers
    return list(map(dict(zip(distinct, numbers, strict=True)).__getitem__, words))
