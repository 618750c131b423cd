"""The cheapest of some listed sets."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from explorable.numbers import Limit
from explorable.problems.structures import alike_in_the_sets
from explorable.problems.sums import CheapestSum, Duel


class CheapestSet(CheapestSum):
    """Name the set whose members weigh least in sum."""

    layout = "items"
    keys = ("sets",)
    goal = "the set with the least total weight"

    @cached_property
    def _sets(self) -> list[frozenset[int]]:
        index = {name: e for e, name in enumerate(self.carriers)}
        return [frozenset(map(index.__getitem__, members)) for members in self.board.sets]

    def lightest(self, weight: Sequence[int], lower: Sequence[Limit]) -> tuple[list[int], Iterable[Duel]]:
        best = min(self._sets, key=lambda members: sum(map(weight.__getitem__, members)))
        return list(best), ((sorted(best - other), sorted(other - best)) for other in self._sets)

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        return alike_in_the_sets(self.board, elements)
