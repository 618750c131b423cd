"""Finding the players by name: built in, or in a user's file."""

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import TypeAlias

from adversary.opponents import heuristic, oblivious, optimal, scripted
from adversary.opponents.attack import responses
from adversary.opponents.finding import AlgorithmSpec, built_in_algorithms, find_algorithm
from adversary.opponents.protocol import Adversary, Committed, Rule, adversary, always
from explorable.board import Scenario
from explorable.errors import InputError, suggest
from explorable.loading import load_object, names_a_file
from explorable.numbers import Value

__all__ = [
    "AdversarySpec",
    "AlgorithmSpec",
    "built_in_adversaries",
    "built_in_algorithms",
    "find_adversary",
    "find_algorithm",
]

AdversarySpec: TypeAlias = str | Adversary | Rule | Scenario | Mapping[str, Value]


@cache
def built_in_adversaries() -> Mapping[str, Adversary]:
    """Each built-in adversary by name, the oblivious ones first.

    Example:
        >>> adversary.built_in_adversaries()["minimax"].adaptive
        True
    """
    modules = oblivious, optimal, responses, heuristic, scripted
    found = [each for module in modules for each in vars(module).values() if isinstance(each, Adversary)]
    return MappingProxyType({each.name: each for each in sorted(found, key=lambda each: each.adaptive)})


def find_adversary(spec: AdversarySpec) -> Adversary:
    """An adversary as an ``Adversary``.

    Args:
        spec: A built-in name, ``FILE.py:NAME``, a scenario to play, or an adversary or its rule itself.

    Example:
        >>> adversary.find_adversary("examples/my_idea.py:middle").name
        'middle'
    """
    if isinstance(spec, Scenario | Mapping):
        return Adversary("fixed", lambda setting: always(Committed(setting.board.values(spec))), adaptive=False)
    found: object = spec
    if isinstance(spec, str) and names_a_file(spec):
        found = load_object(spec)
    elif isinstance(spec, str):
        if spec not in (known := built_in_adversaries()):
            raise InputError(f"adversary {spec!r} is unknown; {suggest(spec, known)} (your own is FILE.py:NAME)")
        found = known[spec]
    if isinstance(found, Adversary):
        return found
    if not callable(found):
        raise InputError(f"{found!r:.60} is not an adversary, which is a function (view, unknown, coin)")
    return adversary(found)
