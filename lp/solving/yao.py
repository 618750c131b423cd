"""The randomized game in floats, by a double oracle over flows on a growing part of the states.

Each round solves the LP for the scenarios and moves so far. It then adds the scenarios in which that strategy does
worst, and the best response to that distribution from every state that the strategy reaches. Central solutions of
the LP need far fewer rounds than vertices, as they leave the other side less to exploit. On a large game, what has
been idle for some rounds is dropped again, which keeps the LP small.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from explorable import SolverError
from lp.solving import folding
from lp.solving.highs import optimise
from lp.solving.program import FloatOptimum, Program
from lp.states.clock import SolverClock
from lp.states.space import Floats, Ints, StateSpace

Progress: TypeAlias = Callable[[float, float, float], None]
"""Called with the seconds so far and the current lower and upper estimates, which are floats and not yet proven."""

_WHOLE_SCENARIOS, _WHOLE_CHOICES = 150, 600
_CENTRAL_GAP, _VERTEX_GAP = 1e-9, 1e-10
_LOOSE, _TIGHT = 1e-6, 1e-12
_LARGE_GAME, _LARGE_PROGRAM = 20_000, 2_000
"""States, and entries. Below either, HiGHS is as quick as our own interior point method, and needs no compiling."""
_NEARLY = 1e-4
"""Within this gap, dropping what is idle costs more rounds than it saves time."""
_MANY_SCENARIOS = 500
"""Beyond these, HiGHS is quicker unless there are many more columns."""
_FEW_SCENARIOS = 0.25
"""For each unsolved state. In a game with more, what is dropped mostly has to come back."""
_PATIENCE = 2


class _Idleness:
    """Counts the rounds for which moves or scenarios have had no part in the solution."""

    def __init__(self) -> None:
        self._rounds: dict[int, int] = {}
        self._dropped = Counter[int]()

    def overdue(self, keys: Ints, weights: Floats) -> list[int]:
        """Those to drop. One that was dropped before has four times as long, so that the rounds come to an end."""
        self._rounds = {key: self._rounds.get(key, 0) + 1 for key in keys[weights == 0].tolist()}
        found = [key for key, rounds in self._rounds.items() if rounds >= _PATIENCE << 2 * self._dropped[key]]
        self._dropped.update(found)
        return found


class Yao:
    """Up to rounding, ``distribution`` proves ``lower``, and the moves' ``chance`` proves ``upper``."""

    def __init__(self, space: StateSpace, clock: SolverClock, progress: Progress | None = None) -> None:
        self.space, self.clock, self._progress = space, clock, progress
        moves = len(space.dag.group)
        self.whole = space.faithful and space.count <= _WHOLE_SCENARIOS and moves - space.dag.inner <= _WHOLE_CHOICES
        """Whether the game is so small that the LP has all of it from the start."""
        self.large = space.dag.size > _LARGE_GAME
        self._pruning = self.large and space.count < space.dag.unsolved * _FEW_SCENARIOS
        self._scenarios: dict[int, Ints] = {}
        self._idle_moves, self._idle_scenarios = _Idleness(), _Idleness()
        self.active, self.default = np.full(moves, self.whole), space.first_moves()
        self._average = self.distribution = np.full(space.count, 1 / space.count)
        self.lower, self.upper = float(space.respond(self._average, self.default)[0][0]), float("inf")
        self.chance = np.zeros(moves)
        ratios = self._evaluate(np.zeros(moves))[0]
        self.include(range(space.count) if self.whole else self._worst(ratios, 0))

    def include(self, scenarios: Iterable[int]) -> bool:
        """Add scenarios to the LP, and say whether any is new."""
        before, letters = len(self._scenarios), len(self.space.alphabet.pairs)
        for scenario in map(int, scenarios):
            self._scenarios[scenario] = np.bincount(self.space.letters(scenario), minlength=letters)
        return len(self._scenarios) > before

    def follow(self, best: Ints, reached: Ints) -> bool:
        """Add a response's moves from the reached states on, and say whether any is new."""
        return bool(folding.activate(self.space.dag, best, np.zeros(len(self.active)), 0.0, reached, self.active))

    def _improve(self, best: Ints, values: Floats, mass: Floats, gap: float, reached: Ints) -> bool:
        """As ``follow``, but if possible only where the active moves lose a fair share of the gap."""
        dag, regret = self.space.dag, np.zeros(len(self.active))
        folding.regrets(dag, self.space.floats.cost, mass, values, self.active, regret)
        return bool(folding.activate(dag, best, regret, gap / 100, reached.copy(), self.active)) or self.follow(
            best, reached
        )

    def _prune(self, program: Program, optimum: FloatOptimum) -> None:
        self.active[self._idle_moves.overdue(program.moves, optimum.x[:-1])] = False
        for scenario in self._idle_scenarios.overdue(program.scenarios, optimum.y[: len(program.scenarios)]):
            del self._scenarios[scenario]

    def _optimise(self, program: Program, central: bool, tolerance: float) -> FloatOptimum:
        large = self.large and len(program.matrix[0]) > _LARGE_PROGRAM
        if central and large and len(program.scenarios) < max(_MANY_SCENARIOS, program.width / 2):
            from lp.solving.interior import central_point  # scipy is slow to import

            with suppress(SolverError):
                return central_point(program, tolerance, self.clock)
        return optimise(program, central, min(tolerance, 1e-8), self.clock)

    def program(self) -> Program:
        return Program(self.space, self._scenarios, self.active, self.default)

    def _worst(self, ratios: Floats, bar: float) -> Ints:
        ratios[list(self._scenarios)] = 0
        over, most = np.flatnonzero(ratios > bar), 10 + int(self.space.count**0.5) // 5
        # Of equally bad scenarios, neighbours share their states. Scattered ones teach more, but make the LP wider.
        scatter = 1 + 1e-13 * np.sin(over) if self._pruning else 1
        return np.sort(over[np.argsort(-ratios[over] * scatter, kind="stable")[:most]])

    def _evaluate(self, flow: Floats) -> tuple[Floats, Floats]:
        chance = np.zeros(len(flow))
        folding.chances(self.space.dag, self.default, flow, chance)
        ratios, reach = self.space.ratios(chance)
        if (worst := float(ratios.max())) < self.upper:
            self.upper, self.chance = worst, chance
        return ratios, reach

    def converge(self, central: bool, beat: float = 0) -> tuple[Program, FloatOptimum]:
        """Play rounds until nothing is left to add, or the ratio is seen not to exceed ``beat``."""
        space, tolerance = self.space, _LOOSE if central else _TIGHT
        while True:
            self.clock.tick()
            optimum = self._optimise(program := self.program(), central, tolerance)
            gap = max(_CENTRAL_GAP if central else _VERTEX_GAP, 2 * optimum.error)
            distribution, flow = np.zeros(space.count), np.zeros(len(self.active))
            distribution[program.scenarios] = optimum.y[: len(program.scenarios)]
            distribution /= distribution.sum()
            flow[program.fixed], flow[program.moves] = 1, optimum.x[:-1]
            if central and self.upper - self.lower > _NEARLY:
                # States outside the LP play a best response to the recent past.
                self._average = (self._average + distribution) / 2
                space.respond(self._average, self.default)
            ratios, reach = self._evaluate(flow)
            best = self.default.copy()
            values, mass = space.respond(distribution, best)
            value = float(values[0])
            if value > self.lower:
                self.lower, self.distribution = value, distribution
            if self._progress and space.faithful:
                self._progress(self.clock.elapsed, self.lower, self.upper)
            worst, short = self._worst(ratios, optimum.value * (1 + gap)), optimum.value - value
            moved = short > value * gap and self._improve(best, values, mass, short, reach > 0)
            grown = self.include(worst) or moved
            if self.upper <= beat or (not grown and tolerance == _TIGHT):
                return program, optimum
            if central:
                left = optimum.value - self.lower
                tolerance = min(_LOOSE, max(abs(left), 1e-7) / 300) if grown and tolerance > _TIGHT else _TIGHT
                if grown and self._pruning and left > _NEARLY:
                    self._prune(program, optimum)
                if len(worst):
                    self._average[worst] += 0.01 / len(worst)
