"""Boards and players, named, digested and packed for the way to a worker."""

import hashlib
import io
import json
import os
import pickle
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

import cloudpickle

from adversary.executors import Shipped
from adversary.games.clock import MoveClock
from adversary.opponents.catalogue import built_in_algorithms
from adversary.tournament.fingerprint import survey
from algorithms import Strategy
from explorable import Board, InputError, from_dict, load, to_dict


@dataclass(frozen=True)
class BoardEntry:
    name: str
    digest: str
    problem: str
    move_seconds: float
    packed: bytes = field(repr=False, compare=False)

    def text(self) -> bytes:
        return zlib.decompress(self.packed)


@dataclass(frozen=True)
class PlayerEntry:
    name: str
    digest: str
    adaptive: bool
    packed: Shipped | bytes = field(repr=False, compare=False)

    def unpack(self) -> Any:
        """A spec or an object, for ``find_algorithm`` or ``find_adversary``."""
        return self.packed.here() if isinstance(self.packed, Shipped) else pickle.loads(self.packed)


Entry = TypeVar("Entry", BoardEntry, PlayerEntry)


def enter_boards(boards: Iterable[Board | str | os.PathLike[str]], time_limit: float | None) -> list[BoardEntry]:
    """A board goes by its file's name, without the suffix."""
    entries = []
    for given in boards:
        if not isinstance(given, Board | str | os.PathLike):
            raise InputError(f"boards: expected a Board or the path of a file, found {given!r:.40}")
        board, name = (given, given.name or "board") if isinstance(given, Board) else (load(given), Path(given).stem)
        text = json.dumps(to_dict(board)).encode()
        digest, seconds = hashlib.sha256(text).hexdigest(), MoveClock(board, time_limit).seconds
        entries.append(BoardEntry(name, digest, board.problem, seconds, zlib.compress(text, 1)))
    return _distinct("boards", entries)


@lru_cache(maxsize=2)
def unpack_board(entry: BoardEntry) -> Board:
    return from_dict(json.loads(entry.text()))


def enter_players(kind: str, players: Iterable[Any], find: Callable[[Any], Any]) -> list[PlayerEntry]:
    entries = []
    for given in players:
        player = find(given)
        packed: Shipped | bytes
        if isinstance(given, str | os.PathLike):
            packed = Shipped.of(os.path.expanduser(given))
            digest = packed.digest
        else:
            digest, packed = _by_value(player)
        entries.append(PlayerEntry(player.name, digest, getattr(player, "adaptive", False), packed))
    return _distinct(kind, entries)


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        """A user's strategy would travel as the name of its file or module, which a worker may not have."""
        if isinstance(thing, Strategy) and thing not in built_in_algorithms().values():
            return object.__reduce_ex__(thing, pickle.HIGHEST_PROTOCOL)
        return super().reducer_override(thing)


def _by_value(player: Any) -> tuple[str, bytes]:
    digest, modules = survey(player)
    modules = [module for module in modules if module.__name__ not in cloudpickle.list_registry_pickle_by_value()]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(packed := io.BytesIO()).dump(player)
    except (pickle.PicklingError, TypeError) as error:
        raise InputError(f"{player.name}: cannot be sent to a worker ({error}); give it as FILE.py:NAME") from None
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return digest, packed.getvalue()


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
