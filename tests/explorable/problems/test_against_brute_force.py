"""Each problem on weights, with open, closed and finite sets, against the definitions."""

from itertools import product
from random import Random

import brute_items as brute
import pytest

from explorable.problems.comparison import Comparison
from explorable.scope import scope_of

ALL = (*brute.ON_ITEMS, "mst", "camera", "star")
COMPARING = [name for name in ALL if name not in ("cheapest-set", "star")]


def trials(problem, count, sizes=(2, 3, 4, 5)):
    """Boards, each with a scenario and a state of it."""
    rng = Random(problem)
    for _ in range(count):
        board = brute.random_board(rng, problem, rng.choice(sizes), open_only=rng.random() < 0.3)
        values = {name: rng.choice(weights) for name, weights in brute.probes(board).items()}
        yield board, values, board.game.seen([e for e in board.game.costs if rng.random() < 0.6], values)


@pytest.mark.parametrize("problem", ALL)
def test_solved_and_opt(problem):
    seen = set()
    for board, values, state in trials(problem, 250):
        game = board.game
        solution, best = game.solution(state), game.opt(values)
        assert (solution is not None) == brute.solved(board, state)
        assert solution is None or game.correct(solution, values)
        assert best.cost == brute.opt(board, values) == sum(game.costs[e] for e in best.queries)
        assert brute.solved(board, game.seen(best.queries, values))
        seen.add((solution is None, game.strictly_inside(values)))
    assert len(seen) == 4


@pytest.mark.parametrize("problem", brute.ON_ITEMS)
def test_a_wrong_solution_is_seen_to_be_wrong(problem):
    verdicts = set()
    for board, values, _ in trials(problem, 60):
        other = {name: weights[0] for name, weights in brute.probes(board).items()}
        verdicts.add(board.game.correct(board.game.solution(other), values))
    assert verdicts == {True, False}


@pytest.mark.parametrize("problem", COMPARING)
def test_a_class_stands_for_each_of_its_weights(problem):
    for board, _, state in trials(problem, 250):
        scope = scope_of(board)
        standing = {
            name: scope.choices[name][scope.classes[name].index(weight)]
            for name, weight in state.items()
            if name in scope.classes
        }
        assert brute.solved(board, standing) == brute.solved(board, state)


@pytest.mark.parametrize("problem", COMPARING)
def test_following_a_game_agrees_with_the_rule(problem):
    for board, values, _ in trials(problem, 100):
        game, state = board.game, {}
        tracker = game.tracker({})
        for name in sorted(values, key=values.get):
            assert tracker.solved == brute.solved(board, state)
            if isinstance(game, Comparison):
                assert all(game.decided_in(e, state) for e in range(len(board.items))) == tracker.solved
            state[name] = values[name]
            tracker.reveal(name, values[name])
        assert tracker.solved


@pytest.mark.parametrize("problem", ALL)
def test_a_completion_that_is_called_least_is_least(problem):
    least = 0
    for board, _, state in trials(problem, 80, (3, 4)):
        if brute.solved(board, state):
            completed = board.game.complete(state)
            assert board.values(completed.values).items() >= state.items()
            left = {name: weights for name, weights in brute.probes(board).items() if name not in state}
            others = (state | dict(zip(left, row, strict=True)) for row in product(*left.values()))
            cost = brute.opt(board, completed.values)
            assert not completed.least or all(cost <= board.game.opt(each).cost for each in others)
            assert completed.least or not (board.game.compares or board.game.open_sets)
            least += completed.least
    assert least > 5


@pytest.mark.parametrize("problem", (*brute.ON_ITEMS, "mst", "star"))
def test_interchangeable_elements_are(problem):
    rng, exchanges = Random(problem), 0
    for _ in range(150):
        board = brute.random_board(rng, problem, 4, top=rng.choice([1, 2]), costs=(1,))
        choices = brute.probes(board)
        for a, b, *_ in (group for group in board.game.interchangeable(list(choices)) if group[1:]):
            assert choices[a] == choices[b]
            state = {name: rng.choice(weights) for name, weights in choices.items() if rng.random() < 0.7}
            exchanged = {{a: b, b: a}.get(name, name): weight for name, weight in state.items()}
            assert brute.solved(board, state) == brute.solved(board, exchanged)
            exchanges += 1
    assert exchanges > 5
