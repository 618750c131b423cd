"""Which elements a scenario can do without, quickly enough to try thousands of scenarios on a large board."""

from bisect import bisect_left, bisect_right
from functools import lru_cache
from itertools import accumulate
from operator import or_
from typing import Any

from lp.states.alphabet import Alphabet
from lp.states.build_listed import Word


class Sparing:
    """The alphabet must be without symmetry. It uses the problem's ``decider`` if there is one, and else its rule."""

    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet, self._count = alphabet, len(alphabet.groups)
        self._decided = alphabet.decider and lru_cache(1 << 18)(alphabet.decider)
        self._sides = self._sides_by_letter() if alphabet.decider else []

    def _sides_by_letter(self) -> list[int]:
        """For each letter, a row of bits for each element e: first who lies below e, and then who lies above it."""
        alphabet, count = self._alphabet, self._count
        carriers: list[Any] = [alphabet.board.game.carriers[name] for name in alphabet.group_of]
        by_lower = sorted(range(count), key=lambda e: carriers[e].lower)
        by_upper = sorted(range(count), key=lambda e: carriers[e].upper)
        lowers, uppers = [carriers[e].lower for e in by_lower], [carriers[e].upper for e in by_upper]
        under = list(accumulate((1 << 2 * count * e for e in reversed(by_lower)), or_, initial=0))[::-1]
        over = list(accumulate((1 << 2 * count * e + count for e in by_upper), or_, initial=0))

        def sides(lower: Any, upper: Any) -> int:
            return under[bisect_left(lowers, upper)] | over[bisect_right(uppers, lower)]

        before = [sides(each.lower, each.upper) for each in carriers]
        return [(sides(weight, weight) & ~before[g]) << g for g, (weight,) in alphabet.pairs]

    def _is_decided(self, e: int, sides: int) -> bool:
        assert self._decided
        row, others = sides >> 2 * self._count * e, ((1 << self._count) - 1) ^ (1 << e)
        return self._decided(e, row & others, row >> self._count & others)

    def solved(self, word: Word) -> bool:
        alphabet = self._alphabet
        if not self._decided:
            return alphabet.board.game.solved(alphabet.reveal(alphabet.assign(word)))
        sides, shown = sum(map(self._sides.__getitem__, word)), {alphabet.pairs[letter][0] for letter in word}
        return all(self._is_decided(e, sides) for e in range(self._count) if e not in shown)

    def spare(self, word: Word) -> frozenset[int]:
        """The elements without which all the others still solve this scenario."""
        if not self._decided:
            return frozenset(e for e in range(self._count) if self.solved(word[:e] + word[e + 1 :]))
        sides = sum(map(self._sides.__getitem__, word))
        return frozenset(e for e in range(self._count) if self._is_decided(e, sides))
