"""The adversary's moves in an attack. It commits to as little as the algorithm's next question needs."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, cast

from adversary.opponents.attack.codebook import ClassCodebook, Codebook
from adversary.opponents.attack.marks import Bound, Mark, Ruler
from adversary.opponents.attack.order import Order, Pieces
from explorable.numbers import INF, Value
from explorable.ranges import Ranged


class Commitment(NamedTuple):
    """What the adversary has committed to: letters, and over all real weights also an order."""

    code: int
    order: Order


class Answers:
    """Each letter stands for one value, and the algorithm is handed that."""

    def __init__(self, book: Codebook) -> None:
        self.book, self.start = book, Commitment(0, Order(()))

    def shows(self, given: Commitment, unknown: int) -> list[Commitment]:
        """Each way to give one more unknown a letter."""
        book = self.book
        return [
            Commitment(given.code + book.code(unknown, each), given.order) for each in book.options(given.code, unknown)
        ]

    def scenario(self, given: Commitment, code: int | None = None) -> dict[str, Value]:
        """Values that fit. Where nothing is given, they follow this full code."""
        return self.book.values(self.book.filled(given.code) if code is None else code)


class RealAnswers(Answers):
    """Each letter is an outcome class: one short weight of it, or once ``whole`` is set, all its weights."""

    book: ClassCodebook

    def __init__(self, book: ClassCodebook) -> None:
        self.book, self.marks, self.whole = book, Ruler(), False
        self.unknowns = cast("list[Ranged]", list(book.board.game.unknowns.values()))
        self._sets = list(map(self._pieces, self.unknowns))
        self.start = Commitment(0, Order(self._sets))
        self._classes: dict[tuple[int, int], tuple[Bound, Bound, Mark]] = {}

    def _pieces(self, element: Ranged) -> Pieces:
        of = self.marks.of
        intervals = [(of(low).over, of(high).under) for low, high in element.intervals]
        return intervals + [(of(point).at, of(point).at) for point in element.points]

    def _class(self, unknown: int, letter: int) -> tuple[Bound, Bound, Mark]:
        """The least and the greatest place that pass the same tests as this letter, and a short weight there."""
        if (found := self._classes.get((unknown, letter))) is None:
            of, weight = self.marks.of, cast(Fraction, self.book.letters[unknown][letter])
            outcomes = self.book.scope.classes.get(self.book.names[unknown])
            at_most, below = (outcomes.at_most, outcomes.below) if outcomes else ((), ())
            a, b = bisect_left(at_most, weight), bisect_right(below, weight)
            low = max(of(at_most[a - 1] if a else -INF).over, of(below[b - 1] if b else -INF).at)
            high = min(of((*at_most, INF)[a]).at, of((*below, INF)[b]).under)
            alone = cast(Order, Order([self._sets[unknown]]).within(0, low, high))
            found = self._classes[unknown, letter] = low, high, alone.example(self.marks)[0]
        return found

    def shows(self, given: Commitment, unknown: int) -> list[Commitment]:
        found = []
        for letter in self.book.options(given.code, unknown):
            low, high, short = self._class(unknown, letter)
            order = given.order.within(unknown, *((low, high) if self.whole else (short.at, short.at)))
            found.append(Commitment(given.code + self.book.code(unknown, letter), cast(Order, order)))
        return found

    def weights(self, given: Commitment, code: int) -> list[Mark]:
        """A weight for each unknown. Where nothing is given, they follow this full code."""
        book = self.book
        return [
            mark if given.code & field else self._class(unknown, book.letter(code, unknown))[2]
            for unknown, (field, mark) in enumerate(zip(book.fields, given.order.example(self.marks), strict=True))
        ]

    def scenario(self, given: Commitment, code: int | None = None) -> dict[str, Value]:
        weights = self.weights(given, self.book.filled(given.code) if code is None else code)
        return {name: cast(Fraction, mark.value) for name, mark in zip(self.book.names, weights, strict=True)}

    @cached_property
    def limits(self) -> Sequence[Mark]:
        """Every limit and every single value of a set on the board."""
        pieces = (piece for element in self.book.board.ranged for piece in self._pieces(element))
        known = (self.marks.of(element.lower) for element in self.book.board.ranged)
        return list({*known, *(bound[3] for piece in pieces for bound in piece)})

    def fixings(self, given: Commitment, unknown: int, cuts: Iterable[Mark]) -> list[Commitment]:
        """Each way to fix a weight that these cuts can tell from the others."""
        return [Commitment(given.code, order) for order in given.order.fixings(unknown, cuts, self.marks)]
