"""Searching boards with predictions."""

from fractions import Fraction
from pathlib import Path

import pytest

import lp
from adversary import attack
from adversary.search import search
from explorable import InputError

HEDGED = f"{Path(__file__).parents[3] / 'examples' / 'predicting.py'}:hedged"


@pytest.mark.parametrize(("sought", "trust"), [("robustness", 1), ("consistency", 0)])
def test_either_ratio_of_an_algorithm_is_sought(sought, trust):
    spec = f"{HEDGED}(trust={trust})"
    find = search("sorting", spec, items=2, spread=3, predictions=sought, trials=100, workers=1)
    again = attack(find.board, spec)
    assert find.ratio == getattr(find, sought) == 4
    assert (find.robustness, find.consistency) == (again.ratio, again.consistency)
    assert find.consistency == (1 if trust else 4)


def test_the_best_consistency_is_sought_and_certified():
    find = search("sorting", items=2, spread=3, robustness=2, trials=200, target="5/4", workers=1)
    assert (find.ratio, find.robustness) == (Fraction(5, 4), 2)
    assert lp.check(find.certificate).extra["consistency"]["randomized"] == "5/4"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"predictions": "both"}, "unknown"),
        ({"predictions": "consistency"}, "--robustness"),
        ({"robustness": 2, "against": "u-red"}, "best-deterministic"),
        ({"robustness": 2, "exhaustive": True}, "guided"),
        ({"robustness": "1/2"}, "below 1"),
        ({"robustness": 2, "problem": "vertex-mst"}, "positions"),
        ({"predictions": "consistency", "against": "u-red", "adaptive": True}, "one scenario"),
    ],
)
def test_what_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        search(**options)
