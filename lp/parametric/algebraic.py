"""Real algebraic numbers, and the stretches on which polynomials keep their sign."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache, total_ordering
from typing import Any, TypeAlias, Union

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from explorable.numbers import INF, Limit, text

Place: TypeAlias = Union[Limit, "Algebraic"]
"""A value of the parameter: a fraction, infinity, or an irrational root."""


def rational(value: Any) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def at(polynomial: Any, point: Fraction) -> Fraction:
    return rational(polynomial(fmpq(*point.as_integer_ratio())))


@total_ordering
class Algebraic:
    """An irrational number: of the real roots of an irreducible polynomial, the one with ``index`` others below it.

    It lies between the fractions ``low`` and ``high``, where no other root does. It compares exactly with fractions
    and with numbers like itself, ``float`` rounds it, and ``str`` writes it in Python's syntax.
    """

    def __init__(self, coefficients: tuple[int, ...], index: int, low: Fraction, high: Fraction) -> None:
        self.coefficients, self.index, self.low, self.high = coefficients, index, low, high
        self._rising = self._polynomial_at(high) > 0

    def _polynomial_at(self, point: Any) -> Any:
        total: Any = Fraction(0)
        for coefficient in reversed(self.coefficients):
            total = total * point + coefficient
        return total

    def narrow(self) -> None:
        middle = (self.low + self.high) / 2
        self.low, self.high = (self.low, middle) if self < middle else (middle, self.high)

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Algebraic):
            return (self.coefficients, self.index) == (other.coefficients, other.index)
        return hasattr(other, "__float__") and self.low < other < self.high and self._polynomial_at(other) == 0

    def __hash__(self) -> int:
        return hash((self.coefficients, self.index))

    def __lt__(self, other: Any) -> bool:
        if isinstance(other, Algebraic):
            while self != other and self.low < other.high and other.low < self.high:
                self.narrow()
                other.narrow()
            return self.high <= other.low
        if not self.low < other < self.high:
            return bool(self.high <= other)
        value = self._polynomial_at(Fraction(other) if isinstance(other, float) else other)
        return bool(value > 0 if self._rising else value < 0)

    def __float__(self) -> float:
        while float(self.low) != float(self.high):
            self.narrow()
        return float(self.low)

    def __repr__(self) -> str:
        """With square roots where they are simple, and else as SymPy writes a root."""
        coefficients = self.coefficients
        if len(coefficients) == 3:
            return _quadratic(*coefficients, larger=self.index == 1)
        if len(coefficients) == 5 and not any(coefficients[1::2]):
            outer = self.index in (0, len(roots(fmpz_poly(list(coefficients)))) - 1)
            return f"{'-' * (self < 0)}sqrt({_quadratic(*coefficients[::2], larger=outer)})"
        return f"CRootOf({spelled(coefficients, 'x')}, {self.index})"


def _quadratic(c: int, b: int, a: int, *, larger: bool) -> str:
    square, factor = b * b - 4 * a * c, 1
    for prime, power in fmpz(square).factor_smooth(20):
        factor *= int(prime) ** (power // 2)
    common = math.gcd(b, factor, 2 * a)
    root = f"{factor // common}*" * (factor != common) + f"sqrt({square // factor**2})"
    top = f"{-b // common} {'+' if larger else '-'} {root}" if b else root if larger else f"-{root}"
    return top if 2 * a == common else f"({top})/{2 * a // common}" if b else f"{top}/{2 * a // common}"


def spelled(coefficients: Iterable[Any], name: str) -> str:
    """A polynomial in Python's syntax, by rising powers, but with a positive term first if it has one."""
    terms = [(power, int(c)) for power, c in enumerate(coefficients) if c]
    if terms and terms[0][1] < 0 < terms[-1][1]:
        terms.reverse()
    words = []
    for power, c in terms:
        factors = [str(abs(c))] * (abs(c) != 1 or not power) + [name + f"**{power}" * (power > 1)] * (power > 0)
        words.append(f"{'-' if c < 0 else '+'} {'*'.join(factors)}")
    joined = " ".join(words) or "+ 0"
    return joined[2:] if joined[0] == "+" else "-" + joined[2:]


def written(place: Place) -> str:
    return str(place) if isinstance(place, Algebraic) else text(place)


def roots(polynomial: fmpz_poly, crossing: bool = False) -> list[Place]:
    """The real roots; with ``crossing``, only those at which the sign changes."""
    factors = (factor for factor, power in polynomial.factor()[1] if power % 2 or not crossing)
    return [root for factor in factors for root in _real_roots(tuple(map(int, factor.coeffs())))]


@lru_cache(maxsize=10_000)
def _real_roots(coefficients: tuple[int, ...]) -> list[Place]:
    """Of an irreducible polynomial. flint's enclosures are rigorous and disjoint, and exactly real for a real root."""
    if len(coefficients) == 2:
        return [Fraction(-coefficients[0], coefficients[1])]

    def exact(ball: Any) -> Fraction:
        mantissa, exponent = ball.man_exp()
        return int(mantissa) * Fraction(2) ** int(exponent)

    found: Any = fmpz_poly(list(coefficients)).complex_roots()
    balls = (root.real for root, _ in found if root.imag.is_zero())
    ends = sorted((exact(ball.mid()) - exact(ball.rad()), exact(ball.mid()) + exact(ball.rad())) for ball in balls)
    return [Algebraic(coefficients, index, *pair) for index, pair in enumerate(ends)]


def around(place: Place) -> tuple[Any, Any]:
    """Short fractions just below and above a place, with no other root of its polynomial between them."""
    if not isinstance(place, Algebraic):
        return place, place
    others, scale = [root for root in _real_roots(place.coefficients) if root != place], 10**9
    while True:
        low, high = Fraction(math.floor(place.low * scale), scale), Fraction(math.ceil(place.high * scale), scale)
        if not any(low < root < high for root in others):
            return low, high
        scale *= 1000
        place.narrow()


def stretch(conditions: Iterable[fmpz_poly], point: Fraction, start: Place, end: Place) -> tuple[Place, Place] | None:
    """The longest stretch around the point, from ``start`` to ``end`` at most, on which no condition is negative.

    It is None if the point does not lie strictly inside one.
    """
    hull = around(start)[0], around(end)[1]
    for condition in conditions:
        if _plain_sign(condition, *hull) > 0:
            continue
        factors = (factor for factor, power in condition.factor()[1] if power % 2 and _may_cross(factor, *hull))
        crossings = [root for factor in factors for root in _real_roots(tuple(map(int, factor.coeffs())))]
        if point in crossings or _sign_near(condition, point) < 0:
            return None
        start = max([start, *(root for root in crossings if root < point)])
        end = min([end, *(root for root in crossings if root > point)])
        hull = around(start)[0], around(end)[1]
    return start, end


def never_negative(start: Place, end: Place) -> Callable[[fmpz_poly], bool]:
    """A test for whether a polynomial is at least zero from one place to another."""
    point, *probes = (inside(start, end, Fraction(share, 32)) for share in (16, 1, 31))

    def test(polynomial: fmpz_poly) -> bool:
        if polynomial == 0 or any(at(polynomial, place) < 0 for place in (point, *probes)):
            return bool(polynomial == 0)
        return stretch([polynomial], point, start, end) == (start, end)

    return test


def _sign_near(polynomial: fmpz_poly, point: Fraction) -> Fraction:
    while not (value := at(polynomial, point)):
        polynomial = polynomial.derivative()
    return value


def _may_cross(polynomial: fmpz_poly, low: Any, high: Any, halvings: int = 3) -> bool:
    """False only if an irreducible polynomial has no root strictly between the two."""
    if _plain_sign(polynomial, low, high):
        return False
    middle = 2 * abs(low) + 1 if high == INF else (low + high) / 2
    halves = (_may_cross(polynomial, *half, halvings - 1) for half in ((low, middle), (middle, high)))
    return not halvings or polynomial.degree() < 3 or any(halves)


def _plain_sign(polynomial: fmpz_poly, low: Any, high: Any) -> int:
    """Descartes' rule: with the interval mapped onto the positive numbers, the sign of all coefficients, or else 0."""
    width = Fraction(1) if high == INF else high - low
    moved = fmpq_poly(polynomial)(fmpq_poly([fmpq(*low.as_integer_ratio()), fmpq(*width.as_integer_ratio())])).numer()
    if high != INF:
        moved = fmpz_poly(moved.coeffs()[::-1])(fmpz_poly([1, 1]))
    coefficients = moved.coeffs() or [fmpz(0)]
    return 1 if min(coefficients) >= 0 else -1 if max(coefficients) <= 0 else 0


def inside(start: Place, end: Place, share: Fraction = Fraction(1, 2)) -> Fraction:
    """A short fraction strictly between two places, about this share of the way."""
    while True:
        low: Any = start.high if isinstance(start, Algebraic) else start
        high: Any = end.low if isinstance(end, Algebraic) else end
        if low < high:
            break
        for place in (start, end):
            if isinstance(place, Algebraic):
                place.narrow()
    width = 2 * (1 + abs(low)) if high == INF else high - low
    return Fraction(low + share * width).limit_denominator(math.ceil(40 / width))
