"""What a layout proves, in exact numbers: its certificate, and its words."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from explorable import Board, LimitError, Scenario, to_dict
from explorable.display import Block, ShownTable
from explorable.numbers import jsonable, text
from explorable.scope import Scope
from lp.proofs.bounds import LowerBound
from lp.proofs.solution import Solution
from lp.states.alphabet import Alphabet
from lp.traps.layout import Claim, Layout
from lp.traps.odds import chances, worth

MAX_LISTED, _MAX_VALUES = 256, 100_000
_ROWS = 12


class Spring(NamedTuple):
    """One scenario of a trap."""

    values: Mapping[str, Fraction]
    probability: Fraction
    needless: Sequence[str]
    forced: Sequence[str]


@dataclass(frozen=True)
class Traps:
    values: Mapping[str, Fraction]
    """Of the undecided elements outside the traps."""
    left_out: Sequence[str]
    """Those of them that OPT does without."""
    springs: Sequence[Sequence[Spring]]
    """For each trap. The centre springs the first."""

    def to_json(self) -> dict[str, Any]:
        def written(values: Mapping[str, Fraction]) -> dict[str, Any]:
            return {name: jsonable(value) for name, value in values.items()}

        traps = [
            [each._asdict() | {"values": written(each.values), "probability": text(each.probability)} for each in trap]
            for trap in self.springs
        ]
        return {"values": written(self.values), "left_out": list(self.left_out), "traps": traps}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Trapped(Solution):
    """A solution whose lower bounds come from traps. Its distribution is a product, with a factor for each."""

    traps: Traps

    def certificate(self) -> dict[str, Any]:
        bounds = {name: text(each.lower or 1) for name, each in self.bounds.items()}
        return {"kind": "traps", "format": 2, "board": to_dict(self.board), **self.traps.to_json(), **bounds}

    @cached_property
    def orbits(self) -> tuple[Scenario, ...]:
        """Empty if there are too many. The traps bound mean cost over mean OPT, so OPT enters each chance here."""
        traps, game = self.traps, self.board.game
        if (count := math.prod(map(len, traps.springs))) > MAX_LISTED or count * len(game.unknowns) > _MAX_VALUES:
            return ()
        fixed = {name: traps.values.get(name, unknown.grid(1)[0]) for name, unknown in game.unknowns.items()}
        members = [name for springs in traps.springs for name in springs[0].values]
        most, found = self._cost([*traps.values, *members]) - self._cost(traps.left_out), []
        for springs in product(*traps.springs):
            values = fixed | {name: value for each in springs for name, value in each.values.items()}
            opt = most - sum(self._cost(each.needless) for each in springs)
            found.append((values, math.prod(each.probability for each in springs) * (opt or Fraction(1))))
        total = sum(weight for _, weight in found)
        return self._named([(values, weight / total) for values, weight in found])

    @cached_property
    def distribution(self) -> tuple[Scenario, ...]:
        if not self.orbits:
            raise LimitError("the distribution is a product that is too large to list; the certificate has its factors")
        return self.orbits

    def _cost(self, names: Iterable[str]) -> Fraction:
        return sum(map(self.board.game.costs.__getitem__, names), Fraction(0))

    def blocks(self, *, trees: bool = True) -> Iterator[Block]:
        yield repr(self)
        if not (springs := self.traps.springs):
            yield "\nNo trap was found, so the lower bounds are trivial."
            return
        yield f"\nThe adversary sets {len(springs)} trap{'s' * (len(springs) > 1)}. In each, OPT needs only one side:"
        rows = [(*first.needless, ", ".join(second.needless)) for first, second, *_ in springs[:_ROWS]]
        yield ShownTable(("either", "or"), rows)
        if len(springs) > _ROWS:
            yield f"and {len(springs) - _ROWS} more"
        fixed, left_out = len(self.traps.values), len(self.traps.left_out)
        yield (
            f"The {fixed:,} other undecided elements have fixed weights, and OPT needs at most {fixed - left_out:,}. "
            "--json and --certificate have all weights."
        )


def trapped(board: Board, layout: Layout) -> Trapped:
    sides = layout.sides
    names, costs = [each.name for each in sides.elements], [each.cost for each in sides.elements]

    def springs(claim: Claim) -> list[Spring]:
        return [
            Spring(
                {names[e]: sides.weight(layout.places[e][which]) for e, which in claim.shown(sprung).items()},
                chance,
                [names[e] for e in claim.needless(sprung)],
                [names[e] for e in sorted(claim.forced(sprung))],
            )
            for sprung, chance in zip(claim.members, chances([costs[e] for e in claim.members]), strict=True)
        ]

    claims = sorted(layout.claims, key=lambda claim: claim.members)
    varying = {e for claim in claims if len(claim.members) > 1 for e in claim.members}
    traps = Traps(
        {names[e]: sides.weight(layout.places[e][0]) for e in range(sides.count) if e not in varying},
        [names[e] for e in sorted(layout.left_out - varying)],
        [springs(claim) for claim in claims if len(claim.members) > 1],
    )
    worths, proofs = [worth([costs[e] for e in claim.members]) for claim in claims], {}
    for index, name in enumerate(("deterministic", "randomized")):
        waste, opt = sum(each[index].waste for each in worths), sum(costs) - sum(each[index].saved for each in worths)
        proofs[name] = LowerBound(1 + Fraction(waste and waste / opt), ()), None
    return Trapped(Alphabet(board, Scope("all-weights"), (), ()), proofs, "a search for traps", traps=traps)
