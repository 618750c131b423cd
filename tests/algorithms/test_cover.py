"""The algorithm cover, and the argument behind it."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import brute_items
import brute_matroid
import pytest

from adversary import attack
from adversary.claims import field_boards
from algorithms import expected_cost, find
from algorithms.cover import conflicts, sparing, static
from algorithms.engine.coin import outcomes
from algorithms.engine.state import State
from algorithms.engine.view import View
from explorable import Board, Edge, InputError, Item, LimitError, load

COVER, HALF_AGAIN = find("cover"), Fraction(3, 2)
COSTS = (1, 1, 2, 3, 10, 11)


def one_sided(rng, edges):
    """A tree that is lighter at both limits than the other edges, so that no query is forced."""
    size = rng.randint(3, min(edges, 6))
    tree = [
        Edge(f"e{v}", f"v{rng.randrange(v)}", f"v{v}", 0, rng.randint(2, 6), rng.choice(COSTS)) for v in range(1, size)
    ]
    ends = (rng.sample(range(size), 2) for _ in range(edges - len(tree)))
    return Board(
        tree
        + [Edge(f"f{i}", f"v{u}", f"v{v}", rng.randint(1, 5), 7, rng.choice(COSTS)) for i, (u, v) in enumerate(ends)]
    )


def matroid(rng, size, rank):
    """Most of these are not graphic."""
    limits = brute_matroid.random_state(rng, size, rank, 4)
    items = [Item(f"i{e}", *limits[e], rng.choice(COSTS)) for e in range(size)]
    bases = sorted([f"i{e}" for e in sorted(basis)] for basis in brute_matroid.random_paving(rng, size, rank))
    return Board(problem="matroid", items=items, sets=bases)


def random_board(rng, problem):
    if problem == "matroid" and rng.random() < 0.7:
        return matroid(rng, rng.randint(4, 6), rng.randint(2, 3))
    if problem != "mst":
        return brute_items.random_board(rng, problem, rng.randint(3, 6), 8, problem != "sorting", COSTS)
    return (
        one_sided(rng, rng.randint(4, 7)) if rng.random() < 0.7 else brute.random_mst_board(rng, 6, top=8, costs=COSTS)
    )


def run(moves, state, values):
    try:
        while True:
            state.reveal(next(moves), values)
    except StopIteration as end:
        return end.value


@pytest.mark.parametrize(("problem", "forced"), conflicts.FORCED.items())
def test_opt_covers_the_conflicts_and_after_any_cover_of_a_static_part_all_is_forced(problem, forced):
    rng, changing = Random(problem), 0
    for _ in range(300):
        board = random_board(rng, problem)
        values = {name: rng.choice(weights) for name, weights in brute_items.probes(board).items()}

        def needed(*names, board=board, values=values):
            return not board.game.solved({e: w for e, w in values.items() if e not in names})

        view = View(state := State(board))
        found = run(forced(view), state, values)
        assert all(map(needed, view.queries))
        parts = [part for part in found.parts() if static.stays(view, part)]
        assert all(needed(e, f) for part in parts for e, others in part.neighbours.items() for f in others)
        changing += len(parts) < len(list(found.parts()))
        settled, left_out = [e for part in parts for e in part.neighbours], set()
        for e in rng.sample(settled, len(settled)):
            left_out.add(e) if left_out.isdisjoint(found.neighbours[e]) else state.reveal(e, values)
        before = len(view.queries)
        rest = run(forced(view), state, values)
        assert all(map(needed, view.queries[before:]))
        assert rest.neighbours.keys() <= found.neighbours.keys() - settled
        assert view.solved == (not rest.neighbours)
    assert bool(changing) == (problem in ("mst", "matroid"))


@pytest.mark.parametrize("problem", conflicts.FORCED)
def test_no_attack_beats_the_guarantee(problem):
    rng = Random(problem)
    for _ in range(12):
        board = matroid(rng, 4, 2) if problem == "matroid" else random_board(rng, problem)
        promised = COVER.guarantee(board)
        assert promised == HALF_AGAIN or problem in ("mst", "matroid")
        assert attack(board, COVER, refine=False).ratio <= promised, board.ranged


@pytest.mark.parametrize("method", ["any graph", "intervals"])
def test_the_set_left_out_is_independent_and_good_against_each_other(method, monkeypatch):
    monkeypatch.setattr(sparing, "_FEW", 0)
    rng = Random(method)
    for _ in range(40):
        starts = [rng.randint(0, 8) for _ in range(rng.randint(2, 8))]
        costs = rng.choice([(1,), COSTS, (1, 10**15, 10**15 + 1)])
        items = [Item(f"i{i}", at, at + rng.randint(2, 4), rng.choice(costs)) for i, at in enumerate(starts)]
        view = View(state := State(Board(problem="sorting", items=items)))
        found = run(conflicts.in_sorting(view), state, {})
        if method == "any graph":
            pairs = [pair for pair in combinations(view.open, 2) if rng.random() < 0.4]
            found = conflicts.Conflicts(conflicts._joined(pairs))
        for part in found.parts():
            near = part.neighbours
            subsets = (set(each) for size in range(len(near)) for each in combinations(near, size))
            independent = [each for each in subsets if all(each.isdisjoint(near[e]) for e in each)]
            drawn = list(outcomes(lambda coin, view=view, part=part: sparing.spared(view, part, coin.uniform())))
            assert all(ours in independent for _, ours in drawn)
            for theirs in independent:
                cost = sum(chance * sum(map(view.cost, near.keys() - (ours & theirs))) for chance, ours in drawn)
                assert cost <= HALF_AGAIN * sum(map(view.cost, near.keys() - theirs))


def tied(ends):
    """Six edges in which only two exchanges in a row join or part the first and the last."""
    limits, costs = [(0, 3), (0, 4), (0, 4), (1, 5), (1, 5), (2, 5)], (100, 1, 1, 1, 1, 141)
    rows = zip(("e", "g1", "g2", "h1", "h2", "f"), ends.split(), limits, costs, strict=True)
    return Board([Edge(name, *pair, *limit, cost) for name, pair, limit, cost in rows])


@pytest.mark.parametrize("ends", ["ab bc cd ac bd cd", "oa ob oc ab bc ca"], ids=["creates", "removes"])
def test_equal_limits_do_not_hide_a_long_bypass(ends):
    board = tied(ends)
    assert COVER.guarantee(board) == find("random").guarantee(board)
    assert attack(board, COVER, refine=False).ratio <= COVER.guarantee(board)


def test_one_upper_limit_in_the_tree_is_static_off_cacti():
    board = tied("oa ob oc ab bc ca")
    board = Board([replace(e, upper=4) if e.name == "e" else e for e in board.edges])
    assert attack(board, COVER, refine=False).ratio <= COVER.guarantee(board) == HALF_AGAIN


def has_a_bypass(view, found):
    def reaches(path, e):
        outside = list(map(view.lower, path[1::2]))
        if len(path) % 2 == 0 and len(outside) > 1 and max(outside[:-1]) < outside[-1] < view.upper(e):
            return True
        onward = [g for g in found.neighbours[path[-1]] if g not in path]
        return any(reaches([*path, g], e) for g in onward if len(path) % 2 or view.upper(g) > view.upper(e))

    return any(reaches([e], e) for e in found.inside)


def test_without_a_bypass_each_scenario_has_the_same_conflicts():
    rng, long_ones = Random(0), 0
    for _ in range(400):
        tree = [Edge(f"e{v}", f"v{rng.randrange(v)}", f"v{v}", 0, rng.choice((3, 4, 4))) for v in range(1, 5)]
        ends = rng.sample(list(combinations(range(5), 2)), 4)
        board = Board(tree + [Edge(f"f{u}{v}", f"v{u}", f"v{v}", rng.choice((1, 1, 2)), 5) for u, v in ends])
        view = View(state := State(board))
        found = run(conflicts.in_a_tree(view), state, {})
        assert static.stays(view, found) != has_a_bypass(view, found)
        near, lower, upper = found.neighbours, view.lower, view.upper
        paths = ((e, h, g, f) for e in found.inside for h in near[e] for g in near[h] for f in near[g])
        if not static.stays(view, found):
            long_ones += not any(lower(h) < lower(f) < upper(e) < upper(g) for e, h, g, f in paths)
            continue
        values = {e.name: rng.choice((e.lower + Fraction(1, 2), e.upper - Fraction(1, 2))) for e in board.edges}

        def needed(*names, board=board, values=values):
            return not board.game.solved({e: w for e, w in values.items() if e not in names})

        for e, f in combinations([e for e in values if not needed(e)], 2):
            assert needed(e, f) == (f in near.get(e, ()))
    assert long_ones


def test_it_is_optimal_on_a_pair(cases):
    board = load(cases / "items" / "sorting-pair.json")
    assert attack(board, COVER).ratio == HALF_AGAIN == COVER.guarantee(board)


def test_its_guarantee_is_tight_on_a_matroid_that_is_not_graphic():
    board = field_boards.uniform((0, 2), (0, 2), (1, 3), (1, 3), rank=2)
    assert COVER.guarantee(board) == HALF_AGAIN == attack(board, COVER, refine=False).ratio


def test_what_it_refuses(cases):
    with pytest.raises(InputError, match="closed or finite"):
        attack(load(cases / "items" / "closed-3.json"), COVER)
    ring = [f"i{i}" for i in range(41)]
    items = [Item(name, i, 100 + i, weight=50) for i, name in enumerate(ring)]
    board = Board(problem="orientation", items=items, sets=list(zip(ring, ring[1:] + ring[:1], strict=True)))
    with pytest.raises(LimitError, match="41 elements"):
        expected_cost(COVER, board, board.values())
