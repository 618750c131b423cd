"""A search from its options to its saved find."""

import math
import os
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from adversary.executors import Executor, Journal, Parcel
from adversary.search.boards.space import STATES
from adversary.search.finds.coverage import coverage
from adversary.search.finds.find import FILES, Find, write
from adversary.search.finds.finishing import finish
from adversary.search.finds.shrink import size
from adversary.search.measures.objective import Objective
from adversary.search.methods import exhaustive as exhausting
from adversary.search.methods import sweep as sweeping
from adversary.search.methods.guided import Explored, explore, inherited
from adversary.search.methods.progress import Progress, Runner, Ticker
from adversary.search.options import Structure, job_of, space_of, spread_of
from algorithms import Strategy
from explorable import InputError, Problem
from explorable.atomic import OutputFolder
from explorable.numbers import INF, limit, number
from explorable.problems import DEFAULT
from explorable.progress import watched

TRIALS = 2000
SECONDS_A_BOARD = 180
_FINALISTS = 3


@watched(Ticker)
def search(
    problem: str | type[Problem] = DEFAULT,
    against: str | Strategy = "best-randomized",
    *,
    edges: int | None = None,
    vertices: int | None = None,
    items: int | None = None,
    graphs: Structure = "any",
    costs: str | None = None,
    spread: int | None = None,
    rule: str = "intervals",
    states: int | None = None,
    adaptive: bool = False,
    relative: bool = False,
    predictions: str | None = None,
    robustness: object = None,
    exhaustive: bool = False,
    every_board: bool = False,
    sweep: bool = False,
    trials: int | None = None,
    time_limit: float | None = None,
    target: object = INF,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Find:
    """Look for the board on which an algorithm, or the best possible one, does worst. See docs/reference/search.md.

    Args:
        problem: A problem's name, ``FILE.py:NAME``, or a problem itself.
        against: An algorithm's name, ``FILE.py:NAME``, a strategy, ``best-deterministic`` or ``best-randomized``.
        edges, vertices, items: The most that a board may have.
        graphs: ``any``, ``cactus`` or ``cycle``; or a board or its file, whose structure all boards then have.
        costs, spread: ``unit`` costs, or ``free`` ones from 1 to the spread.
        rule: How lengths are compared where positions are uncertain.
        states: A board that is to be solved in full is passed over if its game has more states.
        adaptive: Whether the adversary sees the algorithm's queries.
        relative: Whether to divide the algorithm's ratio by the best one on the same board.
        predictions: Gives the boards predictions, and seeks the worst ``robustness`` or the worst ``consistency``.
        robustness: Against the best algorithm, seeks the worst consistency that it can have while this robust.
        exhaustive, every_board: Whether to cover the whole class, and whether to do so without a reduction.
        sweep: Whether to try just the one-sided structures, each of them, with their costs tuned.
        trials, time_limit, target: Stop after so many trials or seconds, or at this ratio.
        seed: Fixes every random choice.
        workers, scheduler: The number of local processes, or the address of a Dask cluster.
        out: The folder for the find. A search that was stopped goes on from there.
        progress: Is called after each task.

    Example:
        >>> from adversary.search import search
        >>> print(search(edges=2, exhaustive=True, workers=1).ratio)
        3/2
    """
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    exhaustive, goal = exhaustive or every_board, float(limit(target, "target"))
    more: dict[str, object] = {
        "spread": spread_of(costs, spread),
        "rule": rule,
        "states": STATES if states is None else states,
    }
    bound = None if robustness is None else number(robustness, "robustness")
    more["predictions"] = "consistency" if bound is not None and predictions is None else predictions
    if more["predictions"] and (exhaustive or sweep):
        raise InputError("predictions: only a guided search puts them on its boards, so leave out exhaustive and sweep")
    space = space_of(problem, graphs, edges, vertices, items, 4 if exhaustive else 5, **more)
    objective = Objective(space, Parcel.of(against), adaptive, relative, bound)
    reduced = objective.best and not every_board
    for name, amount in (("trials", trials), ("time limit", time_limit)):
        if amount is not None and not amount > 0:
            raise InputError(f"{name}: must be above zero, found {amount}")
    if exhaustive:
        exhausting.check_reach(space, reduced)
        if trials is not None or goal < INF or sweep:
            raise InputError("exhaustive: tries all boards, so it takes neither trials nor a target, nor a sweep")
        method: dict[str, object] = {"method": "reduced" if reduced else "every board"}
    else:
        if sweep:
            sweeping.check_reach(objective)
        elif trials is None and time_limit is None:
            trials = TRIALS
        method = {"method": "sweep" if sweep else "guided", "seed": seed}

    with ExitStack() as stack:
        place = stack.enter_context(TemporaryDirectory()) if out is None else out
        folder = OutputFolder(place, "search", FILES, inputs=[graphs, against, problem])
        executor = stack.enter_context(Executor(workers, scheduler, SECONDS_A_BOARD))
        folder.start()
        journal = stack.enter_context(Journal(folder.path / "journal.jsonl", "search", job_of(objective) | method))
        runner = Runner(executor, journal, deadline, progress or (lambda _: None))
        if exhaustive:
            find = _exhaustive_find(objective, runner, reduced)
        else:
            done = explore(objective, runner, seed=seed, trials=trials, target=goal, only_sweep=sweep)
            find = _guided_find(objective, runner, done)
        name = (against if isinstance(against, str) else objective.strategy.name) + " over the best ratio" * relative
        find = replace(find, space=str(space), against=name, folder=None if out is None else Path(out))
        if out is not None:
            write(find, folder)
    return find


def _exhaustive_find(objective: Objective, runner: Runner, reduced: bool) -> Find:
    worst, statements = exhausting.exhaust(objective, runner, reduced=reduced)
    find, evidence = finish(objective, runner.executor, [worst]), exhausting.class_evidence(objective, reduced)
    return replace(find, exhausted=tuple(statements), trials=statements[-1].solved, by_size={}, class_evidence=evidence)


def _guided_find(objective: Objective, runner: Runner, done: Explored) -> Find:
    """The smallest few of the worst boards are finished."""
    elites, bar = done.archive.elites, done.archive.best() - 2e-9
    tied = sorted({elite.sketch: None for elite in elites.values() if elite.score >= bar}, key=size)
    find = finish(objective, runner.executor, tied[:_FINALISTS] + inherited(runner.journal.records))
    by_size = {kind.size: elite.score for kind, elite in sorted(elites.items(), key=lambda item: item[1].score)}
    by_size |= find.by_size
    covered = coverage(objective, done, find.ratio)
    return replace(find, trials=done.trials, by_size=dict(sorted(by_size.items())), coverage=covered)
