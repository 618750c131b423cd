"""Problems whose state is solved exactly when each hidden item is decided by the others that surely lie beside it.

That one test gives outcome classes, symmetry, and a quick way to follow a game.
docs/methods/reductions.md has the proofs.
"""

from abc import abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from operator import or_
from typing import Any, ClassVar

from explorable.errors import LimitError
from explorable.numbers import Limit, Value
from explorable.outcomes import Outcomes
from explorable.problems.base import Problem, Tracking, Values
from explorable.problems.reasons import Reasons
from explorable.problems.structures import alike_in_the_sets
from explorable.ranges import Ranged
from explorable.spanning import ranks

MAX_MASKED = 20_000
"""The most items for which sets of items are kept as bit masks."""


def bits(mask: int) -> Iterator[int]:
    """The members of a set that is kept as a bit mask."""
    while mask:
        yield (e := mask.bit_length() - 1)
        mask ^= 1 << e


class Comparison(Problem):
    """An item is its index on the board, and a set of items is a bit mask."""

    layout = "items"
    keys: ClassVar[tuple[str, ...]] = ()
    compares = True

    @abstractmethod
    def decided(self, e: int, below: int, above: int) -> bool:
        """Whether the hidden e needs no query, given the others g with U(g) ≤ L(e), and those with L(g) ≥ U(e).

        More members in either set must never undo it.
        """

    def rivals(self, e: int) -> int:
        """The others that can matter to ``decided``."""
        return ((1 << len(self.board.ranged)) - 1) ^ (1 << e)

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: e for e, name in enumerate(self.carriers)}

    @cached_property
    def sets(self) -> list[list[int]]:
        """The board's sets, by index."""
        return [[self.index[name] for name in members] for members in self.board.sets]

    def ranked(self, *states: Values) -> list[list[int]]:
        """The lower and the upper limits of each state in turn, as integers that compare as they do."""
        order = ranks([limit for state in states for side in self.limits(state) for limit in side])
        count = len(self.board.ranged)
        return [order[start : start + count] for start in range(0, len(order), count)]

    def reasons(self, revealed: Values) -> Reasons:
        return Reasons(self.carriers, *self.limits(revealed))

    def names(self, items: Sequence[int]) -> tuple[str, ...]:
        return tuple(self.board.ranged[e].name for e in items)

    def weights(self, names: Sequence[str], values: Values) -> list[Any]:
        return [values[name] if name in values else self.carriers[name].true_value for name in names]

    @cached_property
    def _at_the_start(self) -> dict[int, tuple[int, int]]:
        """For each item that is not decided at the start, those below it and those above it."""
        if len(self.board.ranged) > MAX_MASKED:
            raise LimitError(f"the board has {len(self.board.ranged):,} items, and the limit here is {MAX_MASKED:,}")
        lower, upper = self.ranked({})
        by_upper, by_lower = (sorted(range(len(side)), key=side.__getitem__) for side in (upper, lower))
        lowest = list(accumulate((1 << e for e in by_upper), or_, initial=0))
        highest = list(accumulate((1 << e for e in reversed(by_lower)), or_, initial=0))[::-1]
        found = {}
        for e in map(self.index.__getitem__, self.unknowns):
            below = lowest[bisect_right(by_upper, lower[e], key=upper.__getitem__)]
            above = highest[bisect_left(by_lower, upper[e], key=lower.__getitem__)]
            if not self.decided(e, below, above):
                found[e] = below, above
        return found

    def _overlapping(self, e: int) -> Iterator[int]:
        below, above = self._at_the_start[e]
        return bits(self.rivals(e) & ~(below | above))

    def decided_in(self, e: int, revealed: Mapping[str, Any]) -> bool:
        """Whether an item is known or decided in a state."""
        ranged = self.board.ranged
        if e not in self._at_the_start or ranged[e].name in revealed:
            return True
        below, above = self._at_the_start[e]
        for g in self._overlapping(e):
            if (weight := revealed.get(ranged[g].name)) is not None:
                below |= (weight <= ranged[e].lower) << g
                above |= (weight >= ranged[e].upper) << g
        return self.decided(e, below, above)

    def undecided(self) -> list[Ranged]:
        return [self.board.ranged[e] for e in self._at_the_start]

    def outcomes(self) -> dict[str, Outcomes]:
        """An item that is decided at the start never helps to decide another, so it is left out."""
        ranged = self.board.ranged
        tests: dict[int, tuple[set[Limit], set[Limit]]] = {e: (set(), set()) for e in self._at_the_start}
        for e in self._at_the_start:
            lower, upper = ranged[e].lower, ranged[e].upper
            for g in filter(tests.__contains__, self._overlapping(e)):
                if ranged[g].lower < lower or lower in ranged[g].points:
                    tests[g][0].add(lower)
                if ranged[g].upper > upper or upper in ranged[g].points:
                    tests[g][1].add(upper)
        return {
            ranged[g].name: Outcomes(ranged[g], tuple(sorted(at_most)), tuple(sorted(below)))
            for g, (at_most, below) in tests.items()
        }

    def decider(self, names: Sequence[str]) -> Callable[[int, int, int], bool]:
        items = [self.index[name] for name in names]

        def decided(place: int, below: int, above: int) -> bool:
            if (e := items[place]) not in self._at_the_start:
                return True
            low, high = (sum(1 << items[g] for g in bits(mask)) for mask in (below, above))
            return self.decided(e, self._at_the_start[e][0] | low, self._at_the_start[e][1] | high)

        return decided

    @cached_property
    def _contenders(self) -> Mapping[str, Sequence[Value]]:
        """A class is not needed if another puts the item surely below and surely above all the same ones, and more."""
        classes = self.outcomes()

        def helpful(own: Outcomes) -> list[Value]:
            failed = [(bisect_left(own.at_most, w), len(own.below) - bisect_right(own.below, w)) for w in own.weights]
            neighbours = [failed[i - 1 : i] + failed[i + 1 : i + 2] for i in range(len(failed))]
            beaten = [any(c <= a and d <= b for c, d in near) for (a, b), near in zip(failed, neighbours, strict=True)]
            return [weight for weight, needless in zip(own.weights, beaten, strict=True) if not needless]

        return {name: helpful(classes[name]) if name in classes else e.grid(1)[:1] for name, e in self.unknowns.items()}

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        return alike_in_the_sets(self.board, elements)

    def tracker(self, revealed: Values) -> Tracking | None:
        return _Doubts(self, revealed) if len(self.board.ranged) <= MAX_MASKED else None


class _Doubts:
    """A decided item stays so. It is enough to watch one that is not, and to move on when it is."""

    def __init__(self, game: Comparison, revealed: Values) -> None:
        self._game, self._revealed = game, dict(revealed)
        self._waiting = [game.index[each.name] for each in game.undecided()]
        self.solved = self._clear()

    def reveal(self, name: str, weight: Value) -> None:
        self._revealed[name] = weight
        self.solved = self._clear()

    def _clear(self) -> bool:
        while self._waiting and self._game.decided_in(self._waiting[-1], self._revealed):
            self._waiting.pop()
        return not self._waiting
