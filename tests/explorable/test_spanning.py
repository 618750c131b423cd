from fractions import Fraction
from math import inf
from random import Random

from explorable.spanning import ranks, rising

NEAR = [Fraction(1, 3), Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**30), Fraction(10**400), Fraction(-2)]


def test_long_lists_are_ranked_and_sorted_exactly(monkeypatch):
    monkeypatch.setattr("explorable.spanning._MANY", 0)
    rng = Random(0)
    for _ in range(200):
        values = rng.choices([*NEAR, inf, -inf, Fraction(0), Fraction(7, 2)], k=rng.randint(1, 6))
        assert ranks(values) == [sorted(set(values)).index(value) for value in values]
        key, tie = ([rng.randrange(3) + rng.choice([0] * 8 + [2**63, 2**70]) for _ in values] for _ in range(2))
        assert rising(key) == sorted(range(len(key)), key=key.__getitem__)
        assert rising(key, tie) == sorted(range(len(key)), key=lambda i: (key[i], tie[i]))
