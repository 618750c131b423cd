"""Chance. Each draw has finitely many outcomes with rational probabilities, so it can be sampled or enumerated."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from random import Random
from typing import NoReturn, TypeAlias, TypeVar, cast

from explorable.errors import InputError, LimitError
from explorable.formats.text import note
from explorable.loading import users_line
from explorable.numbers import integers, number
from explorable.numbers import limit as read_limit

T = TypeVar("T")
Odds: TypeAlias = int | tuple[Fraction, ...]
"""A number of equally likely outcomes, or the probability of each. There are at least two, and none is impossible."""
Draw: TypeAlias = tuple[Odds, int]

MAX_DRAWS = 1000
"""When outcomes are enumerated, the most draws in a row. A loop that flips until heads never ends there."""
_MEANT_DIGITS = 12
_HINTED: set[str] = set()
"""The places in the user's code that have had their hint."""


class Coin(ABC):
    """The only source of chance that a strategy may use."""

    @abstractmethod
    def _draw(self, odds: Odds) -> int:
        """The index of an outcome."""

    def flip(self, p: Fraction | float | str = Fraction(1, 2)) -> bool:
        """True with probability p."""
        p = number(_hinted(p), "coin.flip")
        if not 0 <= p.numerator <= p.denominator:
            raise InputError(f"coin.flip: the probability {p} is not between 0 and 1")
        return p == 1 if p.denominator == 1 else self._draw((p, 1 - p)) == 0

    def choice(self, items: Iterable[T]) -> T:
        """One of the items, each equally likely."""
        listed = items if isinstance(items, Sequence) else _ordered(items)
        if not listed:
            raise InputError("coin.choice: there is nothing to choose from")
        return listed[self._draw(len(listed)) if len(listed) > 1 else 0]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items as a new list, in each order equally likely."""
        listed = _ordered(items)
        for first in range(len(listed) - 1):
            other = first + self._draw(len(listed) - first)
            listed[first], listed[other] = listed[other], listed[first]
        return listed

    def weighted(self, probabilities: Mapping[T, Fraction]) -> T:
        """One of the keys, each with its probability."""
        exact = {item: number(_hinted(p), "coin.weighted") for item, p in probabilities.items()}
        if sum(exact.values()) != 1 or min(exact.values()) < 0:
            raise InputError("coin.weighted: the probabilities must sum to exactly 1, and none may be negative")
        possible = [item for item, p in exact.items() if p]
        return possible[self._draw(tuple(exact[item] for item in possible)) if len(possible) > 1 else 0]

    def uniform(self) -> "Uniform":
        """A uniform number between 0 and 1 that can only be compared with numbers."""
        return Uniform(self)


def _hinted(p: T) -> T:
    """A float that Python prints with many digits is most likely a fraction that was rounded."""
    if isinstance(p, float) and len(repr(float(p))) > _MEANT_DIGITS and (place := users_line()) not in _HINTED:
        _HINTED.add(place)
        near = Fraction(p).limit_denominator(10_000)
        meant = f"Fraction({near.numerator}, {near.denominator})" if abs(near - p) < 1e-12 else "a Fraction"
        note(f"the coin was given the float {p}{place}, and takes it as that very decimal; write {meant} instead")
    return p


def _ordered(items: Iterable[T]) -> list[T]:
    """A set's own order differs from one process to the next, and a seed must give the same game in each."""
    return sorted(items, key=repr) if isinstance(items, set | frozenset) else list(items)


class Uniform:
    """A number that is drawn only as far as comparisons need it: each one narrows the interval that holds it."""

    __slots__ = ("_coin", "_high", "_low")

    def __init__(self, coin: Coin) -> None:
        self._coin, self._low, self._high = coin, Fraction(0), Fraction(1)

    def __lt__(self, other: Fraction | float) -> bool:
        if isinstance(other, Uniform):
            raise TypeError("two results of coin.uniform() cannot be compared; coin.shuffled gives a random order")
        bar = read_limit(_hinted(other), "coin.uniform")
        if (below := self._high <= bar) or bar <= self._low:
            return below
        if below := self._coin.flip((bar - self._low) / (self._high - self._low)):
            self._high = cast(Fraction, bar)
        else:
            self._low = cast(Fraction, bar)
        return below

    def __gt__(self, other: Fraction | float) -> bool:
        return not self < other

    __le__, __ge__ = __lt__, __gt__  # it equals a given number with probability zero

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("a result of coin.uniform() can only be compared, as in b < Fraction(1, 3)")

    __float__ = __int__ = __bool__ = __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refuse
    __truediv__ = __rtruediv__ = __pow__ = _refuse


class SeededCoin(Coin):
    """Samples with exactly the stated probabilities. The same seed gives the same draws in every process.

    Args:
        seed: A number or any text.
    """

    def __init__(self, seed: int | str = 0) -> None:
        self._random = Random(seed)

    def _draw(self, odds: Odds) -> int:
        if isinstance(odds, int):
            return self._random.randrange(odds)
        weights, total = integers(odds)
        return bisect_right(list(accumulate(weights)), self._random.randrange(total))


class TooMuchChance(BaseException):
    """Carries a LimitError out of a strategy, past any ``except Exception`` in it."""


class ScriptedCoin(Coin):
    """Follows a script, then takes the first outcome of each draw, and keeps a record."""

    def __init__(self, most: int) -> None:
        self._most = most
        self.begin(())

    def begin(self, script: Sequence[Draw]) -> None:
        self._script = script
        self.draws: list[Draw] = []
        self._earlier = 0

    def answered(self) -> None:
        """A query lies between the draws so far and the next, so they are not in a row."""
        self._earlier = len(self.draws)

    def _draw(self, odds: Odds) -> int:
        done = len(self.draws)
        if done - self._earlier >= MAX_DRAWS:
            raise TooMuchChance(f"over {MAX_DRAWS} draws in a row cannot be enumerated; does a loop wait for a flip?")
        index = self._script[done][1] if done < len(self._script) and self._script[done][0] == odds else 0
        self.draws.append((odds, index))
        return index

    def shuffled(self, items: Iterable[T]) -> list[T]:
        listed = _ordered(items)
        if math.factorial(min(len(listed), 30)) > self._most:
            raise TooMuchChance(
                f"the orders of {len(listed)} items are too many to enumerate; use coin.choice per move"
            )
        return super().shuffled(listed)


def _untried(draw: Draw) -> int:
    odds, index = draw
    return (odds if isinstance(odds, int) else len(odds)) - index - 1


def untried(draws: Iterable[Draw]) -> int:
    """At least this many sequences of outcomes come after this one."""
    return sum(map(_untried, draws))


def next_script(draws: Sequence[Draw]) -> list[Draw]:
    """The script that leads to the next sequence of outcomes, as an odometer counts. It is empty after the last."""
    script = list(draws)
    while script and not _untried(script[-1]):
        script.pop()
    if script:
        script[-1] = (script[-1][0], script[-1][1] + 1)
    return script


def probability(draws: Iterable[Draw]) -> Fraction:
    above = below = 1
    for odds, index in draws:
        if isinstance(odds, int):
            below *= odds
        else:
            above, below = above * odds[index].numerator, below * odds[index].denominator
    return Fraction(above, below)


def outcomes(function: Callable[[Coin], T], limit: int = 100_000) -> Iterator[tuple[Fraction, T]]:
    """Call ``function(coin)`` once for each way that its draws can fall, and yield the probability with the result.

    LimitError is raised as soon as it is plain that there are more than ``limit`` ways.
    """
    script: list[Draw] = []
    for count in range(1, limit + 1):
        coin = ScriptedCoin(limit)
        coin.begin(script)
        try:
            result = function(coin)
        except TooMuchChance as stop:
            raise LimitError(str(stop)) from None
        if count + untried(coin.draws) > limit:
            break
        yield probability(coin.draws), result
        if not (script := next_script(coin.draws)):
            return
    raise LimitError(f"the draws can fall in more than {limit} ways")
