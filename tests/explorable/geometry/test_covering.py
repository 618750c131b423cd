from itertools import combinations
from random import Random

import cvxpy
import pytest

from explorable import Board, Edge, LimitError, SolverError, Vertex
from explorable.problems import covering, integer_program
from explorable.problems.covering import Need, one_of
from explorable.problems.integer_program import cheapest_by_solver

NAMES = "abcdefghi"
TRIANGLE = [one_of(pair) for pair in combinations("abc", 2)]


def random_program(rng):
    """Costs and gains that agree in their first 15 digits, or that differ wildly."""

    def number():
        return rng.choice((1, 2)) * 10**15 + rng.randint(-3, 3) if close else rng.randint(1, 10 ** rng.randint(1, 12))

    close, needs = rng.random() < 0.7, []
    for _ in range(rng.randint(1, 4)):
        gains = {name: number() for name in rng.sample(NAMES, 6)}
        amount = sum(rng.sample(list(gains.values()), 3)) + rng.randint(0, 1)
        needs.append(Need(tuple((name, min(gain, amount)) for name, gain in gains.items()), amount))
    return needs, {name: number() for name in NAMES}


@pytest.mark.parametrize(("method", "programs"), [(covering._enumerate, 100), (cheapest_by_solver, 15)])
def test_both_methods_find_the_exact_optimum(method, programs):
    rng = Random(5)
    subsets = [set(subset) for size in range(len(NAMES) + 1) for subset in combinations(NAMES, size)]
    for _ in range(programs):
        needs, cost = random_program(rng)
        least = min(sum(map(cost.get, subset)) for subset in subsets if all(need.met(subset) for need in needs))
        chosen = method(needs, cost)
        assert all(need.met(chosen) for need in needs)
        assert sum(map(cost.get, chosen)) == least


def test_a_large_board_goes_to_the_integer_program():
    """Every edge must be seen, so OPT is a smallest vertex cover: on the square of a cycle, two vertices in three."""
    size = 90
    ends = [(v, (v + step) % size) for v in range(size) for step in (1, 2)]
    edges = [Edge(f"e{i}", f"v{u}", f"v{v}", 0, 2, weight=1) for i, (u, v) in enumerate(ends)]
    board = Board(edges, "camera", [Vertex(f"v{v}") for v in range(size)])
    optimum = board.game.opt(board.values())
    assert (optimum.cost, optimum.method) == (2 * size // 3, "integer program")


def test_a_wrong_answer_of_the_solver_is_caught(monkeypatch):
    honest = cvxpy.Problem.solve

    def forgetful(program, **options):
        honest(program, **options)
        for variable in program.variables():
            variable.value = 0 * variable.value

    monkeypatch.setattr(cvxpy.Problem, "solve", forgetful)
    with pytest.raises(SolverError, match="exact check"):
        cheapest_by_solver(TRIANGLE, dict.fromkeys("abc", 1))


def test_a_solver_that_stops_short_gives_no_value(monkeypatch):
    with pytest.raises(SolverError, match="infeasible"):
        cheapest_by_solver([Need((("a", 1),), 2)], {"a": 1})
    monkeypatch.setattr(integer_program, "TIME_LIMIT", 0)
    with pytest.raises(LimitError, match="took more than"):
        cheapest_by_solver(*random_program(Random(0)))
