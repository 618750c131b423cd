"""Against the best algorithms: each small one-sided board in turn, with its costs optimised.

A walk seldom finds a board that is worse than others only at just the right costs, since nothing leads it there.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import Any

import numpy as np

from adversary.executors import restart_clock
from adversary.search.boards.costs import Costs
from adversary.search.boards.enumeration import one_sided_boards, sighted_boards
from adversary.search.boards.graphs import is_block, on_cycles
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import DIGITS, Objective, Reading
from adversary.search.measures.pricing import Pricing
from adversary.search.methods.archive import Archive, Elite, Task
from adversary.search.methods.walks import judged, kind_of
from explorable import InputError, LimitError
from explorable.scope import scope_of

USUAL_EDGES, MAX_EDGES = 5, 7
"""How far a search sweeps by itself, and how far it can be asked to."""
_MAX_SCENARIOS = 3000
_ROWS, _ROUNDS, _PARENTS = 96, 4, 6
_WORTH_TUNING, _MISSES, _STEPS = 0.95, 4, 30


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
    """Start at equal costs, in the middle of their range. Go on only from near the highest ratio so far."""
    space, bar, misses = objective.space, _WORTH_TUNING * task.archive.best(), 0
    sketch = sketch.priced(dict.fromkeys(space.elements(sketch), (space.spread + 1) // 2))
    costs, reading = Costs(space, rng), judged(objective, task, sketch, bar)[1]
    for _ in range(_STEPS if space.spread > 1 and reading.score >= max(bar, 1) else 0):
        if (other := costs.uphill(sketch, reading.gradient)) == sketch:
            other = costs.nudge(sketch)
        if (new := judged(objective, task, other, reading.score)[1]).score > reading.score:
            sketch, reading = other, new
        elif (misses := misses + 1) == _MISSES:
            break


def _by_pricing(objective: Objective, task: Task, sketch: Sketch, rng: Random) -> None:
    """Equal costs and random ones, half of these on two levels; and then ever closer to the best so far."""
    space, random = objective.space, np.random.default_rng(rng.getrandbits(64))
    if scope_of(board := space.board(sketch)).count > _MAX_SCENARIOS:
        task.count(sketch, Reading(0, excuse=f"a sweep tunes no board with over {_MAX_SCENARIOS} scenarios"))
        return
    pricing, shape = Pricing(board), (_ROWS, len(board.game.costs))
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
    task.count(sketch, reading := Reading(float(ratios.max())))
    task.offer(kind_of(space, sketch, board), Elite(reading.score, sketch))
