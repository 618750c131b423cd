"""The finite game that a certificate lays out: its groups, their answers, and the scenarios of its scope.

The members of a *group* are interchangeable. A *scenario* has, for each group, the indices of its members' answers in
rising order, and stands for all their rearrangements.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement, pairwise
from math import comb, factorial, inf, prod
from typing import Any, TypeAlias

from .limits import MAX_ELEMENTS, MAX_HELD, MAX_RULED_STATES, MAX_STATES
from .reading import Invalid, common_multiple, listed, number, record, require, text, within
from .rules.base import Rule, passes
from .rules.deciding import Deciding

Answers: TypeAlias = tuple[tuple[int, ...], ...]
"""A scenario, or the part of one that has been revealed."""


@dataclass(frozen=True)
class Group:
    members: list[str]
    reveals: list[Sequence[str]]
    """For each member, the unknowns whose values make up an answer."""
    answers: list[tuple[Any, ...]]
    cost: Fraction


class FiniteGame:
    def __init__(self, certificate: Mapping[str, Any], rule: Rule) -> None:
        self.rule, self.scope = rule, certificate["scope"]
        require(self.scope in ("scenarios", "all-weights" if rule.compares else "grid"), "the scope does not fit")
        entries = [record(g, "a group", ("elements", "answers")) for g in listed(certificate["groups"], "groups")]
        self.elements = [e for entry in entries for e in listed(entry["elements"], "a group")]
        within(len(self.elements), MAX_ELEMENTS, "elements")
        self._live = set(rule.live if self.scope == "all-weights" else rule.unknowns)
        needed = {e for e in rule.costs if not self._live.isdisjoint(rule.reveals(e))}
        distinct = set(self.elements)
        sound = needed <= distinct <= set(filter(rule.reveals, rule.costs)) and len(distinct) == len(self.elements)
        require(sound, "the groups miss or repeat elements")
        self.groups = [self._group(entry["elements"], listed(entry["answers"], "answers")) for entry in entries]
        self.unit = common_multiple(group.cost.denominator for group in self.groups)
        """Each cost is a whole number of 1 / unit."""
        shown = [name for group in self.groups for names in group.reveals for name in names]
        self.overlapping = len(set(shown)) < len(shown)
        """Whether two queries reveal the same value, so that their answers must agree."""
        require(len(self.groups) == len(self.elements) or not self.overlapping, "queries that overlap form no groups")
        self.listed = self._listed() if self.scope == "scenarios" else None
        self.independent = self.listed is None and not self.overlapping
        """Whether any answers may occur together."""
        self.solved = lru_cache(1 << 20)(lambda shown: rule.solved(self.revealed(shown)))

    def _group(self, members: list[str], raw: list[Any]) -> Group:
        rule, first = self.rule, members[0]
        answers = [tuple(map(_value, listed(answer, "an answer"))) for answer in raw]
        require(0 < len(answers) == len(set(answers)), f"{first!r} has no answers, or a repeated one")
        reveals = [rule.reveals(e) for e in members]
        if len(answers[0]) < len(reveals[0]):  # what does not matter may be left out
            reveals = [[name for name in names if name in self._live] for names in reveals]
        for e, names in zip(members, reveals, strict=True):
            alike = e == first or (rule.costs[e] == rule.costs[first] and rule.interchangeable(first, e))
            alike = alike and all(map(rule.same_set, names, reveals[0]))
            require(alike, f"exchanging {first!r} and {e!r} is not a symmetry")
            for answer in answers:
                fits = len(answer) == len(names) and all(map(rule.contains, names, answer))
                require(fits, f"an answer of {e!r} lies outside its set")
        return Group(members, reveals, answers, rule.costs[first])

    def _listed(self) -> dict[Answers, Fraction]:
        """The board's scenarios with their probabilities, which must be the same for all rearrangements."""
        indices = [{answer: index for index, answer in enumerate(group.answers)} for group in self.groups]
        chances: dict[tuple[int, ...], Fraction] = {}
        for values, chance in self.rule.board.scenarios:
            row = tuple(
                index.get(tuple(values[name] for name in names), -1)
                for group, index in zip(self.groups, indices, strict=True)
                for names in group.reveals
            )
            require(-1 not in row, "a scenario of the board has an answer that is not listed")
            chances[row] = chances.get(row, Fraction(0)) + (chance or 0)
        kinds = Counter((self.grouped(row), chance) for row, chance in chances.items())
        require(kinds, "the board lists no scenarios")
        require(all(n == orders(w) for (w, _), n in kinds.items()), "the scenarios are not symmetric")
        return {w: chance * n for (w, chance), n in kinds.items()}

    def grouped(self, row: Iterable[int | None]) -> Answers:
        """From an answer for each element in turn, or None where it is hidden."""
        answer = dict(zip(self.elements, row, strict=True))
        return tuple(tuple(sorted(a for e in g.members if (a := answer[e]) is not None)) for g in self.groups)

    def _pairs(self, shown: Answers) -> list[tuple[str, Any]]:
        return [
            pair
            for group, answers in zip(self.groups, shown, strict=True)
            for names, a in zip(group.reveals, answers, strict=False)
            for pair in zip(names, group.answers[a], strict=True)
        ]

    def revealed(self, shown: Answers) -> dict[str, Any]:
        """The values by name, if the first members of each group gave these answers."""
        return dict(self._pairs(shown))

    def consistent(self, shown: Answers) -> bool:
        """Whether queries that reveal the same value agree on it."""
        if not self.overlapping:
            return True
        values = dict(pairs := self._pairs(shown))
        return all(values[name] == value for name, value in pairs)

    def require_within_limits(self) -> None:
        """Refuse a game that is too large to go through whole."""
        sizes = [(len(group.members), len(group.answers)) for group in self.groups]
        states, scenarios = prod(comb(k + a, k) for k, a in sizes), prod(comb(k + a - 1, k) for k, a in sizes)
        if self.listed is not None:
            states = min(states, sum(prod(n + 1 for part in w for n in Counter(part).values()) for w in self.listed))
            scenarios = len(self.listed)
        elif self.overlapping:
            scenarios = prod(map(len, self._values().values()))
            states = min(states, scenarios << len(self.elements))
        quick = isinstance(self.rule, Deciding) and self.independent
        within(states, MAX_STATES if quick else MAX_RULED_STATES, "states of the game")
        within(scenarios, MAX_HELD, "scenarios of the game")

    def _values(self) -> dict[str, set[Any]]:
        """The values that the answers give to each unknown."""
        values: dict[str, set[Any]] = {}
        for group in self.groups:
            for names in group.reveals:
                for place, name in enumerate(names):
                    values.setdefault(name, set()).update(answer[place] for answer in group.answers)
        return values

    def asking(self) -> list[str]:
        """The unknowns of each group's last member, which is hidden whenever any member is."""
        return list(dict.fromkeys(name for group in self.groups for name in group.reveals[-1]))

    def require_every_answer(self) -> None:
        """An upper bound needs the answers to cover the scope."""
        if self.listed is not None:
            return
        values = self._values()
        tests = self.rule.tests(self.asking()) if self.scope == "all-weights" else {}
        for group in self.groups:
            for names in group.reveals:
                require(len(group.answers) == prod(len(values[n]) for n in names), "some answers are left out")
            for names in zip(*group.reveals, strict=True) if tests else ():
                self._require_each_class(names[0], values[names[0]], {t for n in names for t in tests.get(n, ())})

    def _require_each_class(self, name: str, weights: set[Fraction], tests: set[Any]) -> None:
        """Each weight of the set must pass the same tests as a listed one. Between two cuts, all weights do."""
        cuts = sorted({Fraction(0), *self.rule.board.ranges[name].ends, *(cut for _, cut in tests)} - {inf, -inf})
        covered = {tuple(passes(weight, test) for test in tests) for weight in weights}
        for probe in (cuts[0] - 1, *cuts, *((a + b) / 2 for a, b in pairwise(cuts)), cuts[-1] + 1):
            if self.rule.contains(name, probe) and tuple(passes(probe, test) for test in tests) not in covered:
                raise Invalid(f"no answer of {name!r} stands for the weight {text(probe)}")


def orders(shown: Iterable[Sequence[int]]) -> int:
    """The number of rearrangements."""
    return prod(factorial(len(p)) // prod(map(factorial, Counter(p).values())) for p in shown if len(p) > 1)


def multisets(answers: Sequence[int], most: int) -> Iterator[tuple[int, ...]]:
    """All that up to so many members of a group can have answered."""
    for size in range(most + 1):
        yield from combinations_with_replacement(answers, size)


def _value(raw: Any) -> Any:
    """A weight, or a position."""
    return tuple(map(number, raw)) if isinstance(raw, list | tuple) else number(raw)
