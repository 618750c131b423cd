"""Searching for a layout with much waste and a small OPT: take out a few claims, and fill the gap at random."""

import math
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from random import Random

from lp.states.clock import OutOfTime, SolverClock
from lp.traps.layout import Claim, Layout
from lp.traps.odds import worth
from lp.traps.sides import Sides

_MOST_LEAVES = 8
_MOST_TAKEN_OUT = 4
_FEW_WITNESSES = 4
_TRAP_CHANCE = 0.8
_HEAT = 0.1
"""A step may lose about this share of what wasting an element of average cost is worth."""
_PATIENCE = 100
"""Steps without a gain, for each element."""


class TrapSearch:
    """Simulated annealing on the sum of what the two bounds have above 1, with the randomized one counted twice."""

    def __init__(self, sides: Sides, clock: SolverClock) -> None:
        self._sides, self._clock, self._rng = sides, clock, Random(0)
        total = sum(each.cost for each in sides.elements)
        self._shares: list[Fraction] = [each.cost / total for each in sides.elements]
        self._worth = cache(self._worth_in_floats)
        self.best = self._current = Layout(sides, (), self._rng, clock)
        self.estimate = 1.0
        """The randomized bound of the best layout, in floats."""
        self._score = self._record = 0.0
        self._steps = self._last_gain = 0

    @property
    def stalled(self) -> bool:
        return self._steps - self._last_gain >= max(_PATIENCE * self._sides.count, self._last_gain)

    def step(self) -> None:
        """If time runs out within the step, the claims that it has made still count."""
        taken, near = self._gap()
        kept = (claim for claim in self._current.claims if claim not in taken)
        layout = Layout(self._sides, kept, self._rng, self._clock)
        with suppress(OutOfTime):
            self._fill(layout, self._rng.sample(sorted(near), len(near)))
        self._judge(layout)

    def _fill(self, layout: Layout, order: list[int]) -> None:
        """First come traps, mostly such as need few witnesses. Then whatever can still be left out is."""
        most = _FEW_WITNESSES / (1 - self._rng.random() if self._steps else 1)
        for e in filter(layout.is_free, order):
            if alone := layout.without(e, most):
                if self._rng.random() > _TRAP_CHANCE:
                    layout.add(alone)
                elif trap := self._trap(layout, alone, most):
                    layout.add(trap)
        for e in filter(layout.is_free, order):
            if alone := layout.without(e):
                layout.add(alone)

    def _gap(self) -> tuple[set[Claim], set[int]]:
        """A few claims that touch each other, and the elements to try in their place. Until there is a trap, all."""
        rng, claims, everything = self._rng, self._current.claims, range(self._sides.count)
        if not claims or not self._record:
            return set(claims), set(everything)
        taken, near, touching = set[Claim](), set[int](), claims
        for _ in range(rng.randint(1, _MOST_TAKEN_OUT)):
            taken.add(claim := rng.choice(touching))
            near.update(claim.members, claim.narrowed)
            touching = [c for c in claims if not (near.isdisjoint(c.members) and near.isdisjoint(c.narrowed))]
            if not (touching := [c for c in touching if c not in taken]):
                break
        return taken, near.union(rng.choices(everything, k=3))

    def _trap(self, layout: Layout, alone: Claim, most: float) -> Claim | None:
        """Witnesses become leaves one by one, as far as they fit."""
        free = list(filter(layout.is_free, sorted(alone.witnesses[alone.members[0]])))
        found, leaves = alone, self._rng.randint(1, _MOST_LEAVES)
        for g in self._rng.sample(free, len(free)):
            if len(found.members) > leaves:
                break
            found = layout.trap(alone, [*found.members[1:], g], most) or found
        return None if found is alone else found

    def _worth_in_floats(self, members: tuple[int, ...]) -> Iterable[float]:
        return [float(part) for each in worth([self._shares[e] for e in members]) for part in each]

    def _judge(self, layout: Layout) -> None:
        figures = zip((0.0,) * 4, *(self._worth(claim.members) for claim in layout.claims), strict=True)
        waste, saved, mean_waste, mean_saved = map(math.fsum, figures)
        opt, mean_opt = (max(1 - each, 1e-15) for each in (saved, mean_saved))
        score, self._steps = waste / opt + 2 * mean_waste / mean_opt, self._steps + 1
        if score >= self._score + _HEAT * math.log(1 - self._rng.random()) / max(self._sides.count * opt, 1):
            self._current, self._score = layout, score
        if score > self._record * (1 + 1e-12):
            self.best, self._record, self._last_gain = layout, score, self._steps
            self.estimate = 1 + mean_waste / mean_opt
