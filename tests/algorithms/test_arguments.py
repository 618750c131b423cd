"""The steps of docs/theory.md and docs/trade-off.md, one at a time and by brute force."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, islice, pairwise, product
from pathlib import Path
from random import Random

import brute_matroid as brute
import pytest

from algorithms import find
from explorable import Board, Edge, Item, from_dict

HALF = Fraction(1, 2)
TRIALS = 150
RECORDS = Path(__file__).parents[2] / "records"


def matroids(kind, scenarios=1):
    """Random boards after their forced queries, with a scenario, the lower basis and its conflicts."""
    rng = Random(kind)
    for _ in range(TRIALS):
        rank = rng.randint(2, 4)
        size = rank + rng.randint(2, 3)
        graph = brute.random_graph(rng, size, rank)
        bases = brute.of_graph(graph) if kind == "graph" else brute.random_paving(rng, size, rank)
        start = brute.random_state(rng, size, rank, rng.choice((4, 5)))
        choices = [brute.weights(*limits) for limits in start]
        for _ in range(scenarios):
            scenario = [rng.choice((each[0], each[-1], each[0], each[-1], rng.choice(each))) for each in choices]
            state = brute.after_forced(bases, start, scenario)
            basis = brute.lower_basis(bases, state)
            yield rng, bases, state, scenario, basis, brute.conflicts(bases, state, basis)


@pytest.mark.parametrize("kind", ["graph", "paving"])
def test_a_pair_without_a_bypass_is_a_witness_set_exactly_if_it_is_a_conflict(kind):
    seen = Counter()
    for _, bases, state, scenario, basis, pairs in matroids(kind, 4):
        assert all(state[e][0] < state[f][0] < state[e][1] < state[f][1] for e, f in pairs)
        ends = {(path[0], path[-1]) for path in brute.bypasses(state, pairs)}
        spare = [e for e in range(len(state)) if not brute.is_witness(bases, state, scenario, [e])]
        for e, f in combinations(sorted(spare, key=lambda e: e not in basis), 2):
            witness = brute.is_witness(bases, state, scenario, [e, f])
            assert (e, f) in ends or witness == ((e, f) in pairs)
            seen[witness, (e, f) in pairs] += 1
    assert len(seen) == 4  # bypasses both create conflicts and remove them


@pytest.mark.parametrize("kind", ["graph", "paving"])
def test_a_cover_and_forced_queries_settle_a_component_without_a_bypass(kind):
    beside_others = 0
    for rng, bases, state, scenario, _, pairs in matroids(kind):
        changing = set().union(*(brute.component(pairs, path[0]) for path in brute.bypasses(state, pairs)))
        cover = {rng.choice(pair) for pair in pairs if changing.isdisjoint(pair)}
        cover |= {e for e in sorted(changing) if rng.random() < 0.3}
        rest = brute.after_forced(bases, brute.reveal(state, scenario, cover), scenario)
        left = brute.conflicts(bases, rest, brute.lower_basis(bases, rest))
        assert changing.issuperset(sum(left, ())) and brute.solved(bases, rest) == (not left)
        beside_others += bool(left)
    assert beside_others


def test_the_nearest_neighbour_is_always_a_witness_set():
    for _, bases, state, scenario, _, pairs in matroids("graph"):
        for e, f in pairs:
            least = state[f][0] == min(state[h][0] for g, h in pairs if g == e)
            largest = state[e][1] == max(state[g][1] for g, h in pairs if h == f)
            assert not (least or largest) or brute.is_witness(bases, state, scenario, [e, f])


def test_without_ties_a_shortest_bypass_has_four_elements():
    rng, longest = Random(0), 0
    for _ in range(TRIALS):
        inner = rng.sample(range(1, 9), 8)
        state = [(0, inner[e] + 4) if e < 4 else (inner[e], 20) for e in range(8)]
        pairs = [(e, f) for e in range(4) for f in range(4, 8) if state[e][1] > state[f][0] and rng.random() < 0.6]
        lengths = [len(path) for path in brute.bypasses(state, pairs)] or [4]
        assert min(lengths) == 4
        longest = max(longest, *lengths)
    assert longest > 4


def test_with_ties_two_exchanges_can_remove_a_conflict():
    bases = brute.of_graph(["oa", "ob", "oc", "ab", "bc", "ca"])
    state = [(0, 3), (0, 4), (0, 4), (1, 5), (1, 5), (2, 5)]
    pairs = brute.conflicts(bases, state, brute.lower_basis(bases, state))
    assert (0, 5) in pairs and brute.bypasses(state, pairs) == [[0, 3, 1, 4, 2, 5]]
    assert not brute.is_witness(bases, state, [1, 3.5, 3.5, 1.5, 1.5, 4], [0, 5])


def test_cover_declares_three_halves_exactly_if_no_outcome_leaves_a_bypass():
    rng, seen = Random(0), set()
    for _ in range(TRIALS):
        graph, start = brute.random_graph(rng, 6, 3), brute.random_state(rng, 6, 3, 4, odd=0.15)
        bases, states, static = brute.of_graph(graph), [start], True
        for state in islice(states, 60):
            if (e := brute.forced(bases, state)) is not None:
                states += (brute.reveal(state, {e: w}, [e]) for w in brute.weights(*state[e]))
            else:
                static &= not brute.bypasses(state, brute.conflicts(bases, state, brute.lower_basis(bases, state)))
        if state is states[-1]:
            board = Board([Edge(f"e{e}", f"v{u}", f"v{v}", *start[e]) for e, (u, v) in enumerate(graph)])
            items = [Item(edge.name, edge.lower, edge.upper) for edge in board.edges]
            twin = Board(problem="matroid", items=items, sets=[[f"e{e}" for e in basis] for basis in bases])
            assert (find("cover").guarantee(board) == 1 + HALF) == static, board.edges
            assert find("cover").guarantee(twin) == (1 + HALF if static else 2), board.edges
            seen.add((static, len(states) > 1))
    assert len(seen) == 4


def camera_game(graph, state, scenario, cost):
    """What the algorithm for cameras pays for forced edges and for conflicts, and OPT; None if it meets a bypass."""
    bases, owed, bought = brute.of_graph(graph), dict(cost), set()
    choices = [set(each) for size in range(len(cost) + 1) for each in combinations(cost, size)]

    def seen(cameras):
        return brute.reveal(state, scenario, {e for e, ends in enumerate(graph) if not cameras.isdisjoint(ends)})

    def price(cameras):
        return sum(map(cost.get, cameras))

    def pay():
        while (e := brute.forced(bases, seen(bought))) is not None:
            bought.add(end := min(graph[e], key=owed.get))
            owed.update({v: owed[v] - owed[end] for v in graph[e]})

    pay()
    pairs = brute.conflicts(bases, seen(bought), brute.lower_basis(bases, seen(bought)))
    if brute.bypasses(seen(bought), pairs):
        return None
    bought |= (cover := min((c for c in choices if all(c & {*graph[e], *graph[f]} for e, f in pairs)), key=price))
    pay()
    assert brute.solved(bases, seen(bought))
    return price(bought - cover), price(cover), min(price(c) for c in choices if brute.solved(bases, seen(c)))


def test_cameras_keep_three_without_a_bypass():
    rng, mixed = Random(0), 0
    for _ in range(TRIALS):
        graph, state = brute.random_graph(rng, 6, 3), brute.random_state(rng, 6, 3, 4)
        scenario = [rng.choice(brute.weights(*limits)) for limits in state]
        if paid := camera_game(graph, state, scenario, {v: rng.randint(3, 5) for v in range(4)}):
            forced, cover, opt = paid
            assert forced <= 2 * opt and cover <= opt
            mixed += forced > 0 < cover and forced + cover > opt
    assert mixed


def rounded(weighted):
    """The distribution of J that answers these weighted sets I, as pairs of a chance and a set."""
    total, p = sum(weight for weight, _ in weighted), Counter()
    for weight, theirs in weighted:
        p.update(dict.fromkeys(theirs, weight / total))
    cuts = sorted({HALF, Fraction(1), *(max(each, 1 - each) for each in p.values())})
    thresholds = [(HALF, 1), *((HALF / a - HALF / b, (a + b) / 2) for a, b in pairwise(cuts))]
    return [
        (chance * weight / total, {v for v in p if p[v] > t or (v in copy and p[v] >= 1 - t)})
        for (chance, t), (weight, copy) in product(thresholds, weighted)
    ]


@pytest.mark.parametrize("robustness", list(map(Fraction, ("3/2", "8/5", "7/4", "2", "5"))), ids=str)
def test_the_rounding_answers_each_element_once_the_predicted_case_is_discounted(robustness):
    """Two elements count as neighbours if no I holds both, which is the most conflicts that there can be."""
    rng, consistency = Random(0), 1 + 1 / (4 * (robustness - 1))
    for _ in range(TRIALS // 5):
        cases = [(Fraction(rng.randint(1, 6)), set(rng.sample(range(6), rng.randint(1, 4)))) for _ in range(4)]
        (weight, predicted), *others = cases[: rng.randint(2, 4)]
        drawn = rounded([(weight / (2 * robustness - 2), predicted), *others])
        assert sum(chance for chance, _ in drawn) == 1
        bounds = [(weight, predicted, consistency), *((*case, robustness) for case in others)]
        for _, ours in drawn:
            assert all(any({u, v} <= theirs for _, theirs, _ in bounds) for u, v in combinations(ours, 2))
        for v in range(6):
            x = sum(chance for chance, ours in drawn if v in ours)
            paid = sum(weight * (1 - x * (v in theirs)) for weight, theirs, _ in bounds)
            assert paid <= sum(weight * ratio for weight, theirs, ratio in bounds if v not in theirs)


@pytest.mark.parametrize(
    ("first", "second", "promised"),
    [
        ({"box": [[0, 2], [0, 2]]}, {"box": [[3, 5], [0, 2]]}, 4),
        ({"point": [1, 1]}, {"point": [1, 1]}, 4),
        ({"box": [[0, 2], [0, 2]]}, {"box": [[1, 3], [0, 2]]}, None),
        ({"box": [[0, 2], [0, 2]]}, {"point": [1, 1]}, None),
        ({"disk": [0, 0, 2]}, {"disk": [3, 0, 2]}, None),
    ],
    ids=["apart", "known to be zero", "overlapping", "a point inside", "disks"],
)
def test_local_ratio_promises_nothing_if_an_uncertain_length_can_be_zero(first, second, promised):
    vertices = [{"name": "a", **first}, {"name": "b", **second}, {"name": "c", "box": [[0, 2], [7, 9]]}]
    edges = [{"name": u + v, "u": u, "v": v} for u, v in combinations("abc", 2)]
    board = from_dict({"format": 1, "problem": "vertex-mst", "vertices": vertices, "edges": edges})
    assert find(f"{RECORDS / 'local_ratio.py'}:local_ratio").guarantee(board) == promised
