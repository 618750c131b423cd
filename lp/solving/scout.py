"""Lower bounds for a game that is too large, from a short list of its scenarios.

An adversary that keeps to some scenarios is still an adversary, so the ratios over any list are lower bounds. They are
computed on the whole board, so whatever the rest of it needs is paid for and counts in OPT. The states of a list stay
few as long as most queries are forced in all its scenarios. So the search starts where nearly all are, and changes
only a small part of the board, since a forced query of a changed element would give the scenario away.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from random import Random

from explorable import LimitError, SolverError
from lp.proofs.bounds import LowerBound
from lp.proofs.solution import Proofs
from lp.solving.minimax import MinimaxTable
from lp.solving.recovery import rounded_lower
from lp.solving.sparing import Sparing
from lp.solving.yao import Progress, Yao
from lp.states.alphabet import MAX_ELEMENTS, Alphabet
from lp.states.build_listed import Word, build_listed
from lp.states.clock import OutOfTime, SolverClock
from lp.states.space import StateSpace

_STATES = 20_000
_NEW_SCENARIOS, _SPARES, _TRIES = 12, 12, 200
_SMALL_PART = 6
_PROGRESS = Fraction(1, 10**6)
_FRESH_START_AFTER = 20


def lower_bounds(alphabet: Alphabet, clock: SolverClock, progress: Progress | None) -> Mapping[str, Proofs]:
    """The best lower bounds that are found before the clock runs out. The alphabet must be without symmetry."""
    if len(alphabet.groups) > MAX_ELEMENTS:
        raise LimitError(f"the board has {len(alphabet.groups):,} open elements; the limit is {MAX_ELEMENTS:,}")
    scout, best = _Scout(alphabet, clock), dict[str, LowerBound]()
    kept: Sequence[Word] = []
    spares: Sequence[Word] = []
    current, stale = Fraction(0), 0
    with suppress(OutOfTime):
        while True:
            if not kept or stale > _FRESH_START_AFTER:
                kept, spares, current, stale = [scout.nearly_forced()], [], Fraction(0), 0
            tried, stale = scout.with_a_rivalry(kept) or scout.with_neighbours([*kept, *spares]), stale + 1
            with suppress(LimitError, SolverError):
                found = scout.bounds(tried)
                best = {name: max(best.get(name, new), new, key=lambda b: b.value) for name, new in found.items()}
                if (randomized := found["randomized"]).value > current - _PROGRESS:
                    stale = 0 if randomized.value > current + _PROGRESS else stale
                    current, kept = max(current, randomized.value), list(map(alphabet.word, randomized.scenarios))
                    spares = [word for word in tried if word not in kept][-_SPARES:]
            if progress and best:
                progress(clock.elapsed, float(best["randomized"].value), float("inf"))
    if not best:
        raise LimitError("time ran out before any bound above the trivial 1 was proved; allow more time")
    return {name: (lower, None) for name, lower in best.items()}


class _Scout:
    """Proposes lists of scenarios and solves them. A scenario is a word, with a letter for each element in turn."""

    def __init__(self, alphabet: Alphabet, clock: SolverClock) -> None:
        self.alphabet, self.clock, self.rng = alphabet, clock, Random(0)
        self.sparing = Sparing(alphabet)
        self.spare = lru_cache(1 << 12)(self.sparing.spare)
        self.listed = list(map(alphabet.word, alphabet.scope.listed))
        self.choices = alphabet.scope.choices
        self.movable = [e for e, answers in enumerate(alphabet.answers) if len(answers) > 1] or [0]

    def bounds(self, words: Sequence[Word]) -> dict[str, LowerBound]:
        scenarios = [self.alphabet.scenario(self.alphabet.assign(word)) for word in dict.fromkeys(words)]
        listed = self.alphabet.restricted_to(scenarios)
        space = StateSpace(listed, build_listed(listed, self.clock, _STATES, self.sparing.solved))
        table = MinimaxTable(space)
        if not space.dag.unsolved:
            return {"deterministic": table.lower(), "randomized": LowerBound(table.value, scenarios[:1], [Fraction(1)])}
        yao = Yao(space, self.clock)
        yao.converge(central=False)
        return {"deterministic": table.lower(), "randomized": rounded_lower(yao)}

    def changed(self, word: Word, e: int) -> Word:
        """The scenario with another answer for this element, or any listed one."""
        self.clock.tick()
        alphabet = self.alphabet
        if self.listed:
            return self.rng.choice(self.listed)
        if alphabet.independent:
            answers = alphabet.letters_of[e]
            return (
                *word[:e],
                self.rng.choice([answers[0], answers[-1], *self.rng.choices(answers, k=2)]),
                *word[e + 1 :],
            )
        name = self.rng.choice(alphabet.board.game.reveals(alphabet.groups[e][0]))
        return alphabet.word(alphabet.scenario(alphabet.assign(word)) | {name: self.rng.choice(self.choices[name])})

    def nearly_forced(self) -> Word:
        """A scenario in which few elements can be left unqueried, by hill climbing."""
        rng, alphabet = self.rng, self.alphabet
        word = rng.choice(self.listed or [alphabet.word({n: rng.choice(own) for n, own in self.choices.items()})])
        target = rng.randint(0, 2)
        for step in range(60 * len(word)):
            if len(self.spare(word)) <= target and step > 5 * len(word):
                break
            other = self.changed(word, rng.choice(self.movable))
            if len(self.spare(other)) <= max(len(self.spare(word)), target):
                word = other
        return word

    def with_a_rivalry(self, kept: Sequence[Word]) -> list[Word]:
        """Half of the time: the list twice over, with two elements of which either can make the other needless."""
        word, rng = self.rng.choice(kept), self.rng
        taken = frozenset().union(*map(self.spare, kept))
        for _ in range(_TRIES if self.alphabet.independent and rng.random() < 0.5 + (len(kept) == 1) else 0):
            first = self.changed(word, e := rng.choice(self.movable))
            for f in sorted(self.spare(first) - taken) * 3 if e not in taken else ():
                if e in self.spare(second := self.changed(word, f)):
                    return [(*w[:g], new[g], *w[g + 1 :]) for w in kept for g, new in ((e, first), (f, second))]
        return []

    def with_neighbours(self, kept: Sequence[Word]) -> list[Word]:
        """The list, and some scenarios that differ a little from its own and spare as many elements or more."""
        rng, found = self.rng, list(kept)
        part = sorted(frozenset().union(*map(self.spare, kept)).intersection(self.movable))
        for _ in range(rng.randint(1, _NEW_SCENARIOS)):
            word = rng.choice(kept)
            for _ in range(_TRIES // 5):
                other = word
                for _ in range(rng.randint(1, 3)):
                    other = self.changed(other, rng.choice(part if part and rng.random() < 0.7 else self.movable))
                spare = self.spare(other)
                near = self.listed or len(spare.difference(part)) <= max(1, _SMALL_PART - len(part))
                if near and other not in found and len(spare) >= max(1, len(self.spare(word))):
                    found.append(other)
                    break
        return found
