"""Finding the players by name: built in, or in a user's file."""

import os
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from types import MappingProxyType
from typing import TypeAlias

import algorithms
from adversary.opponents.optimal import best_deterministic, best_randomized, fitted
from adversary.opponents.protocol import Adversary, Committed, Rule, adversary, always
from algorithms import DecisionTree, Strategy
from algorithms.engine.protocol import Play
from explorable.board import Board, Scenario
from explorable.errors import InputError, suggest
from explorable.loading import load_object, names_a_file
from explorable.numbers import Value

AlgorithmSpec: TypeAlias = str | os.PathLike[str] | Strategy | DecisionTree | Play
AdversarySpec: TypeAlias = str | Adversary | Rule | Scenario | Mapping[str, Value]

_OPTIMAL = {each.name: each for each in (best_deterministic, best_randomized)}
_ADVERSARY_MODULES = ("oblivious", "optimal", "attack.attacks", "heuristic", "scripted")


def built_in_algorithms() -> Mapping[str, Strategy]:
    """Each built-in algorithm by name, the solver's two included."""
    return {**algorithms.built_in(), **_OPTIMAL}


@cache
def built_in_adversaries() -> Mapping[str, Adversary]:
    """Each built-in adversary by name, the oblivious ones first."""
    modules = [import_module(f"adversary.opponents.{name}") for name in _ADVERSARY_MODULES]
    found = [each for module in modules for each in vars(module).values() if isinstance(each, Adversary)]
    return MappingProxyType({each.name: each for each in sorted(found, key=lambda each: each.adaptive)})


def find_algorithm(spec: AlgorithmSpec, board: Board | None = None, grid: int | None = None) -> Strategy:
    """The algorithm for a built-in name, ``file.py:name``, a saved tree, or a strategy itself.

    Given a board, an algorithm that does not apply is refused, and the solver's two are solved for the board's scope.
    """
    if isinstance(spec, str) and spec in _OPTIMAL:
        found = _OPTIMAL[spec]
    elif isinstance(spec, str) and _is_a_word(spec) and spec not in (known := built_in_algorithms()):
        raise InputError(f"algorithm {spec!r} is unknown; {suggest(spec, known)} (your own is FILE.py:NAME)")
    else:
        found = algorithms.find(spec)
    if board is None:
        return found
    found.require(board)
    return fitted(found, board, grid)


def _is_a_word(spec: str) -> bool:
    return "." not in spec and not os.path.exists(spec)


def find_adversary(spec: AdversarySpec) -> Adversary:
    """The adversary for a built-in name, ``file.py:name``, a scenario to play, or an adversary or its rule itself."""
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
