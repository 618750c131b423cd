"""Each fact that the checker takes as given, against the definitions, on open, closed and finite sets."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import brute
import brute_items
import brute_plane
import pytest

from explorable import to_dict
from lp import checker
from lp.checking import plane
from lp.checking.graphs import Parts
from lp.checking.rules.base import passes

DECIDING = ["mst", "camera", "sorting", "selection", "orientation", "matroid"]
RANGED = [*DECIDING, "star", "cheapest-set"]


def samples(problem, boards, states):
    """Boards with their rules, the weights at and between all limits, and random states."""
    rng = Random(problem)
    for _ in range(boards):
        board = brute_items.random_board(rng, problem, rng.randint(3, 6), top=rng.randint(1, 5), costs=(1,))
        probes = brute_items.probes(board)
        drawn = [{e: rng.choice(own) for e, own in probes.items() if rng.random() < 0.6} for _ in range(states)]
        yield board, checker.rule_of(to_dict(board)), probes, drawn


@pytest.mark.parametrize("problem", RANGED)
def test_a_rule_matches_the_definition(problem):
    answers = set()
    for board, rule, _, states in samples(problem, 40, 8):
        for state in states:
            answers.add(answer := rule.solved(state))
            assert answer == brute_items.solved(board, state), (to_dict(board), state)
    assert answers == {True, False}


def test_the_sweeps_and_the_minor_of_a_larger_graph_match_the_definition():
    rng, dropped = Random(2), 0
    for _ in range(60):
        board = brute.random_mst_board(rng, 16, rng.randint(4, 11), top=rng.randint(4, 12), known=0.5)
        rule = checker.rule_of(to_dict(board))

        def decided(e, state, edges=board.edges):
            below = Parts((g.u, g.v) for g in edges if state.get(g.name, g.upper) <= e.lower)
            not_above = Parts((g.u, g.v) for g in edges if g != e and state.get(g.name, g.lower) < e.upper)
            return below.joined(e.u, e.v) or not not_above.joined(e.u, e.v)

        assert rule.live == [e.name for e in board.edges if not e.known and not decided(e, {})]
        dropped += len(board.edges) - len(rule.bit)
        for _ in range(5):
            state = {e.name: e.weight for e in board.edges if e.known or rng.random() < 0.75}
            assert rule.solved(state) == all(decided(e, state) for e in board.edges if e.name not in state)
    assert dropped > 300


def test_the_rule_for_positions_matches_the_definition():
    rng, answers = Random(1), set()
    for rule_name in ["intervals", "geometric"] * 10:
        board = brute_plane.random_board(rng, rule_name, 4, 5)
        rule = checker.rule_of(to_dict(board))
        for _ in range(4):
            state = {name: rng.choice(each.grid(3)) for name, each in board.game.unknowns.items() if rng.random() < 0.6}
            assert rule.solved(state) == brute_plane.solved(board, state)
            answers.add((rule_name, rule.solved(state)))
    assert len(answers) == 4


def test_sums_of_roots_compare_exactly():
    roots = [Fraction(k, 2) for k in range(5)]
    for a, b, c, d in product(roots, range(-2, 3), roots, range(-2, 3)):
        assert plane.at_most((a * a, b), (c * c, d)) == (a + b <= c + d)


@pytest.mark.parametrize("problem", DECIDING)
def test_only_the_classes_of_the_undecided_elements_matter(problem):
    """Hide what is decided at the start, and give each other weight the greatest of its class."""
    dropped = moved = 0
    for board, rule, probes, states in samples(problem, 60, 10):
        tests = rule.tests(rule.live)
        for state in states:
            standing = {
                e: max(w for w in probes[e] if all(passes(w, test) == passes(weight, test) for test in tests[e]))
                for e, weight in state.items()
                if e in rule.live
            }
            assert brute_items.solved(board, standing) == brute_items.solved(board, state), (to_dict(board), state)
            dropped += len(standing) < len(state)
            moved += any(standing[e] != state[e] for e in standing)
    assert dropped > 10 and moved > 100


@pytest.mark.parametrize("problem", [each for each in RANGED if each != "camera"])
def test_interchangeable_elements_can_be_exchanged(problem):
    pairs = 0
    for board, rule, _, states in samples(problem, 80, 6):
        for e, f in combinations(rule.unknowns, 2):
            if rule.same_set(e, f) and rule.interchangeable(e, f):
                pairs += 1
                for state in states:
                    exchanged = {{e: f, f: e}.get(name, name): weight for name, weight in state.items()}
                    assert brute_items.solved(board, exchanged) == brute_items.solved(board, state)
    assert pairs > 5
