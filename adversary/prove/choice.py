"""Choosing the scenarios of a proof."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from adversary.prove.argument import Argument, with_fewer_needs, with_fewer_values, with_round_values
from adversary.prove.induction import Effort, Forcing
from adversary.prove.needs import Elements, Studied
from adversary.prove.odds import Odds, OddsSearch
from adversary.prove.pool import certified, key_of, promising
from adversary.prove.situations import start
from explorable.board import Board, Scenario
from explorable.errors import LimitError
from explorable.numbers import integers
from explorable.problems.base import Values
from lp import Solution, solve

MAX_SCENARIOS = 60
_EFFORT = 120_000


def listing(scenarios: Sequence[Studied], odds: Odds | None = None) -> Board:
    """The board with just these scenarios."""
    total = sum(odds.values()) if odds else 0
    chances = (Fraction(odds.get(each, 0), total) if odds else None for each in scenarios)
    listed = (Scenario(f"s{i}", scenarios[i].values, chance) for i, chance in enumerate(chances))
    return replace(scenarios[0].elements.board, scenarios=tuple(listed))


class Chooser:
    """Finds short arguments, starting from the scenarios of a certificate."""

    def __init__(self, solution: Solution, certificate: Mapping[str, Any]) -> None:
        self._solution, self._certificate = solution, certificate
        self._elements, self._studied = Elements(solution.board), dict[object, Studied]()

    def argument(self, randomized: Fraction | None, deterministic: Fraction | None) -> Argument:
        """For bounds that the certificate proves. One that is None is whatever the other's scenarios give."""
        odds, answers = self._seeds("randomized"), self._seeds("deterministic")
        tight = randomized == self._solution.bounds["randomized"].value is not None
        found = promising(self._solution, [each.values for each in (*odds, *answers)], tight=tight)
        pool = list(dict.fromkeys([*odds, *map(self._study, found), *answers]))
        if randomized is None:
            assert deterministic is not None
            chosen = _fewest_answers(deterministic, [], list(answers), pool)
            randomized = solve(listing(chosen)).randomized
            simple = self._odds(randomized, chosen, self._exact(chosen, randomized))
            return self._tidied(Argument(simple, randomized, tuple(chosen), deterministic))

        def around(odds: Odds) -> Argument:
            forced = deterministic or solve(listing(list(odds))).deterministic
            chosen = _fewest_answers(forced, list(odds), list(answers), pool)
            return self._tidied(Argument(odds, randomized, tuple(chosen), forced))

        fewest = around(self._odds(randomized, pool, odds if all(odds.values()) else None))
        if tight and len(fewest.odds) < len(odds) <= MAX_SCENARIOS and len(set(odds.values())) < len(odds) / 2:
            with suppress(LimitError):  # more scenarios can make a much shorter proof, if they are symmetric
                if (symmetric := around(odds)).length < 2 / 3 * fewest.length:
                    return symmetric
        return fewest

    def _tidied(self, argument: Argument) -> Argument:
        if len(argument.scenarios) > MAX_SCENARIOS:
            raise too_many_scenarios()
        if not self._solution.scope.listed:
            argument = with_fewer_values(argument)
        if self._solution.scope.kind == "all-weights":
            argument = with_round_values(argument, self._solution.scope.classes)
        argument = self._ordered(argument)
        return min(with_fewer_needs(argument), argument, key=lambda each: each.length)

    def _study(self, values: Values) -> Studied:
        if (key := key_of(values)) not in self._studied:
            self._studied[key] = self._elements.study(values)
        return self._studied[key]

    def _seeds(self, kind: str) -> Odds:
        return self._whole(certified(self._solution, self._certificate, kind))

    def _whole(self, chances: Sequence[tuple[Values, Fraction]]) -> Odds:
        kept = [pair for pair in chances if pair[1]] or chances
        return dict(zip((self._study(values) for values, _ in kept), integers(p for _, p in kept)[0], strict=True))

    def _exact(self, support: Sequence[Studied], target: Fraction) -> Odds | None:
        """The solver's odds for these scenarios, if they reach the target."""
        solution = solve(listing(support))
        odds = self._whole([(each.values, each.probability or Fraction(0)) for each in solution.distribution])
        return odds if solution.randomized >= target else None

    def _odds(self, target: Fraction, pool: Sequence[Studied], known: Odds | None) -> Odds:
        search = OddsSearch(pool, target)
        for support in search.supports(list(known or ())):
            if len(support) <= MAX_SCENARIOS:
                exact = known if known and set(support) == set(known) else self._exact(support, target)
                if exact:
                    return search.simplest(exact)
        raise too_many_scenarios()

    def _ordered(self, argument: Argument) -> Argument:
        """As the board lists them, or else by their cheapest solving sets."""
        listed = {key_of(values): i for i, values in enumerate(self._solution.scope.listed)}

        def place(each: Studied) -> tuple[int, ...]:
            return listed.get(key_of(each.values), 0), each.opt, each.cheapest

        odds = {each: argument.odds[each] for each in sorted(argument.odds, key=place)}
        answers = sorted(argument.answers, key=lambda each: (each not in odds, place(each)))
        return replace(argument, odds=odds, answers=tuple(answers))


def _fewest_answers(ratio: Fraction, free: list[Studied], known: list[Studied], pool: list[Studied]) -> list[Studied]:
    """Scenarios that force the ratio, with as few as can be found beyond the ``free`` ones. The ``known`` ones do."""
    effort = Effort(_EFFORT)

    def enough(scenarios: Sequence[Studied]) -> bool:
        effort.spend(10)
        return len(scenarios) > 1 and Forcing(ratio, effort)(start(scenarios)) is not None

    extra = [each for each in known if each not in free]
    with suppress(LimitError):
        extra = [] if enough(free) else extra
        for dropped in reversed(extra):
            extra = fewer if enough(free + (fewer := [each for each in extra if each is not dropped])) else extra
        effort = Effort(_EFFORT)
        while len(extra) > 1:
            rests = ([each for each in extra if each not in pair] for pair in combinations(extra, 2))
            trials = ([*rest, new] for rest in rests for new in pool if new not in free and new not in rest)
            if not (better := next((trial for trial in trials if enough(free + trial)), None)):
                break
            extra = better
    chosen, effort = free + extra, Effort(_EFFORT)
    with suppress(LimitError):
        for dropped in reversed(free):
            chosen = fewer if enough(fewer := [each for each in chosen if each is not dropped]) else chosen
    return chosen


def too_many_scenarios() -> LimitError:
    return LimitError(
        f"no proof with at most {MAX_SCENARIOS} scenarios was found; a lower --claim may have one, "
        "and `adversary solve --certificate` writes a proof for the checker"
    )
