"""On which side of each other the undecided elements of a board can lie.

An element is its index, and a *place* for its weight is a limit on the board or a gap between two. A set of places is a
bit mask. So is a set of *facts* about one element: that g lies below it is bit g, and that g lies above it is bit
``count + g``.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache, reduce
from itertools import accumulate, chain
from operator import or_

from explorable import Board, LimitError
from explorable.numbers import Limit, between
from explorable.ranges import Ranged

MAX_UNDECIDED = 2000


class Sides:
    def __init__(self, elements: Sequence[Ranged], decider: Callable[[int, int, int], bool]) -> None:
        self.elements, self.count = elements, len(elements)
        self._decided = lru_cache(1 << 16)(decider)
        self._cuts: list[Limit] = sorted({cut for each in elements for cut in chain(each.points, *each.intervals)})
        place = {cut: 2 * index for index, cut in enumerate(self._cuts)}
        self._limits = [(place[each.lower], place[each.upper]) for each in elements]
        self.places = [
            _union((1 << place[high]) - (2 << place[low]) for low, high in each.intervals)
            | _union(1 << place[point] for point in each.points)
            for each in elements
        ]
        """For each element, where its weight may lie."""
        everywhere = (1 << 2 * len(self._cuts)) - 1
        self.beside = [((2 << low) - 1, everywhere >> high << high) for low, high in self._limits]
        """For each element, the places below it and the places above it."""
        lowest = _up_to([(own & -own).bit_length() - 1 for own in self.places])
        highest = _up_to([-own.bit_length() + 1 for own in self.places])
        starts, ends = _up_to([-low for low, _ in self._limits]), _up_to([high for _, high in self._limits])
        self.possible = [
            (lowest(low) & ~ends(low) | (highest(-high) & ~starts(-high)) << self.count) & ~self.facts_on(e)
            for e, (low, high) in enumerate(self._limits)
        ]
        """For each element, the facts that do not hold at the start but may come to, though not together."""
        self.rivals, self.is_forced = cache(self._rivals), cache(self._is_forced)

    def facts_on(self, g: int) -> int:
        return (1 << self.count | 1) << g

    def _rivals(self, e: int) -> list[int]:
        """The elements of those facts."""
        either = self.possible[e] | self.possible[e] >> self.count
        return [g for g in range(self.count) if either >> g & 1]

    def _is_forced(self, e: int) -> bool:
        """Whether e is sure to be needed in every scenario."""
        return not self.decided(e, self.possible[e])

    def decided(self, e: int, facts: int) -> bool:
        return self._decided(e, facts & ((1 << self.count) - 1), facts >> self.count)

    def weight(self, places: int) -> Fraction:
        """A weight in the lowest of these places."""
        index, gap = divmod((places & -places).bit_length() - 1, 2)
        return between(self._cuts[index], self._cuts[index + 1]) if gap else Fraction(self._cuts[index])


def sides_of(board: Board) -> Sides | None:
    """None unless the checker decides the board's elements one by one, and each query reveals just its own."""
    game = board.game
    if board.scenarios or not (game.built_in and game.compares) or any(game.reveals(e) != (e,) for e in game.costs):
        return None
    if len(elements := game.undecided()) > MAX_UNDECIDED:
        raise LimitError(
            f"the board has {len(elements):,} undecided {elements[0].kind}s, and the limit for bounds is "
            f"{MAX_UNDECIDED:,}; try a smaller board, or single games with play"
        )
    decider = game.decider([each.name for each in elements])
    return Sides(elements, decider) if decider else None


def _union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def _up_to(keys: Sequence[int]) -> Callable[[int], int]:
    """A function that gives the mask of the elements whose key is at most a bound."""
    order = sorted(range(len(keys)), key=keys.__getitem__)
    masks = list(accumulate((1 << g for g in order), initial=0))
    return lambda bound: masks[bisect_right(order, bound, key=keys.__getitem__)]
