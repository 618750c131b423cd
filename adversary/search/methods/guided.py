"""A guided search, in short tasks that depend only on their number and on the tasks of earlier rounds.

The tasks of a round all start from the archive as it was before that round, and enter it in the order of their
numbers. So the outcome does not depend on the workers, and a longer search extends a shorter one.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import count, islice
from random import Random
from typing import Any, TypeAlias

from adversary.search.boards.sketch import Sketch
from adversary.search.measures.objective import Objective
from adversary.search.methods import sweep
from adversary.search.methods.archive import Archive
from adversary.search.methods.climbs import climb
from adversary.search.methods.progress import Progress, Runner
from adversary.search.methods.walks import walk
from explorable import InputError

TASK = 25
"""The trials of one task."""
_ATTACK = 5
"""The trials that an attack counts for where it competes with single games."""
_HOPELESS = 8 * TASK

Method: TypeAlias = Callable[[Archive, Random, int], dict[str, Any]]


@dataclass
class Explored:
    """What a guided search has found and tried. ``boards`` and ``swept`` count by the number of edges or items."""

    archive: Archive = field(default_factory=Archive)
    trials: int = 0
    boards: Counter[int] = field(default_factory=Counter)
    swept: Counter[int] = field(default_factory=Counter)
    passed: int = 0
    excuse: str = ""

    def absorb(self, record: dict[str, Any]) -> None:
        self.archive.absorb(record)
        self.boards.update(dict(record["boards"]))
        self.swept.update(record.get("swept", ()))
        self.trials, self.passed = self.trials + record["trials"], self.passed + record["passed"]
        self.excuse = record["excuse"] if record["passed"] else self.excuse or record["excuse"]


def explore(
    objective: Objective, runner: Runner, *, seed: int, trials: int | None, target: float, only_sweep: bool = False
) -> Explored:
    """Search until trials or time run out, or a board reaches the target."""
    done, methods, number = Explored(), _methods(objective, only_sweep), 0
    while True:
        archive, tasks = done.archive.copy(), {}
        left = min(max(number // 8, 4), 64) * TASK
        left = left if trials is None else min(left, trials - number * TASK)
        for share, method in zip(range(left, 0, -TASK), methods, strict=False):
            share, rng = min(share, TASK), Random(f"{seed} {number}")
            tasks[f"task {number} of {share}"] = partial(method, archive, rng, share)
            number += 1
        finished = 0
        for record in runner.results(tasks):
            done.absorb(record)
            finished += 1
            runner.report(Progress(done.trials, trials, done.archive.best()))
            if done.archive.best() >= target - 1e-9:
                return done
        if not tasks or finished < len(tasks) or (not done.archive.elites and done.trials >= _HOPELESS):
            break
    if not done.archive.elites:
        keyed = not done.passed and objective.space.rules.keys and not objective.space.fixed
        hint = "; give the problem a random_keys, or name a board of it with --graphs" if keyed else ""
        raise InputError(f"none of the boards tried could be used: {done.excuse or 'none has a cycle'}{hint}")
    return done


def _methods(objective: Objective, only_sweep: bool) -> Iterator[Method]:
    """The method of each task. For as long as it lasts, a sweep takes three in four."""
    most = sweep.MAX_EDGES if only_sweep else sweep.USUAL_EDGES if sweep.applies(objective) else 0
    structures = sweep.structures(objective.space, most)
    for number in count():
        if (only_sweep or number % 4) and (batch := list(islice(structures, TASK))):
            yield partial(sweep.sweep, objective, batch)
        elif only_sweep:
            return
        elif objective.in_one_scenario or (objective.adaptive and not objective.relative and number % 2):
            yield partial(climb, objective)
        else:
            yield partial(walk, objective, price=_ATTACK if objective.adaptive and not objective.relative else 1)


def inherited(records: Mapping[str, Any]) -> list[Sketch]:
    """The worst board in a journal of version 0.1, whose tasks were called walks and cannot be gone on with."""
    found = [each for key, record in records.items() if key.startswith("walk ") for each in record["found"]]
    return [Sketch.from_json(max(found, key=lambda each: float(each[1]))[2])] if found else []
