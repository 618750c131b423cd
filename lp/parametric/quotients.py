"""Rational functions of one parameter, which compute like fractions, so that a formula can yield one."""

from fractions import Fraction
from typing import Any

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from explorable.errors import InputError
from explorable.formulas import Surd
from explorable.formulas.formula import MAX_BITS
from explorable.numbers import INF
from lp.parametric.algebraic import Algebraic, Place, at, rational, roots, spelled

MAX_DEGREE = 12


class Quotient:
    """``top`` over ``bottom``, in lowest terms: integer polynomials, the second with a positive leading coefficient."""

    def __init__(self, top: Any, bottom: Any = 1) -> None:
        top, bottom = fmpz_poly(top), fmpz_poly(bottom)
        if bottom == 0:
            raise ZeroDivisionError
        common = top.gcd(bottom) * (1 if bottom.coeffs()[-1] > 0 else -1)
        self.top, self.bottom = top // common, bottom // common

    @staticmethod
    def of(value: Any) -> "Quotient":
        if isinstance(value, Surd):
            raise InputError("has an irrational number, but here it must be a quotient of polynomials with fractions")
        return value if isinstance(value, Quotient) else Quotient(*Fraction(value).as_integer_ratio())

    def _like(self, top: fmpz_poly, bottom: fmpz_poly) -> "Quotient":
        return Quotient(top, bottom)

    def __add__(self, other: Any) -> "Quotient":
        other = Quotient.of(other)
        return self._like(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __mul__(self, other: Any) -> "Quotient":
        other = Quotient.of(other)
        return self._like(self.top * other.top, self.bottom * other.bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Quotient":
        return self * -1

    def __sub__(self, other: Any) -> "Quotient":
        return self + -other

    def __rsub__(self, other: Any) -> "Quotient":
        return -self + other

    def __truediv__(self, other: Any) -> "Quotient":
        return self * (1 / Quotient.of(other))

    def __rtruediv__(self, other: Any) -> "Quotient":
        return self._like(self.bottom, self.top) * other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quotient) and (self.top, self.bottom) == (other.top, other.bottom)

    def __hash__(self) -> int:
        return hash((str(self.top), str(self.bottom)))

    def __lt__(self, other: Any) -> bool:
        raise InputError("takes min or max of a parameter that has no value; solve each part of its range alone")

    def __gt__(self, other: Any) -> bool:
        return -self < -other

    @property
    def size(self) -> int:
        """In the measure that limits a formula's numbers."""
        parts = self.top, self.bottom
        return max(max(part.height_bits(), part.degree() * MAX_BITS // MAX_DEGREE) for part in parts)

    @property
    def sign(self) -> fmpz_poly:
        """A polynomial that is positive and negative where this function is."""
        return self.top * self.bottom

    def __call__(self, place: Place) -> Any:
        """The value at a place; at infinity, the limit of a function that stays positive."""
        if isinstance(place, Algebraic):
            return self._at_root(place)
        if isinstance(place, float):
            degree = self.bottom.degree()
            return INF if self.top.degree() > degree else Fraction(int(self.top[degree]), int(self.bottom[degree]))
        return at(self.top, place) / at(self.bottom, place)

    def _at_root(self, root: Algebraic) -> Place:
        """The value is a polynomial in the root, and so an eigenvalue of multiplication by that polynomial."""
        modulus = fmpq_poly(list(root.coefficients))
        value, size = self.top * fmpq_poly(self.bottom).xgcd(modulus)[1] % modulus, modulus.degree()
        if value.degree() < 1:
            return rational(value[0])
        rows = (value * fmpq_poly([0] * power + [1]) % modulus for power in range(size))
        candidates = roots(fmpq_mat([[row[i] for i in range(size)] for row in rows]).charpoly().numer())
        while len(candidates) > 1:
            low = high = Fraction(0)
            for coefficient in map(rational, reversed(value.coeffs())):
                products = [a * b for a in (low, high) for b in (root.low, root.high)]
                low, high = min(products) + coefficient, max(products) + coefficient
            candidates = [each for each in candidates if low <= each <= high]
            root.narrow()
        return candidates[0]

    def turning_points(self) -> list[Place]:
        return roots(self.top.derivative() * self.bottom - self.top * self.bottom.derivative(), crossing=True)

    def formula(self, name: str, point: Fraction) -> str:
        """A short way to write it in Python's syntax, with a denominator that is positive at the point."""
        sign = 1 if at(self.bottom, point) > 0 else -1
        top, bottom = self.top * sign, self.bottom * sign
        ways = [_over(top, bottom, name)]
        for whole in (fmpz_poly(1), top // bottom):
            rest = top - whole * bottom
            if whole != 0 and rest != 0 and bottom != 1:
                word, rest = ("+", rest) if at(rest, point) > 0 else ("-", -rest)
                ways.append(f"{spelled(whole.coeffs(), name)} {word} {_over(rest, bottom, name)}")
        return min(ways, key=len)


def _over(top: fmpz_poly, bottom: fmpz_poly, name: str) -> str:
    above, below = spelled(top.coeffs(), name), spelled(bottom.coeffs(), name)
    if below == "1":
        return above
    above = f"({above})" if " " in above else above
    return f"{above}/({below})" if " " in below or "*" in below.replace("**", "") else f"{above}/{below}"
