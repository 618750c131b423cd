"""Who meets whom on which board, and the description of that job which a folder keeps."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from importlib.metadata import version
from itertools import product
from pathlib import Path
from typing import Any

from adversary.executors import read_journal
from adversary.opponents.catalogue import built_in_adversaries, built_in_algorithms, find_adversary, find_algorithm
from adversary.results.folder import JOURNAL
from adversary.tournament.entries import BoardEntry, PlayerEntry, enter_boards, enter_built_in, enter_players
from adversary.tournament.pairing import Pairing, Rules
from explorable.errors import InputError, LimitError

MAX_ROWS = 1_000_000
_FIRST_BUILT_IN = {"algorithm": 17, "adversary": 11}
"""How many players version 0.1 had. Its folders don't say whether these were named or taken by default."""


@dataclass(frozen=True)
class Lineup:
    boards: Sequence[BoardEntry]
    algorithms: Sequence[PlayerEntry]
    adversaries: Sequence[PlayerEntry]
    rules: Rules
    first_version: str | None = None
    """The version that started the folder, if that listed every pairing."""

    def pairings(self) -> Iterator[tuple[int, Pairing]]:
        """Each pairing under its number, which also counts those that are not entered."""
        for number, trio in enumerate(product(self.boards, self.algorithms, self.adversaries)):
            board, algorithm, adversary = trio
            if algorithm.enters(board) and adversary.enters(board):
                yield number, Pairing(*trio, self.rules)

    def job(self) -> dict[str, Any]:
        """All that the rows depend on."""
        job = {"version": self.first_version or version("explorable"), **asdict(self.rules)}
        if rules := {board.problem: {"digest": board.rule.digest} for board in self.boards if board.rule}:
            job["problem"] = rules
        job |= {"board": _described(self.boards), "algorithm": _described(self.algorithms)}
        job |= {"adversary": _described(self.adversaries)}
        if self.first_version:
            del job["effort"]
            return job
        return job | {"rows": sum(1 for _ in self.pairings())}


def _described(entries: Sequence[BoardEntry | PlayerEntry]) -> dict[str, Any]:
    return {entry.name: {"digest": entry.digest, "position": place} for place, entry in enumerate(entries, 1)}


def line_up(
    boards: Sequence[Any],
    algorithms: Sequence[Any] | None,
    adversaries: Sequence[Any] | None,
    rules: Rules,
    time_limit: float | None,
    folder: Path,
) -> Lineup:
    """Players that are None are the built-in ones, each on the problems that it can play."""
    if earlier := _first_job(folder):
        algorithms = _as_then(earlier, "algorithm", built_in_algorithms()) if algorithms is None else algorithms
        adversaries = _as_then(earlier, "adversary", built_in_adversaries()) if adversaries is None else adversaries
    _check_size(boards, algorithms or built_in_algorithms(), adversaries or built_in_adversaries())
    players = None if algorithms is None else enter_players("algorithms", algorithms, find_algorithm)
    opponents = None if adversaries is None else enter_players("adversaries", adversaries, find_adversary)
    sides = (players, built_in_algorithms()), (opponents, built_in_adversaries())
    tried = [player for named, known in sides if named is None for player in known.values()]
    entries = enter_boards(boards, time_limit, tried)
    players, opponents = (named or enter_built_in(known, tried, entries) for named, known in sides)
    return Lineup(entries, players, opponents, rules, earlier.get("version"))


def _check_size(*parts: Iterable[Any]) -> None:
    boards, algorithms, adversaries = (sum(1 for _ in part) for part in parts)
    if (total := boards * algorithms * adversaries) > MAX_ROWS:
        raise LimitError(f"the tournament has {total:,} rows, and the limit is {MAX_ROWS:,}; split it")


def _first_job(folder: Path) -> dict[str, Any]:
    """The job of a folder from version 0.1, or nothing. Opening the journal reports whatever is wrong with it."""
    with suppress(InputError):
        job, _ = read_journal(folder / JOURNAL, "tournament")
        if "rows" not in job:
            return job
    return {}


def _as_then(job: Mapping[str, Any], key: str, known: Mapping[str, Any]) -> list[str] | None:
    names = list(job.get(key, ()))
    return names if len(names) == _FIRST_BUILT_IN[key] and set(names) <= known.keys() else None
