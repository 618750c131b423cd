"""What a scenario needs: the sets of elements of which every solving set of queries has one.

A set of elements is a bit mask, in board order.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache, reduce

from explorable.board import Board
from explorable.errors import LimitError
from explorable.numbers import Value, integers
from explorable.problems.base import Values
from explorable.problems.comparison import bits

MAX_SOLVING_SETS = 2000


@lru_cache(maxsize=1 << 14)
def members(mask: int) -> tuple[int, ...]:
    """Rising."""
    return tuple(bits(mask))[::-1]


class Elements:
    """The elements of a board, with their costs as whole multiples of 1 / ``unit``."""

    def __init__(self, board: Board) -> None:
        self.board, self.names = board, list(board.game.costs)
        self.costs, self.unit = integers(board.game.costs.values())
        self.all = (1 << len(self.names)) - 1
        self.cost = cache(lambda mask: sum(self.costs[e] for e in members(mask)))
        self._solved: dict[tuple[tuple[int, int], ...], bool] = {}
        self._answers: dict[tuple[Value, ...], int] = {}

    def named(self, mask: int) -> list[str]:
        return [self.names[e] for e in members(mask)]

    def amount(self, cost: int | Fraction) -> Fraction:
        return Fraction(cost, self.unit)

    def cheapest(self, needs: Iterable[int]) -> int:
        """A cheapest set that meets these needs."""
        return min(_covers(needs), key=lambda cover: (self.cost(cover), cover))

    def study(self, values: Values) -> "Studied":
        """Find all needs: each least set that meets those found so far either solves the board or shows one more."""
        game = self.board.game
        shown = (tuple(values[name] for name in game.reveals(element)) for element in self.names)
        answers = tuple(self._answers.setdefault(answer, len(self._answers)) for answer in shown)

        def solved(mask: int) -> bool:
            state = tuple((e, answers[e]) for e in members(mask))
            if state not in self._solved:
                self._solved[state] = game.solved(game.seen(self.named(mask), values))
            return self._solved[state]

        def grown(mask: int, more: Sequence[int]) -> int:
            """A maximal unsolved set, from an unsolved one and these elements."""
            if not solved(whole := mask | sum(1 << e for e in more)):
                return whole
            half = len(more) // 2
            return grown(grown(mask, more[:half]), more[half:]) if half else mask

        needs, covers, solving = [], [0], set[int]()
        while waiting := [cover for cover in covers if cover not in solving]:
            if solved(waiting[0]):
                solving.add(waiting[0])
            else:
                needs.append(self.all & ~grown(waiting[0], members(self.all & ~waiting[0])))
                covers = _meeting(covers, needs[-1])
        return Studied(self, values, answers, tuple(sorted(needs, key=lambda need: (need.bit_count(), need))), covers)


def _covers(needs: Iterable[int]) -> list[int]:
    return reduce(_meeting, sorted(needs, key=int.bit_count), [0])


def _meeting(covers: list[int], need: int) -> list[int]:
    """The minimal sets that contain one of the covers and meet the need (Berge's step)."""
    kept = [cover for cover in covers if cover & need]
    larger = (cover | 1 << e for cover in covers if not cover & need for e in members(need))
    found = kept + [cover for cover in larger if not any(cover & other == other for other in kept)]
    if len(found) > MAX_SOLVING_SETS:
        raise LimitError(f"a scenario has over {MAX_SOLVING_SETS:,} minimal ways to be solved, too many for a proof")
    return found


@dataclass(eq=False)
class Studied:
    """A scenario, a number for each element's answer, some or all of its needs, and the minimal sets that meet them."""

    elements: Elements
    values: Values
    answers: tuple[int, ...]
    needs: tuple[int, ...]
    covers: list[int]
    solving: int = 0
    """Kept where needs are left out, since not each set that meets the others then solves the board."""
    _rest: dict[int, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.relevant = 0
        for need in self.needs:
            self.relevant |= need
        self.singles = sum(need for need in self.needs if need.bit_count() == 1)
        self.opt = self.rest(0)

    @property
    def cheapest(self) -> int:
        """A cheapest set that solves the board."""
        return self.solving or self.elements.cheapest(self.needs)

    def rest(self, queried: int) -> int:
        """The least cost of meeting the needs that these queries leave."""
        queried &= self.relevant
        if queried not in self._rest:
            self._rest[queried] = min(self.elements.cost(cover & ~queried) for cover in self.covers)
        return self._rest[queried]

    def loss(self, queried: int, more: int) -> int:
        """By how much more queries raise the least total cost."""
        return self.elements.cost(more) + self.rest(queried | more) - self.rest(queried)

    def unmet(self, queried: int) -> list[int]:
        return [need for need in self.needs if not need & queried]

    def without(self, dropped: int) -> "Studied":
        needs = tuple(need for need in self.needs if need != dropped)
        return Studied(self.elements, self.values, self.answers, needs, _covers(needs), self.cheapest)
