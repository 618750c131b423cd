"""Walking from board to board, and solving or attacking each in full."""

import math
from random import Random
from typing import Any, NamedTuple

from adversary.search.boards.kinds import Kind, shape_of, size_of
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import Objective, Reading
from adversary.search.methods.archive import Archive, Elite, Task
from explorable import Board

WHOLE = "whole"
_TEMPERATURE = 0.01
_WORTH_TUNING = 0.95


class _Tuning(NamedTuple):
    """A changed board that gets steps in its costs, until so many more of them have failed."""

    sketch: Sketch
    reading: Reading
    misses: int = 2

    def after(self, sketch: Sketch, reading: Reading) -> "_Tuning | None":
        if reading.score > self.reading.score:
            return _Tuning(sketch, reading, self.misses)
        return self._replace(misses=self.misses - 1) if self.misses > 1 else None


def walk(objective: Objective, archive: Archive, rng: Random, trials: int, price: int = 1) -> dict[str, Any]:
    """Annealing at a low temperature that never steps to a smaller kind of board. A board takes ``price`` trials."""
    task, space = Task(archive), objective.space
    one_sided = (objective.best and space.reduces) or (space.rules.compares and rng.random() < 0.5)
    mover = Mover(space, rng, one_sided=one_sided)
    tunable = space.spread > 1 and objective.best and objective.randomized
    here = None
    if archive.elites and rng.random() >= 0.15:
        here = mover.adopted(task.start_from(archive.promising(list(archive.elites), rng), 1).sketch)
    tuning: _Tuning | None = None
    score, size, afresh = 0.0, 0, here is None
    for step in range(math.ceil(trials / price)):
        if here is None or (afresh and score <= 1):
            sketch = mover.fresh()
        elif step == 0:
            sketch = here
        elif not tuning or (sketch := mover.costs.uphill(tuning.sketch, tuning.reading.gradient)) == tuning.sketch:
            sketch, tuning = mover.neighbour(here), None
        to_move = score * (1 + _TEMPERATURE * math.log(1 - rng.random()))
        kind, reading = judged(objective, task, sketch, to_move, _WORTH_TUNING if tunable else 1)
        if task.ended:
            break
        if kind and reading.score >= to_move and (kind.size >= size or score <= 1):
            here, score, size = sketch, reading.score, kind.size
        if tunable:
            tuning = None if not kind else tuning.after(sketch, reading) if tuning else _Tuning(sketch, reading)
    return task.record(trials)


def kind_of(space: Space, sketch: Sketch, board: Board) -> Kind:
    return Kind(size_of(space, sketch, board), WHOLE, shape_of(space, sketch))


def judged(
    objective: Objective, task: Task, sketch: Sketch, wanted: float, share: float = 1
) -> tuple[Kind | None, Reading]:
    """Offer a board to the archive. A ratio that is below both that of its kind and the wanted one may read as 0."""
    if isinstance(board := objective.admitted(sketch), Reading):
        task.count(sketch, board)
        return None, board
    kind = kind_of(objective.space, sketch, board)
    task.count(sketch, reading := objective.read(sketch, min(wanted, task.archive.score(kind)) * share, board))
    task.offer(kind, Elite(reading.score, sketch))
    return None if reading.excuse else kind, reading
