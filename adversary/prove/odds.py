"""Few scenarios, with small whole odds, that keep a randomized bound.

Each algorithm is a linear constraint on the odds. The programs know only the algorithms met so far, and learn a best
response whenever they propose odds that fail. They work in floats, but odds are kept only after an exact test.
"""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import Any, TypeAlias

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from adversary.prove.induction import Effort, LeastLoss
from adversary.prove.needs import Studied, members
from adversary.prove.situations import Situation, start
from explorable.errors import LimitError
from explorable.numbers import integers

Odds: TypeAlias = Mapping[Studied, int]

_TOLERANCE = 1e-9
_RESTARTS = 12
"""In a row, without finding fewer scenarios."""
_ROUNDS = 6
_NODES = 50
_SHORTLIST = 30
"""The integer programs choose among so many scenarios, and only for proofs with at most a quarter as many."""
_LARGEST_TOTAL = 10_000
_EFFORT = 150_000


def weights_of(odds: Odds) -> tuple[dict[Studied, int], int]:
    """Whole weights and a number N, such that probability / OPT is weight / N in each scenario."""
    total = sum(odds.values())
    whole, scale = integers(Fraction(n, total) / each.elements.amount(each.opt) for each, n in odds.items())
    return dict(zip(odds, whole, strict=True)), scale


def bound_of(odds: Odds, effort: Effort) -> Fraction:
    """The least expected ratio of any algorithm against these odds."""
    weights, scale = weights_of(odds)
    first = start(list(odds))
    return 1 + first.elements.amount(LeastLoss(weights, effort)(first)) / scale


def _chances(scenarios: Sequence[Studied], probabilities: Sequence[float]) -> dict[Studied, float]:
    pairs = zip(scenarios, probabilities, strict=False)
    return {each: p for each, p in sorted(pairs, key=lambda pair: -round(pair[1], 9)) if p > 1e-7}


class OddsSearch:
    def __init__(self, pool: Sequence[Studied], target: Fraction) -> None:
        self._pool, self._target, self._excess = list(pool), target, float(target - 1)
        self._index = {each: i for i, each in enumerate(pool)}
        self._rows: list[list[float]] = []
        """For each algorithm met, its ratio less 1 in each scenario of the pool."""
        self._found: list[list[Studied]] = []
        self._effort = Effort(_EFFORT)

    def supports(self, known: Sequence[Studied]) -> list[list[Studied]]:
        """Sets of scenarios that seem to reach the target, the best first. ``known`` is one, or empty."""
        found, rng = self._found, Random(0)
        found += [list(known)] * bool(known)
        for seed in (self._pool, known):
            with self._trying():
                self._thin(self._reach(seed))
        with self._trying():
            fruitless = 0
            while found and (fewest := min(map(len, found))) > 2 and fruitless < _RESTARTS:
                self._thin(self._sparse({each: rng.expovariate(1) for each in self._pool}))
                fruitless = fruitless + 1 if min(map(len, found)) == fewest else 0
        with self._trying():
            for _ in range(_ROUNDS if found else 0):
                most = min(map(len, found)) - 1
                chosen = self._program(self._shortlist(), most, 1, whole=False) if 1 < most < _SHORTLIST / 4 else {}
                if not chosen:
                    break
                self._thin(self._reach(list(chosen)))
        distinct = {frozenset(support): support for support in found}.values()
        return sorted(distinct, key=lambda support: (len(support), sum(len(each.needs) for each in support)))

    def simplest(self, known: Odds) -> Odds:
        """Odds with a smaller sum, if any are found: on the same scenarios, and then on any that are no more."""
        for widely in (False, True) if len(known) <= _SHORTLIST / 4 else (False,):
            allowed = list(dict.fromkeys([*known, *self._shortlist()])) if widely else list(known)
            with self._trying():
                for _ in range(_ROUNDS if widely else _ROUNDS + 2 * len(known)):
                    total = min(sum(known.values()) - 1, _LARGEST_TOTAL)
                    shares = self._program(allowed, len(known), total, whole=True) if total >= len(known) else {}
                    if not (odds := {each: round(n) for each, n in shares.items() if round(n)}):
                        break
                    if bound_of(odds, self._effort) >= self._target:
                        known = odds
                        break
                    if not self._learn({each: n / sum(odds.values()) for each, n in odds.items()}):
                        break
        return known

    def _trying(self) -> suppress:
        """A block that ends when its effort is spent."""
        self._effort = Effort(_EFFORT)
        return suppress(LimitError)

    def _shortlist(self) -> list[Studied]:
        in_supports = (each for support in sorted(self._found, key=len) for each in support)
        return list(dict.fromkeys([*in_supports, *self._pool]))[:_SHORTLIST]

    def _thin(self, support: list[Studied]) -> None:
        """Keep a support, and what remains as its scenarios are dropped one by one, the least likely first."""
        if support and set(support) not in map(set, self._found[1:]):
            self._found.append(support)
            for dropped in reversed(support):
                if dropped in support and (fewer := self._reach([each for each in support if each is not dropped])):
                    self._found.append(support := fewer)

    def _reach(self, allowed: Sequence[Studied]) -> list[Studied]:
        """The support, likeliest first, of a distribution on these scenarios that reaches the target; or none."""
        while len(allowed) > 1:
            rows, size = self._matrix(allowed), len(allowed)
            limits = np.c_[-rows, np.ones(len(rows))], np.zeros(len(rows))
            program = self._linear([0] * size + [-1], *limits, [[1] * size + [0]], [1])
            if not program.success or -program.fun < self._excess - _TOLERANCE:
                break
            if not self._learn(chances := _chances(allowed, program.x)):
                return list(chances)
        return []

    def _sparse(self, prices: Mapping[Studied, float]) -> list[Studied]:
        """The same for the whole pool, where probability has a price that falls for the scenarios in use."""
        price = start_price = np.array([prices[each] for each in self._pool])
        for _ in range(3):
            while True:
                rows = self._matrix(self._pool)
                floor = np.full(len(rows), _TOLERANCE / 2 - self._excess)
                if not (program := self._linear(price, -rows, floor, [np.ones(len(price))], [1])).success:
                    return []
                if not self._learn(chances := _chances(self._pool, program.x)):
                    break
            price = (1 + start_price / 4) / (program.x + 0.05)
        return list(chances)

    def _linear(self, *program: Any) -> Any:
        self._effort.spend(200 + program[1].size // 20)
        return linprog(*program)

    def _matrix(self, allowed: Sequence[Studied]) -> np.ndarray:
        if not self._rows:
            self._learn({allowed[0]: 1.0})
        return np.array(self._rows)[:, [self._index[each] for each in allowed]]

    def _program(self, allowed: Sequence[Studied], most: int, total: int, *, whole: bool) -> dict[Studied, float]:
        """The variables are each scenario's share, and whether it has one. Scenarios with few needs are preferred."""
        size, rows = len(allowed), self._matrix(allowed) - self._excess
        self._effort.spend(5000 + 15 * rows.size)
        ones, zeros, eye = np.ones(size), np.zeros(size), np.eye(size)
        plainness = np.array([min(len(each.needs), 20) / (21 * most) for each in allowed])
        result = milp(
            np.r_[ones, plainness] if whole else np.r_[zeros, ones + plainness],
            integrality=np.r_[ones * whole, ones],
            bounds=Bounds(0, np.r_[ones * total, ones]),
            constraints=[
                LinearConstraint(np.c_[rows, 0 * rows], lb=0),
                LinearConstraint(np.c_[eye, -total * eye], ub=0),
                LinearConstraint(np.r_[ones, zeros], lb=1, ub=total),
                LinearConstraint(np.r_[zeros, ones], ub=most),
            ],
            options={"node_limit": _NODES},
        )
        if result.x is None:
            return {}
        return {each: result.x[i] for i, each in enumerate(allowed) if result.x[size + i] > 0.5}

    def _learn(self, chances: Mapping[Studied, float]) -> bool:
        """Whether a new algorithm stays below the target against these chances. It is then remembered."""
        least = LeastLoss({each: p / each.opt for each, p in chances.items()}, self._effort, sharing=False)
        if least(start(list(chances))) >= self._excess - _TOLERANCE and self._rows:
            return False
        row, waiting = [0.0] * len(self._pool), [start(self._pool)]
        while waiting:
            situation = waiting.pop()
            if len(situation.possible) > 1 and any(situation.unmet):
                move = self._move(situation, least)
                for each in situation.possible:
                    row[self._index[each]] += each.loss(situation.queried, move) / each.opt
                waiting += situation.after(move)
        if any(all(map(math.isclose, row, other)) for other in self._rows):
            return False
        self._rows.append(row)
        return True

    def _move(self, situation: Situation, least: LeastLoss[float]) -> int:
        """The best response while it has a choice to make, and after that whatever loses least in the whole pool."""
        queried, likely = situation.queried, [each for each in least.weights if each in situation.possible]
        narrowed = Situation(queried, tuple(likely))
        if likely and narrowed.moves:
            least(narrowed)
            return least.best[narrowed]
        wanted = 0
        for each in situation.possible:
            wanted |= each.relevant & ~queried
        self._effort.spend(len(situation.possible) * wanted.bit_count() // 4)
        return min(
            (1 << e for e in members(wanted)),
            key=lambda move: [
                sum(s.loss(queried, move) / s.opt for s in some) for some in (likely, situation.possible)
            ],
        )
