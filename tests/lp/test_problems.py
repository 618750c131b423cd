"""Every problem that compares takes the same route through the solver."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

import brute
import brute_items
import pytest

import lp
from explorable import Board, Item, Problem, load
from explorable.errors import RuleError
from explorable.problems import PROBLEMS
from lp.states.lattice import MET, Lattice

CASES = Path(__file__).parents[1] / "cases/items"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def chain(count, problem="sorting"):
    return Board(problem=problem, items=[Item(f"i{i}", 2 * i, 2 * i + 3) for i in range(count)])


def assert_matches_brute_force(board):
    solution = lp.solve(board)
    deterministic, randomized = brute.ratios(board, brute_items.all_weights(board), brute_items.solved)
    assert (solution.deterministic, float(solution.randomized)) == (deterministic, pytest.approx(randomized, abs=1e-7))
    assert lp.check(solution.certificate()).bounds == solution.bounds
    return solution


@pytest.fixture
def own_rule():
    """Makes a user's problem of a function of (game, revealed), and counts the calls after the audit."""

    def make(rule):
        class OwnRule(Problem):
            compares, calls = True, 0

            def solution(self, revealed):
                OwnRule.calls += 1
                return ("done",) if rule(self, revealed) else None

            def audit(self):
                pass

        return OwnRule

    yield make
    PROBLEMS.pop("own-rule", None)


def in_order(game, revealed):
    lower, upper = game.limits(revealed)
    return all(upper[a] <= lower[b] or upper[b] <= lower[a] for a in range(len(lower)) for b in range(a))


@pytest.mark.parametrize("method", ["fast", "cvxpy"])
@pytest.mark.parametrize("name", EXPECTED)
def test_known_answers(name, method):
    solution = lp.solve(load(CASES / name), method=method)
    verdict = lp.check(json.loads(json.dumps(solution.certificate())))
    assert verdict.bounds == solution.bounds, verdict.reason
    for kind, bounds in solution.bounds.items():
        assert str(bounds.value) == EXPECTED[name][kind]


@pytest.mark.parametrize("problem", ["sorting", "selection", "orientation", "matroid", "mst"])
def test_closed_and_finite_sets_against_the_unreduced_game(problem):
    rng = Random(problem)
    boards = [brute_items.random_board(rng, problem, 3 + (i % 3 == 0), 3, costs=(1, 1, 2)) for i in range(24)]
    assert sum(assert_matches_brute_force(board).randomized > 1 for board in boards) >= 3


def test_a_users_rule_has_the_ratios_of_the_built_in_one_and_is_asked_about_few_states(own_rule):
    rule = own_rule(in_order)
    board = chain(6, "own-rule")
    assert lp.Minimax(board).value == lp.Minimax(chain(6)).value
    assert rule.calls < lp.state_count(board) / 3
    solution = lp.solve(chain(4, "own-rule"))
    assert solution.randomized == lp.solve(chain(4)).randomized
    assert "rests on: the rule of the problem own-rule" in str(solution)


@pytest.mark.parametrize("method", ["fast", "cvxpy"])
def test_a_rule_that_is_not_monotone_is_refused_with_both_states(own_rule, method):
    own_rule(lambda game, revealed: len(revealed) == 3 or revealed == {"i0": Fraction(1)})
    with pytest.raises(RuleError, match=r"not monotone: .* with i0 = 1 revealed, but none with i0 = 1, i[12] = "):
        lp.solve(chain(3, "own-rule"), method=method)
    own_rule(lambda game, revealed: False)
    with pytest.raises(RuleError, match="although everything is revealed"):
        lp.solve(chain(3, "own-rule"), method=method)


def test_inference_fills_a_table_as_testing_each_cell_does():
    rng = Random(0)
    for _ in range(25):
        lattice = Lattice(*zip(*((rng.randint(1, 2), rng.randint(1, 2)) for _ in range(3)), strict=True))
        shown = [{(g, a): n for g, a, n in lattice.counts(cell)} for cell in range(lattice.cells)]
        covers = {(a, b) for a, b in product(range(lattice.cells), repeat=2) if shows_all(shown[a], shown[b])}
        seeds, asked = rng.sample(range(lattice.cells), 3), []
        truth = [any((cell, seed) in covers for seed in seeds) for cell in range(lattice.cells)]
        table = lattice.tabulate(lambda cell, asked=asked, truth=truth: asked.append(cell) or truth[cell])
        assert [entry == MET for entry in table] == truth
        assert set(lattice.least(table)) == {a for a in seeds if not any((a, b) in covers for b in seeds if b != a)}
        assert len(asked) == len(set(asked))


def shows_all(state, other):
    return all(state.get(key, 0) >= count for key, count in other.items())
