"""What the core asks of a problem."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from ..board import CertifiedBoard, Layout

Revealed: TypeAlias = Mapping[str, Any]
"""The values that are known in a state, by the name of their unknown."""
Test: TypeAlias = tuple[int, Any]
"""(BELOW, a) asks whether a weight is at most a, and (ABOVE, b) whether it is at least b."""
BELOW, ABOVE = 0, 1


def passes(weight: Any, test: Test) -> bool:
    return bool(weight <= test[1] if test[0] == BELOW else weight >= test[1])


class Rule(ABC):
    """One problem on one board. Revealing more never turns a solved state into an unsolved one."""

    layout: Layout
    compares = False
    """Whether a weight matters only through ``tests``, so that finitely many answers can stand for all weights."""
    rests_on: tuple[str, ...] = ()
    """What is taken on trust from a user."""

    def __init__(self, raw: Any) -> None:
        self.board = CertifiedBoard(raw, self.layout)
        self.costs: Mapping[str, Fraction] = self.board.costs
        self.unknowns = self.board.unknowns

    @abstractmethod
    def solved(self, revealed: Revealed) -> bool:
        """Whether some solution is right whatever the hidden values are."""

    def contains(self, name: str, value: Any) -> bool:
        return bool(self.board.ranges[name].contains(value))

    def same_set(self, name: str, other: str) -> bool:
        return bool(self.board.ranges[name].extent == self.board.ranges[other].extent)

    def reveals(self, element: str) -> Sequence[str]:
        """The unknowns whose values a query of this element shows."""
        return () if self.board.ranges[element].known else (element,)

    def limits(self, revealed: Revealed) -> tuple[dict[str, Any], dict[str, Any]]:
        """The lower and the upper limits of the weights in a state."""
        ranges = self.board.ranges.items()
        return {e: revealed.get(e, r.lower) for e, r in ranges}, {e: revealed.get(e, r.upper) for e, r in ranges}

    @cached_property
    def live(self) -> Sequence[str]:
        """The unknowns that matter. No value of another changes whether a state is solved, nor does hiding it."""
        return self.unknowns

    def tests(self, asking: Sequence[str]) -> Mapping[str, set[Test]]:
        """Where the problem ``compares``: the tests that the hidden unknowns ``asking`` put to each weight."""
        raise NotImplementedError

    def interchangeable(self, e: str, f: str) -> bool:
        """Whether exchanging two elements of equal set and cost keeps the problem. No is always safe."""
        return False

    def keeps_the_sets(self, e: str, f: str) -> bool:
        """Whether exchanging two elements maps the board's family of sets to itself."""
        family = set(self.board.sets)
        return all(members ^ {e, f} in family for members in family if (e in members) != (f in members))
