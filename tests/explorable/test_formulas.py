import math
from decimal import Decimal, localcontext
from fractions import Fraction
from random import Random

import pytest

from explorable import InputError, LimitError
from explorable.formulas import Formula, Surd


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 - 2 - 3", -4),
        ("12/4/3", 1),
        ("-2^2", -4),
        ("2**-1", Fraction(1, 2)),
        ("2^3^2", 512),
        ("0.1 + 2e-1", Fraction(3, 10)),
        ("1/(1+r^2)", Fraction(4, 13)),
        ("2·r² − 1", Fraction(7, 2)),
        ("min(1 + r, 1 + 1/r, 7)", Fraction(5, 3)),
        ("sqrt(9/4)", Fraction(3, 2)),
        ("4^(3/2)", 8),
        ("sqrt(2)*sqrt(8)", 4),
        ("√6/√2/√3", 1),
        ("sqrt(3 + 2*sqrt(2)) - sqrt(2)", 1),
        ("sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", 0),
        ("(1 + 1/sqrt(2)) - (2 + sqrt(2))/2", 0),
    ],
)
def test_a_rational_value_is_a_fraction(text, value):
    found = Formula(text).value({"r": Fraction(3, 2)})
    assert (type(found), found) == (Fraction, value)


def test_roots_compare_exactly_past_the_reach_of_floats():
    below = 1 + Fraction(math.isqrt(2 * 10**120), 2 * 10**60)
    assert below < Formula("1+1/sqrt(2)").value() < below + Fraction(1, 10**60)


def test_random_formulas_agree_with_long_decimals():
    rng = Random(0)

    def made(depth):
        if depth == 0:
            return str(whole := rng.randint(1, 9)), Decimal(whole)
        (left, a), (right, b), sign = made(depth - 1), made(rng.randrange(depth)), rng.choice("+-*/√√")
        if sign == "√":
            return f"sqrt({left if a > 0 else f'-({left})'})", abs(a).sqrt() if abs(a) > 1e-60 else Decimal(0)
        sign = "+" if abs(b) < 1e-30 else sign
        return f"({left}){sign}({right})", a / b if sign == "/" else {"+": a + b, "-": a - b, "*": a * b}[sign]

    irrational = 0
    with localcontext(prec=80):
        for text, near in (made(3) for _ in range(300)):
            value = Formula(text).value()
            irrational += isinstance(value, Surd)
            assert Fraction(near) - Fraction(1, 10**30) < value < Fraction(near) + Fraction(1, 10**30), text
            assert float(value) == pytest.approx(float(near), abs=1e-9)
    assert irrational > 100


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "ends where a number"),
        ("2r", "needs its *"),
        ("(1 + 2", "')' should come"),
        ("1,5", "takes a point"),
        ("1/(r - r)", "divides by zero"),
        ("1/(sqrt(8) - 2*sqrt(2))", "divides by zero"),
        ("sqrt(1 - sqrt(2))", "negative"),
        ("2^(1/3)", "exponent"),
        ("log(2)", "the functions are"),
        ("rr + 1", "did you mean 'r'"),
        ("__import__('os').getcwd()", "the functions are"),
        ("r.numerator", "where an operator"),
        ("9^9^9^9", "too large"),
        ("(" * 40 + "1" + ")" * 40, "nested"),
        ("1+" * 300 + "1", "longer"),
        ("+".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13)), "independent square roots"),
    ],
)
def test_a_bad_formula_is_named_with_its_fault(text, words):
    with pytest.raises((InputError, LimitError), match=r"^here: ") as error:
        Formula(text, "here").value({"r": Fraction(1)})
    assert words in str(error.value)
