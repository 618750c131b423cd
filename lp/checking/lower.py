"""Lower bounds: the best that any algorithm can do against the adversary's scenarios, by backward induction."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from operator import add
from typing import Any, NamedTuple

from .game import Answers, FiniteGame, orders
from .limits import MAX_HELD, MAX_SCENARIOS, MAX_VISITED_BEYOND
from .reading import Invalid, Refused, common_multiple, listed, number, require, within
from .states import SharedStates, States
from .symmetry import Permutation, image_letters, moved


class Drawn(NamedTuple):
    """One of the adversary's scenarios."""

    chance: Fraction
    opt: Answers
    """What some queries that solve it reveal. Their cost is at least OPT."""
    stress: Fraction = Fraction(1)
    """How many times its ratio counts against a deterministic algorithm."""


def read_scenarios(
    game: FiniteGame, entries: Any, randomized: bool, symmetries: Sequence[Permutation]
) -> dict[Answers, Drawn]:
    """Each listed scenario shares its probability evenly with its images."""
    drawn: dict[Answers, Drawn] = {}
    counts = [len(group.answers) for group in game.groups for _ in group.members]
    for entry in listed(entries, "scenarios"):
        row, queries = listed(entry["answers"], "a scenario", len(counts)), set(listed(entry["opt"], "opt"))
        known = all(type(a) is int and 0 <= a < count for a, count in zip(row, counts, strict=True))
        require(known, "a scenario has an unknown answer")
        require(queries.issubset(game.elements), "a scenario's opt has an unknown element")
        w = game.grouped(row)
        require(game.consistent(w) and (game.listed is None or w in game.listed), "a scenario is outside the scope")
        require(w not in drawn, "a scenario is repeated")
        opt = game.grouped(a if e in queries else None for e, a in zip(game.elements, row, strict=True))
        orbit = {moved(w, each): moved(opt, each) for each in symmetries}
        chance = number(entry["probability"]) if randomized else Fraction(1)
        drawn |= {image: Drawn(chance / len(orbit), solving) for image, solving in orbit.items()}
        within(len(drawn), MAX_SCENARIOS, "scenarios of an adversary")
    require(drawn, "the adversary has no scenarios")
    chances = [each.chance for each in drawn.values()]
    common_multiple(chance.denominator for chance in chances)
    require(min(chances) > 0 and (not randomized or sum(chances) == 1), "the probabilities are no distribution")
    return drawn


def lower_bound(
    shared: SharedStates, drawn: Mapping[Answers, Drawn], randomized: bool, symmetries: Sequence[Permutation]
) -> Fraction:
    """The least expected ratio against the distribution, or else the least worst ratio over its scenarios."""
    states = shared.of(drawn)
    opt = {w: states.of(each.opt) for w, each in drawn.items()}
    require(all(map(states.solved, opt.values())), "a scenario's opt does not solve the board")
    if states.solved(states.start):
        return Fraction(1)
    # What a unit of cost adds to the ratio, in one arrangement of each scenario.
    worth = {
        w: (each.chance / orders(w) if randomized else each.stress) / states.paid(opt[w]) for w, each in drawn.items()
    }
    unit = common_multiple(each.denominator for each in worth.values())
    induction = _Induction(states, {w: int(each * unit) for w, each in worth.items()}, randomized, symmetries)
    return Fraction(induction.value((states.start,) * len(symmetries), (1 << len(drawn)) - 1), unit)


class _Induction:
    """A set of scenarios is a bit mask. A state comes with its images, and all of them have the same value."""

    def __init__(
        self, states: States, worth: Mapping[Answers, int], randomized: bool, symmetries: Sequence[Permutation]
    ) -> None:
        self.states, self.randomized = states, randomized
        scenarios = sorted(worth, key=worth.__getitem__)
        self.scenarios, self.worth = list(map(states.of, scenarios)), list(map(worth.__getitem__, scenarios))
        self.known: dict[int, int] = {}
        self.limit = _most_visited(states.game)
        self.sizes = [len(group.members) for group in states.game.groups]
        self.grouped = [g for g, size in enumerate(self.sizes) if size > 1]
        self.images = image_letters(states, symmetries)
        self.having = [{a: [0] * (k + 1) for a in own} for k, own in zip(self.sizes, states.letters, strict=True)]
        """By group, answer and n: the scenarios in which more than n members give that answer."""
        self.spare = [0] * len(self.sizes)
        """By group: the scenarios that can be solved without one of its members."""
        self._urgent = lru_cache(1 << 16)(self._cannot_wait)
        for index, (w, state) in enumerate(zip(scenarios, self.scenarios, strict=True)):
            for g, answers in enumerate(w):
                for a in set(answers):
                    self.spare[g] |= states.solved(state - states.letters[g][a]) << index
                    for n in range(answers.count(a)):
                        self.having[g][a][n] |= 1 << index

    def value(self, images: tuple[int, ...], alive: int) -> int:
        """The value of a state that is not yet known, with which the scenarios ``alive`` agree."""
        states, known, state = self.states, self.known, images[0]
        best = states.paid(state) * self._worth(state, alive) if states.solved(state) else None
        for g in self._moves(state, alive) if best is None else ():
            total, shown = 0, states.shown_by(state, g) if self.sizes[g] > 1 else ()
            for a, having in self.having[g].items():
                if part := alive & having[shown.count(a)]:
                    after = tuple(map(add, images, self.images[g][a]))
                    child = known.get(min(after)) or self.value(after, part)
                    total = total + child if self.randomized else max(total, child)
                    if best is not None and total >= best:
                        break
            else:
                best = total
        if best is None:
            raise Invalid("a scenario is unsolved although all is revealed")
        if len(known) >= self.limit:
            within(len(known) + 1, self.limit, "states that a lower bound visits, so far")
        known[min(images)] = best
        return best

    def _moves(self, state: int, alive: int) -> list[int]:
        """The groups worth a query; just one, if no scenario that is left can do without it."""
        done = self.states.done
        for g, spare in enumerate(self.spare):
            if not (state & done[g] or alive & spare):
                return [g]
        groups = self._urgent(alive) if self.randomized else range(len(done))  # minimax would gain nothing
        return [g for g in groups if not state & done[g]]

    def _cannot_wait(self, alive: int) -> Sequence[int]:
        """Unless what the scenarios have in common solves the board, a query whose answer is sure can wait."""
        common, unsure = self.states.start, []
        for g, own in enumerate(self.having):
            shared = [a for a, having in own.items() for each in having if alive & each == alive]
            common += sum(map(self.states.letters[g].__getitem__, shared))
            if len(shared) < self.sizes[g] or shared[0] != shared[-1]:
                unsure.append(g)
        return range(len(self.sizes)) if self.states.solved(common) else unsure

    def _worth(self, state: int, alive: int) -> int:
        if not self.randomized:
            return self.worth[alive.bit_length() - 1]
        if not self.grouped:
            return sum(map(self.worth.__getitem__, _members(alive)))
        shown_by, rests = self.states.shown_by, ((i, self.scenarios[i] - state) for i in _members(alive))
        return sum(self.worth[i] * orders(shown_by(rest, g) for g in self.grouped) for i, rest in rests)


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (index := mask.bit_length() - 1)
        mask ^= 1 << index


def _most_visited(game: FiniteGame) -> int:
    try:
        game.require_within_limits()
    except Refused:
        return MAX_VISITED_BEYOND
    return MAX_HELD
