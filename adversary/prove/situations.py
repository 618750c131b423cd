"""The game over a few scenarios: where an algorithm can stand, and which next queries must be looked at."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from adversary.prove.needs import Elements, Studied, members

_SINGLED_OUT = 16
"""Among more elements than this, ties are broken by board order alone. That still finds full symmetry."""


@dataclass(frozen=True)
class Situation:
    """What is queried, and the scenarios that fit the answers."""

    queried: int
    possible: tuple[Studied, ...]

    @property
    def elements(self) -> Elements:
        return self.possible[0].elements

    @cached_property
    def unmet(self) -> list[list[int]]:
        return [scenario.unmet(self.queried) for scenario in self.possible]

    @cached_property
    def blocks(self) -> dict[int, tuple[int, ...]]:
        """For each element that meets a need or tells scenarios apart, the number of each scenario's answer."""
        needed, found = 0, {}
        for needs in self.unmet:
            for need in needs:
                needed |= need
        for e in members(self.elements.all & ~self.queried):
            blocks = _numbered(scenario.answers[e] for scenario in self.possible)
            if needed >> e & 1 or any(blocks):
                found[e] = blocks
        return found

    @cached_property
    def telling(self) -> int:
        """The elements that tell two possible scenarios apart. A query of any other can wait until the end."""
        return sum(1 << e for e, blocks in self.blocks.items() if any(blocks))

    @cached_property
    def blind(self) -> int:
        """A cheapest set that meets all unmet needs and tells nothing, or 0 if there is none."""
        needs = {need & ~self.telling for needs in self.unmet for need in needs}
        return 0 if 0 in needs else self.elements.cheapest(needs)

    @cached_property
    def forced(self) -> int:
        """The telling elements that each possible scenario needs."""
        mask = self.telling
        for scenario in self.possible:
            mask &= scenario.singles
        return mask

    @cached_property
    def outdone(self) -> dict[int, int]:
        """Elements for which another, strictly better one costs no more, tells as much, and meets the same needs."""
        costs, needs = self.elements.costs, [need for needs in self.unmet for need in needs]
        met = {e: sum(1 << i for i, need in enumerate(needs) if need >> e & 1) for e in members(self.telling)}

        def serves(better: int, e: int) -> bool:
            if costs[better] > costs[e] or met[e] & ~met[better]:
                return False
            return len(set(zip(self.blocks[better], self.blocks[e], strict=True))) == max(self.blocks[better]) + 1

        beaten = {e: [g for g in met if g != e and serves(g, e) and not serves(e, g)] for e in met}
        return {e: next(g for g in rivals if not beaten[g]) for e, rivals in beaten.items() if rivals}

    @cached_property
    def moves(self) -> list[int]:
        """The sets of next queries, of which one is as good as any. None, if nothing more can be lost."""
        if len(self.possible) == 1 or not any(self.unmet):
            return []
        if self.forced:
            return [self.forced]
        return [1 << e for e in members(self.telling) if e not in self.outdone] + [self.blind] * bool(self.blind)

    def after(self, move: int) -> list["Situation"]:
        groups: dict[tuple[int, ...], list[Studied]] = {}
        asked = members(move)
        for scenario in self.possible:
            groups.setdefault(tuple(scenario.answers[e] for e in asked), []).append(scenario)
        return [Situation(self.queried | move, tuple(group)) for group in groups.values()]

    def looks_symmetric(self, labels: Mapping[Studied, Hashable]) -> bool:
        """Whether many scenarios cannot be told from others without their names."""
        of_element = {e: self.elements.costs[e] for e in self.blocks}
        colours = self._refined(of_element, [hash(labels[scenario]) for scenario in self.possible])[1]
        return len(colours) > 7 and 2 * len(set(colours)) < len(colours)

    def shape(self, labels: Mapping[Studied, Hashable], first: int = 0) -> tuple[Hashable, list[int]]:
        """A description without names, and the order of elements in it. The elements ``first`` are set apart.

        Two situations with one description are symmetric, since it holds all that the argument uses: costs, labels,
        unmet needs, and what each query tells apart. Symmetric ones nearly always get the same description.
        """
        costs = self.elements.costs
        of_element = {e: hash((costs[e], first >> e & 1)) for e in self.blocks}
        of_scenario = [hash(labels[scenario]) for scenario in self.possible]
        while True:
            of_element, of_scenario = self._refined(of_element, of_scenario)
            order = sorted(of_element, key=of_element.__getitem__)
            tied = [a for a, b in pairwise(order) if of_element[a] == of_element[b]]
            if not tied or len(order) > _SINGLED_OUT:
                break
            of_element[tied[0]] += 1
        place = {e: i for i, e in enumerate(order)}
        needs = [tuple(sorted(sum(1 << place[e] for e in members(need)) for need in each)) for each in self.unmet]
        rows = sorted(range(len(needs)), key=lambda i: (of_scenario[i], needs[i]))
        columns = ((costs[e], first >> e & 1, _numbered(self.blocks[e][i] for i in rows)) for e in order)
        return (tuple((labels[self.possible[i]], needs[i]) for i in rows), tuple(columns)), order

    def _refined(self, of_element: dict[int, int], of_scenario: list[int]) -> tuple[dict[int, int], list[int]]:
        """Colour refinement: each colour takes in those that it touches, until no class splits."""
        while True:
            new_element, new_scenario = dict(of_element), list(of_scenario)
            for e, blocks in self.blocks.items():
                sums = [0] * (max(blocks) + 1)
                for block, colour in zip(blocks, of_scenario, strict=True):
                    sums[block] += colour
                marks = [hash((total, of_element[e])) for total in sums]
                new_element[e] += sum(mark * mark for mark in marks)
                new_scenario = [colour + marks[b] ** 2 for colour, b in zip(new_scenario, blocks, strict=True)]
            for i, needs in enumerate(self.unmet):
                for inside in map(members, needs):
                    mark = hash((of_scenario[i], *sorted(of_element[e] for e in inside))) ** 2
                    new_scenario[i] += mark
                    for e in inside:
                        new_element[e] += mark
            if _classes(new_element.values(), new_scenario) <= _classes(of_element.values(), of_scenario):
                return of_element, of_scenario
            of_element, of_scenario = {e: hash(c) for e, c in new_element.items()}, list(map(hash, new_scenario))


def _classes(*colourings: Iterable[int]) -> int:
    return sum(len(set(colours)) for colours in colourings)


def _numbered(things: Iterable[Hashable]) -> tuple[int, ...]:
    numbers: dict[Hashable, int] = {}
    return tuple(numbers.setdefault(thing, len(numbers)) for thing in things)


def start(scenarios: Sequence[Studied]) -> Situation:
    return Situation(0, tuple(scenarios))
