"""States as whole numbers, so that a query's answer is added to a state, and taken away again, in one step.

A state is a row of counters. The lowest has a digit for each group, which says what its members answered. The others
count what was paid, the queried members of each group, and its members that passed each test. An answer's *letter* is
what it adds to them all.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial, reduce
from math import prod
from operator import or_
from typing import NamedTuple

from .game import Answers, FiniteGame
from .limits import MAX_LETTER_DIGITS
from .reading import within
from .rules.base import ABOVE, BELOW
from .rules.deciding import Deciding


class Tally(NamedTuple):
    """One counter of a state."""

    shift: int
    mask: int

    def read(self, state: int) -> int:
        return (state & self.mask) >> self.shift


class HiddenTest(NamedTuple):
    """A state meets it if it has one of the bits ``excused``, or if its bits ``relevant`` pass ``holds``."""

    excused: int
    relevant: int
    holds: Callable[[int], bool]


class States:
    """The states of a game in which each group gives only the answers in ``used``; by default, all."""

    def __init__(self, game: FiniteGame, used: Sequence[Iterable[int]] | None = None) -> None:
        self.game, self.width = game, 0
        """The number of bits in a state."""
        groups = game.groups
        self._used = [sorted(each) for each in used] if used else [list(range(len(g.answers))) for g in groups]
        sizes = [len(group.members) for group in groups]
        digits = sum(1 if k == 1 else len(a) for k, a in zip(sizes, self._used, strict=True))
        within(digits * sum(map(len, self._used)), MAX_LETTER_DIGITS, "answers times the counters of a state")
        # A lone element's digit is its answer's place, from 1. A larger group's digit has a count for each answer.
        self._radix = [len(a) + 1 if k == 1 else (k + 1) ** len(a) for k, a in zip(sizes, self._used, strict=True)]
        self._stride = [prod(self._radix[:g]) for g in range(len(groups))]
        self._digits = self._tally(prod(self._radix)).mask
        self.prices = [int(group.cost * game.unit) for group in groups]
        """By group, what one query costs, in the game's unit."""
        self.paid = self._tally(sum(k * cost for k, cost in zip(sizes, self.prices, strict=True))).read
        """What a state's queries cost."""
        self.start = 0
        self.done: list[int] = []
        """For each group, the bit that is set once all its members are queried."""
        self.letters: list[dict[int, int]] = []
        """For each group, the letter of each answer."""
        paid_shift = self._digits.bit_length()
        for k, answers, stride, cost in zip(sizes, self._used, self._stride, self.prices, strict=True):
            top = 1 << (k - 1).bit_length()
            queried = self._tally(top).shift
            self.start += (top - k) << queried
            self.done.append(top << queried)
            common = (1 << queried) + (cost << paid_shift)
            self.letters.append(
                {a: common + stride * (i + 1 if k == 1 else (k + 1) ** i) for i, a in enumerate(answers)}
            )
        self._decode = lru_cache(1 << 18)(self._answers_in)
        self.conditions = self._deciding(game.rule) if isinstance(game.rule, Deciding) else self._ruled()
        """By the name of the unknown that must be revealed or decided; or else the rule itself, under no name."""
        self._all = list(self.conditions.values())

    def _tally(self, most: int) -> Tally:
        shift, self.width = self.width, self.width + most.bit_length()
        return Tally(shift, (1 << self.width) - (1 << shift))

    def _answers_in(self, g: int, digit: int) -> tuple[int, ...]:
        size, found = len(self.game.groups[g].members), []
        if size == 1:
            return (self._used[g][digit - 1],) if digit else ()
        for answer in self._used[g]:
            digit, count = divmod(digit, size + 1)
            found += [answer] * count
        return tuple(found)

    def shown_by(self, state: int, g: int) -> tuple[int, ...]:
        """The answers that one group has given."""
        return self._decode(g, (state & self._digits) // self._stride[g] % self._radix[g])

    def shown(self, state: int) -> Answers:
        return tuple(self.shown_by(state, g) for g in range(len(self.letters)))

    def of(self, shown: Answers) -> int:
        return self.start + sum(letters[a] for letters, part in zip(self.letters, shown, strict=True) for a in part)

    def solved(self, state: int) -> bool:
        for excused, relevant, holds in self._all:  # noqa: SIM110, since all() takes twice as long
            if not (state & excused or holds(state & relevant)):
                return False
        return True

    def passed(self) -> dict[int, dict[int, int]]:
        """By lone element and answer, the tests passed, as bits. Empty unless only they count and answers are free."""
        if not (isinstance(self.game.rule, Deciding) and self.game.independent):
            return {}
        tests = reduce(or_, (condition.relevant for condition in self._all), 0)
        lone = [g for g, group in enumerate(self.game.groups) if len(group.members) == 1]
        return {g: {a: letter & tests for a, letter in self.letters[g].items()} for g in lone}

    def _ruled(self) -> dict[str, HiddenTest]:
        game = self.game
        holds = lru_cache(1 << 20)(lambda digits: game.solved(self.shown(digits)))
        return {"": HiddenTest(0, self._digits, holds)}

    def _deciding(self, rule: Deciding) -> dict[str, HiddenTest]:
        """Whether e is decided depends only on how many members of each group have passed each of its two tests."""
        live = set(rule.live)
        excused = {e: 0 for e in self.game.asking() if e in live}
        counted: dict[str, list[tuple[Tally, int, list[int]]]] = {e: [] for e in excused}
        for g, group in enumerate(self.game.groups):
            for place, names in enumerate(zip(*group.reveals, strict=True)):
                if names[-1] not in live:
                    continue
                excused[names[-1]] |= self.done[g]
                rising = sorted(self._used[g], key=lambda a: group.answers[a][place])
                weights = [group.answers[a][place] for a in rising]
                tallies: dict[range, Tally] = {}
                for e in excused:
                    # By symmetry, the first members are the ones below e, and the last ones are above it.
                    bits = [rule.bit[name] for name in names if name != e]
                    below = range(bisect_right(weights, rule.test_of(e, BELOW)[1]))
                    above = range(bisect_left(weights, rule.test_of(e, ABOVE)[1]), len(weights))
                    for side, passing, order in ((BELOW, below, bits), (ABOVE, above, bits[::-1])):
                        if passing and order:
                            if passing not in tallies:
                                tallies[passing] = self._counting(g, [rising[i] for i in passing])
                            counted[e].append((tallies[passing], side, order))
        return {e: _decided(rule, e, excused[e], counted[e]) for e in excused}

    def _counting(self, g: int, answers: Iterable[int]) -> Tally:
        """A further counter, of the members of a group that give one of these answers."""
        tally = self._tally(len(self.game.groups[g].members))
        for answer in answers:
            self.letters[g][answer] += 1 << tally.shift
        return tally


class SharedStates:
    """The proofs of one certificate often use the same answers, and then share what is known of their states."""

    def __init__(self, game: FiniteGame) -> None:
        self.game, self._made = game, lru_cache(4)(partial(States, game))

    def of_all(self) -> States:
        return self._made(tuple(frozenset(range(len(group.answers))) for group in self.game.groups))

    def of(self, scenarios: Iterable[Answers]) -> States:
        """With only the answers of these scenarios."""
        return self._made(tuple(frozenset().union(*parts) for parts in zip(*scenarios, strict=True)))


def _decided(rule: Deciding, e: str, excused: int, counted: list[tuple[Tally, int, list[int]]]) -> HiddenTest:
    at_the_start = rule.beside[e]
    changing = [(tally, side, bits) for tally, side, bits in counted if not at_the_start[side] & bits[0]]

    @cache
    def holds(state: int) -> bool:
        beside = list(at_the_start)
        for tally, side, bits in changing:
            beside[side] |= sum(bits[: tally.read(state)])
        return rule.decided(e, *beside)

    return HiddenTest(excused, sum({tally.mask for tally, _, _ in changing}), holds)
