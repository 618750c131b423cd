"""Integer polynomials, their real roots, and whether one is ever negative between two such roots."""

import ast
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import pairwise, zip_longest
from math import gcd, inf, lcm
from typing import Any, TypeAlias

from .limits import MAX_COEFFICIENT_DIGITS, MAX_DEGREE, MAX_FORMULA
from .reading import Invalid, digits_of, listed, number, record, require, text, within

Polynomial: TypeAlias = tuple[int, ...]
"""The coefficients by rising power. The last is not zero."""
ONE: Polynomial = (1,)


def trimmed(coefficients: Iterable[int]) -> Polynomial:
    found = list(coefficients)
    while found and not found[-1]:
        found.pop()
    return tuple(found)


def plus(p: Polynomial, q: Polynomial) -> Polynomial:
    return trimmed([a + b for a, b in zip_longest(p, q, fillvalue=0)])


def minus(p: Polynomial, q: Polynomial) -> Polynomial:
    return trimmed([a - b for a, b in zip_longest(p, q, fillvalue=0)])


def times(p: Polynomial, q: Polynomial) -> Polynomial:
    product = [0] * (len(p) + len(q))
    for i, a in enumerate(p):
        for j, b in enumerate(q, i):
            product[j] += a * b
    return trimmed(product)


def total(polynomials: Iterable[Polynomial]) -> Polynomial:
    return reduce(plus, polynomials, ())


def sign(p: Polynomial, x: Fraction) -> int:
    value, power, (top, bottom) = 0, 1, x.as_integer_ratio()
    for coefficient in reversed(p):
        value, power = value * top + coefficient * power, power * bottom
    return (value > 0) - (value < 0)


def limited(p: Polynomial) -> Polynomial:
    within(len(p) - 1, MAX_DEGREE, "the degree of a polynomial")
    within(digits_of(max(map(abs, p), default=0)), MAX_COEFFICIENT_DIGITS, "digits of a coefficient")
    return p


def read_polynomial(raw: Any) -> Polynomial:
    within(len(listed(raw, "a polynomial")) - 1, MAX_DEGREE, "the degree of a polynomial")
    coefficients = list(map(number, raw))
    require(all(each.denominator == 1 for each in coefficients), "a coefficient is not a whole number")
    return limited(trimmed(map(int, coefficients)))


def read_formula(raw: str, name: str) -> tuple[Polynomial, Polynomial]:
    """A numerator and a denominator, from whole numbers, the name and + - * / **. It is parsed, and not run."""

    def value(node: ast.AST) -> tuple[Polynomial, Polynomial]:
        match node:
            case ast.Constant(int(whole)) if type(whole) is int:
                return trimmed([whole]), ONE
            case ast.Name("y"):
                return (0, 1), ONE
            case ast.UnaryOp(ast.USub(), operand):
                top, bottom = value(operand)
                return minus((), top), bottom
            case ast.BinOp(ast.Name("y"), ast.Pow(), ast.Constant(int(power))) if power <= MAX_DEGREE:
                return (0,) * power + ONE, ONE
            case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() as operator, right):
                (a, b), (c, d) = value(left), value(right)
                c, d = (d, c) if isinstance(operator, ast.Div) else (c, d)
                if isinstance(operator, ast.Add | ast.Sub):
                    top = (plus if isinstance(operator, ast.Add) else minus)(times(a, d), times(c, b))
                else:
                    top = times(a, c)
                require(d, f"{raw!r:.60} divides by zero")
                return limited(top), limited(times(b, d))
        raise Invalid(f"{raw!r:.60} is not a quotient of polynomials in {name}")

    within(len(raw), MAX_FORMULA, "characters of a formula")
    plain = set(raw.replace(name, "")) <= set("0123456789+-*/() ")
    require(plain, f"{raw!r:.60} is not a quotient of polynomials in {name}")
    try:
        return value(ast.parse(raw.replace(name, "y"), mode="eval").body)
    except SyntaxError:
        raise Invalid(f"{raw!r:.60} is not a formula") from None


def _primitive(p: Polynomial) -> Polynomial:
    common = gcd(*p)
    return tuple(coefficient // common for coefficient in p)


def _sturm(p: Polynomial) -> list[Polynomial]:
    """Sturm's sequence, each member up to a positive factor."""
    chain = [p, tuple(power * coefficient for power, coefficient in enumerate(p))[1:]]
    while chain[-1]:
        rest, divisor = chain[-2:]
        divisor = divisor if divisor[-1] > 0 else minus((), divisor)
        while len(rest) >= len(divisor):
            aligned = (0,) * (len(rest) - len(divisor)) + divisor
            rest = trimmed([a * divisor[-1] - b * rest[-1] for a, b in zip(rest, aligned, strict=True)])
        chain.append(_primitive(minus((), rest)))
    return chain


def _changes(chain: Sequence[Polynomial], x: Fraction) -> int:
    """Between two numbers that are no roots, this falls by the number of different roots."""
    return sum(a != b for a, b in pairwise(filter(None, (sign(p, x) for p in chain))))


class Boundary:
    """Infinity, or the only root of ``polynomial`` from ``low`` to ``high``. For a fraction, the two are equal."""

    def __init__(self, raw: Any) -> None:
        self.low: Any
        self.high: Any
        if not isinstance(raw, dict):
            self.low = self.high = inf if raw == "inf" else number(raw, MAX_COEFFICIENT_DIGITS)
            self.polynomial = ONE if raw == "inf" else (-self.low.numerator, self.low.denominator)
            self.exact = "inf" if raw == "inf" else text(self.low)
            return
        record(raw, "a root", ("root_of", "between"))
        p = self.polynomial = read_polynomial(raw["root_of"])
        self.low, self.high = (number(end, MAX_COEFFICIENT_DIGITS) for end in listed(raw["between"], "a root", 2))
        crosses = self.low < self.high and sign(p, self.low) * sign(p, self.high) < 0
        require(
            crosses and _changes(_sturm(p), self.low) - _changes(_sturm(p), self.high) == 1, "a root is not isolated"
        )
        self.exact = ""

    def side(self, x: Fraction) -> int:
        """Positive if x lies above, and negative if it lies below."""
        if self.low < x < self.high:
            return sign(self.polynomial, x) * sign(self.polynomial, self.high)
        return 0 if self.low == x == self.high else 1 if x >= self.high else -1

    def narrow(self) -> None:
        if self.low < self.high:
            side = self.side(middle := (self.low + self.high) / 2)
            self.low, self.high = middle if side <= 0 else self.low, middle if side >= 0 else self.high


class Stretch:
    """The numbers between two boundaries. ``holds(p)`` says that p is negative at none of them."""

    def __init__(self, start: Boundary, end: Boundary) -> None:
        for _ in range(1000):
            if start.high >= end.low:
                start.narrow()
                end.narrow()
        require(start.high < end.low, "the spans are not in rising order")
        self._start, self._end = start, end
        width = Fraction(8) if end.low == inf else end.low - start.high
        self.point, *self._probes = (start.high + width * share / 64 for share in (32, 1, 63))
        self._holds = cache(self._decide)

    def holds(self, p: Polynomial) -> bool:
        return not p or self._holds(_primitive(p))

    def _decide(self, p: Polynomial) -> bool:
        if sign(p, self.point) < 0:
            return False
        if _by_descartes(p, self._start.low, self._end.high):
            return True
        return all(sign(p, x) >= 0 for x in self._probes) and all(sign(p, x) >= 0 for x in self._separating(p))

    def _separating(self, p: Polynomial) -> list[Fraction]:
        """A number of the stretch in each of the gaps into which the roots of p cut it."""
        start, end = self._start, self._end
        whole = times(p, times(start.polynomial, end.polynomial))
        chain = _sturm(whole)

        def beside(x: Fraction, step: Fraction) -> Fraction:
            while not sign(whole, x):
                x += (step := step / 2)
            return x

        above_all = Fraction(2 + max(map(abs, whole)) // abs(whole[-1]))
        ends = beside(start.low, Fraction(-1)), above_all if end.high == inf else beside(end.high, Fraction(1))
        changes, waiting = {x: _changes(chain, x) for x in ends}, [ends]
        while waiting:
            low, high = waiting.pop()
            if changes[low] - changes[high] > 1:
                middle = beside((low + high) / 2, (high - low) / 4)
                changes[middle] = _changes(chain, middle)
                waiting += [(low, middle), (middle, high)]
        return [x for x in changes if start.side(x) > 0 > end.side(x)]


def _by_descartes(p: Polynomial, low: Fraction, high: Any) -> bool:
    """With x = (low + high·t) / (1 + t), or low + t if there is no end, no coefficient in t is negative."""
    unit = low.denominator if high == inf else lcm(low.denominator, high.denominator)
    width = unit if high == inf else int((high - low) * unit)
    moved = _shifted([c * unit ** (len(p) - 1 - power) for power, c in enumerate(p)], int(low * unit))
    return min(moved if high == inf else _shifted([c * width**power for power, c in enumerate(moved)][::-1], 1)) >= 0


def _shifted(coefficients: list[int], by: int) -> list[int]:
    for done in range(len(coefficients)):
        for power in range(len(coefficients) - 2, done - 1, -1):
            coefficients[power] += by * coefficients[power + 1]
    return coefficients
