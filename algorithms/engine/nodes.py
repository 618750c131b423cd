"""The nodes of a decision tree."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from explorable.board import Board
from explorable.numbers import INF, Limit, Value, text
from explorable.problems.base import Values

_LISTED = 6


def wording(board: Board | None, name: str, test: "Span | Value", spelled: str | None = None) -> str:
    """What a branch says of one unknown, such as ``g < 2`` or ``c = 5``."""
    if not isinstance(test, Span):
        return f"{spelled or name} = {text(test)}"
    among = getattr(board.game.unknowns.get(name), "among", ()) if board and test != Span() else ()
    return test.wording(spelled or name, among)


@dataclass(frozen=True)
class Span:
    """The weights between two limits, each of which may be included. By default, all weights.

    Args:
        low, high: The limits, which may be infinite.
        with_low, with_high: Whether each is included.
    """

    low: Limit = -INF
    high: Limit = INF
    with_low: bool = False
    with_high: bool = False

    def __contains__(self, weight: Value) -> bool:
        if isinstance(weight, tuple):
            return False
        # One comparison for each end, so that an attack sees no question that splits an outcome class.
        above = self.low <= weight if self.with_low else self.low < weight
        return above and (weight <= self.high if self.with_high else weight < self.high)

    def wording(self, name: str, among: Iterable[Fraction] = ()) -> str:
        """The span as a condition on ``name``. If that is ``among`` finitely many values, those inside are listed."""
        if inside := [text(value) for value in among if value in self]:
            shown = inside if len(inside) <= _LISTED else [*inside[:2], "…", inside[-1]]
            return f"{name} = {inside[0]}" if len(inside) == 1 else f"{name} ∈ {{{', '.join(shown)}}}"
        if self.low == self.high:
            return f"{name} = {self.low}"
        if self.high == INF:
            return f"any {name}" if self.low == -INF else f"{name} {'≥' if self.with_low else '>'} {self.low}"
        below = f"{name} {'≤' if self.with_high else '<'} {self.high}"
        return below if self.low == -INF else f"{self.low} {'≤' if self.with_low else '<'} {below}"


@dataclass(frozen=True)
class Branch:
    """Where a query leads when each unknown that it shows lies in its span, or has exactly its value.

    Args:
        when: A span or a value for each unknown that is tested.
        node: Where it leads.
    """

    when: Mapping[str, Span | Value]
    node: "Node"

    def fits(self, values: Values) -> bool:
        return all(
            values[name] in test if isinstance(test, Span) else values[name] == test for name, test in self.when.items()
        )

    @property
    def label(self) -> str:
        """The answer in words, such as ``g < 2``."""
        return self.label_on(None)

    def label_on(self, board: Board | None) -> str:
        """The same, with the values of the board's finite sets listed."""
        return ", ".join(wording(board, name, test) for name, test in self.when.items()) or "nothing new"


@dataclass(frozen=True, eq=False, repr=False)
class Query:
    """A node of a decision tree that queries.

    Args:
        element: The name of what is queried.
        branches: Where the answers lead.
    """

    element: str
    branches: tuple[Branch, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Chance:
    """A node of a decision tree that draws.

    Args:
        branches: Each outcome's probability, and where it leads.
    """

    branches: tuple[tuple[Fraction, "Node"], ...]


@dataclass(frozen=True)
class Leaf:
    """A node of a decision tree at which the board is solved.

    Args:
        cost: What the queries on the way here cost.
    """

    cost: Fraction


Node: TypeAlias = Query | Chance | Leaf
