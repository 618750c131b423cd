"""The worst board of each kind (MAP-Elites), and what a task adds to it."""

import math
from collections import Counter
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from adversary.search.boards.kinds import Kind
from adversary.search.boards.sketch import Sketch, frozen
from adversary.search.measures.objective import Reading

_REAL_GAIN = 1.002
_PATIENCE, _FATIGUE = 20, 0.3


class Elite(NamedTuple):
    score: float
    sketch: Sketch
    roles: str = ""
    """What each part was in the game that gave the score, if it was played in one scenario."""


@dataclass
class Archive:
    """``tries`` counts the changes made to each kind's board since its ratio last rose by much."""

    elites: dict[Kind, Elite] = field(default_factory=dict)
    tries: Counter[Kind] = field(default_factory=Counter)

    def copy(self) -> "Archive":
        return Archive(dict(self.elites), self.tries.copy())

    def score(self, kind: Kind) -> float:
        return self.elites[kind].score if kind in self.elites else 0

    def best(self, style: str | None = None) -> float:
        return max((elite.score for kind, elite in self.elites.items() if style in (None, kind.style)), default=0)

    def offer(self, kind: Kind, elite: Elite) -> bool:
        """A tie replaces the board that was there, which moves the search along a plateau."""
        if elite.score < max(self.score(kind), 1):
            return False
        if elite.score > self.score(kind) * _REAL_GAIN:
            self.tries.pop(kind, None)
        self.elites[kind] = elite
        return True

    def promising(self, kinds: list[Kind], rng: Random) -> Kind:
        """The best of a few of these kinds, where one that was often tried in vain counts for less."""
        drawn = rng.choices(kinds, k=rng.choice((1, 2, 4, 8)))
        return max(drawn, key=lambda kind: self.score(kind) * (1 + self.tries[kind] / _PATIENCE) ** -_FATIGUE)

    def absorb(self, record: dict[str, Any]) -> None:
        """Take in what a task has found."""
        for kind, tries in record["tries"]:
            self.tries[Kind(*frozen(kind))] += tries
        for kind, score, sketch, roles in record["found"]:
            self.offer(Kind(*frozen(kind)), Elite(float(score), Sketch.from_json(sketch), roles))


class Task:
    """A task's own copy of the archive, and its account of what it tried."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive.copy()
        self._found: dict[Kind, Elite] = {}
        self._tries: Counter[Kind] = Counter()
        self._boards: Counter[int] = Counter()
        self._passed, self._excuse = 0, ""

    @property
    def ended(self) -> bool:
        """No ratio is above that of a forfeit."""
        return any(elite.score == math.inf for elite in self._found.values())

    def count(self, sketch: Sketch, reading: Reading) -> None:
        if reading.malformed:
            self._excuse = self._excuse or reading.excuse
        elif reading.excuse:
            self._passed, self._excuse = self._passed + 1, reading.excuse
        else:
            self._boards[sketch.size] += 1

    def start_from(self, kind: Kind, tries: int) -> Elite:
        self._tries[kind] += tries
        self.archive.tries[kind] += tries
        return self.archive.elites[kind]

    def offer(self, kind: Kind, elite: Elite) -> None:
        if self.archive.offer(kind, elite):
            self._found[kind] = elite

    def record(self, trials: int) -> dict[str, Any]:
        """As JSON, for the journal."""
        found = [(kind, str(elite.score), elite.sketch, elite.roles) for kind, elite in self._found.items()]
        counts = {"trials": trials, "boards": [*self._boards.items()], "passed": self._passed, "excuse": self._excuse}
        return counts | {"found": found, "tries": [*self._tries.items()]}
