from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from random import Random

import brute
import pytest

from adversary import Match, attack, built_in_adversaries, expectation, find_adversary, play
from adversary.claims.mst_boards import cactus, multigraph
from explorable import Board, Edge, Vertex, load
from explorable.generators import families
from explorable.scope import scope_of


def in_order(order):
    return lambda view, coin: (element for element in order if not view.solved)


def solved_states(board, scenarios, rng):
    for values in rng.sample(scenarios, min(4, len(scenarios))):
        queries = []
        for element in rng.sample(list(board.game.costs), len(board.game.costs)):
            if not brute.solved(board, board.game.seen(queries, values)):
                queries.append(element)
        yield board.game.seen(queries, values)


@pytest.mark.parametrize("problem", ["mst", "camera"])
def test_what_was_never_queried_makes_opt_least(problem):
    for seed in range(40):
        rng = Random(seed)
        board = brute.random_mst_board(rng, edges=4, costs=(1, 2, 3) if problem == "mst" else (1,))
        if problem == "camera":
            board = Board(board.edges, problem, [Vertex(name, cost=rng.randint(1, 3)) for name in board.nodes])
        scenarios = brute.all_weights(board)
        for revealed in solved_states(board, scenarios, rng):
            least = min(brute.opt(board, values) for values in scenarios if revealed.items() <= values.items())
            assert brute.opt(board, board.values(board.game.complete(revealed).values)) == least


@pytest.mark.parametrize("name", ["star-01", "star-02", "star-03"])
def test_no_scenario_of_a_star_has_a_smaller_opt_than_the_completion(cases, name):
    board = load(cases / f"{name}.json")
    scenarios = list(scope_of(board, 2).scenarios())
    for revealed in solved_states(board, scenarios, Random(0)):
        least = min(board.game.opt(values).cost for values in scenarios if revealed.items() <= values.items())
        assert brute.opt(board, board.values(board.game.complete(revealed).values)) <= least


@pytest.mark.parametrize("problem", ["mst", "star"])
def test_the_completion_stays_inside_odd_sets(problem):
    holed = Edge("b", "y", "z", 0, 5, within=((0, "1/100"), ("499/100", 5)))
    board = Board((Edge("a", "x", "y", "-inf", 1), holed, Edge("c", "x", "z", 9, "inf")), problem)
    assert board.values(board.game.complete({}).values).keys() == {"a", "b", "c"}


@pytest.mark.parametrize("name", ["triangle-costs", "two-blocks", "forced-query", "mst-03", "four-boxes", "vertex-01"])
def test_the_solvers_players_meet_at_the_boards_ratios(cases, name):
    import lp

    board = load(cases / f"{name}.json")
    solution = lp.solve(board)
    assert play(board, "best-deterministic", "minimax").ratio == solution.deterministic
    assert expectation(board, "best-randomized", "yao").ratio == solution.randomized
    assert expectation(board, "best-randomized", "minimax").ratio >= solution.deterministic
    assert expectation(board, "widest-first", "yao").ratio >= solution.randomized


def test_minimax_forces_its_ratio_in_any_order_of_queries():
    for seed in range(10):
        board = brute.random_mst_board(Random(seed), edges=4)
        forced = brute.ratios(board, brute.all_weights(board))[0]
        assert play(board, "query-all", "minimax").ratio >= forced
        for order in permutations(board.game.costs):
            game = play(board, in_order(order), "minimax")
            assert game.ratio >= forced
            assert game.opt == brute.opt(board, game.values)


def test_a_distribution_follows_the_files_probabilities():
    board = families.four_boxes()
    order = in_order("ABCD")
    assert expectation(board, order, "distribution").ratio == Fraction(5, 2)
    chances = zip(board.scenarios, ("1/2", 0, "1/4", "1/4"), strict=True)
    board = replace(board, scenarios=[replace(scenario, probability=p) for scenario, p in chances])
    assert expectation(board, order, "distribution").ratio == Fraction(1, 2) + Fraction(3 + 4, 4)


def test_the_best_response_plays_what_attack_finds(cases):
    board = load(cases / "cycle-3.json")
    assert expectation(board, "random-c", "best-response").ratio == attack(board, "random-c").ratio
    assert (
        expectation(board, "random-c", "best-response-adaptive").ratio == attack(board, "random-c", adaptive=True).ratio
    )


@pytest.mark.parametrize(
    ("board", "name", "forced"),
    [
        (families.triangle(), "triangle", 2),
        (families.four_boxes(), "theorem-6", 4),
        (families.four_boxes("geometric"), "theorem-6", 4),
        (families.stars(4), "theorem-11", 2),
    ],
)
def test_a_scripted_adversary_beats_each_order(board, name, forced):
    assert min(play(board, in_order(order), name).ratio for order in permutations(board.game.costs)) == forced


def test_theorem_11_at_n_200():
    board = replace(families.stars(200), scenarios=())
    assert play(board, "widest-first", "theorem-11").ratio == 198
    assert play(board, "random-order", "theorem-11").ratio >= 198


def test_a_scripted_adversary_refuses_other_boards(cases):
    own = {"triangle": {"triangle", "triangle-costs"}, "theorem-6": {"four-boxes", "four-boxes-geometric"}}
    own["theorem-11"] = {"stars-5", "stars-6"}
    boards = {path.stem: load(path) for path in cases.glob("*.json") if path.stem != "expected"}
    for name, expected in own.items():
        assert {stem for stem, board in boards.items() if find_adversary(name).refusal(board) is None} == expected


def test_the_heuristic_gets_the_known_ratios_on_cycles():
    for k in (1, 2, 5):
        assert play(families.cycle(k), in_order([f"e{i}" for i in range(k + 1)]), "heuristic").ratio == k + 1
        assert play(families.cycle(k), in_order([f"e{k - i}" for i in range(k + 1)]), "heuristic").ratio == Fraction(
            k + 1, k
        )


def test_the_heuristic_plays_thousands_of_edges():
    assert play(families.wheel(1000), "cycle", "heuristic").ratio > Fraction(5, 4)


@pytest.mark.parametrize("name", ["heuristic", "random", "minimax", "yao", "best-response", "best-response-adaptive"])
def test_no_adversary_cheats_or_beats_the_adaptive_attack(name):
    rng = Random(1)
    for board in [make(rng, 4) for make in (cactus, multigraph) for _ in range(5)]:
        game = Match(board, "balance", name).play()
        assert game.opt == brute.opt(board, game.values)
        assert game.ratio <= attack(board, "balance", adaptive=True).ratio


def test_list_names_everything(cli):
    listed = cli("list", "--json").json
    assert [each["name"] for each in listed["adversaries"]] == list(built_in_adversaries())
    assert {"u-red", "best-randomized"} <= {each["name"] for each in listed["algorithms"]}
    assert all(each["summary"] for rows in listed.values() for each in rows)
    assert "theorem-5" in cli("list", "claims").out
    assert cli("list", "claim").status == 2
