"""Giving a board the keys of its problem's own, such as ``sets``."""

from collections.abc import Mapping
from random import Random
from typing import Any

from explorable.board import Board
from explorable.errors import InputError
from explorable.problems import Problem

_TRIES = 20


def with_keys(rules: type[Problem], rng: Random, given: Mapping[str, Any] | None, **parts: Any) -> Board:
    """The board of these parts. The problem draws the keys that are not given, and again if it refuses them."""
    given, names = given or {}, [each.name for each in parts.get("items") or parts["edges"]]
    settled, tries = rules.keys is not None and given.keys() >= set(rules.keys), 0
    while True:
        tries += 1
        keys = {**({} if settled else rules.random_keys(names, rng)), **given}
        if lacking := [key for key in rules.keys or () if key not in keys]:
            raise InputError(
                f"problem {rules.name}: draws no {lacking[0]!r}; give it random_keys, or use --key {lacking[0]}=VALUE"
            )
        extra = {key: value for key, value in keys.items() if key != "sets"}
        try:
            return Board(**{**parts, "problem": rules, "sets": keys.get("sets", ()), "extra": extra})
        except InputError:
            if keys == given or tries == _TRIES:
                raise
