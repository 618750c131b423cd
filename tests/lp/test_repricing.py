"""One board's states at other costs, against solving it anew."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np
import pytest

import lp
from explorable import Board, Edge, Item
from lp.solving import mixing
from lp.solving.repricing import Repricing

ENDS = [("a", "b", 0, 4), ("b", "c", 0, 3), ("a", "c", 1, 5), ("a", "c", 2, 5)]


def bypass(costs):
    return Board([Edge(f"e{i}", *ends, cost) for i, (ends, cost) in enumerate(zip(ENDS, costs, strict=True))])


@pytest.mark.parametrize("most", [mixing.MAX_SCENARIOS, 0])
def test_the_ratio_and_its_slopes_are_those_of_the_board_with_these_costs(most, monkeypatch):
    monkeypatch.setattr(mixing, "MAX_SCENARIOS", most)
    rng, whole, coarse = Random(1), Repricing(bypass([1, 2, 3, 4])), Repricing(bypass([1, 2, 3, 4]), coarse=True)
    assert coarse.space.count == 16 < whole.space.count
    for _ in range(3):
        costs = [rng.randint(100, 400) for _ in range(4)]
        ratio, slopes = whole.ratio(np.array(costs, float))
        assert ratio == pytest.approx(float(lp.solve(bypass(costs)).randomized))
        assert 1 < coarse.ratio(np.array(costs, float))[0] <= ratio + 1e-7
        step = 1e-4 * np.array([rng.uniform(-1, 1) for _ in costs])
        assert whole.ratio(costs * np.exp(step))[0] - ratio == pytest.approx(slopes @ step, abs=2e-7)


def test_equal_costs_stay_equal_and_keep_their_symmetry():
    def ring(inner, outer):
        spokes = [Edge(f"s{i}", "hub", f"v{i}", 0, 2, inner) for i in range(3)]
        return Board([*spokes, *(Edge(f"r{i}", f"v{i}", f"v{(i + 1) % 3}", 1, 3, outer) for i in range(3))])

    game = Repricing(ring(1, 2))
    assert game.levels == [1, 2] and game.space.count < 2**6
    assert game.ratio(np.array([5.0, 3.0]))[0] == pytest.approx(float(lp.solve(ring(5, 3)).randomized))


def test_a_stress_on_the_prediction_meets_the_trade_off():
    items = [Item("cheap", 0, 2, 1), Item("dear", 1, 3, 3)]
    game = Repricing(Board(items=items, problem="selection", extra={"k": 1}))
    for scenario in range(game.space.count):
        values = game.space.values(scenario)
        board = Board(items=[replace(e, prediction=values[e.name]) for e in items], problem="selection", extra={"k": 1})
        if (least := lp.consistency(board, 2).randomized) > 1:
            break
    stress = np.where(np.arange(game.space.count) == scenario, float(2 / least), 1)
    assert least == Fraction(11, 9) and game.ratio(np.array([1.0, 3.0]), stress)[0] == pytest.approx(2)
