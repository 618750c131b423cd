from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import networkx as nx
import pytest

from explorable import generate, load, opt, to_networkx
from explorable.formats.networks.network import Network
from explorable.generators import families
from explorable.generators.shapes import SHAPES, random_network
from explorable.generators.uncertainty import surround

PAIRS = [
    *((kind, problem) for kind in SHAPES for problem in ("mst", "vertex-mst", "camera")),
    *((kind, "star") for kind in ("random", "geometric", "stars", "triangle")),
    *((kind, problem) for kind in ("triangle", "two-level-cycle", "two-level-wheel") for problem in ("mst", "camera")),
    ("four-boxes", "vertex-mst"),
]


def test_the_families_are_the_known_boards(cases):
    made = {
        "triangle": families.triangle(),
        "cycle-3": families.cycle(2),
        "stars-5": families.stars(5),
        "stars-6": families.stars(6),
        "four-boxes": families.four_boxes(),
        "four-boxes-geometric": families.four_boxes("geometric"),
    }
    assert {name: replace(board, name="") for name, board in made.items()} == {
        name: load(cases / f"{name}.json") for name in made
    }


@pytest.mark.parametrize(("kind", "problem"), PAIRS)
def test_boards_are_seeded_and_can_be_played(kind, problem):
    boards = [generate(kind, problem=problem, seed=seed, max_cost=3) for seed in range(6)]
    assert boards[0] == generate(kind, problem=problem, seed=0, max_cost=3) != boards[1]
    assert {board.problem for board in boards} == {problem}
    assert {cost for board in boards for cost in board.game.costs.values()} == {1, 2, 3}
    assert sum(opt(board).cost > 0 for board in boards) >= 2


@pytest.mark.parametrize("kind", SHAPES)
def test_opt_agrees_with_brute_force(kind):
    for seed in range(3):
        board = generate(kind, vertices=4, seed=seed, max_cost=3, model="two-point")
        assert opt(board).cost == brute.opt(board, board.values())


@pytest.mark.parametrize("kind", ["cactus", "random", "geometric"])
def test_every_size_is_met_by_a_simple_graph(kind):
    for n in range(2, 9):
        for m in range(n - 1, (3 * (n - 1) if kind == "cactus" else n * (n - 1)) // 2 + 1):
            graph = nx.Graph(to_networkx(generate(kind, vertices=n, edges=m, seed=m)))
            assert (len(graph), graph.size()) == (n, m)
            if kind == "cactus":
                assert all(graph.subgraph(block).size() <= len(block) for block in nx.biconnected_components(graph))
    assert [len(generate(kind, edges=m).edges) for m in range(1, 20)] == list(range(1, 20))


def test_cycles_and_wheels():
    for prefix in ("", "two-level-"):
        assert nx.is_isomorphic(to_networkx(generate(prefix + "cycle", edges=7)), nx.cycle_graph(7))
        assert nx.is_isomorphic(to_networkx(generate(prefix + "wheel", edges=10)), nx.wheel_graph(6))


def test_cycles_of_a_cactus_share_only_known_vertices():
    board = generate("cactus", vertices=20, problem="vertex-mst")
    shared = set(nx.articulation_points(to_networkx(board)))
    assert shared == {vertex.name for vertex in board.vertices if vertex.known} != set()


def test_a_geometric_graph_holds_the_shortest_tree():
    network = random_network("geometric", Random(2), 30, 40)
    at, complete = network.positions, nx.Graph()
    for u, v in combinations(network.nodes, 2):
        complete.add_edge(u, v, weight=(at[u][0] - at[v][0]) ** 2 + (at[u][1] - at[v][1]) ** 2)
    assert set(map(frozenset, nx.minimum_spanning_tree(complete).edges)) < set(map(frozenset, network.ends))


def test_a_star_board_has_a_choice():
    assert all(len(generate("random", problem="star", vertices=6, edges=m).game.spokes) > 1 for m in range(9, 16))


@pytest.mark.parametrize(("model", "shares"), [("uniform", [1 / 4] * 4), ("two-point", [1 / 2, 0, 0, 1 / 2])])
def test_intervals_have_the_width_and_follow_the_model(model, shares):
    weights = [Fraction(w, 7) for w in range(-1000, 1000)]
    board = surround(Network("", "ab", [("a", "b")] * len(weights), weights), Random(0), "0.065", model)
    assert [edge.weight for edge in board.edges] == weights
    assert [edge.upper - edge.lower for edge in board.edges] == [abs(w) * Fraction(65, 1000) for w in weights]
    quarters = Counter(4 * (e.weight - e.lower) // (e.upper - e.lower) for e in board.edges if not e.known)
    assert [quarters[i] / len(weights) for i in range(4)] == pytest.approx(shares, abs=0.04)


@pytest.mark.parametrize("model", ["uniform", "two-point"])
@pytest.mark.parametrize("region", ["box", "disk", "polygon"])
def test_regions_scale_with_the_shortest_edge(region, model):
    at = {"a": (0, 0), "b": (3, 4), "c": (3, 24), "d": (3, 24)}
    network = Network("", "abcd", ["ab", "bc", "cd"], positions=at)
    vertices = surround(network, Random(0), "0.1", model, problem="vertex-mst", region=region).vertices
    assert {vertex.name: vertex.true_value for vertex in vertices} == at
    widths = [each.region.place(Fraction(3, 4), Fraction(1, 2))[0] - each.grid(1)[0][0] for each in vertices[:3]]
    assert [4 * width for width in widths] == [Fraction(1, 2), Fraction(1, 2), 2]
    assert vertices[3].known


def test_the_command(cli, tmp_path):
    source, out = tmp_path / "net.csv", tmp_path / "board.json"
    source.write_text("u,v,km\na,b,100\nb,c,101\na,c,102\n")
    run = cli("generate", "--from", source, "--weight", "km", "--scenarios", 2, "--seed", 5, "--out", out, "--json")
    assert run.json["edges"] == 3
    assert load(out) == generate(source=source, weight="km", width=0.065, scenarios=2, seed=5)
    assert len(load(out).scenarios) == 2
    assert "file that is read" in cli("generate", "--from", source, "--weight", "km", "--out", source).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "give either"),
        ("cactsu", "did you mean 'cactus'"),
        ("cycle --problem star", "spanning stars"),
        ("cycle --width 0", "above zero"),
        ("cycle --model twopoint", "did you mean 'two-point'"),
        ("cycle --problem mst --region box", "only a vertex-mst"),
        ("wheel --edges 7", "not 7"),
        ("cactus -n 5 -m 7", "from 4 to 6"),
        ("random --edges 1000000000", "limit"),
        ("stars --vertices 100000", "limit"),
        ("cycle --max-cost 0", "at least 1"),
        ("two-level-cycle --problem star", "for mst or camera"),
        ("--items 3", "needs a problem"),
        ("--problem mst --items 3", "is a graph"),
        ("--problem sorting --edges 3", "--items"),
        ("cycle --problem sorting", "has items"),
        ("--problem sorting --items 0", "at least 1"),
        ("--problem sorting --items 1000001", "limit"),
        ("--problem sorting --key k=2", "no such key"),
        ("--problem selection --key k", "NAME=JSON"),
        ("--problem selection --items 3 --key k=4", "k"),
        ("--problem sortng", "did you mean 'sorting'"),
        ("triangle --width 0.1", "fixed sets"),
    ],
)
def test_bad_arguments_write_nothing(cli, tmp_path, arguments, message):
    run = cli("generate", *arguments.split(), "--out", tmp_path / "board.json")
    assert run.status == 2 and message in run.err
    assert not list(tmp_path.iterdir())
