import random
import sys
from collections import Counter
from fractions import Fraction
from itertools import count, permutations

import numpy as np
import pytest

from algorithms import Forfeit, SeededCoin, Strategy, expected_cost, find, strategy, unfold
from algorithms.engine.coin import outcomes
from algorithms.engine.replay import Replay
from algorithms.engine.run import Run
from explorable import InputError, LimitError
from explorable.generators import families

TRIANGLE = families.triangle()
LOW = dict(zip(TRIANGLE.game.costs, (Fraction(3, 2), Fraction(5, 2)), strict=True))
FIRST, SECOND = LOW


def distribution(function):
    found = Counter()
    for chance, result in outcomes(function):
        found[result] += chance
    return found


def three_comparisons(coin):
    b = coin.uniform()
    return b < Fraction(1, 2), 0.75 >= b, b > Fraction(1, 6)  # noqa: SIM300


DRAWS = {
    "flip": (lambda coin: coin.flip("1/3"), {True: Fraction(1, 3), False: Fraction(2, 3)}),
    "sure": (lambda coin: (coin.flip(0), coin.flip(1), coin.choice("a")), {(False, True, "a"): 1}),
    "choice": (lambda coin: coin.choice(["a", "b", "a"]), {"a": Fraction(2, 3), "b": Fraction(1, 3)}),
    "shuffled": (lambda coin: tuple(coin.shuffled({1, 2, 3})), dict.fromkeys(permutations((1, 2, 3)), Fraction(1, 6))),
    "weighted": (lambda coin: coin.weighted({"a": 0.25, "b": 0, "c": "3/4"}), {"a": 0.25, "c": 0.75}),
    "uniform": (
        three_comparisons,
        {
            (True, True, False): Fraction(1, 6),
            (True, True, True): Fraction(1, 3),
            (False, True, True): Fraction(1, 4),
            (False, False, True): Fraction(1, 4),
        },
    ),
}


@pytest.mark.parametrize("name", DRAWS)
def test_draws_are_enumerated_exactly_and_sampled_in_proportion(name):
    function, expected = DRAWS[name]
    assert distribution(function) == expected
    coin = SeededCoin(1)
    sample = Counter(function(coin) for _ in range(2000))
    assert sample.keys() == expected.keys()
    assert all(abs(sample[result] / 2000 - chance) < 0.04 for result, chance in expected.items())


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda coin: coin.flip(2), "not between 0 and 1"),
        (lambda coin: coin.choice([]), "nothing to choose"),
        (lambda coin: coin.weighted({}), "sum to exactly 1"),
        (lambda coin: coin.weighted({"a": 2, "b": -1}), "negative"),
        (lambda coin: coin.uniform() < coin.uniform(), "coin.shuffled"),
        (lambda coin: float(coin.uniform()), "can only be compared"),
        (lambda coin: coin.uniform() * 2, "can only be compared"),
    ],
)
def test_a_misused_coin_says_why(function, message):
    with pytest.raises((InputError, TypeError), match=message):
        function(SeededCoin())


def test_replay_agrees_with_playing_each_outcome_from_the_start():
    board = families.wheel(3)
    values = {name: edge.sample(random.Random(name)) for name, edge in board.game.unknowns.items()}

    def cost(coin):
        run = Run(find("random-order"), board, coin)
        while run.next() is not None:
            run.reveal(values)
        return run.state.cost

    assert expected_cost(find("random-order"), board, values) == sum(c * p for c, p in distribution(cost).items())


def test_a_draw_that_is_used_later_is_remembered():
    @strategy
    def late(view, coin):
        thorough = coin.flip("1/4")
        yield FIRST
        if thorough or not view.solved:
            yield SECOND

    assert [step.element for step in Replay(late, TRIANGLE).start()] == [FIRST, FIRST]
    assert expected_cost(late, TRIANGLE, LOW) == Fraction(5, 4)


def raises(view, coin):
    yield FIRST
    yield 1 / 0


@pytest.mark.parametrize(
    ("function", "kind", "message"),
    [
        (lambda view, coin: [], "early-stop", "unsolved"),
        (lambda view, coin: [FIRST, FIRST], "illegal-move", "queried before"),
        (lambda view, coin: [FIRST + "x"], "illegal-move", f"did you mean '{FIRST}'"),
        (lambda view, coin: [e.name for e in view.board.edges if e.known], "illegal-move", "known from the start"),
        (lambda view, coin: [[FIRST, SECOND]], "illegal-move", "name of one element"),
        (lambda view, coin: [None], "illegal-move", "yielded None"),
        (lambda view, coin: FIRST, "exception", "must yield"),
        (lambda view, coin: sys.exit(3), "exception", "SystemExit: 3"),
        (raises, "exception", r"ZeroDivisionError: division by zero \(test_replay.py, line \d+\)"),
    ],
)
def test_misbehaviour_is_a_named_forfeit(function, kind, message):
    with pytest.raises(Forfeit, match=message) as caught:
        expected_cost(Strategy(function), TRIANGLE, LOW)
    assert caught.value.kind == kind


def test_an_interrupt_is_no_forfeit():
    def interrupted(view, coin):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        expected_cost(Strategy(interrupted), TRIANGLE, LOW)


@pytest.mark.parametrize("source", ["random", "numpy", "own generator", "memory"])
def test_chance_outside_the_coin_is_noticed(source):
    own, games = random.Random(0), count()
    swap = {
        "random": lambda: random.random() < 1e-12,
        "numpy": lambda: np.random.random() < 1e-12,
        "own generator": lambda: own.random() < 0.5,
        "memory": lambda: next(games) > 5,
    }[source]
    with pytest.raises(Forfeit) as caught:
        expected_cost(Strategy(lambda view, coin: [SECOND, FIRST] if swap() else [FIRST, SECOND]), TRIANGLE, LOW)
    assert caught.value.kind == "hidden-chance"


def test_a_generator_with_a_fixed_seed_is_no_chance():
    assert expected_cost(Strategy(lambda view, coin: random.Random(1).sample(view.open, 2)), TRIANGLE, LOW) == 2


def waits_for_heads(view, coin):
    try:
        while coin.flip():
            pass
    except Exception:
        pass
    yield from view.open


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (waits_for_heads, "draws in a row"),
        (lambda view, coin: coin.shuffled(view.open), "orders of 31 items"),
        (lambda view, coin: [coin.choice(range(10**12)) and view.open[0] or view.open[1]], "too large"),  # noqa: RUF021
        (find("random-order").function, "too large"),
    ],
)
def test_too_large_a_tree_is_refused(function, message):
    with pytest.raises(LimitError, match=message):
        unfold(Strategy(function), families.cycle(30), limit=20_000)


def test_declarations():
    @strategy(name="mine", problems="mst", applies=lambda board: len(board.edges) < 4, guarantee="3/2")
    def declared(view, coin):
        """Does little.

        More words."""
        yield from view.open

    assert (declared.name, declared.summary, declared.randomized) == ("mine", "Does little", False)
    assert declared.guarantee(TRIANGLE) == Fraction(3, 2) and declared.guarantee(families.cycle(5)) is None
    assert declared.refusal(families.stars(4)) == "it is for mst boards, and this is a star board"
    assert Strategy(lambda view, coin: (coin.choice([e]) for e in view.open)).randomized
    with pytest.raises(InputError, match="mine does not apply"):
        unfold(declared, families.cycle(5))
    with pytest.raises(InputError, match="two arguments"):
        Strategy(lambda view: [])
    with pytest.raises(InputError, match="applies function raised ZeroDivisionError"):
        Strategy(raises, applies=lambda board: 1 / 0).refusal(TRIANGLE)
    with pytest.raises(InputError, match="did you mean 'vertex-mst'"):
        Strategy(raises, problems="vertex_mst")
