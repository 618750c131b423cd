"""The finitely many answers of a scope, and what follows from them: whether a state is solved, and the least OPT.

An unknown's *letters* are its listed values, its values on the grid, or its outcome classes. A *code* is an integer
with a field for each unknown, which holds the number of its letter counted from 1, or 0 while it has none.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import TypeAlias, cast

from explorable.board import Board
from explorable.errors import LimitError
from explorable.numbers import Value
from explorable.problems.base import Values
from explorable.scope import Scope

MAX_TABLE = 20_000
"""The most combinations of letters for which OPT is tabulated."""

Ending: TypeAlias = tuple[Fraction, int]
"""The least OPT among the scenarios that fit a code, and the full code of one that has it."""


class Codebook:
    """The letters of a grid: each unknown takes any of its own, whatever the others took."""

    def __init__(self, board: Board, scope: Scope) -> None:
        self.board, self.scope, self.names = board, scope, list(board.game.unknowns)
        self.numbers = {name: unknown for unknown, name in enumerate(self.names)}
        self.letters = [self._letters_of(name) for name in self.names]
        self.count = scope.count
        self._width = max(map(len, self.letters), default=0).bit_length()
        self.fields = [((1 << self._width) - 1) << self._width * unknown for unknown in range(len(self.names))]
        self.tabulated = False
        """Whether ``floor`` is worth asking: the table of OPT exists, or is about to pay for itself."""
        self.least = True
        """Whether each ending so far is known to have the least OPT."""
        self._endings: dict[int, Ending] = {}
        self._solved: dict[int, bool] = {}
        if scope.kind == "grid" and scope.count > MAX_TABLE:
            raise LimitError(
                f"a grid of size {scope.grid} has more than {MAX_TABLE} scenarios on this board, which is "
                "the most for an attack; try a smaller grid, or list scenarios in the file"
            )

    def _letters_of(self, name: str) -> Sequence[Value]:
        return self.scope.choices[name]

    def code(self, unknown: int, letter: int) -> int:
        return letter + 1 << self._width * unknown

    def letter(self, code: int, unknown: int) -> int:
        """-1 if it has none."""
        return ((code & self.fields[unknown]) >> self._width * unknown) - 1

    def values(self, code: int) -> dict[str, Value]:
        letters = ((unknown, self.letter(code, unknown)) for unknown in range(len(self.names)))
        return {self.names[unknown]: self.letters[unknown][letter] for unknown, letter in letters if letter >= 0}

    def options(self, code: int, unknown: int) -> Sequence[int]:
        """The letters that one more unknown may take."""
        return range(len(self.letters[unknown]))

    def filled(self, code: int) -> int:
        """The code of some scenario that fits."""
        return code + sum(self.code(unknown, 0) for unknown, field in enumerate(self.fields) if not code & field)

    def solved(self, code: int) -> bool:
        if (solved := self._solved.get(code)) is None:
            solved = self._solved[code] = self.board.game.solved(self.values(code))
        return solved

    def ending(self, code: int) -> Ending:
        """The best way to finish a game, for a code that solves the board."""
        if (ending := self._endings.get(code)) is None:
            ending = self._endings[code] = self._look_up(code) if self.tabulated else self._finish(code)
        return ending

    def floor(self, code: int) -> Fraction:
        """A lower bound on OPT in each scenario that fits."""
        return self.ending(code)[0] if self.tabulated else Fraction(0)

    def _finish(self, code: int) -> Ending:
        self.tabulated = True
        return self._look_up(code)

    def _look_up(self, code: int) -> Ending:
        fitting = self._fitting(code)
        return self._rows[(fitting & -fitting).bit_length() - 1]

    def _fitting(self, code: int) -> int:
        """As bits, the rows that fit."""
        fitting = -1
        for field in self.fields:
            if code & field:
                fitting &= self._having[code & field]
        return fitting

    @cached_property
    def _having(self) -> dict[int, int]:
        having: dict[int, int] = {}
        for place, (_, code) in enumerate(self._rows):
            for field in self.fields:
                having[code & field] = having.get(code & field, 0) | 1 << place
        return having

    @cached_property
    def _rows(self) -> list[Ending]:
        return sorted(map(self._with_opt, self._completions(0)), key=lambda row: row[0])

    def _with_opt(self, code: int) -> Ending:
        return self.board.game.opt(self.values(code)).cost, code

    def _completions(self, code: int) -> Iterator[int]:
        missing = [unknown for unknown, field in enumerate(self.fields) if not code & field]
        choices = [[self.code(unknown, letter) for letter in self.options(code, unknown)] for unknown in missing]
        return (code + sum(rest) for rest in product(*choices))


class ListedCodebook(Codebook):
    """Letters must fit one of the board's scenarios together."""

    def _letters_of(self, name: str) -> Sequence[Value]:
        return list(dict.fromkeys(scenario[name] for scenario in self.scope.listed))

    def options(self, code: int, unknown: int) -> Sequence[int]:
        fitting = self._fitting(code)
        return [each for each in super().options(code, unknown) if self._having[self.code(unknown, each)] & fitting]

    def filled(self, code: int) -> int:
        return self._look_up(code)[1]

    def _completions(self, code: int) -> Iterator[int]:
        codes = [
            {value: self.code(i, letter) for letter, value in enumerate(own)} for i, own in enumerate(self.letters)
        ]
        for scenario in self.scope.listed:
            yield sum(own[scenario[name]] for own, name in zip(codes, self.names, strict=True))


class ClassCodebook(Codebook):
    """The letters are outcome classes. OPT and whether a state is solved depend on nothing else."""

    def __init__(self, board: Board, scope: Scope) -> None:
        super().__init__(board, scope)
        self._signatures: dict[int, dict[int, int]] = {}
        self._opts: dict[int, Ending] = {}

    def letter_of(self, unknown: int, weight: Value) -> int:
        if (outcomes := self.scope.classes.get(self.names[unknown])) is None:
            return 0
        if unknown not in self._signatures:
            self._signatures[unknown] = {outcomes.signature(w): letter for letter, w in enumerate(outcomes.weights)}
        return self._signatures[unknown][outcomes.signature(cast(Fraction, weight))]

    def _with_opt(self, code: int) -> Ending:
        return self._opts.get(code) or self._opts.setdefault(code, super()._with_opt(code))

    def _finish(self, code: int) -> Ending:
        missing = [unknown for unknown, field in enumerate(self.fields) if not code & field]
        if not missing:
            return self._with_opt(code)
        completed = self.board.game.complete(self.values(code))
        if not completed.least:
            if math.prod(len(self.letters[unknown]) for unknown in missing) <= MAX_TABLE:
                return min(map(self._with_opt, self._completions(code)))
            self.least = False
        values: Values = completed.values
        return self._with_opt(code + sum(self.code(i, self.letter_of(i, values[self.names[i]])) for i in missing))
