"""Running a tournament, or the rest of one."""

import logging
import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from adversary.executors import Executor, Failure, Journal
from adversary.executors.executor import MAX_WORKERS
from adversary.report import write_report
from adversary.results.folder import JOURNAL, NAMES, Results, read_results
from adversary.tournament.ledger import Ledger
from adversary.tournament.lineup import Lineup, line_up
from adversary.tournament.pairing import Outcome, Rules, play_pairing
from explorable.atomic import OutputFolder
from explorable.board import Board
from explorable.errors import InputError
from explorable.problems import find_problem
from explorable.progress import counting, watched
from explorable.scope import MAX_GRID

EFFORT, QUICK_EFFORT = 50_000, 2000
"""The moves for a best response: where algorithms are named, and where all built-in ones play."""
MAX_SAMPLES = 1_000_000
GRACE_SECONDS = 60
"""This, and the time of ten moves, is what a worker gets for one stage of a row before it is killed."""


@watched(counting("rows"))
def run_tournament(
    boards: Iterable[Board | str | os.PathLike[str]],
    algorithms: Iterable[Any] | None = None,
    adversaries: Iterable[Any] | None = None,
    *,
    problem: Any = None,
    out: str | os.PathLike[str] = "tournament",
    seed: int = 0,
    samples: int = 100,
    exact_limit: int = 20_000,
    effort: int | None = None,
    grid: int | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Results:
    """Play each algorithm against each adversary on each board, and write the results to the folder ``out``.

    Called again with the same folder, it plays only what is missing.

    Args:
        boards: Boards, or their files.
        algorithms: Names, ``FILE.py:NAME`` or objects. By default, the built-in ones that apply.
        adversaries: Likewise.
        problem: The user's own problem that boards name, or a list of them: ``FILE.py:NAME`` or the problem itself. One
            that is already defined in this process needs no mention.
        out: The folder.
        seed: Decides all sampled games.
        samples: The games for a row that is not exact.
        exact_limit: A row is exact if its possible games times the board's edges or items are at most this.
        effort: The moves that a best response may play in its attack: by default 50,000, or 2,000 if no algorithms are
            named. Past that, its row is only a lower bound for the worst case.
        grid: The grid for boards that list no scenarios and cannot be solved over all weights.
        time_limit: The seconds for one move.
        workers: How many local processes to use; by default one per core.
        scheduler: The address of a Dask scheduler to use instead.
        progress: Is told how many rows are done, and how many there are.

    Example:
        >>> results = adversary.run_tournament("examples/cycle-3.json", "best-randomized", "yao", out="cup", workers=1)
        >>> print(results.records()[0]["ratio"])
        11/8
    """
    _check_range("seed", seed, -(2**64), 2**64)
    _check_range("samples", samples, 2, MAX_SAMPLES)
    _check_range("exact limit", exact_limit, 0, 10**12)
    effort = (QUICK_EFFORT if algorithms is None else EFFORT) if effort is None else effort
    _check_range("effort", effort, 1, 10**12)
    if workers is not None:
        _check_range("workers", workers, 1, MAX_WORKERS)
    if grid is not None:
        _check_range("grid", grid, 1, MAX_GRID)
    boards, problems = _listed(boards), _listed(problem)
    algorithms, adversaries = (None if side is None else _listed(side) for side in (algorithms, adversaries))
    inputs = [*boards, *problems, *(algorithms or ()), *(adversaries or ())]
    folder = OutputFolder(out, "tournament", NAMES, inputs)
    loaded = [find_problem(os.fspath(each) if isinstance(each, Path) else each).name for each in problems]
    rules = Rules(seed, samples, exact_limit, grid, effort)
    lineup = line_up(boards, algorithms, adversaries, rules, time_limit, folder.path)
    for name in sorted(set(loaded) - {board.problem for board in lineup.boards}):
        logging.getLogger("explorable").warning('note: no board says "problem": "%s", so none is played as that', name)
    patience = GRACE_SECONDS + 10 * max(board.move_seconds for board in lineup.boards)

    with ExitStack() as stack:
        executor = stack.enter_context(Executor(workers, scheduler, patience))
        folder.start()
        journal = stack.enter_context(Journal(folder.path / JOURNAL, "tournament", lineup.job()))
        _play(lineup, Ledger(folder, journal, lineup.boards), executor, progress or (lambda done, total: None))
        write_report(out)
    return read_results(out)


def _play(lineup: Lineup, ledger: Ledger, executor: Executor, report: Callable[[int, int], None]) -> None:
    pairings = dict(lineup.pairings())
    missing = [number for number in pairings if not ledger.settled(number)]
    report(done := len(pairings) - len(missing), len(pairings))
    for position, outcome in executor.completed(play_pairing, map(pairings.__getitem__, missing)):
        number = missing[position]
        if isinstance(outcome, Failure):
            outcome = Outcome(pairings[number].row(outcome.kind, note=outcome.detail))
        ledger.add(number, outcome)
        report(done := done + 1, len(pairings))
    ledger.finish()


def _check_range(place: str, value: int, least: int, most: int) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or not least <= value <= most:
        raise InputError(f"{place}: must be a whole number from {least:,} to {most:,}, found {value!r:.40}")


def _listed(given: Any) -> list[Any]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str | Mapping) else [given]
