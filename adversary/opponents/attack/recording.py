"""One whole game in one scenario, as the list of what the algorithm did and what it found out."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias, cast

from adversary.opponents.attack.answers import Answers, Commitment, RealAnswers
from adversary.opponents.attack.marks import ANY, EQUAL, MIRRORED, Mark
from adversary.opponents.attack.weights import Weight
from algorithms.engine.coin import Draw, Odds, ScriptedCoin
from algorithms.engine.protocol import Strategy
from algorithms.engine.run import Run
from algorithms.engine.state import State
from explorable.loading import users_line
from explorable.numbers import Value
from explorable.problems.base import Values

QUERY, SHOW, DRAW, STOP, COMPARE, READ, SOLVED = range(7)
"""The kinds of event. Up to STOP they are the game itself, and the rest is what the algorithm asks about weights."""

Event: TypeAlias = tuple[int, Any, Any]
"""The kind, its subject, and the outcome:

- QUERY, the element, None
- SHOW, the unknown, its letter if the algorithm is handed the plain value and else None
- DRAW, the odds, the index drawn
- STOP, None, None
- COMPARE, (the unknown, another or a mark, some signs), whether it has one of the signs
- READ, the unknown, its mark
- SOLVED, the fields of the unknowns shown so far, whether they solve the board
"""


class _RecordedCoin(ScriptedCoin):
    def __init__(self, most: int, events: list[Event]) -> None:
        super().__init__(most)
        self._events = events

    def _draw(self, odds: Odds) -> int:
        index = super()._draw(odds)
        self._events.append((DRAW, odds, index))
        return index


class Recording(State):
    """A game in which the algorithm is handed plain values."""

    def __init__(self, answers: Answers, given: Commitment) -> None:
        self._book, self._answers, self._given = answers.book, answers, given
        super().__init__(self._book.board)
        self._code, self._fields = self._book.filled(given.code), 0
        self.events: list[Event] = []
        self.comparisons = 0
        self.leak: str | None = None
        """How the algorithm first used a weight in a way that cannot be followed."""

    def play(self, strategy: Strategy, script: Sequence[Draw], most: int) -> list[Event]:
        """Follow a script of draws, and after it take the first outcome of each."""
        book, events, coin = self._book, self.events, _RecordedCoin(most, self.events)
        coin.begin(script)
        run = Run(strategy, book.board, coin, self)
        while (element := run.next()) is not None:
            coin.answered()
            events.append((QUERY, element, None))
            shown = {}
            for name in run.view.hidden(element):
                unknown = book.numbers[name]
                self._fields |= book.fields[unknown]
                shown[name] = self._show(unknown)
            run.reveal(shown)
        return [*events, (STOP, None, None)]  # a copy, since a weight in a cache may report long after its game

    def _show(self, unknown: int) -> Value:
        self.events.append((SHOW, unknown, self._book.letter(self._code, unknown)))
        return self._values[self._book.names[unknown]]

    @cached_property
    def _values(self) -> Values:
        return self._answers.scenario(self._given, self._code)

    def _decide(self) -> bool:
        return self._book.solved(self._code & self._fields)


class WeightRecording(Recording):
    """A game in which the algorithm is handed weights that report here."""

    def __init__(self, answers: RealAnswers, given: Commitment) -> None:
        super().__init__(answers, given)
        self.marks, self._unknowns, self._start = answers.marks, answers.unknowns, answers.start.order
        self._weights = answers.weights(given, self._code)
        self._known: dict[tuple[int, int | Mark], int] = {}
        """The signs that earlier events leave possible."""

    def _show(self, unknown: int) -> Value:
        self.events.append((SHOW, unknown, None))
        return Weight.of(self, unknown)

    def _decide(self) -> bool:
        solved = super()._decide()
        self.events.append((SOLVED, self._fields, solved))
        return solved

    def compare(self, unknown: int, other: int | Mark, signs: int) -> bool:
        self.comparisons += 1
        if type(other) is int and other <= unknown:
            if other == unknown:
                return bool(signs & EQUAL)
            unknown, other, signs = other, unknown, MIRRORED[signs]
        possible = self._known.get(pair := (unknown, other))
        if possible is None:
            possible = self._known[pair] = self._start.signs(unknown, other)
        if not possible & signs or possible & signs == possible:
            return bool(possible & signs)
        mark = self._weights[other] if isinstance(other, int) else other
        holds = bool(self._weights[unknown].sign(mark) & signs)
        self._known[pair] = possible & (signs if holds else ANY - signs)
        self.events.append((COMPARE, (unknown, other, signs), holds))
        return holds

    def read(self, unknown: int, use: str | None = None) -> Fraction:
        mark = self._weights[unknown]
        if (unknown, unknown) not in self._known:
            self._known[unknown, unknown] = EQUAL
            self.events.append((READ, unknown, mark))
            if self.leak is None and self._unknowns[unknown].intervals:  # a finite set is tried value by value
                self.leak = (use or "computes with a weight") + users_line()
        return cast(Fraction, mark.value)
