"""A search from its options to its saved find."""

import math
import os
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import asdict, replace
from functools import partial
from tempfile import TemporaryDirectory

from adversary.executors import Executor, Journal, Shipped
from adversary.search.boards.graphs import CLASSES
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import STATES, Space
from adversary.search.finds.find import FILES, Find, certify, write
from adversary.search.finds.shrink import fewest_scenarios, shrink, size
from adversary.search.measures.objective import Objective
from adversary.search.methods.exhaustive import check_reach, exhaust
from adversary.search.methods.guided import explore
from adversary.search.methods.progress import Progress, Runner, succeeded
from explorable import Board, InputError, load
from explorable.atomic import OutputFolder
from explorable.errors import suggest
from explorable.numbers import INF, Limit, limit

TRIALS = 2000
SPREAD = 20
SECONDS_A_BOARD = 180
_FINALISTS = 4


def search(
    problem: str = "mst",
    against: str = "best-randomized",
    *,
    edges: int | None = None,
    vertices: int | None = None,
    graphs: str | os.PathLike[str] | Board = "any",
    costs: str | None = None,
    spread: int | None = None,
    rule: str = "intervals",
    states: int | None = None,
    adaptive: bool = False,
    relative: bool = False,
    exhaustive: bool = False,
    every_board: bool = False,
    trials: int | None = None,
    time_limit: float | None = None,
    target: object = INF,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Find:
    """Look for the board on which an algorithm, ``best-deterministic`` or ``best-randomized`` does worst.

    The options are those of ``adversary search``, which docs/search.md lists. With ``out``, the find is saved in that
    folder, and a search that was stopped goes on from there.
    """
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    exhaustive = exhaustive or every_board
    space = _space(problem, graphs, edges, vertices, 4 if exhaustive else 5)
    space = replace(space, spread=_spread(costs, spread), rule=rule, states=STATES if states is None else states)
    objective = Objective(Shipped.of(against), adaptive, relative)
    objective.require(problem)
    reduced, goal = objective.best and not every_board, float(limit(target, "target"))
    for name, amount in (("trials", trials), ("time limit", time_limit)):
        if amount is not None and not amount > 0:
            raise InputError(f"{name}: must be above zero, found {amount}")
    if exhaustive:
        check_reach(space, reduced)
        if trials is not None or goal < INF:
            raise InputError("exhaustive: tries all boards, so it takes neither trials nor a target")
    elif trials is None and time_limit is None:
        trials = TRIALS

    job = asdict(space) | {"against": {"digest": objective.against.digest}, "adaptive": adaptive, "relative": relative}
    job |= {"method": "guided", "seed": seed} if not exhaustive else {"method": "reduced" if reduced else "every board"}
    with ExitStack() as stack:
        place = stack.enter_context(TemporaryDirectory()) if out is None else out
        folder = OutputFolder(place, "search", FILES, inputs=[graphs, against, problem])
        executor = stack.enter_context(Executor(workers, scheduler, SECONDS_A_BOARD))
        folder.start()
        journal = stack.enter_context(Journal(folder.path / "journal.jsonl", "search", job))
        runner = Runner(executor, journal, deadline, progress or (lambda _: None))
        if exhaustive:
            worst, statements = exhaust(space, objective, runner, reduced=reduced)
            find = replace(_finish(space, objective, executor, [worst]), exhausted=tuple(statements))
            find = replace(find, trials=statements[-1].solved)
        else:
            archive, tried = explore(space, objective, runner, seed=seed, trials=trials, target=goal)
            best = max(elite.score for elite in archive.values())
            tied = [sketch for score, sketch in archive.values() if score >= best - 2e-9]
            by_size = {kind[0]: elite.score for kind, elite in sorted(archive.items(), key=lambda item: item[1].score)}
            find = _finish(space, objective, executor, tied)
            find = replace(find, trials=tried, by_size=dict(sorted(by_size.items())))
        find = replace(find, space=str(space))
        if out is not None:
            write(find, folder)
    return find


def _space(
    problem: str, graphs: str | os.PathLike[str] | Board, edges: int | None, vertices: int | None, usual: int
) -> Space:
    if isinstance(graphs, str) and (graphs in CLASSES or not os.path.exists(graphs)):
        edges = usual if edges is None else edges
        return Space(problem, graphs, edges, edges + 1 if vertices is None else vertices)
    if edges is not None or vertices is not None:
        raise InputError("graphs: a fixed graph sets the size, so leave out edges and vertices")
    board = graphs if isinstance(graphs, Board) else load(graphs)
    return Space(problem, tuple(board.ends), len(board.edges), len(board.nodes))


def _spread(costs: str | None, spread: int | None) -> int:
    if costs not in (None, "unit", "free"):
        raise InputError(f"costs: {costs!r} is unknown; {suggest(costs or '', ('unit', 'free'))}")
    if costs == "unit" and spread not in (None, 1):
        raise InputError("spread: unit costs have none; use free costs")
    return (SPREAD if costs == "free" else 1) if spread is None else spread


def _finish(space: Space, objective: Objective, executor: Executor, tied: list[Sketch]) -> Find:
    """Shrink the smallest few of the worst boards, and certify the one that comes out worst and smallest."""
    finalists = sorted(tied, key=size)[:_FINALISTS]
    shrunk = map(succeeded, executor.map(partial(_shrunk, space, objective), finalists))
    value, _, board = min(shrunk, key=lambda entry: (-entry[0], entry[1]))
    find: Find = succeeded(*executor.map(partial(certify, objective, value=value), [board]))
    return find


def _shrunk(space: Space, objective: Objective, sketch: Sketch) -> tuple[Limit, tuple[int, ...], Board]:
    """Shrinking goes by floats, so the exact ratios before and after have the last word."""
    small = shrink(space, objective, sketch)
    options = [(small, fewest_scenarios(objective, space.board(small))), (sketch, space.board(sketch))]
    return max(((objective.exact(board), size(each), board) for each, board in options), key=lambda entry: entry[0])
