"""A simple formula through some exact values. It is a guess, and proves nothing."""

from collections.abc import Mapping
from fractions import Fraction

from flint import fmpq, fmpq_mat

from lp.parametric.algebraic import at
from lp.parametric.quotients import Quotient

_MOST_DEGREES = 6
"""Of numerator and denominator together."""
_LARGEST = 1000
"""A coefficient above this is no sign of a pattern."""


def guess(name: str, values: Mapping[Fraction, Fraction]) -> str | None:
    """One formula for all values; or else for all but the first one or two; or else one for each parity."""
    places = sorted(values)
    for skipped in range(3):
        if formula := _fit(name, {place: values[place] for place in places[skipped:]}, spare=1 + bool(skipped)):
            return formula + (f" from {name} = {places[skipped]} on" if skipped else "")
    if all(place.denominator == 1 for place in places):
        even, odd = (_fit(name, {n: values[n] for n in places if n % 2 == rest}, spare=1) for rest in (0, 1))
        if even and odd:
            return f"{even} for even {name}, and {odd} for odd {name}"
    return None


def _fit(name: str, values: Mapping[Fraction, Fraction], spare: int) -> str | None:
    """The quotient of polynomials with the fewest coefficients, if it fits ``spare`` more values than it must."""
    points = [(fmpq(*x.as_integer_ratio()), fmpq(*y.as_integer_ratio())) for x, y in values.items()]
    for degrees in range(min(_MOST_DEGREES + 1, len(points) - spare)):
        for below in range(degrees + 1):
            top, bottom = range(degrees - below + 1), range(below + 1)
            rows = [[*(x**power for power in top), *(-y * x**power for power in bottom)] for x, y in points]
            kernel, nullity = fmpq_mat(rows).numer_denom()[0].nullspace()
            coefficients = [kernel[row, 0] for row in range(degrees + 2)]
            if nullity and any(coefficients[len(top) :]):
                function = Quotient(coefficients[: len(top)], coefficients[len(top) :])
                small = max(map(abs, function.top.coeffs() + function.bottom.coeffs())) <= _LARGEST
                if small and all(at(function.top, x) == y * at(function.bottom, x) for x, y in values.items()):
                    return function.formula(name, max(values))
    return None
