from dataclasses import replace
from fractions import Fraction
from random import Random

import brute
import networkx as nx
import pytest

import adversary
from algorithms import View, strategy
from algorithms.engine.state import SMALL, State
from explorable import Board, Box, Disk, Edge, Polygon, Vertex, load
from explorable.generators import generate
from explorable.trees.link_cut import LinkCutForest
from explorable.trees.tracker import Tracker


@strategy
def widest_first(view, coin):
    while not view.solved:
        yield max(view.open, key=lambda e: view.upper(e) - view.lower(e))


def with_cameras(board):
    return Board([replace(edge, cost=1) for edge in board.edges], "camera", [Vertex(name) for name in board.nodes])


@pytest.mark.parametrize("problem", ["mst", "star", "camera", "vertex-mst"])
def test_the_three_line_strategy_plays_every_problem_as_the_built_in_one_does(problem):
    lengths = set()
    for seed in range(10):
        board = generate("random", seed=seed, problem=problem, vertices=6, edges=11)
        game = adversary.play(board, widest_first)
        assert game.forfeit is None and game.queries == adversary.play(board, "widest-first").queries
        lengths.add(len(game.queries))
    assert max(lengths) > 2


def test_limits_of_edges_and_cameras(cases):
    board = with_cameras(load(cases / "triangle.json"))
    state = State(board)
    view = View(state)
    assert (view.lower("v2"), view.upper("v2"), view.lower("e0"), view.upper("e1")) == (3, 7, 1, 3)
    before = view.open
    state.reveal("v1", {"e1": Fraction(2), "e2": Fraction(3)})
    assert (view.lower("v2"), view.upper("v2"), view.upper("e1")) == (4, 6, 2)
    assert (dict(view.revealed), view.queries, view.hidden("v2")) == ({"e1": 2}, ("v1",), ("e2",))
    state.reveal("v0", {"e2": Fraction(3)})
    assert not view.open and "v2" not in view.open
    assert before == ["v0", "v1", "v2"]


def test_limits_of_vertices():
    regions = {"a": Box(0, 2, 1, 4), "b": Disk(5, 5, 1), "c": Polygon([(0, 0), (4, 0), (0, 1)]), "d": (9, 1)}
    board = Board([Edge(v, "a", v) for v in "bcd"], "vertex-mst", [Vertex(*each) for each in regions.items()])
    state = State(board)
    assert [(View(state).lower(v), View(state).upper(v)) for v in "abcd"] == [(1, 6), (8, 12), (0, 5), (10, 10)]
    state.reveal("a", {"a": (Fraction(1), Fraction(2))})
    assert View(state).lower("a") == View(state).upper("a") == 3


def test_a_view_is_read_only(cases):
    view = View(State(load(cases / "opt-01.json")))
    assert not view.board.scenarios and all(edge.weight is None for edge in view.board.edges)
    with pytest.raises(AttributeError):
        view.solved = True
    with pytest.raises(TypeError):
        view.revealed["e0"] = 1


@pytest.mark.parametrize("cameras", [False, True])
def test_solved_and_open_keep_up_on_large_boards(cameras):
    for seed in range(25):
        rng = Random(seed)
        board = brute.random_mst_board(rng, SMALL + 10, rng.randint(5, 35), top=rng.choice([4, 12]))
        board = with_cameras(board) if cameras else board
        state, game, values = State(board), board.game, board.values()
        needed = list(game.opt(values).queries)
        order = needed + rng.sample([e for e in game.costs if e not in needed], (len(game.costs) - len(needed)) // 3)
        for element in rng.sample(order, len(order)):
            if rng.random() < 0.7:
                assert View(state).solved == game.solved(state.revealed)
            left, shown = [e for e in game.costs if set(game.reveals(e)) - set(state.revealed)], View(state).open
            state.reveal(element, values)
            assert (list(shown), len(shown), shown[:2]) == (left, len(left), left[:2])
            assert [e for e in game.costs if e in shown] == left and (not left or shown[0] == left[0])
        assert View(state).solved


def test_the_tracker_agrees_with_the_definition():
    for seed in range(200):
        rng = Random(seed)
        board = brute.random_mst_board(rng, rng.randint(2, 6))
        tracker, revealed = Tracker(board, {}), {}
        for name, weight in rng.sample(list(board.values().items()), len(board.values())):
            assert tracker.solved == brute.solved(board, revealed)
            tracker.reveal(name, weight)
            revealed[name] = weight
        assert tracker.solved


def test_the_link_cut_forest_agrees_with_searching_for_paths():
    rng = Random(0)
    ends = [tuple(rng.sample(range(14), 2)) for _ in range(40)]
    keys = [(rng.randrange(9), e) for e in range(40)]
    forest, graph = LinkCutForest(14, ends, keys), nx.empty_graph(14)
    for _ in range(3000):
        e = rng.randrange(40)
        keys[e] = (rng.randrange(9), e)
        forest.rekey(e, keys[e])
        if (f := rng.randrange(40)) in forest.edges:
            forest.cut(f)
            graph.remove_edge(*ends[f])
        elif not nx.has_path(graph, *ends[f]):
            assert not forest.closes_cycle(f)
            forest.link(f)
            graph.add_edge(*ends[f], index=f)
        else:
            path = [graph.edges[pair]["index"] for pair in nx.utils.pairwise(nx.shortest_path(graph, *ends[f]))]
            assert forest.closes_cycle(f)
            assert forest.heaviest(f) == max(keys[e] for e in path)
            assert list(forest.two_heaviest(f)) == sorted([f, *path], key=keys.__getitem__, reverse=True)[:2]
            assert sorted(forest.above(f, 4)) == sorted(e for e in path if keys[e][0] > 4)
