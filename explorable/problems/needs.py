"""OPT, and the needs that every solving set of queries must meet."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from explorable.display import Block, Printed, ShownTable
from explorable.numbers import Value, text

Values: TypeAlias = Mapping[str, Value]
"""Values by the name of their unknown: some of them in a state, all of them in a scenario."""

_SHOWN = 100


@dataclass(frozen=True, repr=False)
class Optimum(Printed):
    """A cheapest set of queries that solves a board in one scenario. The cost is exact.

    Args:
        cost: What the queries cost together.
        queries: The names of the elements.
        method: How they were found, in words.
        rests_on: What ``opt`` took on trust, which is the rule of a user's problem.
    """

    cost: Fraction
    queries: tuple[str, ...]
    method: str
    rests_on: tuple[str, ...] = field(default=(), compare=False)

    def blocks(self) -> Iterator[Block]:
        queries = self.queries
        yield f"OPT = {self.cost} (exact, by {self.method})"
        yield from (f"rests on: {phrase}" for phrase in self.rests_on)
        more = f" and {len(queries) - _SHOWN} more, which --json lists" if len(queries) > _SHOWN else ""
        listed = ", ".join(queries[:_SHOWN]) + more if queries else "none; the board is solved as it is"
        yield ShownTable(("queries",), [(each,) for each in queries], f"queries: {listed}")

    def records(self) -> list[dict[str, Any]]:
        """A dict for each query, as ``pandas.DataFrame`` takes them."""
        return [{"element": each} for each in self.queries]


class Need(NamedTuple):
    """The gains of the queried elements must sum to ``amount`` or more. All the numbers are above zero."""

    gains: tuple[tuple[str, int], ...]
    amount: int

    def met(self, chosen: Set[str]) -> bool:
        return sum(gain for element, gain in self.gains if element in chosen) >= self.amount


def one_of(elements: Iterable[str]) -> Need:
    return Need(tuple((element, 1) for element in sorted(set(elements))), 1)


def values_text(values: Values) -> str:
    """A state or scenario for a message."""
    shown = [f"{name} = {text(value)}" for name, value in values.items()]
    return ", ".join(shown[:12]) + ", ..." * (len(shown) > 12) or "nothing"
