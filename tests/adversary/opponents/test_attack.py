from fractions import Fraction
from itertools import product
from random import Random

import brute
import pytest
from brute_attack import adaptive_by_brute_force, every_order, oblivious_by_brute_force

from adversary import attack, expectation
from algorithms import expected_cost, find, strategy
from explorable import Board, Edge, InputError, LimitError, Vertex, load
from explorable.generators import families
from explorable.numbers import INF
from explorable.scope import scope_of


@pytest.mark.parametrize(
    ("board", "algorithm", "flags", "expected"),
    [
        ("triangle", "random-c", [], "3/2"),
        ("triangle", "random-c", ["--adaptive"], "2"),
        ("triangle-costs", "random-c", [], "7/5"),
        ("cycle-3", "random-c", [], "7/5"),
        ("triangle", "u-red", [], "2"),
        ("four-boxes", "v-random-c", [], "5/2"),
        ("four-boxes", "v-u-red", [], "4"),
    ],
)
def test_published_ratios(cli, cases, board, algorithm, flags, expected):
    result = cli("attack", cases / f"{board}.json", "--algorithm", algorithm, *flags, "--json").json
    assert (result["ratio"], result["exact"]) == (expected, True)
    assert result["scope"] == ("scenarios" if board == "four-boxes" else "all-weights")
    assert result["scenario"].keys() == load(cases / f"{board}.json").game.unknowns.keys()


def erratic(seed, coins):
    """Its next query depends on its history, on a coin flipped at the start, and on each comparison it can make."""

    @strategy
    def player(view, coin):
        secret = coins and coin.flip(Fraction(1, 3))
        limits = [end for edge in view.board.edges for end in (edge.lower, edge.upper)]
        while view.open:
            weights = list(view.revealed.values())
            signs = [(w > other) - (w < other) for w in weights for other in limits + weights]
            whim = Random(repr((seed, secret, view.queries, signs)))
            if view.solved and (not weights or whim.random() < 0.8):
                return
            yield whim.choice(view.open)

    return player


@pytest.mark.parametrize("coins", [False, True])
def test_oblivious_attack_agrees_with_every_order_of_weights(coins, monkeypatch):
    monkeypatch.setattr("adversary.opponents.attack.walk.THOROUGH", 0)
    gained = 0
    for seed in range(30):
        board, algorithm = (
            brute.random_mst_board(Random(seed), edges=3, vertices=2 + seed % 2, top=3),
            erratic(seed, coins),
        )
        found = attack(board, algorithm)
        assert found.exact
        assert found.ratio == oblivious_by_brute_force(board, algorithm, every_order(board))
        assert (found.cost, found.opt) == (
            expected_cost(algorithm, board, found.scenario),
            brute.opt(board, found.scenario),
        )
        gained += found.ratio > attack(board, algorithm, refine=False).ratio
    assert gained


@pytest.mark.parametrize("coins", [False, True])
def test_adaptive_attack_agrees_with_brute_force(coins, monkeypatch):
    monkeypatch.setattr("adversary.opponents.attack.walk.THOROUGH", 0)
    for seed in range(8):
        board, algorithm = (
            brute.random_mst_board(Random(seed), edges=3, vertices=2 + seed % 2, top=2),
            erratic(seed, coins),
        )
        # The brute force answers from a fixed grid, which needs room on both sides of each earlier answer.
        points = [Fraction(i, 8) for i in range(17)]
        choices = [filter(edge.contains, points) for edge in board.game.unknowns.values()]
        scenarios = [dict(zip(board.game.unknowns, row, strict=True)) for row in product(*choices)]
        found = attack(board, algorithm, adaptive=True)
        assert found.ratio == adaptive_by_brute_force(board, algorithm, scenarios)
        assert expectation(board, algorithm, "best-response-adaptive").ratio == found.ratio


@pytest.mark.parametrize("name", ["star-01", "star-02", "stars-5"])
def test_listed_scenarios_agree_with_brute_force(cases, name):
    board, algorithm = load(cases / f"{name}.json"), erratic(1, coins=True)
    scenarios = list(scope_of(board).scenarios())
    assert attack(board, algorithm).ratio == oblivious_by_brute_force(board, algorithm, scenarios)
    assert attack(board, algorithm, adaptive=True).ratio == adaptive_by_brute_force(board, algorithm, scenarios)


def test_a_grid_agrees_with_brute_force():
    board, algorithm = families.stars(4), erratic(2, coins=True)
    scenarios = list(scope_of(board, 2).scenarios())
    assert attack(board, algorithm, grid=2).ratio == oblivious_by_brute_force(board, algorithm, scenarios)
    assert attack(board, algorithm, grid=2, adaptive=True).ratio == adaptive_by_brute_force(board, algorithm, scenarios)


def test_a_camera_reveals_several_weights_at_once():
    edges = Edge("a", "x", "y", 0, 2), Edge("b", "y", "z", 0, 2), Edge("c", "x", "z", 1, 3)
    board = Board(edges, "camera", (Vertex("x"), Vertex("y", cost=2), Vertex("z", cost=3)))
    algorithm = erratic(3, coins=True)
    assert attack(board, algorithm).ratio == oblivious_by_brute_force(board, algorithm, every_order(board))


def test_the_adaptive_adversary_does_not_see_a_coin_flipped_in_advance(cases):
    @strategy
    def early(view, coin):
        yield from (element for element in coin.shuffled(view.open) if not view.solved)

    board = load(cases / "stars-5.json")
    assert attack(board, early, adaptive=True).ratio == attack(board, "random-order", adaptive=True).ratio


@strategy
def trips_on_a_tie(view, coin):
    yield "a"
    yield "b"
    if view.revealed["a"] == view.revealed["b"] > 1:
        yield "bridge"
    while not view.solved:
        yield view.open[0]


def test_a_flaw_that_needs_a_tie_is_found():
    edges = Edge("a", "x", "y", 0, 2), Edge("b", "y", "z", 0, 3), Edge("c", "z", "v", 4, 5)
    board = Board((*edges, Edge("d", "z", "v", 4, 5), Edge("bridge", "z", "w", 0, 1, cost=50)))
    found = attack(board, trips_on_a_tie)
    assert found.scenario["a"] == found.scenario["b"] > 1
    assert found.cost > 50 > attack(board, trips_on_a_tie, refine=False).cost


@pytest.mark.parametrize("adaptive", [False, True])
def test_a_forfeit_comes_with_its_scenario(adaptive):
    @strategy
    def hasty(view, coin):
        yield "e1"

    found = attack(families.triangle(), hasty, adaptive=adaptive)
    assert (found.ratio, found.forfeit.kind) == (INF, "early-stop")
    assert found.scenario["e1"] > 2


def test_a_query_on_a_solved_board_has_an_infinite_ratio():
    board = Board((Edge("a", "x", "y", 0, 1), Edge("b", "x", "y", 1, "inf")))
    assert attack(board, "query-all").ratio == attack(board, "query-all", adaptive=True).ratio == INF
    assert attack(board, "u-red").ratio == attack(board, "u-red", adaptive=True).ratio == 1


def test_past_the_limit_an_attack_is_a_bound_or_is_refused():
    board = families.wheel(3)
    found = attack(board, erratic(0, coins=False), limit=1000, thorough=True)
    assert not found.exact
    assert "a lower bound; following each comparison takes over 1000 moves" in found.meaning
    with pytest.raises(LimitError):
        attack(board, "u-red", limit=5)
    with pytest.raises(LimitError, match="larger --limit"):
        attack(families.wheel(100), "balance")
    with pytest.raises(LimitError, match="smaller grid"):
        attack(families.stars(8), "widest-first", grid=5)


def test_an_algorithm_outside_its_class_is_refused():
    with pytest.raises(InputError, match="random-c does not apply"):
        attack(families.wheel(3), "random-c")


def test_no_algorithm_beats_the_solver():
    import lp

    for seed in range(12):
        board = brute.random_mst_board(Random(seed), edges=4)
        solution = lp.solve(board)
        assert attack(board, "best-deterministic").ratio == solution.deterministic
        assert attack(board, "best-randomized").ratio == solution.randomized
        for name in ("u-red", "cut", "balance", "random", "widest-first"):
            floor = solution.randomized if find(name).randomized else solution.deterministic
            assert attack(board, name, refine=False).ratio >= floor
            assert attack(board, name, refine=False, adaptive=True).ratio >= solution.deterministic
