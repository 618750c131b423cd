"""Against the best algorithms: each small one-sided board in turn, with its costs optimised.

A walk seldom finds a board that is worse than others only at just the right costs, since nothing leads it there.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import Any

import numpy as np

import lp
from adversary.executors import restart_clock
from adversary.search.boards.costs import Costs
from adversary.search.boards.enumeration import one_sided_boards, sighted_boards
from adversary.search.boards.graphs import is_block, on_cycles
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import DIGITS, Objective, Reading
from adversary.search.measures.pricing import Pricing
from adversary.search.measures.tuning import Tuned, ascend, highest, starts, whole_costs
from adversary.search.methods.archive import Archive, Elite, Task
from adversary.search.methods.walks import judged, kind_of
from explorable import InputError, LimitError, SolverError
from explorable.scope import scope_of
from lp.solving.repricing import Repricing

USUAL_EDGES, MAX_EDGES = 5, 7
"""How far a search sweeps by itself, and how far it can be asked to."""
_MAX_SCENARIOS = 3000
"""With more, the deterministic adversary keeps to extreme weights."""
_MAX_STATES = 400_000
_ROWS, _ROUNDS, _PARENTS = 96, 4, 6
_DRAWN, _CLIMBS, _MISSES = 16, 3, 4
_WORTH_TUNING, _WORTH_CLIMBING = 0.97, 0.95


def applies(objective: Objective) -> bool:
    space = objective.space
    return objective.best and space.rules.compares_limits and space.rules.keys == () and not space.predictions


def check_reach(objective: Objective) -> None:
    if not applies(objective):
        raise InputError("sweep: covers spanning trees with uncertain weights, against the best algorithms only")
    if objective.space.size > MAX_EDGES:
        raise LimitError(f"edges: a sweep reaches {MAX_EDGES}, found {objective.space.size}")


def structures(space: Space, most: int) -> Iterator[Sketch]:
    """The one-sided boards with up to so many edges, each of them in conflict or known, by rising size."""
    for graphs in islice(space.graphs_by_size(), most):
        if len(graphs[0]) > most:
            return
        if space.reduces and not space.fixed:
            yield from (Sketch.plain(*each) for each in one_sided_boards(filter(is_block, graphs), keep_decided=False))
            continue
        for graph in graphs:
            if space.fixed or len(on_cycles(graph)) == len(graph):
                yield from (Sketch.plain(graph, each) for each in sighted_boards(graph, known=not space.reduces))


def sweep(objective: Objective, batch: Sequence[Sketch], archive: Archive, rng: Random, trials: int) -> dict[str, Any]:
    """A trial is a structure, however many costs it is tried with."""
    task = Task(archive)
    for sketch in batch[:trials]:
        restart_clock()
        (_by_gradient if objective.randomized else _by_pricing)(objective, task, sketch, rng)
    return task.record(trials) | {"swept": [sketch.size for sketch in batch[:trials]]}


def _by_gradient(objective: Objective, task: Task, sketch: Sketch, rng: Random) -> None:
    """Tune the costs against extreme weights. Near the highest ratio so far, go on in the whole game."""
    space, bar = objective.space, _WORTH_TUNING * task.archive.best()
    if space.spread == 1:
        judged(objective, task, sketch, bar)
        return
    try:
        found = _coarsely_tuned(space, sketch, bar, np.random.default_rng(rng.getrandbits(64)))
    except (LimitError, SolverError) as error:
        task.count(sketch, Reading(0, excuse=str(error)))
        return
    if not _entered(space, task, found) or found.score < bar or lp.state_count(space.board(sketch)) > space.states:
        return
    sketch, reading, misses = found.sketch, judged(objective, task, found.sketch, bar)[1], 0
    while reading.score > found.score and misses < _MISSES:
        other = Costs(space, rng).uphill(sketch, reading.gradient)
        if (new := judged(objective, task, other, reading.score)[1]).score > reading.score:
            sketch, reading = other, new
        else:
            misses += 1


def _coarsely_tuned(space: Space, sketch: Sketch, bar: float, random: np.random.Generator) -> Elite:
    """Climb from the best of some random costs, and from the next best too if that comes near the bar."""
    elements = space.elements(sketch)
    pricing = Repricing(space.board(sketch.priced({i: 1 + level for level, i in enumerate(elements)})), coarse=True)
    measure = pricing.ratio
    first, *others = sorted(starts(len(pricing.levels), space.spread, _DRAWN, random), key=lambda row: -measure(row)[0])
    best = ascend(measure, first, space.spread)
    if best.ratio > max(_WORTH_CLIMBING * bar, 1):
        best = highest([best, *(ascend(measure, row, space.spread) for row in others[: _CLIMBS - 1])])
    rounded = best.costs.round()
    best = whole_costs(measure, best.costs, space.spread) if best.ratio >= bar else Tuned(measure(rounded)[0], rounded)
    costs = {elements[int(level) - 1]: int(cost) for level, cost in zip(pricing.levels, best.costs, strict=True)}
    return Elite(round(best.ratio, DIGITS), sketch.priced(costs))


def _by_pricing(objective: Objective, task: Task, sketch: Sketch, rng: Random) -> None:
    """Equal costs and random ones, half of these on two levels; and then ever closer to the best so far."""
    space, random = objective.space, np.random.default_rng(rng.getrandbits(64))
    board = space.board(sketch)
    pricing, shape = Pricing(board, coarse=scope_of(board).count > _MAX_SCENARIOS), (_ROWS, len(board.game.costs))
    shares = np.concatenate([np.zeros((1, shape[1])), random.random(shape), random.integers(2, size=shape)])
    costs = space.spread / float(space.spread) ** (shares * random.random((len(shares), 1)) ** 2)
    for turn in range(_ROUNDS):
        costs = np.unique(costs.round().clip(1, space.spread), axis=0)
        ratios = pricing.ratios(costs).round(DIGITS)
        best = costs[np.argsort(-ratios, kind="stable")[:_PARENTS]]
        steps = random.normal(0, 0.2 / 2**turn, (_ROWS, shape[1] + 2))
        parents = best[random.integers(len(best), size=_ROWS)]
        together = steps[:, -2:-1] * (parents > parents.mean(1, keepdims=True)) + steps[:, -1:]
        costs = np.concatenate([best, parents * np.exp(together + steps[:, :-2] * (steps[:, :1] > 0))])
    chosen, names = dict(zip(board.game.costs, best[0], strict=True)), space.names(sketch)
    sketch = sketch.priced({i: int(chosen.get(names[i], 1)) for i in space.elements(sketch)})
    _entered(space, task, Elite(float(ratios.max()), sketch))


def _entered(space: Space, task: Task, found: Elite) -> bool:
    """Count a tuned board, and offer it to the archive unless it is too large to be certified."""
    fits = lp.state_count(board := space.board(found.sketch)) <= _MAX_STATES
    if fits:
        task.offer(kind_of(space, found.sketch, board), found)
    lost = not fits and found.score > task.archive.best()
    excuse = f"it reaches about {found.score:.5f}, but is too large to be certified" if lost else ""
    task.count(found.sketch, Reading(found.score, excuse=excuse))
    return fits
