"""Both lower bounds over a few scenarios, and ways to make them plainer without losing either."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from adversary.prove.cases import ProofCase, adversary_cases, loss_cases
from adversary.prove.induction import Effort, Forcing, LeastLoss
from adversary.prove.needs import Studied
from adversary.prove.odds import Odds, bound_of, weights_of
from adversary.prove.situations import start
from explorable.errors import LimitError
from explorable.numbers import Value
from explorable.outcomes import Outcomes

_EFFORT = 4_000_000
_EFFORT_TO_TIDY = 100_000


@dataclass(frozen=True)
class Argument:
    """The odds prove at least ``target`` for randomized algorithms, and the ``answers`` force ``deterministic``."""

    odds: Odds
    target: Fraction
    answers: tuple[Studied, ...]
    deterministic: Fraction

    @property
    def scenarios(self) -> list[Studied]:
        return list(dict.fromkeys([*self.odds, *self.answers]))

    @cached_property
    def loss(self) -> int:
        """The least whole weighted loss that reaches the target."""
        return math.ceil((self.target - 1) * weights_of(self.odds)[1] * self.answers[0].elements.unit)

    @property
    def randomized(self) -> Fraction:
        return 1 + self.answers[0].elements.amount(self.loss) / weights_of(self.odds)[1]

    @cached_property
    def loss_cases(self) -> list[ProofCase]:
        least = LeastLoss(weights_of(self.odds)[0], Effort(_EFFORT))
        return loss_cases(least, start(list(self.odds)), self.loss)

    @cached_property
    def adversary_cases(self) -> list[ProofCase]:
        return adversary_cases(Forcing(self.deterministic, Effort(_EFFORT)), start(self.answers))

    @property
    def length(self) -> int:
        """Roughly, in lines."""
        cases = [*self.loss_cases, *self.adversary_cases]
        return sum(1 + len(each.needs) for each in self.scenarios) + sum(1 + len(case.lines) for case in cases)

    def holds(self, effort: Effort) -> bool:
        forcing = Forcing(self.deterministic, effort)
        return bound_of(self.odds, effort) >= self.target and forcing(start(self.answers)) is not None

    def replacing(self, new: Mapping[Studied, Studied]) -> "Argument":
        odds: Counter[Studied] = Counter()
        for each, n in self.odds.items():
            odds[new.get(each, each)] += n
        return replace(self, odds=dict(odds), answers=tuple(dict.fromkeys(new.get(s, s) for s in self.answers)))


def with_fewer_values(argument: Argument) -> Argument:
    """Each value gives way to one that more scenarios have, where that costs nothing."""
    effort, elements = Effort(_EFFORT_TO_TIDY), argument.answers[0].elements
    with suppress(LimitError):
        for name in elements.board.game.unknowns:
            for old in reversed(argument.scenarios):
                uses = Counter(each.values[name] for each in argument.scenarios)
                for value in (
                    v for v, n in uses.most_common() if n >= uses[old.values[name]] and v != old.values[name]
                ):
                    effort.spend(50 * len(elements.names))
                    values = {**old.values, name: value}
                    new = next((s for s in argument.scenarios if s.values == values), None) or elements.study(values)
                    changed = argument.replacing({old: new})
                    if len(new.needs) <= len(old.needs) and changed.holds(effort):
                        argument = changed
                        break
    return argument


def with_fewer_needs(argument: Argument) -> Argument:
    """Needs that show neither OPT nor a bound are left out."""
    effort = Effort(_EFFORT_TO_TIDY)
    with suppress(LimitError):
        for old in argument.scenarios:
            for need in reversed(old.needs):
                new = old.without(need)
                if new.opt == old.opt and (changed := argument.replacing({old: new})).holds(effort):
                    argument, old = changed, new
    return argument


def with_round_values(argument: Argument, classes: Mapping[str, Outcomes]) -> Argument:
    """Each weight gives way to a rounder one of its outcome class, and a weight that never matters to any other."""
    unknowns = argument.answers[0].elements.board.game.unknowns

    def rounded(name: str, weight: Value) -> Value:
        assert isinstance(weight, Fraction)
        signature = classes[name].signature if name in classes else lambda _: 0
        alike = (w for w in _rounder(weight) if unknowns[name].contains(w) and signature(w) == signature(weight))
        return next(alike, weight)

    study = argument.answers[0].elements.study
    return argument.replacing({s: study({n: rounded(n, w) for n, w in s.values.items()}) for s in argument.scenarios})


def _rounder(weight: Fraction) -> Iterator[Fraction]:
    for scale in (1, 2, 10, 100):
        if scale < weight.denominator:
            yield from (Fraction(rounding(weight * scale), scale) for rounding in (math.floor, math.ceil))
