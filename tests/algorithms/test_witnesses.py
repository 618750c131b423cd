"""The deterministic algorithms for items, in every scenario of small boards."""

from random import Random

import brute_items as brute
import pytest

from algorithms import SeededCoin, find
from algorithms.engine.run import Run


@pytest.mark.parametrize("problem", brute.ON_ITEMS)
def test_the_board_ends_solved_and_the_guarantee_holds(problem):
    rng, algorithm, worst, promises = Random(problem), find(f"{problem}-witness"), 0, set()
    for trial in range(80):
        board = brute.random_board(rng, problem, rng.randint(2, 6), rng.choice([3, 6]), trial % 4 > 0, (1, 1, 2, 9))
        promised, choices = algorithm.guarantee(board), brute.probes(board)
        promises.add(promised is not None)
        for _ in range(6):
            values = {name: rng.choice(weights) for name, weights in choices.items()}
            run = Run(algorithm, board, SeededCoin())
            while run.next() is not None:
                run.reveal(values)
            cost, opt = sum(map(run.view.cost, run.view.queries)), board.game.opt(values).cost
            assert opt <= cost and (promised is None or cost <= promised * opt), (board.items, board.sets, values)
            worst = max(worst, cost / opt if opt and promised else 1)
    assert worst >= 2
    assert promises == ({True} if problem == "sorting" else {True, False})
