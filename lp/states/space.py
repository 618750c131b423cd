"""A board's game, ready to be solved: its states, with what has been paid and the least OPT at each."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorable.numbers import Value, integers
from lp.states import passes
from lp.states.alphabet import Alphabet
from lp.states.build_listed import build_listed
from lp.states.build_table import build_table
from lp.states.clock import SolverClock
from lp.states.compiled import expect
from lp.states.conditions import conditions_of
from lp.states.dag import Dag
from lp.states.limits import has_table, require_within_limits
from lp.states.symmetry import with_symmetries

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[Any]

_WIDEST, _TEMPERED = 10**4, 10**3


def fraction(value: Any) -> Fraction:
    """A Fraction for one of flint's rationals, or for an integer."""
    return Fraction(int(value.numerator), int(value.denominator))


@dataclass(frozen=True)
class Prices:
    cost: Any
    """By letter."""
    paid: Any
    """By state."""
    opt: Any
    """By state: the least OPT of a scenario that agrees with it."""


class StateSpace:
    """Scenarios are numbered from zero: scenario w is state ``dag.inner + w``."""

    def __init__(self, alphabet: Alphabet, dag: Dag) -> None:
        self.alphabet, self.dag = alphabet, dag
        self.count = self.dag.size - self.dag.inner
        self.grouped = len(alphabet.groups) < len(alphabet.group_of)
        whole = integers(alphabet.costs)[0]
        self._cost = [whole[group] for group, _ in alphabet.pairs]
        self._total = sum(cost * len(members) for cost, members in zip(whole, alphabet.groups, strict=True))
        self.fits = self._total < 2**31
        """Whether products of two costs fit in machine integers, so that compiled passes are exact."""
        self.far_apart = max(whole, default=1) > _WIDEST * min(whole, default=1)
        """Whether the costs are too far apart for an LP in floats."""
        self._true: StateSpace | None = None

    @property
    def true(self) -> "StateSpace":
        """The space whose ``floats`` are the true prices, rounded."""
        return self._true or self

    @property
    def faithful(self) -> bool:
        return self._true is None

    @cached_property
    def whole(self) -> Prices:
        """Exact prices, as integers in a common unit."""
        kind = np.int64 if self.fits else object
        prices = Prices(np.array(self._cost, kind), np.zeros(self.dag.size, kind), np.zeros(self.dag.size, kind))
        self.sweep(passes.prices, prices.cost, prices.paid, prices.opt)
        return prices

    def sweep(self, function: Any, *arguments: Any) -> None:
        """Run a pass over ``whole`` prices: compiled if that is exact, else in Python."""
        if self.fits:
            function(self.dag, *arguments)
        else:
            function.in_python(self.dag, *arguments)

    @cached_property
    def floats(self) -> Prices:
        """Prices as shares of the cost of all queries."""
        whole = self.whole
        return Prices(*((part / self._total).astype(float, copy=False) for part in (whole.cost, whole.paid, whole.opt)))

    def tempered(self) -> "StateSpace":
        """The same game or, if its costs are too far apart for floats, one whose ``floats`` have the gaps narrowed.

        The LP for those prices has nearly the right basis, and exact pivoting does the rest.
        """
        levels = sorted(set(self._cost))
        if not self.far_apart:
            return self
        gaps = np.diff([math.log(level) for level in levels], prepend=math.log(levels[0]))
        cap = gaps.max()
        while gaps.clip(max=cap).sum() > math.log(_TEMPERED):
            cap *= 0.9
        narrowed = dict(zip(levels, np.exp(gaps.clip(max=cap).cumsum()), strict=True))
        space = StateSpace(self.alphabet, self.dag)
        space.whole, space._true = self.whole, self
        space.floats = Prices(np.array([narrowed[cost] for cost in self._cost]), *np.zeros((2, self.dag.size)))
        passes.prices(self.dag, space.floats.cost, space.floats.paid, space.floats.opt)
        return space

    @cached_property
    def orders(self) -> Floats:
        """For each state, how many states of the game without symmetry it stands for."""
        count = np.ones(self.dag.size)
        if self.grouped:
            passes.arrangements(self.dag, np.array(list(map(len, self.alphabet.groups))), count)
        return count * self.dag.copies if self.alphabet.generators else count

    @cached_property
    def divisors(self) -> Floats:
        """For each scenario, OPT times the number of scenarios it stands for."""
        return self.floats.opt[self.dag.inner :] * self.orders[self.dag.inner :]

    def exact_divisors(self, scenarios: Sequence[int]) -> list[int]:
        states = self.dag.inner + np.array(scenarios, int)
        found = list(map(mul, self.whole.opt[states].tolist(), self.dag.copies[states].tolist()))
        shuffles = math.prod(math.factorial(len(members)) for members in self.alphabet.groups)
        for index, scenario in enumerate(scenarios if self.grouped else ()):
            found[index] *= shuffles // math.prod(map(math.factorial, Counter(self.letters(scenario)).values()))
        return found

    @cached_property
    def frames(self) -> Ints:
        """If symmetry f maps the letters of a state to those of real play, ``frames[f, t]`` does after the turn t."""
        if not self.alphabet.generators:
            return np.zeros((1, 1), np.int16)
        moved = np.array(self.alphabet.symmetries, np.int8)
        keys = moved.view(f"V{moved.shape[1]}")[:, 0]
        order, undone = keys.argsort(), moved.argsort(axis=1)
        composed = (np.ascontiguousarray(each[undone]).view(keys.dtype)[:, 0] for each in moved)
        return np.array([order[keys[order].searchsorted(row)] for row in composed], np.int16)

    def letters(self, scenario: int) -> list[int]:
        return self.dag.letters(self.dag.inner + scenario)

    def values(self, scenario: int) -> dict[str, Value]:
        return self.alphabet.scenario(self.alphabet.assign(self.letters(scenario)))

    def ratios(self, chance: Floats) -> tuple[Floats, Floats]:
        """In floats: a strategy's ratio in each scenario, and its flow into each state."""
        reach = np.zeros(self.dag.size)
        reach[0] = 1
        passes.flow_down(self.dag, chance, reach)
        amount = reach * self.floats.paid
        passes.spread(self.dag, self.dag.unsolved, amount)
        return amount[self.dag.inner :] / self.divisors, reach

    def respond(self, distribution: Floats, best: Ints) -> tuple[Floats, Floats]:
        """In floats, against a distribution: each state's least cost to go, and its mass. Fills in ``best``."""
        mass, value = np.zeros(self.dag.size), np.zeros(self.dag.size)
        np.divide(distribution, self.divisors, out=mass[self.dag.inner :])
        passes.best_response(self.dag, self.floats.cost, mass, value, best)
        return value, mass

    def start(self) -> Ints:
        """A mask of the states, with only the start in it."""
        mask = np.zeros(self.dag.size, bool)
        mask[0] = True
        return mask

    def first_moves(self) -> Ints:
        return self.dag.moves[: self.dag.unsolved].copy()


def space_of(alphabet: Alphabet, clock: SolverClock, plain: bool = False, symmetric: bool = False) -> StateSpace:
    """Visit the states, unless there are too many.

    ``plain`` asks the problem's rule about each state. ``symmetric`` looks for symmetries that exchange whole groups,
    and the space's alphabet then has their generators.
    """
    require_within_limits(alphabet, plain, symmetric)
    if plain or not has_table(alphabet):
        dag = build_listed(alphabet, clock)
        expect(dag.size)
        return StateSpace(alphabet, dag)
    conditions = conditions_of(alphabet, clock)
    if symmetric:
        require_within_limits(alphabet := with_symmetries(alphabet, conditions))
    expect(alphabet.states)
    return StateSpace(alphabet, build_table(alphabet, conditions))
