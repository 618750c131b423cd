"""Boards and players, named, digested and packed for the way to a worker."""

import hashlib
import json
import os
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from adversary.executors import Parcel
from adversary.games.clock import MoveClock
from explorable import Board, InputError, Problem, from_dict, to_dict
from explorable.formats.reading import as_board
from explorable.formats.text import naming
from explorable.problems import find_problem


@dataclass(frozen=True)
class BoardEntry:
    name: str
    digest: str
    problem: str
    rule: Parcel | None
    """The problem, if it is the user's own."""
    move_seconds: float
    welcome: frozenset[int] = field(repr=False, compare=False)
    """The places, among the players that were tried on it, of those that apply."""
    packed: bytes = field(repr=False, compare=False)

    def text(self) -> bytes:
        return zlib.decompress(self.packed)


@dataclass(frozen=True)
class PlayerEntry:
    name: str
    parcel: Parcel
    adaptive: bool
    problems: frozenset[str] | None = None
    """The only problems on whose boards it is entered, if it is not entered on all."""

    @property
    def digest(self) -> str:
        return self.parcel.digest

    def enters(self, board: BoardEntry) -> bool:
        return self.problems is None or board.problem in self.problems


Entry = TypeVar("Entry", BoardEntry, PlayerEntry)


def enter_boards(
    boards: Iterable[Board | str | os.PathLike[str]], time_limit: float | None, tried: Sequence[Any] = ()
) -> list[BoardEntry]:
    """A board goes by its file's name, without the suffix. The players in ``tried`` are asked whether they apply."""
    entries, rules = [], dict[str, tuple[type[Problem], Parcel | None]]()
    for given in boards:
        board = as_board(given)
        name = (given.name or "board") if isinstance(given, Board) else Path(given).stem
        with naming(name):
            rule = _rule_of(board, rules)
        text = json.dumps(to_dict(board)).encode()
        digest, seconds = hashlib.sha256(text).hexdigest(), MoveClock(board, time_limit).seconds
        welcome = frozenset(place for place, player in enumerate(tried) if player.refusal(board) is None)
        entries.append(BoardEntry(name, digest, board.problem, rule, seconds, welcome, zlib.compress(text, 1)))
    return _distinct("boards", entries)


def _rule_of(board: Board, rules: dict[str, tuple[type[Problem], Parcel | None]]) -> Parcel | None:
    """A user's problem is packed before its rule is first tested, which may fill a table that the digest would see."""
    problem = find_problem(type(board.game))
    if board.problem not in rules:
        rules[board.problem] = problem, None if problem.built_in else Parcel.of(problem.spec or problem)
    if rules[board.problem][0] is not problem:
        raise InputError(f"was made with another definition of {board.problem} than an earlier board; make both anew")
    board.game.audit()
    return rules[board.problem][1]


@lru_cache(maxsize=1)
def unpack_board(entry: BoardEntry) -> Board:
    """The board in a process that has its problem."""
    return from_dict(json.loads(entry.text()))


@lru_cache(maxsize=2)
def receive_board(entry: BoardEntry) -> Board:
    """The board on a worker."""
    if entry.rule:
        find_problem(entry.rule.here())
    return unpack_board(entry)


def enter_players(kind: str, players: Iterable[Any], find: Callable[[Any], Any]) -> list[PlayerEntry]:
    entries = []
    for given in players:
        player = find(given)
        parcel = Parcel.of(given if isinstance(given, str | os.PathLike) else player)
        entries.append(PlayerEntry(player.name, parcel, getattr(player, "adaptive", False)))
    return _distinct(kind, entries)


def enter_built_in(players: Mapping[str, Any], tried: Sequence[Any], boards: Sequence[BoardEntry]) -> list[PlayerEntry]:
    """Each player for just the problems of which it can play a board."""
    entries = []
    for name, player in players.items():
        place = tried.index(player)
        if problems := frozenset(board.problem for board in boards if place in board.welcome):
            entries.append(PlayerEntry(name, Parcel.of(name), getattr(player, "adaptive", False), problems))
    return entries


def _distinct(kind: str, entries: Sequence[Entry]) -> list[Entry]:
    """What is listed twice plays once. Different things of one name are numbered."""
    if not entries:
        raise InputError(f"{kind}: a tournament needs at least one")
    unique = list(dict.fromkeys(entries))
    taken, seen, named = {entry.name for entry in unique}, Counter[str](), []
    for entry in unique:
        name = entry.name
        while seen[entry.name] and name in taken:
            seen[entry.name] += 1
            name = f"{entry.name} ({seen[entry.name]})"
        seen[entry.name] = seen[entry.name] or 1
        taken.add(name)
        named.append(replace(entry, name=name))
    return named
