"""Fitting traps, and elements that OPT leaves out, onto one board.

Each *claim* rests on a few facts, and narrows the places of the weights so that these hold. Claims fit together as long
as each weight keeps a place, and no claim needs an element revealed that another leaves out.

An element has two sets of places. They differ only for a member of a trap: the first is for its usual weight, and the
second for the weight with which it *springs* the trap, so that its own side is needless and the other side is forced.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from math import inf
from random import Random
from typing import TypeAlias

from lp.states.clock import SolverClock
from lp.traps.sides import Sides

Places: TypeAlias = tuple[int, int]
Shown: TypeAlias = Mapping[int, int]
"""Which of its two weights each member of a trap has in one scenario."""

_ORDERS = ((0, 1), (1, 0))
"""Where an element may go to either side, which is tried first."""


@dataclass(eq=False)
class Claim:
    members: tuple[int, ...]
    """One element that OPT leaves out, or a trap's centre and then its leaves."""
    narrowed: dict[int, Places] = field(default_factory=dict)
    witnesses: dict[int, set[int]] = field(default_factory=dict)
    """For each member, the elements that decide it where it is left out."""

    def needless(self, sprung: int) -> Sequence[int]:
        """The members that OPT leaves out when this one springs the trap."""
        return self.members[:1] if sprung == self.members[0] else self.members[1:]

    def forced(self, sprung: int) -> set[int]:
        """The other side of the trap, and all that decide the needless side."""
        needless = self.needless(sprung)
        return set(self.members).difference(needless).union(*map(self.witnesses.__getitem__, needless))

    def shown(self, sprung: int) -> Shown:
        return {member: int(member == sprung) for member in self.members}


class Layout:
    """Claims that fit together."""

    def __init__(self, sides: Sides, claims: Iterable[Claim], rng: Random, clock: SolverClock) -> None:
        self.sides, self._rng, self._clock = sides, rng, clock
        self.claims: list[Claim] = []
        self.places = [(own, own) for own in sides.places]
        self.left_out: set[int] = set()
        self.revealed: set[int] = set()
        for claim in claims:
            self.add(claim)

    def add(self, claim: Claim) -> None:
        self.claims.append(claim)
        self.left_out.update(claim.members)
        self.revealed.update(*claim.witnesses.values())
        for g, (usual, springing) in claim.narrowed.items():
            self.places[g] = self.places[g][0] & usual, self.places[g][1] & springing

    def is_free(self, e: int) -> bool:
        return e not in self.left_out and e not in self.revealed and not self.sides.is_forced(e)

    def without(self, e: int, most: float = inf) -> Claim | None:
        """A claim that OPT leaves out the free element e, with at most so many witnesses."""
        claim = Claim((e,))
        return claim if self._decide(claim, e, {}, (), most) else None

    def trap(self, alone: Claim, leaves: Sequence[int], most: float) -> Claim | None:
        """A trap around the element that a claim leaves out, with some of its witnesses as leaves."""
        claim = Claim((centre := alone.members[0], *leaves), witnesses=dict(alone.witnesses))
        claim.narrowed = {g: (usual, -1 if g in leaves else usual) for g, (usual, _) in alone.narrowed.items()}
        if not all(self._decide(claim, leaf, {centre: 0}, leaves, most) for leaf in leaves):
            return None
        for sprung in claim.members:
            if not all(self._force(claim, g, claim.shown(sprung)) for g in sorted(claim.forced(sprung))):
                return None
        return claim

    def _open(self, claim: Claim, g: int, shown: Shown) -> Places:
        """The places that are left for each weight that g may have in this scenario."""
        usual, springing = self.places[g]
        if own := claim.narrowed.get(g):
            usual, springing = usual & own[0], springing & own[1]
        return (usual, springing) if g not in shown else (springing, springing) if shown[g] else (usual, usual)

    def _narrow(self, claim: Claim, g: int, places: int, shown: Shown) -> None:
        usual, springing = claim.narrowed.get(g, (-1, -1))
        which = shown.get(g)
        claim.narrowed[g] = usual if which == 1 else usual & places, springing if which == 0 else springing & places

    def _decide(self, claim: Claim, e: int, shown: Shown, barred: Sequence[int], most: float) -> bool:
        """Put enough others beside e that it needs no query. Those that are revealed there anyway come first."""
        sides, beside, order = self.sides, self.sides.beside[e], self._rng.choice(_ORDERS)
        ranked: tuple[list[int], ...] = ([], [], [])
        for g in sides.rivals(e):
            if g not in self.left_out and g not in barred:
                first, second = self._open(claim, g, shown)
                for side in order:
                    if first & beside[side] and second & beside[side]:
                        taken = g in self.revealed or g in shown or sides.is_forced(g)
                        rank = bool((first | second) & ~beside[side]) if taken else 2
                        ranked[rank].append(side * sides.count + g)
                        break
        if (chosen := self._fewest(ranked, lambda facts: sides.decided(e, facts), most)) is None:
            return False
        claim.witnesses[e] = {g for _, g in chosen}
        for side, g in chosen:
            self._narrow(claim, g, beside[side], shown)
        return True

    def _force(self, claim: Claim, e: int, shown: Shown) -> bool:
        """Keep enough others off the sides of e that it must be queried. Those that are off them anyway come first."""
        sides, order = self.sides, self._rng.choice(_ORDERS)
        if sides.is_forced(e):
            return True
        off, possible = [~places for places in sides.beside[e]], sides.possible[e]
        for g, own in claim.narrowed.items():  # what the claim has ruled out already needs no search
            places = sides.places[g] & (own[shown[g]] if g in shown else own[0] | own[1])
            for side in order:
                if not places & sides.beside[e][side]:
                    possible &= ~(1 << side * sides.count + g)
        ranked: tuple[list[int], ...] = ([], [], [])
        for g in sides.rivals(e):
            first, second = self._open(claim, g, shown)
            for side in order:
                fact = side * sides.count + g
                if possible >> fact & 1 and (left := first & off[side]) and (right := second & off[side]):
                    ranked[0 if (left, right) == (first, second) else 1 if g in shown else 2].append(fact)
                    first, second = left, right
        if (chosen := self._fewest(ranked, lambda facts: not sides.decided(e, possible ^ facts))) is None:
            return False
        for side, g in chosen:
            self._narrow(claim, g, off[side], shown)
        return True

    def _fewest(
        self, ranked: Iterable[list[int]], enough: Callable[[int], bool], most: float = inf
    ) -> list[tuple[int, int]] | None:
        """Facts that are enough with none to spare, from the early ranks if possible, each as its side and element."""
        chance = self._rng.random
        facts = [fact for equals in ranked for fact in sorted(equals, key=lambda _: chance())]
        starts = list(accumulate((1 << fact for fact in facts), initial=0))
        chosen, taken = list[tuple[int, int]](), 0

        def completes(start: int) -> bool:
            self._clock.tick()
            return enough(taken | start)

        if not completes(starts[end := len(facts)]):
            return None
        while not enough(taken):
            if len(chosen) >= most:
                return None
            end = bisect_left(starts, True, 1, end, key=completes) - 1
            chosen.append(divmod(facts[end], self.sides.count))
            taken |= 1 << facts[end]
        return chosen
