"""What every built-in algorithm promises. A new one is picked up by itself."""

import gc
import pickle
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice
from math import inf
from random import Random
from types import FunctionType, ModuleType

import brute
import brute_items
import pytest

import adversary
from algorithms import SeededCoin, unfold
from algorithms.engine.replay import Replay
from algorithms.engine.run import Run
from explorable import Board, Scenario, Vertex, load
from explorable.generators import generate

NAMES = sorted(adversary.built_in_algorithms())
PROMISING = [name for name in NAMES if adversary.find_algorithm(name).guarantee_text != "none"]


def near_the_ends(board, rng):
    """Values where worst cases lie; edges often tie."""
    return {
        name: rng.choice([each.lower + Fraction(1, 2), each.upper - Fraction(1, 2)])
        if not isinstance(each, Vertex) and 1 <= each.upper - each.lower < inf
        else rng.choice(each.grid(2))
        for name, each in board.game.unknowns.items()
    }


@cache
def random_board(seed):
    """The problems in turn, with ties, parallel edges, and unequal costs on half of the boards."""
    rng, problem = Random(seed), ("mst", "star", "camera", "vertex-mst", *brute_items.ON_ITEMS)[seed % 9]
    costs = rng.choice([(1,), (1, 2, 7)])
    if problem in brute_items.ON_ITEMS:
        board = brute_items.random_board(rng, problem, rng.randint(3, 5), open_only=True, costs=costs)
        listed = [Scenario(f"s{i}", near_the_ends(board, rng)) for i in range(4) if not board.game.compares]
        return replace(board, scenarios=listed)
    if problem == "vertex-mst":
        kind, rule = rng.choice(["cycle", "cactus", "random"]), rng.choice(["intervals", "geometric"])
        board = generate(kind, seed=seed, problem=problem, vertices=rng.randint(4, 5), rule=rule, max_cost=max(costs))
    else:
        size = rng.randint(2, 3) if problem == "star" else None
        board = brute.random_mst_board(rng, rng.randint(3, 6), size, top=rng.choice([3, 6]), costs=costs)
    if problem == "camera":
        cameras = [Vertex(name, cost=rng.choice(costs)) for name in board.nodes]
        return Board([replace(edge, cost=1) for edge in board.edges], problem, cameras)
    listed = () if problem == "mst" else [Scenario(f"s{i}", near_the_ends(board, rng)) for i in range(4)]
    return replace(board, problem=problem, scenarios=listed)


def games(name, count, promised=False):
    """Boards to which the algorithm applies, each with the algorithm and a few scenarios."""
    general = adversary.find_algorithm(name)
    boards = (board for board in map(random_board, range(100 * count)) if general.refusal(board) is None)
    chosen = list(islice((board for board in boards if not promised or general.guarantee(board)), count))
    assert len(chosen) == count, f"too few random boards suit {name}"
    for seed, board in enumerate(chosen):
        rng = Random(seed)
        scenarios = board.scenarios or [near_the_ends(board, rng) for _ in range(4)]
        yield board, adversary.find_algorithm(name, board), [board.values(each) for each in scenarios]


def queries(algorithm, board, values, seed):
    run = Run(algorithm, board, SeededCoin(seed))
    while run.next() is not None:
        run.reveal(values)
    return run.view.queries


def test_the_published_algorithms_and_the_baselines_are_found():
    published = {"random-c", "u-red", "cycle", "cut", "balance", "random", "v-u-red", "v-random-c"}
    assert published <= set(PROMISING)
    assert {"query-all", "random-order", "widest-first", "best-deterministic", "best-randomized"} <= set(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_every_game_ends_solved_and_costs_its_queries(name):
    for board, algorithm, scenarios in games(name, 16):
        replay, table = Replay(algorithm, board), brute.elements(board)
        for values in scenarios:
            endings = list(replay.endings(values))
            assert sum(chance for chance, _ in endings) == 1
            assert len(endings) == 1 or adversary.find_algorithm(name).randomized
            for _, last in endings[:30]:
                seen = {unknown: values[unknown] for element in last.queries for unknown in table[element][1]}
                assert board.game.solved(seen) if board.game.planar else brute_items.solved(board, seen)
                assert last.cost == sum(table[element][0] for element in last.queries)


@pytest.mark.parametrize("name", NAMES)
def test_a_seed_repeats_and_hidden_values_change_nothing(name):
    for seed, (board, algorithm, (values, other, *_)) in enumerate(games(name, 16)):
        asked = queries(algorithm, board, values, seed)
        assert queries(algorithm, board, values, seed) == asked
        changed = other | board.game.seen(asked, values)
        edges = [replace(edge, weight=changed.get(edge.name)) for edge in board.edges]
        vertices = [replace(vertex, position=changed.get(vertex.name)) for vertex in board.vertices]
        items = [replace(item, weight=changed.get(item.name)) for item in board.items]
        twin = replace(board, edges=edges, items=items, vertices=vertices)
        assert queries(adversary.find_algorithm(name, twin), twin, changed, seed) == asked


@pytest.mark.parametrize("name", PROMISING)
def test_the_guarantee_holds_in_exact_expectation(name):
    worst = 0
    for board, algorithm, scenarios in games(name, 100, promised=True):
        replay = Replay(algorithm, board)
        for values in scenarios:
            cost = replay.expected_cost(values)
            opt = board.game.opt(values).cost if board.problem == "vertex-mst" else brute_items.opt(board, values)
            assert opt <= cost <= algorithm.guarantee(board) * opt, (board.edges, values)
            worst = max(worst, cost / opt if opt else 1)
    assert worst > 1, "the boards are too easy to show anything"


@pytest.mark.parametrize("name", NAMES)
def test_its_tree_plays_as_it_does_and_ends_solved_on_any_weights(name):
    for board, algorithm, scenarios in games(name, 8):
        original, tree = Replay(algorithm, board), Replay(unfold(algorithm, board).strategy, board)
        for values in scenarios:
            cost = tree.expected_cost(values)
            assert cost == original.expected_cost(values) if board.scenarios else cost >= brute_items.opt(board, values)


@pytest.mark.parametrize("name", NAMES)
def test_it_describes_itself_and_pickles(name):
    algorithm = adversary.find_algorithm(name)
    assert algorithm.summary and algorithm.name == name
    assert "some boards" not in algorithm.applies_text and algorithm.guarantee_text != "depends on the board"
    assert pickle.loads(pickle.dumps(algorithm)) is algorithm


@pytest.mark.parametrize("case", ["opt-01", "four-boxes", "stars-5"])
def test_no_hidden_value_can_be_reached_from_a_view(case, cases):
    board = load(cases / f"{case}.json")
    values = board.values(board.scenarios[0] if board.scenarios else None)
    run = Run(adversary.find_algorithm("query-all"), board, SeededCoin())
    first = run.next()
    run.reveal(values)
    assert run.view.solved in (True, False)

    reached, waiting = {}, [run.view]
    while waiting:
        if id(each := waiting.pop()) not in reached and not isinstance(each, type | ModuleType | FunctionType):
            reached[id(each)] = each
            waiting += gc.get_referents(each)
    own = set(map(id, values.values()))  # equal numbers in a file may be read as one object
    assert len(own) > 2 and own & reached.keys() == {id(values[first])}
