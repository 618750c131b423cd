"""A problem of the user's own. The caller hands in its rule: the checker loads no code."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..board import COMMON_KEYS, Layout
from ..reading import require
from .base import ABOVE, BELOW, Revealed, Rule, Test


@dataclass(frozen=True)
class OwnProblem:
    """What a user's code says about one board."""

    layout: Layout
    """Without the problem's own keys, which only the user's code reads."""
    solved: Callable[[Revealed], bool]
    costs: Mapping[str, Fraction]
    reveals: Callable[[str], Sequence[str]]
    compares: bool
    interchangeable: Callable[[str, str], bool]
    tests: Callable[[], Mapping[str, set[Test]]] | None = None
    """The unknowns that matter and their tests, if the problem has outcome classes of its own."""


class OwnRule(Rule):
    """The sets of the values are read from the board. All else is the user's word, and the report says so."""

    def __init__(self, raw: Any, name: str, own: OwnProblem) -> None:
        self.layout, self.compares, self._own = own.layout, own.compares, own
        super().__init__({key: value for key, value in raw.items() if key in COMMON_KEYS})
        self.costs = own.costs
        require(all(cost > 0 for cost in self.costs.values()), "a cost is not above zero")
        self.rests_on = (f"the rule of the problem {name}",)

    def trust(self, what: str) -> None:
        self.rests_on = tuple(dict.fromkeys((*self.rests_on, what)))

    def trust_its_classes(self) -> None:
        self.trust("its declaration that it only compares")
        if self._own.tests:
            self.trust("its outcome classes")

    def solved(self, revealed: Revealed) -> bool:
        return self._own.solved(revealed)

    def reveals(self, element: str) -> Sequence[str]:
        return self._own.reveals(element)

    @cached_property
    def live(self) -> Sequence[str]:
        if not (self.compares and self._own.tests):
            return self.unknowns
        return list(filter(self._own.tests().__contains__, self.unknowns))

    def tests(self, asking: Sequence[str]) -> Mapping[str, set[Test]]:
        """Each limit on the board is a class, and so is each gap between two."""
        if self._own.tests:
            return self._own.tests()
        limits = {limit for each in self.board.ranges.values() for limit in (each.lower, each.upper)}
        tests = {(side, limit) for side in (BELOW, ABOVE) for limit in limits}
        return dict.fromkeys(self.unknowns, tests)

    def interchangeable(self, e: str, f: str) -> bool:
        self.trust("its symmetry")
        return self._own.interchangeable(e, f)
