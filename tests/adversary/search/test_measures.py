"""The quick measures agree with the exact ones."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import islice, permutations, product
from random import Random

import numpy as np
import pytest

import lp
from adversary import find_algorithm
from adversary.executors import Parcel
from adversary.search.boards.enumeration import ranked, sighted_boards
from adversary.search.boards.graphs import spanning_trees, symmetries
from adversary.search.boards.moves import Mover
from adversary.search.boards.sketch import Part, Sketch
from adversary.search.boards.space import Space
from adversary.search.finds.brute_force import BruteForce
from adversary.search.finds.growth import growth, trend
from adversary.search.measures.objective import Objective
from adversary.search.measures.playing import play
from adversary.search.measures.pricing import Pricing
from adversary.search.measures.tuning import ascend, whole_costs
from adversary.search.methods.archive import Archive
from adversary.search.methods.guided import explore
from adversary.search.methods.sweep import structures, sweep
from algorithms import expected_cost
from explorable.numbers import ratio

DIAMOND = ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3))


@pytest.mark.parametrize(
    ("space", "name"),
    [
        (Space("mst", "any", 5, 5, spread=9), "random"),
        (Space("camera", "any", 4, 4, spread=9), "random-order"),
        (Space("sorting", None, 4, spread=9), "random-order"),
    ],
)
def test_a_game_is_cut_short_only_below_the_bar(space, name):
    mover, strategy, cut = Mover(space, Random(1), one_sided=True, one_scenario=True), find_algorithm(name), 0
    for _ in range(25):
        board, values = space.board(sketch := mover.fresh()), space.scenario(sketch)
        true = ratio(expected_cost(strategy, board, values), BruteForce(board).opt(values))
        played = play(strategy, board, values)
        assert played.ratio == true
        assert played.games >= 24 or play(strategy, board, values, min(true, 100)).ratio == true
        above = play(strategy, board, values, min(true, 100) * 1.1).ratio
        assert above in (0, true)
        cut += above == 0
    assert cut > 3


@pytest.mark.parametrize("problem", ["mst", "camera"])
def test_pricing_is_minimax_at_each_cost(problem):
    space, rng = Space(problem, "any", 4, 5, spread=9), Random(1)
    for sketch in islice(structures(space, 4), 0, None, 2):
        elements = [i for i in space.elements(sketch) if space.names(sketch)[i] in space.board(sketch).game.costs]
        rows = [[rng.randint(1, 9) for _ in elements] for _ in range(3)]
        exact = [lp.Minimax(space.board(sketch.priced(dict(zip(elements, row, strict=True))))).value for row in rows]
        assert Pricing(space.board(sketch)).ratios(np.array(rows, float)) == pytest.approx(list(map(float, exact)))


def test_a_sweep_lists_each_tight_board_of_a_graph_once():
    space, group, expected = Space("camera", DIAMOND, 5, 4), symmetries(DIAMOND), set()

    def least_form(limits):
        return min(tuple(ranked(limits)[e] for e in image) for image in group)

    for tree in spanning_trees(DIAMOND):
        for inner, opened in product(permutations(range(1, 6)), product((0, 1), repeat=3)):
            expected.add(
                least_form([(0, x * opened[tree.index(e)]) if e in tree else (x, 6) for e, x in enumerate(inner)])
            )
    games = {limits: space.board(Sketch.plain(DIAMOND, limits)).game for limits in expected}
    tight = [limits for limits, game in games.items() if len(game.undecided()) == len(game.unknowns)]
    assert sorted(map(least_form, sighted_boards(DIAMOND, known=True))) == sorted(tight)


def test_a_sweep_finds_the_costs_that_make_cameras_worse(runner):
    objective = Objective(Space("camera", DIAMOND, 5, 4, spread=7), Parcel.of("best-deterministic"))
    done = explore(objective, runner, seed=0, trials=None, target=2.4, only_sweep=True)
    assert objective.value(max(done.archive.elites.values(), key=lambda elite: elite.score).sketch) == Fraction(12, 5)


def test_a_sweep_finds_the_costs_that_make_cameras_worse_for_coins():
    objective = Objective(Space("camera", DIAMOND, 5, 4, spread=14), Parcel.of("best-randomized"))
    sketch = Sketch.plain(((0, 2), (2, 3), (1, 2), (0, 1), (1, 3)), [(0, 0), (0, 4), (1, 5), (2, 5), (0, 3)])
    (archive := Archive()).absorb(sweep(objective, [sketch], Archive(), Random(0), 1))
    assert objective.value(max(archive.elites.values()).sketch) >= Fraction(259, 151)


def test_against_extreme_weights_pricing_gives_lower_bounds():
    space, costs = Space("mst", "any", 4, 5), np.random.default_rng(0).integers(1, 9, (20, 4))
    boards = [space.board(sketch) for sketch in structures(space, 4) if sketch.size == 4]
    coarse, whole = (np.array([Pricing(b, coarse=only).ratios(costs) for b in boards]) for only in (True, False))
    assert (coarse <= whole).all() and coarse.max() > 1.9


def test_a_climb_follows_a_ridge_and_rounds_to_its_best_whole_costs():
    def ridge(costs):
        x, y = np.log(costs[:2] / costs[2])
        across, along = x - y - math.log(1.5), y - math.log(2)
        slopes = np.array([-5 * np.sign(across), 5 * np.sign(across) - 2 * along])
        return 2 - 5 * abs(across) - along**2, np.append(slopes, -slopes.sum())

    top = ascend(ridge, np.full(3, 3.0), 7)
    assert top.ratio == pytest.approx(2, abs=1e-4) and list(whole_costs(ridge, top.costs, 7).costs) in (
        [3, 2, 1],
        [6, 4, 2],
    )


def test_growth_tells_a_flaw_that_costs_magnify_from_one_that_they_do_not():
    pair = Sketch(((0, 1), (0, 1)), (Part(((0, 2),), 1, (), (5,)), Part(((1, 3),), 4, (), (15,)), Part(), Part()))
    objective = Objective(Space("mst", "any", 2, 2, spread=4), Parcel.of("u-red"))
    rows = growth(objective, pair, objective.value(pair))
    assert [(row.spread, row.ratio) for row in rows] == [(4, 5), (40, 41), (400, 401)] and trend(rows) == "grows"
    objective = replace(objective, against=Parcel.of("balance"))
    rows = growth(objective, pair, objective.value(pair))
    assert rows[-1].ratio <= 2 and trend(rows) == "levels off"
    assert growth(objective, pair, math.inf) == ()
