"""What the contract suite and ``verify`` leave open about the algorithms for ``vertex-mst`` and their audit."""

import dis
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import brute_plane
import networkx as nx
import pytest

from adversary import attack
from adversary.claims import verify, vertex_ratios
from adversary.claims.vertex_boards import named, ring, scattered, scenarios
from algorithms import expected_cost, find
from algorithms.vertex import v_random_c
from algorithms.vertex.cycles import cactus_like
from explorable import Board, Box, Edge, Vertex, load

NAMES = ("v-random-c", "v-u-red", "v-largest-first")


@pytest.mark.parametrize("board", ["four-boxes", "four-boxes-geometric"])
def test_worst_cases_on_the_board_of_theorem_6(cases, board):
    assert [attack(load(cases / f"{board}.json"), name).ratio for name in NAMES] == [Fraction(5, 2), 4, 4]


def test_guarantees_hold_against_opt_by_brute_force():
    rng, contested = Random(1), 0
    for _ in range(60):
        board = scattered(rng)
        for values in scenarios(board, rng, 2):
            opt = brute_plane.opt(board, values)
            contested += opt > 0
            for algorithm in map(find, NAMES):
                assert expected_cost(algorithm, board, values) <= algorithm.guarantee(board) * opt
    assert contested > 50


def test_nothing_is_promised_outside_the_papers_setting():
    board = ring(Random(2))
    costly = replace(board, vertices=[replace(v, cost=1 + i) for i, v in enumerate(board.vertices)])
    assert find("v-random-c").refusal(costly) == "it needs equal query costs"
    assert [find(name).guarantee(costly) for name in NAMES] == [None] * 3
    geometric = named("five-boxes")
    assert [(find(name).refusal(geometric), find(name).guarantee(geometric)) for name in NAMES] == [(None, None)] * 3


def test_cactus_like_matches_a_count_of_all_cycles():
    rng, verdicts = Random(3), Counter()
    for _ in range(300):
        size = rng.randint(3, 7)
        ends = [(rng.randrange(v), v) for v in range(1, size)] + [rng.sample(range(size), 2) for _ in range(3)]
        vertices = [Vertex(str(v), Box(0, 1, 0, 1) if rng.random() < 0.3 else (v, 0)) for v in range(size)]
        board = Board([Edge(f"e{i}", str(u), str(v)) for i, (u, v) in enumerate(ends)], "vertex-mst", vertices)
        halved = nx.Graph((edge.name, end) for edge in board.edges for end in (edge.u, edge.v))
        passes = Counter(node for cycle in nx.simple_cycles(halved) for node in cycle)
        shared = [name for name in board.game.unknowns if passes[name] > 1]
        reason = cactus_like(board)
        assert any(f"vertex {name!r}" in reason for name in shared) if shared else reason is None
        verdicts[reason is None] += 1
    assert min(verdicts[True], verdicts[False]) > 50


def test_the_audit_runs_every_line_of_v_random_c():
    functions = [
        v_random_c.v_random_c.function,
        v_random_c.preprocess,
        v_random_c.rand1,
        v_random_c.rand2,
        v_random_c.rand3,
    ]
    codes = {function.__code__ for function in functions}
    missing = {
        line for code in codes for _, line in dis.findlinestarts(code) if line and line > code.co_firstlineno + 1
    }
    cases = vertex_ratios.sample(False)[::3]

    def follow(frame, event, argument):
        if frame.f_code in codes:
            missing.discard(frame.f_lineno)
            return follow

    before = sys.gettrace()
    sys.settrace(follow)
    try:
        for case in cases:
            if missing:
                case.ratio(v_random_c.v_random_c)
    finally:
        sys.settrace(before)
    assert not missing


def without_chance(cycle, *_):
    return cycle.largest_first()


@pytest.mark.parametrize(("part", "branch"), [("rand1", "a = 1"), ("rand2", "a = 2"), ("rand3", "a = 3")])
def test_the_audit_fails_if_a_random_part_is_made_deterministic(monkeypatch, part, branch):
    monkeypatch.setattr(v_random_c, part, without_chance)
    cases = (case for case in vertex_ratios.sample(False) if case.branch.startswith(branch) and case.opt <= 3)
    assert any(case.ratio(v_random_c.v_random_c) > Fraction(5, 2) for case in cases)


@pytest.mark.parametrize(
    ("claim", "counterexamples"),
    [("theorem-10", 2), ("lemma-2", 1), ("lemma-4", 3), ("lemma-7", 0), ("lemma-8", 0), ("lemma-9", 0)],
)
def test_claims_come_out_as_documented(claim, counterexamples):
    (result,) = verify(claim)
    statuses = Counter(row.status for row in result.rows)
    assert (statuses["failed"], statuses["counterexample"]) == (0, counterexamples)
    assert statuses["tested"] >= 2
