"""The exact highest ratio over all spanning tree boards of a class, size by size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from adversary.search.boards.enumeration import Limits, board_count, every_board, one_sided_boards
from adversary.search.boards.graphs import Graph, is_block
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import Objective
from adversary.search.methods.progress import Progress, Runner
from explorable import InputError, LimitError
from explorable.labels import Evidence
from explorable.numbers import Limit, limit
from explorable.problems import DEFAULT

MAX_EDGES = 4
MAX_REDUCED_EDGES = 7
_BATCH = 50


@dataclass(frozen=True)
class Exhausted:
    """What an exhaustive search shows for one size.

    Args:
        edges: The most edges of a board of the class.
        boards: Their number up to isomorphism, less those that the algorithm refuses.
        solved: How many were solved. The ratio of each other one is at most that of one of these.
        ratio: No board of them has a higher ratio, and one reaches it.
    """

    edges: int
    boards: int
    solved: int
    ratio: Limit


def check_reach(space: Space, reduced: bool) -> None:
    if not space.reduces or space.spread != 1:
        raise InputError(f"exhaustive: covers {DEFAULT} at unit costs only; leave it out for a guided search")
    if space.size > (MAX_REDUCED_EDGES if reduced else MAX_EDGES):
        raise LimitError(
            f"edges: an exhaustive search solves every board up to {MAX_EDGES} edges, and reaches {MAX_REDUCED_EDGES} "
            f"by its reduction against best-deterministic or best-randomized; found {space.size}"
        )


def class_evidence(objective: Objective, reduced: bool) -> Evidence:
    """What a statement about the whole class is worth. Only the board found has a certificate."""
    trusted = ["the reduction to one-sided boards"] * reduced
    trusted += ["the algorithm's playing alike on boards that differ only in scale or numbering"] * (not objective.best)
    return Evidence("all-weights", rests_on=tuple(trusted))


def exhaust(objective: Objective, runner: Runner, *, reduced: bool) -> tuple[Sketch, list[Exhausted]]:
    """The first worst board, and what holds up to each size that was finished in time."""
    space, statements = objective.space, list[Exhausted]()
    worst: tuple[Limit, Sketch] | None = None
    boards, solved, excuse = 0, 0, ""
    for graphs in space.graphs_by_size():
        size, listed = len(graphs[0]), list(_boards(space, graphs, reduced))
        batches = {f"{size} edges from {i}": listed[i : i + _BATCH] for i in range(0, len(listed), _BATCH)}
        floor = worst[0] if worst else Fraction(1)
        tasks = {key: partial(_worst_of, objective, floor, batch) for key, batch in batches.items()}
        seen, used = 0, 0
        for batch, record in zip(batches.values(), runner.results(tasks), strict=False):
            seen, used, excuse = seen + len(batch), used + record["solved"], record["excuse"] or excuse
            if record["solved"] and (worst is None or limit(record["ratio"]) > worst[0]):
                worst = limit(record["ratio"]), batch[record["index"]]
            runner.report(Progress(solved + seen, solved + len(listed), float(worst[0]) if worst else 1))
        if seen < len(listed):
            if not statements:
                raise LimitError("time limit: passed before any size was finished; the same command goes on from here")
            break
        boards, solved = boards + (sum(map(board_count, graphs)) if reduced else used), solved + used
        if boards:
            statements.append(Exhausted(size, boards, solved, worst[0] if worst else Fraction(1)))
    if worst is None:
        raise InputError(f"no board of the class could be used: {excuse or 'each is solved from the start'}")
    return worst[1], statements


def _boards(space: Space, graphs: Sequence[Graph], reduced: bool) -> Iterator[Sketch]:
    boards: Iterator[tuple[Graph, Limits]]
    if not reduced:
        boards = ((graph, limits) for graph in graphs for limits in every_board(graph))
    elif isinstance(space.graphs, str):  # each class has the blocks of its graphs' minors
        boards = one_sided_boards(filter(is_block, graphs), keep_decided=False)
    else:
        boards = one_sided_boards(graphs, keep_decided=True)
    for graph, limits in boards:
        yield Sketch.plain(graph, limits)


def _worst_of(objective: Objective, floor: Limit, batch: Sequence[Sketch]) -> dict[str, Any]:
    """A board that is shown not to exceed ``floor``, which a smaller board has reached, counts as that."""
    ratios: dict[int, Limit] = {}
    excuse = ""
    for index, sketch in enumerate(batch):
        board = objective.space.board(sketch)
        if refusal := objective.refusal(board):
            excuse = refusal
        elif isinstance(floor, Fraction) and objective.surely_at_most(board, floor):
            ratios[index] = floor
        else:
            ratios[index] = objective.exact(board, complete=True)
    index = max(ratios, key=ratios.__getitem__, default=0)
    return {"solved": len(ratios), "index": index, "ratio": str(ratios.get(index, 1)), "excuse": excuse}
