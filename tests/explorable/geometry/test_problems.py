"""``vertex-mst``, ``star`` and ``camera`` against their definitions."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import brute_plane
import pytest

from explorable import Board, Box, Disk, Edge, InputError, Polygon, Vertex, load
from explorable.generators.families import stars
from explorable.problems import covering

NEARLY_EQUAL = tuple(1 + Fraction(k, 10**20) for k in range(5))


def random_star(rng, costs=(1, 2, 3)):
    size = rng.randint(2, 4)
    centres = rng.randint(1, size)
    ends = [(u, v) for u, v in combinations(range(size), 2) if u < centres or rng.random() < 0.3]
    ends += [rng.choice(ends) for _ in range(rng.choice((0, 0, 1, 2)))]
    edges = []
    for i, (u, v) in enumerate(ends):
        weight = rng.randint(0, 3)
        lower, upper = weight - rng.choice((1, 1, 2, Fraction(1, 3))), weight + rng.choice((1, 1, 2))
        lower, upper = rng.choice([(lower, upper)] * 7 + [(weight, weight), ("-inf", upper), (lower, "inf")])
        edges.append(Edge(f"e{i}", f"v{u}", f"v{v}", lower, upper, rng.choice(costs), weight))
    return Board(edges, "star")


def random_camera(rng, costs=(1, 2, 3)):
    edges = brute.random_mst_board(rng, rng.randint(2, 7), costs=(1,)).edges
    listed = sorted({rng.choice((edge.u, edge.v)) for edge in edges})
    return Board(edges, "camera", [Vertex(name, cost=rng.choice(costs)) for name in listed])


def random_plane(rule):
    def make(rng, costs=(1, 2, 3)):
        size = rng.randint(2, 5)
        return brute_plane.random_board(
            rng, rule, size, size + rng.randint(0, 2), spread=rng.choice((0, 3, 12)), costs=costs
        )

    return make


KINDS = {
    "star": (random_star, brute.solved),
    "camera": (random_camera, brute.solved),
    "intervals": (random_plane("intervals"), brute_plane.solved),
    "geometric": (random_plane("geometric"), brute_plane.solved),
}


@pytest.mark.parametrize("kind", KINDS)
def test_solved_and_opt_match_the_definitions(kind):
    (make, solved), rng = KINDS[kind], Random(kind)
    for _ in range(120):
        board = make(rng)
        game, values = board.game, board.values()
        for _ in range(4):
            state = game.seen([element for element in game.costs if rng.random() < 0.6], values)
            assert game.solved(state) == solved(board, state)
        optimum = game.opt(values)
        assert optimum.cost == brute.opt(board, values, solved) == sum(game.costs[e] for e in optimum.queries)
        assert solved(board, game.seen(optimum.queries, values))


@pytest.mark.parametrize("kind", KINDS)
def test_the_integer_program_is_exact_with_nearly_equal_costs(kind, monkeypatch):
    monkeypatch.setattr(covering, "ENUMERATION_STEPS", 0)
    (make, solved), rng = KINDS[kind], Random(kind)
    used = 0
    while used < 6:
        board = make(rng, NEARLY_EQUAL)
        optimum = board.game.opt(board.values())
        if optimum.method == "integer program":
            used += 1
            assert optimum.cost == brute.opt(board, board.values(), solved)


def triangle(places, rule):
    edges = [Edge(u + v, u, v) for u, v in ("xb", "xa", "ab")]
    return Board(edges, "vertex-mst", [Vertex(name, place) for name, place in places.items()], rule)


def test_the_two_rules_differ_at_a_bisector(cases):
    boards = [load(cases / f"bisector-{rule}.json") for rule in ("intervals", "geometric")]
    assert [board.game.opt(board.values()).cost for board in boards] == [1, 0]


def test_the_geometric_rule_separates_edges_with_equal_limits():
    places = {"a": (-1, 0), "b": (1, 0), "x": Polygon([(0, 5), (0, 9), (-1, 7)])}
    board = triangle(places, "geometric")
    lower, upper = board.game.limits({})
    assert (lower[0], upper[0]) == (lower[1], upper[1])
    assert board.game.solution({}) == ("xa", "ab")
    assert not triangle(places, "intervals").game.solved({})


@pytest.mark.parametrize(("rule", "solved"), [("intervals", False), ("geometric", True)])
def test_parallel_edges_are_equally_long_only_by_the_geometric_rule(rule, solved):
    vertices = [Vertex("a", (0, 0)), Vertex("b", Box(1, 2, 1, 2))]
    assert Board([Edge("e", "a", "b"), Edge("f", "b", "a")], "vertex-mst", vertices, rule).game.solved({}) == solved


@pytest.mark.parametrize(("radius", "solved"), [(1, True), (1 + Fraction(1, 10**40), False)])
def test_disks_are_compared_exactly(radius, solved):
    """At radius 1, the upper limit of xa is 5 + 1 and the lower limit of xb is 7 − 1."""
    assert triangle({"x": Disk(0, 0, radius), "a": (4, 3), "b": (7, 0)}, "intervals").game.solved({}) == solved


def test_theorem_11_at_200_vertices():
    board = stars(200)
    scenario = board.scenarios[77]
    game, values = board.game, board.values(scenario)
    (heavy,) = game.opt(values).queries
    assert values[heavy] == 199
    assert not game.solved({name: value for name, value in values.items() if name != heavy})
    assert [len(group) for group in game.interchangeable(list(game.costs))] == [198, 198]


def test_exchanging_interchangeable_edges_changes_nothing():
    rng, exchanged = Random(4), 0
    for _ in range(150):
        board = Board([replace(e, lower=0, upper=4, cost=1, weight=None) for e in random_star(rng).edges], "star")
        for group in board.game.interchangeable(list(board.game.costs)):
            for a, b in combinations(group, 2):
                exchanged += 1
                for _ in range(8):
                    state = {e.name: Fraction(rng.randint(1, 3)) for e in board.edges if rng.random() < 0.8}
                    swapped = {{a: b, b: a}.get(name, name): value for name, value in state.items()}
                    assert brute.solved(board, state) == brute.solved(board, swapped)
    assert exchanged > 50


def test_a_camera_sees_all_open_edges_at_its_vertex():
    edges = [
        Edge("ab", "a", "b", 0, 2),
        Edge("bc", "b", "c", 1, 3),
        Edge("ca", "c", "a", 1, 1),
        Edge("cd", "c", "d", 1, 1),
    ]
    game = Board(edges, "camera", [Vertex("b", cost=2), Vertex("c"), Vertex("d")]).game
    assert game.costs == {"b": 2, "c": 1}
    assert [game.reveals(element) for element in game.costs] == [("ab", "bc"), ("bc",)]


EDGE, POINTS = Edge("e", "a", "b"), [Vertex("a", (0, 0)), Vertex("b", (1, 0))]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([Edge(u + v, u, v, 0, 1) for u, v in ("ab", "bc", "cd")], "star"), "no spanning star"),
        (([EDGE], "star", POINTS), "a star board has none"),
        (([EDGE], "camera"), "edge 'e': no query reveals it"),
        (([EDGE], "camera", POINTS), "vertex 'a': on a camera board"),
        (([replace(EDGE, cost=2)], "camera", [Vertex("a")]), "edge 'e': has a cost"),
        (([EDGE], "camera", [Vertex("a")], "geometric"), "rule: only a board with uncertain positions"),
        (([EDGE], "vertex-mst", POINTS[:1]), "edge 'e': vertex 'b' is not listed"),
        (([EDGE], "vertex-mst", [POINTS[0], Vertex("b")]), "vertex 'b': needs one of"),
        (([EDGE], "vertex-mst", POINTS, "geometrik"), "did you mean 'geometric'"),
        (([EDGE], "vertex-mst", [POINTS[0], Vertex("b", Disk(0, 0, 1))], "geometric"), "vertex 'b': a disk needs"),
        (([replace(EDGE, lower=1)], "vertex-mst", POINTS), "edge 'e': has lower"),
    ],
)
def test_boards_that_do_not_fit_their_problem_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Board(*arguments)
