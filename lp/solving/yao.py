"""The randomized game in floats, by a double oracle over flows on a growing part of the states.

Each round solves the LP for the scenarios and moves so far. It then adds the scenarios in which that strategy does
worst, and the moves of the best response that gain most. Central solutions of the LP need far fewer rounds than
vertices, as they leave the other side less to exploit, and they need only be as accurate as the game is known so far.
"""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from explorable import SolverError
from lp.solving import folding
from lp.solving.highs import optimise
from lp.solving.program import Basis, FloatOptimum, Program
from lp.states.clock import SolverClock
from lp.states.space import Floats, Ints, StateSpace

Progress: TypeAlias = Callable[[float, float, float], None]
"""Called with the seconds so far and the current lower and upper estimates, which are floats and not yet proven."""

_WHOLE_SCENARIOS, _WHOLE_CHOICES = 150, 600
_CENTRAL_GAP, _VERTEX_GAP = 1e-11, 1e-10
_LOOSE, _NEARLY, _TIGHT = 1e-2, 1e-8, 1e-12
_LARGE_GAME, _LARGE_PROGRAM = 20_000, 2_000
"""States, and entries. Below either, HiGHS is as quick as our own interior point method, and needs no compiling."""
_TWO_CORES = 100_000
"""States. On fewer, a thread costs more than it saves."""
_FINEST = 1e-8
"""The least cost as a share of the largest, down to which true prices are worth a try."""
_SHARES = 1e-2, 1e-4, 0
"""Of what the best response gains in all, the share that a move must gain. The first that lets one in is taken."""


class Yao:
    """Up to rounding, ``distribution`` proves ``lower``, and the moves' ``chance`` proves ``upper``."""

    def __init__(self, space: StateSpace, clock: SolverClock, progress: Progress | None = None) -> None:
        self.space, self.clock, self._progress = space, clock, progress
        moves = len(space.dag.group)
        self.whole = space.faithful and space.count <= _WHOLE_SCENARIOS and moves - space.dag.inner <= _WHOLE_CHOICES
        """Whether the game is so small that the LP has all of it from the start."""
        self.large = space.dag.size > _LARGE_GAME
        self._scenarios: dict[int, Ints] = {}
        self._last: tuple[Program, Basis] | None = None
        self.active, self.default = np.full(moves, self.whole), space.first_moves()
        self.distribution = np.full(space.count, 1 / space.count)
        self.lower, self.upper = float(space.respond(self.distribution, self.default)[0][0]), float("inf")
        self.chance = np.zeros(moves)
        ratios = self._evaluate(np.zeros(moves))[0]
        self.include(range(space.count) if self.whole else self._worst(ratios, 0))

    def untempered(self) -> "Yao | None":
        """For a large game with tempered prices, the one with the true prices, unless floats are of no use on these."""
        costs = self.space.true.floats.cost
        if self.space.faithful or not self.large or costs.min() < costs.max() * _FINEST:
            return None
        return Yao(self.space.true, self.clock, self._progress)

    def include(self, scenarios: Iterable[int]) -> bool:
        """Add scenarios to the LP, and say whether any is new."""
        before, letters = len(self._scenarios), len(self.space.alphabet.pairs)
        for scenario in map(int, scenarios):
            self._scenarios[scenario] = np.bincount(self.space.letters(scenario), minlength=letters)
        return len(self._scenarios) > before

    def follow(self, best: Ints) -> bool:
        """Add all moves of a response, and say whether any is new."""
        return bool(folding.follow(self.space.dag, best, self.space.start(), self.active))

    def _improve(self, values: Floats, mass: Floats, gain: float, reach: Floats) -> bool:
        """Add the moves that make the most of the best response's gain, and say whether any is new."""
        given = self.space.dag, self.space.floats.cost, mass, values, self.default
        return any(folding.activate(*given, gain * share, reach, self.active) for share in _SHARES)

    def _optimise(self, program: Program, central: bool, tolerance: float) -> FloatOptimum:
        if central and self.large and len(program.matrix[0]) > _LARGE_PROGRAM:
            from lp.solving.interior import central_point  # scipy is slow to import

            with suppress(SolverError):
                return central_point(program, tolerance, self.clock)
        if central:
            return optimise(program, central, min(tolerance, 1e-8), self.clock)
        try:
            optimum = optimise(program, False, 0, self.clock, self._last and program.carried(*self._last))
        except SolverError:
            optimum = optimise(program, False, 0, self.clock)
        self._last = program, optimum.basis
        return optimum

    def _tolerance(self, most: float) -> float:
        """A tenth of the gap that is left. Near the end, a few more iterations give all that floats can."""
        wanted = min(most, (self.upper - self.lower) / 10)
        return wanted if wanted > _NEARLY else _TIGHT

    def program(self) -> Program:
        return Program(self.space, self._scenarios, self.active, self.default)

    def _worst(self, ratios: Floats, bar: float) -> Ints:
        ratios[list(self._scenarios)] = 0
        over, most = np.flatnonzero(ratios > bar), 10 + int(self.space.count**0.5) // 5
        # Of equally bad scenarios, neighbours share their states. Scattered ones teach more, but make the LP wider.
        scatter = 1 + 1e-13 * np.sin(over)
        return np.sort(over[np.argsort(-ratios[over] * scatter, kind="stable")[:most]])

    def _evaluate(self, flow: Floats) -> tuple[Floats, Floats]:
        chance = np.zeros(len(flow))
        folding.chances(self.space.dag, self.default, flow, self.space.start(), chance)
        ratios, reach = self.space.ratios(chance)
        if (worst := float(ratios.max())) < self.upper:
            self.upper, self.chance = worst, chance
        return ratios, reach

    def _answer(self, distribution: Floats, flow: Floats) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """The best response to each side's strategy. On a large game, each has a core of its own."""
        best = self.default.copy()
        if self.space.dag.size > _TWO_CORES:
            with ThreadPoolExecutor(1) as other:
                response, ratios = other.submit(self.space.respond, distribution, best), self._evaluate(flow)
            found = response.result(), ratios
        else:
            found = self.space.respond(distribution, best), self._evaluate(flow)
        self.default = best
        return found

    def converge(self, central: bool, beat: float = 0) -> tuple[Program, FloatOptimum]:
        """Play rounds until nothing is left to add, or the ratio is seen not to exceed ``beat``."""
        space, tolerance = self.space, self._tolerance(_LOOSE) if central else _TIGHT
        while True:
            self.clock.tick()
            optimum = self._optimise(program := self.program(), central, tolerance)
            gap = max(_CENTRAL_GAP if central else _VERTEX_GAP, 2 * optimum.error)
            distribution, flow = np.zeros(space.count), np.zeros(len(self.active))
            distribution[program.scenarios] = optimum.y[: len(program.scenarios)]
            distribution /= distribution.sum()
            flow[program.fixed], flow[program.moves] = 1, optimum.x[:-1]
            (values, mass), (ratios, reach) = self._answer(distribution, flow)
            value = float(values[0])
            if value > self.lower:
                self.lower, self.distribution = value, distribution * (distribution > 10 * _TIGHT)
            if self._progress and space.faithful:
                self._progress(self.clock.elapsed, self.lower, self.upper)
            worst, short = self._worst(ratios, optimum.value * (1 + gap)), optimum.value - value
            moved = short > value * gap and self._improve(values, mass, short, reach)
            grown = self.include(worst) or moved
            if self.upper <= beat or (not grown and tolerance == _TIGHT):
                return program, optimum
            if central:
                tolerance = self._tolerance(tolerance if grown else optimum.error / 100)
