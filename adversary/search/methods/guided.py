"""Local search that keeps the best board of each kind (MAP-Elites), in short walks that depend only on their number.

The walks of a round all start from the archive as it was before that round, and enter it in the order of their
numbers. So the outcome does not depend on the workers, and a longer search extends a shorter one.
"""

import math
from collections.abc import Mapping
from functools import partial
from random import Random
from typing import Any, NamedTuple

import lp
from adversary.search.boards.kinds import Kind, kind_of
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Sketch
from adversary.search.boards.space import Space
from adversary.search.measures.objective import Objective, Reading
from adversary.search.methods.progress import Progress, Runner
from explorable import InputError, LimitError

WALK = 25
_TEMPERATURE = 0.01
_WORTH_TUNING = 0.95


class Elite(NamedTuple):
    score: float
    sketch: Sketch


def explore(
    space: Space, objective: Objective, runner: Runner, *, seed: int, trials: int | None, target: float
) -> tuple[dict[Kind, Elite], int]:
    """The best board of each kind and the number tried, once trials or time run out or one reaches the target."""
    archive: dict[Kind, Elite] = {}
    done, best, excuse = 0, 0.0, ""
    while True:
        first, scores, tasks = done // WALK, {kind: elite.score for kind, elite in archive.items()}, {}
        for number in range(first, first + min(max(first // 8, 4), 64)):
            steps = WALK if trials is None else min(WALK, trials - number * WALK)
            if steps > 0:
                rng = Random(f"{seed} {number}")
                start = _parent(archive, rng)
                tasks[f"walk {number} of {steps}"] = partial(_walk, space, objective, scores, rng, start, steps)
        finished = 0
        for record in runner.results(tasks):
            for kind, score, sketch in record["found"]:
                elite, key = Elite(float(score), Sketch.from_json(sketch)), tuple(kind)
                if key not in archive or elite.score >= archive[key].score:  # a tie moves the search along a plateau
                    archive[key], best = elite, max(best, elite.score)
            done, finished, excuse = done + record["steps"], finished + 1, record["excuse"] or excuse
            runner.report(Progress(done, trials, best))
            if best >= target - 1e-9:
                break
        if not tasks or finished < len(tasks) or best >= target - 1e-9 or (not archive and done >= 40 * WALK):
            break
    if not archive:
        raise InputError(f"none of the {done} boards tried could be used: {excuse}")
    return archive, done


def _parent(archive: dict[Kind, Elite], rng: Random) -> Sketch | None:
    """None for a fresh start; else the board of any kind, or the best of a few kinds."""
    if not archive or rng.random() < 0.15:
        return None
    drawn = rng.choices(sorted(archive), k=rng.choice((1, 2, 4, 16)))
    return max((archive[kind] for kind in drawn), key=lambda elite: elite.score).sketch


class _Tuning(NamedTuple):
    """A changed board that gets steps in its costs, until so many more of them have failed."""

    sketch: Sketch
    reading: Reading
    misses: int = 2

    def after(self, sketch: Sketch, reading: Reading) -> "_Tuning | None":
        if reading.score > self.reading.score:
            return _Tuning(sketch, reading, self.misses)
        return self._replace(misses=self.misses - 1) if self.misses > 1 else None


def _walk(
    space: Space, objective: Objective, to_beat: Mapping[Kind, float], rng: Random, start: Sketch | None, steps: int
) -> dict[str, Any]:
    """Annealing at a fixed low temperature that never steps to a smaller kind of board."""
    one_sided_suffices = objective.best and space.problem == "mst"
    mover = Mover(space, rng, space.all_weights and (one_sided_suffices or rng.random() < 0.5))
    tunable = space.spread > 1 and objective.best and objective.randomized
    found: dict[Kind, Elite] = {}
    tuning: _Tuning | None = None
    here, score, size, excuse = start, 0.0, 0, ""
    for step in range(steps):
        if here is None or (start is None and score <= 1):
            sketch = mover.fresh()
        elif step == 0:
            sketch = here
        elif not tuning or (sketch := mover.uphill(tuning.sketch, tuning.reading.gradient)) == tuning.sketch:
            sketch, tuning = mover.neighbour(here), None
        kind = kind_of(space.problem, sketch)
        to_move = score * (1 + _TEMPERATURE * math.log(1 - rng.random()))
        to_keep = found[kind].score if kind in found else to_beat.get(kind, 0)
        reading = _read(space, objective, sketch, min(to_move, to_keep) * (_WORTH_TUNING if tunable else 1))
        if isinstance(reading, str):
            excuse, tuning = reading, None
            continue
        if reading.score >= max(to_keep, 1):
            found[kind] = Elite(reading.score, sketch)
        if reading.score == math.inf:
            break
        if reading.score >= to_move and (kind[0] >= size or score <= 1):
            here, score, size = sketch, reading.score, kind[0]
        if tunable:
            tuning = tuning.after(sketch, reading) if tuning else _Tuning(sketch, reading)
    listed = [(kind, str(elite.score), elite.sketch) for kind, elite in found.items()]
    return {"steps": steps, "found": listed, "excuse": excuse}


def _read(space: Space, objective: Objective, sketch: Sketch, beat: float) -> Reading | str:
    """The board's ratio, or the reason to pass it over."""
    board = space.board(sketch)
    try:
        if space.all_weights and lp.state_count(board) > space.states:
            return f"the game has more than {space.states} states"
        return objective.refusal(board) or objective.estimate(board, beat)
    except LimitError as error:
        return str(error)
