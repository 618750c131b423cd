import json
import pickle
from dataclasses import replace
from fractions import Fraction
from random import Random

import brute
import pytest

from algorithms import Chance, DecisionTree, Forfeit, Leaf, Query, Strategy, expected_cost, find, unfold
from algorithms.engine.replay import Replay
from explorable import Board, Edge, InputError, LimitError, Scenario, Vertex, load
from explorable.generators import families
from explorable.scope import scope_of

TRIANGLE = """\
draw
├─ chance 1/2: query e1
│  ├─ e1 ≤ 2: solved, cost 1
│  └─ e1 > 2: query e2
│     ├─ e2 < 3: solved, cost 2
│     └─ e2 ≥ 3: solved, cost 2
└─ chance 1/2: query e2
   ├─ e2 < 3: query e1
   │  ├─ e1 ≤ 2: solved, cost 2
   │  └─ e1 > 2: solved, cost 2
   └─ e2 ≥ 3: solved, cost 1"""


@pytest.fixture
def saved(cases, tmp_path):
    unfold(find("random-c"), load(cases / "triangle.json")).save(tmp_path / "tree.json")
    return tmp_path / "tree.json"


def test_a_tree_prints_the_same_after_saving(saved):
    tree = DecisionTree.load(saved)
    assert str(tree) == TRIANGLE
    assert list(tree.lines(depth=1)) == ["draw", "├─ chance 1/2: query e1 …", "└─ chance 1/2: query e2 …"]


@pytest.mark.parametrize("cameras", [False, True])
def test_a_saved_tree_plays_each_weight_as_it_plays_its_class(cameras, tmp_path):
    for seed in range(25):
        board = brute.random_mst_board(Random(seed), 4, costs=(1,))
        board = Board(board.edges, "camera", [Vertex(name) for name in board.nodes]) if cameras else board
        algorithm, scope = find("random-order" if cameras else "random"), scope_of(board)
        unfold(algorithm, board).save(tmp_path / "tree.json")
        tree, original = Replay(find(tmp_path / "tree.json"), board), Replay(algorithm, board)
        for values in brute.all_weights(board)[::3]:
            typical = {
                name: choices[scope.classes[name].index(values[name]) if name in scope.classes else 0]
                for name, choices in scope.choices.items()
            }
            assert tree.expected_cost(values) == original.expected_cost(typical)
    assert "weight" not in (tmp_path / "tree.json").read_text().replace("all-weights", "")


def test_a_tree_over_a_grid_holds_positions(cases, tmp_path):
    board = load(cases / "four-boxes.json")
    unfold(find("widest-first"), board, grid=2).save(tmp_path / "tree.json")
    tree, original = Replay(find(tmp_path / "tree.json"), board), Replay(find("widest-first"), board)
    assert all(tree.expected_cost(each) == original.expected_cost(each) for each in scope_of(board, 2).scenarios())


def test_a_value_without_a_branch_is_named(cases):
    board = load(cases / "stars-5.json")
    tree = unfold(find("star-duel"), board)
    message = "no branch for e4 = 3, only for e4 = 1/2; e4 = 4 .it was unfolded over the listed scenarios"
    with pytest.raises(Forfeit, match=message):
        expected_cost(tree.strategy, board, board.values("heavy-v2") | {"e4": Fraction(3)})


def test_a_tree_applies_to_its_own_board_with_any_true_values(saved, cases):
    board = load(cases / "triangle.json")
    assert find(saved).refusal(replace(board, name="x", scenarios=[Scenario("s", {"e1": 2, "e2": 3})])) is None
    assert "another board" in find(saved).refusal(load(cases / "triangle-costs.json"))


def test_draws_that_change_nothing_are_merged(cases):
    tree = unfold(Strategy(lambda view, coin: coin.choice([view.open] * 3)), load(cases / "triangle.json"))
    assert {type(node) for node in tree.nodes} == {Query, Leaf}


def test_a_deep_tree_needs_no_recursion(tmp_path):
    board = Board([Edge(f"e{i}", f"v{i}", f"v{i + 1}", 0, 2, weight=1) for i in range(1200)])
    unfold(find("query-all"), board).save(tmp_path / "tree.json")
    tree = pickle.loads(pickle.dumps(DecisionTree.load(tmp_path / "tree.json").strategy))
    assert expected_cost(tree, board) == 1200


def test_a_probability_may_be_long(saved):
    tree, tiny = DecisionTree.load(saved), Fraction(1, 3**400)
    (_, first), (_, second) = tree.root.branches
    replace(tree, root=Chance(((tiny, first), (1 - tiny, second)))).save(saved)
    assert DecisionTree.load(saved).root.branches[0][0] == tiny


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["format"], 2, "reads trees of format 1"),
        (["kind"], "board", "not a decision tree"),
        (["scope"], "all-weight", "did you mean 'all-weights'"),
        (["name"], 3, "name: expected text"),
        (["node"], [], "did you mean 'nodes'"),
        (["nodes"], [], "not empty"),
        (["board", "edges", 1, "lower"], 7, "board: edge 'e1'"),
        (["nodes", 0, "chance", 0, "probability"], "1/3", r"nodes\[0\]: .*sum to 1"),
        (["nodes", 0, "chance", 0, "then"], 0, "later node"),
        (["nodes", 0, "chance", 0, "then"], 2, "no other branch"),
        (["nodes", 1], {"cost": 0}, "no branch leads to it"),
        (["nodes", 1], "e1", "expected an object"),
        (["nodes", 1, "query"], "e0", "not an element"),
        (["nodes", 1, "branches", 0, "when"], {"e2": "5/2"}, "unknown key 'e2'"),
        (["nodes", 1, "branches", 0, "when"], {"e1": 9}, "outside its open set"),
        (["nodes", 1, "branches", 0, "when", "e1", "below"], 2, "one upper end"),
        (["nodes", 3, "cost"], 5, "the queries on its way cost 1"),
    ],
)
def test_a_damaged_file_is_refused_with_the_place(saved, path, value, message):
    part = data = json.loads(saved.read_text())
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    saved.write_text(json.dumps(data))
    with pytest.raises(InputError, match=f"tree.json: .*{message}"):
        DecisionTree.load(saved)


def test_the_command_prints_saves_and_the_file_plays(cli, cases, tmp_path):
    board, out = cases / "triangle.json", tmp_path / "tree.json"
    assert TRIANGLE in cli("unfold", board, "--algorithm", "random-c", "--out", out, "--plain").out
    assert cli("attack", board, "--algorithm", out, "--json").json["ratio"] == "3/2"
    result = cli("unfold", board, "--algorithm", out, "--json").json
    assert (result["nodes"], result["scope"], result["tree"]) == (11, "all-weights", json.loads(out.read_text()))


@pytest.mark.parametrize(("case", "ratio"), [("cycle-3", "11/8"), ("four-boxes", "5/2")])
def test_the_solvers_optimum_unfolds_and_keeps_its_ratio(case, ratio, cli, cases, tmp_path):
    board, out = cases / f"{case}.json", tmp_path / "tree.json"
    assert cli("unfold", board, "--algorithm", "best-randomized", "--out", out).status == 0
    assert cli("attack", board, "--algorithm", out, "--json").json["ratio"] == ratio


def test_the_command_cuts_a_long_tree_short(cli, cases):
    arguments = "unfold", cases / "stars-5.json", "--algorithm", "random-order"
    assert "Cut off below level 2" in cli(*arguments, "--depth", 2).out
    assert "cost 6, OPT 1, ratio 6" in (folded := cli(*arguments).out) and folded.count("\n") <= 203
    assert cli(*arguments, "--plain").out.count("\n") == 1 + cli(*arguments, "--json").json["nodes"]


def test_the_command_writes_nothing_after_a_forfeit_or_a_refusal(cli, cases, tmp_path):
    (tmp_path / "mine.py").write_text("def lazy(view, coin):\n    print('hello')\n    yield from ()\n")
    board, out = cases / "triangle.json", tmp_path / "tree.json"
    run = cli("unfold", board, "--algorithm", f"{tmp_path}/mine.py:lazy", "--out", out, "--json")
    assert (run.status, run.json["forfeit"]["kind"]) == (1, "early-stop")
    assert cli("unfold", board, "--algorithm", "star-duel", "--out", out).status == 2
    assert cli("unfold", board, "--algorithm", "cut", "--out", out, "--limit", 2).status == 2
    assert not out.exists()
    out.write_text(board.read_text())
    assert cli("unfold", out, "--algorithm", "cut", "--out", out).status == 2
    assert out.read_text() == board.read_text()


def test_a_tree_that_is_far_too_large_is_refused_after_a_few_games():
    games = []

    def counted(view, coin):
        games.append(None)
        yield from view.open

    with pytest.raises(LimitError, match="too large"):
        unfold(find(counted), families.wheel(30))
    assert len(games) < 50
