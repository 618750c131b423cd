"""Finding what else than its answers and its coin steers a user's strategy."""

import random
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from algorithms.engine.coin import SeededCoin
from algorithms.engine.forfeit import Forfeit
from algorithms.engine.protocol import Strategy
from algorithms.engine.run import Run
from explorable.board import Board
from explorable.errors import ExplorableError
from explorable.problems.base import Values

_FIRST_REPEATS, _AUDITED_SIZE = 20, 1000
"""How often a user's first game is repeated, on boards of up to this many edges or items."""
_HASHINGS = 6

SET_ORDER = (
    "its queries depend on the order of a set of names, or on their hashes, which Python changes from one run to the "
    "next (PYTHONHASHSEED); go through sorted(the_set) instead"
)


def played_differently(strategy: Strategy) -> Forfeit:
    return Forfeit(
        "hidden-chance",
        f"{strategy.name} played differently given the same answers and draws; "
        "all chance must come from its coin, and it must remember nothing between games",
    )


class Repeats:
    """Plays a user's finished games again, the first one many times, and watches the shared random generators."""

    def __init__(self, strategy: Strategy, board: Board) -> None:
        self._name = strategy.name
        self.wanted = not strategy.is_built_in
        self._times = _FIRST_REPEATS if len(board.ranged) <= _AUDITED_SIZE else 2

    def audit(self, again: Callable[[], object]) -> None:
        """``again`` repeats a game, and raises Forfeit if it goes differently.

        Another thread may use the generators too, so a strategy is blamed only if they move in each of several games.
        """
        if not self.wanted:
            return
        for _ in range(self._times - 1):
            again()
        self._times = 1
        for _ in range(5):
            before = shared_generators()
            again()
            if shared_generators() == before:
                return
        raise Forfeit("hidden-chance", f"{self._name} draws from random or numpy.random; use its coin instead")


def shared_generators() -> object:
    """The states of random and numpy.random."""
    if (numpy := sys.modules.get("numpy.random")) is None:
        return random.getstate()
    _, words, *rest = numpy.get_state()
    return random.getstate(), words.tobytes(), rest


def follows_set_order(strategy: Strategy, board: Board, scenarios: Iterable[Values]) -> bool:
    """Whether a user's strategy queries otherwise, in one of these scenarios, when the names get other hashes.

    The hashes are the same in every process, and so is the answer. It is only tried on boards that are audited.
    """
    if strategy.is_built_in or len(board.ranged) > _AUDITED_SIZE:
        return False
    names = list(dict.fromkeys([*(each.name for each in board.ranged), *board.nodes]))
    places, rng = range(len(names)), random.Random(0)
    hashings = [places, places[::-1], *(rng.sample(range(2**30), len(names)) for _ in range(_HASHINGS - 2))]
    with suppress(ExplorableError):  # the strategy or the problem knows the names by heart, and misses them
        boards = [_renamed(board.public, dict(zip(names, map(_Name, names, each), strict=True))) for each in hashings]
        for seed, values in enumerate(scenarios):
            if len({_queries(strategy, each, values, seed) for each in boards}) > 1:
                return True
    return False


class _Name(str):
    """A name with a hash of our choice."""

    _hash: int

    def __new__(cls, text: str, hashed: int) -> "_Name":
        name = super().__new__(cls, text)
        name._hash = hashed
        return name

    def __hash__(self) -> int:
        return self._hash


def _renamed(board: Board, names: dict[str, _Name]) -> Board:
    def renamed(parts: Iterable[Any], *keys: str) -> tuple[Any, ...]:
        return tuple(replace(part, **{key: names[getattr(part, key)] for key in keys}) for part in parts)

    return replace(
        board,
        problem=type(board.game),  # type: ignore[arg-type]
        edges=renamed(board.edges, "name", "u", "v"),
        items=renamed(board.items, "name"),
        vertices=renamed(board.vertices, "name"),
        sets=tuple(tuple(map(names.__getitem__, members)) for members in board.sets),
    )


def _queries(strategy: Strategy, board: Board, values: Values, seed: int) -> tuple[str, ...]:
    run, answers = Run(strategy, board, SeededCoin(seed)), {name: values["".join(name)] for name in board.game.unknowns}
    while run.next() is not None:
        run.reveal(answers)
    return tuple(map("".join, run.state.queries))
