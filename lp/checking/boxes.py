"""Following many answers at once, where a tree treats them alike.

An answer is *weaker* than another if it passes no test that the other fails. Whatever is solved with it is then solved
with the other too. A *lump* is a set of answers of which one is the weakest, and a *box* is a state with lumps in place
of answers. So a box is solved throughout if it is solved with the weakest answers, and a lump's letter is that of its
weakest answer, with the lump's number in a further counter.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import TypeAlias

from .limits import MAX_HELD
from .reading import within
from .states import States, Tally

Amounts: TypeAlias = dict[int, int]
"""A chance or a cost for each of some states or boxes, as a multiple of a unit."""
Merge: TypeAlias = Callable[[int, int], int]


class Boxes:
    """The lumps of a tree with so many queries. Only a lone element with more than two answers has any."""

    def __init__(self, states: States, queries: int) -> None:
        self._states = states
        self._passed = passed = {g: own for g, own in states.passed().items() if len(own) > 2}
        size = (max(map(len, passed.values()), default=0) * (queries + 1)).bit_length()
        shifts = {g: states.width + place * size for place, g in enumerate(passed)}
        self._number = {g: Tally(shift, ((1 << size) - 1) << shift) for g, shift in shifts.items()}
        self._lumps: dict[int, list[tuple[int, list[int]]]] = {g: [] for g in passed}
        """By group and number: the letter and the answers."""
        self.letters = cache(self._letters)

    def _letters(self, g: int, answers: tuple[int, ...]) -> list[int]:
        """Of lumps that hold each of these answers once."""
        own = self._states.letters[g]
        if g not in self._passed:
            return [own[a] for a in answers]
        lumps, first = self._lumps[g], len(self._lumps[g])
        for weakest, members in _under_the_least({a: self._passed[g][a] for a in answers}).items():
            lumps.append((own[weakest] + (len(lumps) << self._number[g].shift), members))
        return [letter for letter, _ in lumps[first:]]

    def scenarios(self, costs: Amounts, merge: Merge, *, every: bool) -> Amounts:
        """Merge the costs of the boxes that hold each scenario, choosing the answer of one group after another.

        Of answers that leave the same boxes at the same costs, the weaker are dropped, since their OPT is no smaller;
        unless ``every`` scenario is needed.
        """
        if not self._passed:
            return costs
        chosen = {frozenset(costs.items()): [0]}  # by what is left of the boxes: the sums of the letters chosen
        for g in sorted(self._passed, key=lambda g: self._spread(g, costs)):
            letters, passed = self._states.letters[g], self._passed[g]
            earlier, chosen = chosen, defaultdict(list)
            for boxes, starts in earlier.items():
                for rest, answers in self._by_rest(g, boxes, merge).items():
                    for answer in answers if every else _under_the_least({a: ~passed[a] for a in answers}):
                        chosen[rest] += map(letters[answer].__add__, starts)
            held = sum(len(boxes) + len(starts) for boxes, starts in chosen.items())
            within(held, MAX_HELD, "states that a tree reaches in one round")
        return {start + rest: cost for boxes, starts in chosen.items() for rest, cost in boxes for start in starts}

    def _spread(self, g: int, boxes: Iterable[int]) -> float:
        """How many copies of the boxes a choice among a group's answers makes, for each answer."""
        lumps, (shift, mask) = self._lumps[g], self._number[g]
        return sum(len(lumps[(box & mask) >> shift][1]) for box in boxes) / len(self._passed[g])

    def _by_rest(
        self, g: int, boxes: Iterable[tuple[int, int]], merge: Merge
    ) -> dict[frozenset[tuple[int, int]], list[int]]:
        """A group's answers, by the boxes that hold them, with that group's lump taken out of each."""
        lumps, (shift, mask) = self._lumps[g], self._number[g]
        holding: dict[int, Amounts] = defaultdict(dict)
        for box, cost in boxes:
            letter, answers = lumps[(box & mask) >> shift]
            rest = box - letter
            for own in map(holding.__getitem__, answers):
                own[rest] = merge(own[rest], cost) if rest in own else cost
        found = defaultdict(list)
        for answer, own in holding.items():
            found[frozenset(own.items())].append(answer)
        return found


def _under_the_least(bits: Mapping[int, int]) -> dict[int, list[int]]:
    """Share out the answers among as few as possible, each to one that has only bits that it has too."""
    found: dict[int, list[int]] = {}
    for answer in sorted(bits, key=bits.__getitem__):
        found.setdefault(next((a for a in found if not bits[a] & ~bits[answer]), answer), []).append(answer)
    return found
