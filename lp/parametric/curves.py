"""Ratios as functions of a parameter: their pieces, their peak, and whether a claim stays below them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import Any, TypeAlias, TypeVar

from flint import fmpz_poly

from explorable import InputError, LimitError, SolverError
from explorable.formulas import Formula
from explorable.numbers import number
from lp.parametric.algebraic import Place, at, inside, stretch, written
from lp.parametric.quotients import Quotient

MAX_SPANS = 2000
_TRIES = 25

T = TypeVar("T")
Span: TypeAlias = tuple[Place, Place, T]
"""A stretch of the parameter's range, and something that holds on all of it."""


def cover(start: Place, end: Place, local: Callable[[Fraction, Place, Place], Span[T] | None]) -> list[Span[T]]:
    """Spans in order, from start to end. ``local`` gives one around a point and within a gap, or None.

    It may fail at finitely many points, at which something happens to tie, and then another point is tried.
    """
    rng, gaps, spans = Random(0), [(start, end)], list[Span[T]]()
    while gaps:
        if len(spans) == MAX_SPANS:
            raise LimitError(f"the strategies change over {MAX_SPANS:,} times; give the parameter a shorter range")
        low, high = gaps.pop()
        points = (inside(low, high, Fraction(rng.randint(25, 75), 100)) for _ in range(_TRIES))
        span = next(filter(None, (local(point, low, high) for point in points)), None)
        if span is None:
            where = f"between {written(low)} and {written(high)}"
            raise SolverError(f"no proof was found {where}; this is a bug, so please report the board")
        spans.append(span)
        gaps += [gap for gap in ((span[1], high), (low, span[0])) if gap[0] != gap[1]]
    return sorted(spans, key=lambda span: span[0])


def span_of(conditions: Iterable[fmpz_poly], point: Fraction, start: Place, end: Place, what: T) -> Span[T] | None:
    found = stretch(conditions, point, start, end)
    return found and (*found, what)


@dataclass(frozen=True)
class Piece:
    """From ``start`` to ``end`` the ratio is ``formula``, which is in Python's syntax.

    An end is a Fraction, infinity, or an algebraic number that ``float`` rounds and ``str`` writes exactly.
    """

    start: Place
    end: Place
    formula: str
    function: Quotient = field(repr=False, compare=False)


@dataclass(frozen=True)
class Peak:
    """The highest ratio, and the first place where it is reached. Unless it is ``attained``, it is a limit there."""

    at: Place
    value: Place
    attained: bool


@dataclass(frozen=True)
class Curve:
    """A ratio as a function of the parameter. Call it with a value to get the ratio there.

    Args:
        parameter: The parameter's name.
        pieces: The stretches of its range, rising, each with its formula.
        excluded: The ends of the range at which a cost is zero or infinite.
    """

    parameter: str
    pieces: tuple[Piece, ...]
    excluded: tuple[Place, ...] = ()

    @classmethod
    def of(cls, parameter: str, spans: Iterable[Span[Quotient]], excluded: Iterable[Place]) -> "Curve":
        """Neighbouring spans with the same function make one piece."""
        pieces: list[Piece] = []
        for start, end, function in spans:
            if pieces and pieces[-1].function == function:
                start = pieces.pop().start
            pieces.append(Piece(start, end, function.formula(parameter, inside(start, end)), function))
        return cls(parameter, tuple(pieces), tuple(excluded))

    def __call__(self, value: Any) -> Fraction:
        place = number(value, self.parameter)
        for piece in self.pieces:
            if piece.start <= place <= piece.end and place not in self.excluded:
                return at(piece.function.top, place) / at(piece.function.bottom, place)
        raise InputError(f"{self.parameter}: {place} lies outside the range on which the ratio is known")

    @cached_property
    def peak(self) -> Peak:
        candidates = []
        for piece in self.pieces:
            turns = sorted(place for place in piece.function.turning_points() if piece.start < place < piece.end)
            for place in (piece.start, *turns, piece.end, inside(piece.start, piece.end)):
                candidates.append(Peak(place, piece.function(place), place not in self.excluded))
        return max(candidates, key=lambda peak: (peak.value, peak.attained))

    def shortfall(self, claim: Formula, values: dict[str, Fraction]) -> Fraction | None:
        """A value of the parameter at which the claim is above the ratio, or None if there is none in the range."""

        def local(point: Fraction, start: Place, end: Place) -> Span[Fraction | None] | None:
            conditions: list[fmpz_poly] = []
            claimed = claim.value(values | {self.parameter: _Near([0, 1], 1, point, conditions)})
            with claim.naming():
                gap = (piece.function - Quotient.of(claimed)).sign
            if at(gap, point) < 0:
                return start, end, point
            return span_of([*conditions, gap], point, start, end, None)

        for piece in self.pieces:
            for _, _, point in cover(piece.start, piece.end, local):
                if point is not None:
                    return point
        return None


class _Near(Quotient):
    """A function near a point: it compares as it does there, and notes the condition for that to last."""

    def __init__(self, top: Any, bottom: Any, point: Fraction, conditions: list[fmpz_poly]) -> None:
        super().__init__(top, bottom)
        self._point, self._conditions = point, conditions

    def _like(self, top: fmpz_poly, bottom: fmpz_poly) -> Quotient:
        return _Near(top, bottom, self._point, self._conditions)

    def __lt__(self, other: Any) -> bool:
        gap = (self - other).sign
        below = at(gap, self._point) < 0
        self._conditions.append(-gap if below else gap)
        return below
