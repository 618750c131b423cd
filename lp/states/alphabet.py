"""A board's elements and their possible answers, up to symmetry."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, combinations_with_replacement, pairwise, product, starmap
from typing import TypeAlias

from explorable import Board, LimitError
from explorable.numbers import Value
from explorable.problems.base import Values
from explorable.scope import Scope

MAX_ELEMENTS = 1000
MAX_SCENARIOS = 100_000
MAX_ANSWERS = 100_000
"""Of one query. All queries together may have ten times as many."""

Answer: TypeAlias = tuple[Value, ...]
"""What one query reveals, in the order of ``Problem.reveals``."""


@dataclass(frozen=True)
class Alphabet:
    """Groups of interchangeable elements, each with its answers. A letter numbers a (group, answer) pair."""

    board: Board
    scope: Scope
    groups: tuple[tuple[str, ...], ...]
    answers: tuple[tuple[Answer, ...], ...]
    generators: tuple[tuple[int, ...], ...] = ()
    """Permutations of the groups that keep the game. An answer keeps its place in ``answers``."""

    @cached_property
    def symmetries(self) -> list[tuple[int, ...]]:
        """All that the generators generate, with the identity first."""
        return closure(self.generators, len(self.groups)) or []

    @cached_property
    def images(self) -> list[tuple[int, ...]]:
        """The symmetries as permutations of the letters."""
        return [tuple(chain.from_iterable(map(self.letters_of.__getitem__, each))) for each in self.symmetries]

    @property
    def renamings(self) -> list[dict[str, str]]:
        """The generators by the elements that they move."""
        renamed = (chain.from_iterable(map(self.groups.__getitem__, each)) for each in self.generators)
        return [{a: b for a, b in zip(self.group_of, images, strict=True) if a != b} for images in renamed]

    def orbit(self, word: Sequence[int]) -> list[tuple[int, ...]]:
        """The distinct images of some letters, each sorted."""
        return list(dict.fromkeys(tuple(sorted(map(image.__getitem__, word))) for image in self.images))

    @cached_property
    def decider(self) -> Callable[[int, int, int], bool] | None:
        """The problem's test of one hidden element, for the elements in the order of their groups."""
        usable = self.scope.kind == "all-weights" and self.independent
        return self.board.game.decider(list(self.group_of)) if usable else None

    @cached_property
    def pairs(self) -> list[tuple[int, Answer]]:
        return [(group, answer) for group, answers in enumerate(self.answers) for answer in answers]

    @cached_property
    def letters_of(self) -> list[range]:
        """By group."""
        return list(starmap(range, pairwise(accumulate(map(len, self.answers), initial=0))))

    @cached_property
    def group_of(self) -> dict[str, int]:
        return {element: group for group, members in enumerate(self.groups) for element in members}

    @cached_property
    def _letters(self) -> dict[tuple[int, Answer], int]:
        return {pair: letter for letter, pair in enumerate(self.pairs)}

    @cached_property
    def costs(self) -> list[Fraction]:
        return [self.board.game.costs[members[0]] for members in self.groups]

    def letter(self, element: str, values: Values) -> int | None:
        """The letter of an element's answer, or None if the scope does not have that answer."""
        answer = tuple(self._standing(name, values[name]) for name in self.board.game.reveals(element))
        return self._letters.get((self.group_of[element], answer))

    def _standing(self, name: str, value: Value) -> Value:
        if self.scope.kind != "all-weights":
            return value
        classes = self.scope.classes.get(name)
        return self.scope.choices[name][classes.index(value) if classes and not isinstance(value, tuple) else 0]

    def word(self, values: Values) -> tuple[int, ...]:
        """A scenario of the scope as sorted letters."""
        return tuple(sorted(self.letter_in_scope(element, values) for element in self.group_of))

    def letter_in_scope(self, element: str, values: Values) -> int:
        return self._letters[self.group_of[element], tuple(values[name] for name in self.board.game.reveals(element))]

    def restricted_to(self, scenarios: Sequence[Values]) -> "Alphabet":
        """The same letters for a list of the scope's scenarios."""
        return replace(self, scope=Scope("scenarios", self.scope.choices, tuple(scenarios)), generators=())

    def assign(self, letters: Iterable[int]) -> dict[str, int]:
        """Hand the letters to the members of their groups, in order."""
        members = [iter(group) for group in self.groups]
        return {next(members[self.pairs[letter][0]]): letter for letter in letters}

    def reveal(self, assigned: Mapping[str, int]) -> dict[str, Value]:
        reveals = self.board.game.reveals
        return {
            name: value
            for element, letter in assigned.items()
            for name, value in zip(reveals(element), self.pairs[letter][1], strict=True)
        }

    def scenario(self, assigned: Mapping[str, int]) -> dict[str, Value]:
        """The values of all unknowns, given a letter for each element that matters."""
        values = self.reveal(assigned)
        return {n: values[n] if n in values else self.scope.choices[n][0] for n in self.board.game.unknowns}

    def words(self) -> Iterator[tuple[int, ...]]:
        """The scope's scenarios, one for all that differ only in the order within groups."""
        if self.independent:
            each = map(combinations_with_replacement, self.letters_of, map(len, self.groups))
            return (tuple(chain.from_iterable(parts)) for parts in product(*each))
        return iter(dict.fromkeys(map(self.word, self.scope.scenarios())))

    @cached_property
    def independent(self) -> bool:
        """Whether any answers may occur together."""
        reveals = self.board.game.reveals
        return self.scope.kind != "scenarios" and all(reveals(element) == (element,) for element in self.group_of)

    def scenario_count(self) -> int:
        """An upper bound on the number of ``words``."""
        if not self.independent:
            return self.scope.count
        return math.prod(math.comb(len(g) + len(a) - 1, len(g)) for g, a in zip(self.groups, self.answers, strict=True))

    @cached_property
    def states(self) -> int:
        """An upper bound on the number of states, found without visiting any."""
        sizes = [len(members) for members in self.groups]
        count = math.prod(math.comb(k + len(a), k) for k, a in zip(sizes, self.answers, strict=True))
        if self.scope.kind == "scenarios":
            return min(count, sum(math.prod(n + 1 for n in Counter(word).values()) for word in self.words()))
        return count if self.independent else min(count, self.scope.count * 2 ** sum(sizes))


def closure(generators: Sequence[tuple[int, ...]], size: int, most: float = math.inf) -> list[tuple[int, ...]] | None:
    """The permutations that these generate, or None if there are more than ``most``."""
    found = [tuple(range(size))]
    known = set(found)
    for each in found:
        for generator in generators:
            if (composed := tuple(map(generator.__getitem__, each))) not in known:
                known.add(composed)
                found.append(composed)
        if len(found) > most:
            return None
    return found


def alphabet_of(board: Board, scope: Scope, symmetry: bool = True) -> Alphabet:
    game = board.game
    elements = list(game.costs)
    if scope.kind == "all-weights":
        elements = [e for e in elements if any(name in scope.classes for name in game.reveals(e))]
    symmetry &= len(elements) <= MAX_ELEMENTS and len(scope.listed) <= MAX_SCENARIOS  # else it is refused anyway
    groups = game.interchangeable(elements) if symmetry else [[element] for element in elements]
    if scope.kind == "scenarios":
        groups = [part for group in groups for part in _keeping_the_list(board, scope, group)]
        answers = [sorted({tuple(values[n] for n in game.reveals(g[0])) for values in scope.listed}) for g in groups]
    else:
        widths = {g[0]: math.prod(len(scope.choices[name]) for name in game.reveals(g[0])) for g in groups}
        if sum(widths.values()) > 10 * MAX_ANSWERS or max(widths.values(), default=0) > MAX_ANSWERS:
            widest = max(widths, key=widths.__getitem__)
            raise LimitError(
                f"a query of {widest!r} has {widths[widest]:,} answers, and the limit is {MAX_ANSWERS:,} for one query "
                f"and {10 * MAX_ANSWERS:,} for all; try {'a smaller grid' if scope.grid else 'fewer open elements'}"
            )
        answers = [list(product(*(scope.choices[name] for name in game.reveals(g[0])))) for g in groups]
    return Alphabet(board, scope, tuple(map(tuple, groups)), tuple(map(tuple, answers)))


def _keeping_the_list(board: Board, scope: Scope, group: Sequence[str]) -> list[list[str]]:
    """Split a group so that exchanges within a part keep the list of scenarios and their probabilities."""
    if len(group) == 1:
        return [list(group)]
    column = {name: index for index, name in enumerate(board.game.unknowns)}
    codes: dict[Value, int] = {}
    chance: dict[tuple[int, ...], Fraction] = {}
    for scenario, values in zip(board.scenarios, scope.listed, strict=True):
        row = tuple(codes.setdefault(values[name], len(codes)) for name in column)
        chance[row] = chance.get(row, Fraction(0)) + (scenario.probability or 0)

    def swapped(row: tuple[int, ...], a: int, b: int) -> tuple[int, ...]:
        cells = list(row)
        cells[a], cells[b] = cells[b], cells[a]
        return tuple(cells)

    parts: list[list[str]] = []
    for element in group:
        for part in parts:
            if all(chance.get(swapped(row, column[part[0]], column[element])) == p for row, p in chance.items()):
                part.append(element)
                break
        else:
            parts.append([element])
    return parts
