"""Running a tournament, or the rest of one."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import asdict
from importlib.metadata import version
from itertools import product
from pathlib import Path
from typing import Any

from adversary import built_in_adversaries, built_in_algorithms, find_adversary, find_algorithm
from adversary.executors import Executor, Failure, Journal
from adversary.report import write_report
from adversary.results.folder import JOURNAL, NAMES, Results, read_results
from adversary.tournament.entries import BoardEntry, PlayerEntry, enter_boards, enter_players
from adversary.tournament.ledger import Ledger
from adversary.tournament.pairing import Outcome, Pairing, Rules, play_pairing
from explorable.atomic import OutputFolder
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.scope import MAX_GRID

MAX_ROWS = 1_000_000
MAX_SAMPLES = 1_000_000
GRACE_SECONDS = 60
"""This, and the time of ten moves, is what a worker gets for one stage of a row before it is killed."""


def run_tournament(
    boards: Iterable[Board | str | os.PathLike[str]],
    algorithms: Iterable[Any] | None = None,
    adversaries: Iterable[Any] | None = None,
    *,
    out: str | os.PathLike[str] = "tournament",
    seed: int = 0,
    samples: int = 100,
    exact_limit: int = 20_000,
    grid: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Results:
    """Play each algorithm against each adversary on each board, and write the results to the folder ``out``.

    Players are names, ``file.py:name`` or objects; by default, all built-in ones. A row is exact if its possible
    games times the board's edges are at most ``exact_limit``, and else comes from ``samples`` games. ``time_limit`` is
    the seconds for one move. ``progress`` is told how many rows are done, and how many there are.
    Called again with the same folder, it plays only what is missing.
    """
    _check_range("seed", seed, -(2**64), 2**64)
    _check_range("samples", samples, 2, MAX_SAMPLES)
    _check_range("exact limit", exact_limit, 0, 10**12)
    if grid is not None:
        _check_range("grid", grid, 1, MAX_GRID)
    folder, rules = Path(out), Rules(seed, samples, exact_limit, grid)
    boards = _listed(boards)
    algorithms, adversaries = _listed(algorithms, built_in_algorithms()), _listed(adversaries, built_in_adversaries())
    output = OutputFolder(folder, "tournament", NAMES, inputs=[*boards, *algorithms, *adversaries])
    players = enter_players("algorithms", algorithms, find_algorithm)
    opponents = enter_players("adversaries", adversaries, find_adversary)
    entries = enter_boards(boards, time_limit)
    if (total := len(entries) * len(players) * len(opponents)) > MAX_ROWS:
        raise LimitError(f"the tournament has {total:,} rows, and the limit is {MAX_ROWS:,}; split it")
    job = {"version": version("explorable"), **asdict(rules)}
    job |= {"board": _described(entries), "algorithm": _described(players), "adversary": _described(opponents)}
    patience = GRACE_SECONDS + 10 * max(entry.move_seconds for entry in entries)

    with ExitStack() as stack:
        executor = stack.enter_context(Executor(workers, scheduler, patience))
        output.start()
        ledger = Ledger(output, stack.enter_context(Journal(folder / JOURNAL, "tournament", job)), entries)
        pairings = [Pairing(*trio, rules) for trio in product(entries, players, opponents)]
        missing = [number for number in range(total) if not ledger.settled(number)]
        report = progress or (lambda done, total: None)
        report(done := total - len(missing), total)
        for position, outcome in executor.completed(play_pairing, (pairings[number] for number in missing)):
            number = missing[position]
            if isinstance(outcome, Failure):
                outcome = Outcome(pairings[number].row(outcome.kind, note=outcome.detail))
            ledger.add(number, outcome)
            report(done := done + 1, total)
        ledger.finish()
        write_report(folder)
    return read_results(folder)


def _check_range(place: str, value: int, least: int, most: int) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or not least <= value <= most:
        raise InputError(f"{place}: must be a whole number from {least:,} to {most:,}, found {value!r:.40}")


def _listed(given: Any, default: Iterable[str] = ()) -> list[Any]:
    if given is None:
        return list(default)
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str | Mapping) else [given]


def _described(entries: Sequence[BoardEntry | PlayerEntry]) -> dict[str, Any]:
    return {entry.name: {"digest": entry.digest, "position": place} for place, entry in enumerate(entries, 1)}
