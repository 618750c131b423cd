from fractions import Fraction
from itertools import product
from random import Random

import pytest

from adversary.opponents.attack.marks import EQUAL, LESS, MORE, Ruler, shortest
from adversary.opponents.attack.order import Order
from explorable.numbers import INF

CONVEX = (LESS, EQUAL, MORE, LESS | EQUAL, MORE | EQUAL)


def sign(a, b):
    return LESS if a < b else MORE if a > b else EQUAL


def test_an_order_is_satisfiable_exactly_when_some_weights_fit_and_its_example_does():
    """Weights are counted in quarters, which leaves room for three in each gap."""
    marks, infeasible = Ruler(), 0
    for seed in range(300):
        rng, sets, values = Random(seed), [], []
        for _ in range(3):
            gaps, points = rng.sample(range(3), rng.randint(0, 2)), rng.sample(range(4), rng.randint(0, 2))
            points = points or ([] if gaps else [1])
            at = [marks.of(Fraction(i)) for i in range(4)]
            sets.append([(at[i].over, at[i + 1].under) for i in gaps] + [(at[i].at, at[i].at) for i in points])
            values.append([4 * i + j for i in gaps for j in (1, 2, 3)] + [4 * i for i in points])
        order, rows, facts = Order(sets), list(product(*values)), []
        for _ in range(6):
            (i, j), signs, number = rng.sample(range(3), 2), rng.choice(CONVEX), rng.choice([None, None, *range(1, 3)])
            other = j if number is None else at[number]
            found = [sign(row[i], row[j] if number is None else 4 * number) for row in rows]
            assert all(each & order.signs(i, other) for each in found)
            fitting, more = (
                [row for row, each in zip(rows, found, strict=True) if each & signs],
                order.assuming(i, other, signs),
            )
            assert (more is not None) == bool(fitting)
            infeasible += more is None
            if more is not None:
                order, rows = more, fitting
                facts.append((i, other, signs))
                assert order.signs(i, other) | signs == signs
                example = order.example(marks)
                assert all(example[a].sign(example[b] if isinstance(b, int) else b) & s for a, b, s in facts)
                assert all(any(low <= w.at <= high for low, high in own) for w, own in zip(example, sets, strict=True))
    assert infeasible > 100


def test_no_fraction_in_a_gap_is_shorter():
    ends = sorted({Fraction(a, b) for a in range(-7, 8) for b in range(1, 6)})
    for low, high in zip(ends * 2, ends[1:] + ends[-1:] + ends[3:], strict=False):
        if low < high:
            found = shortest(low, high)
            assert low < found < high
            assert not any(low < Fraction(low * b // 1 + 1, b) < high for b in range(1, found.denominator))


@pytest.mark.parametrize(("low", "high", "expected"), [(-INF, INF, 0), (Fraction(5), INF, 6), (-INF, Fraction(-2), -3)])
def test_an_unbounded_gap_has_a_whole_number(low, high, expected):
    assert shortest(low, high) == expected
