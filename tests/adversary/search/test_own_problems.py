"""Searches over items, and over problems that the package has never seen."""

import json
from pathlib import Path

import pytest

import explorable
from adversary.search import search
from algorithms import strategy
from explorable import Board, Edge, InputError, Item, problem, save
from explorable.problems import PROBLEMS

SHORTEST_PATH = f"{Path(__file__).parents[3] / 'examples/shortest_path.py'}:shortest_path"
HEAVIEST = '''
from algorithms import strategy
from explorable import problem


@problem(compares=True)
def heaviest(state):
    """Not a cheapest sum."""
    top = max(state.items, key=lambda e: (state.lower(e), state.upper(e)))
    if all(state.upper(e) <= state.lower(top) for e in state.items if e != top):
        return top


@strategy(problems="heaviest", guarantee=2)
def from_below(view, coin):
    while not view.solved:
        yield min(view.open, key=view.upper)
'''


@pytest.fixture(autouse=True)
def forget_problems():
    before = dict(PROBLEMS)
    yield
    for name in PROBLEMS.keys() - before.keys():
        del PROBLEMS[name]


def test_a_users_problem_gives_one_result_locally_and_on_a_cluster(cli, tmp_path):
    distributed = pytest.importorskip("distributed")
    (file := tmp_path / "mine.py").write_text(HEAVIEST)
    options = ("search", "--problem", f"{file}:heaviest", "--against", f"{file}:from_below", "--items", 3, "--json")
    found = cli(*options, "--trials", 50, "--workers", 1, "--out", tmp_path / "a").json
    assert (found["ratio"], found["broken_guarantee"], found["confirmed"]) == ("3", "2", True)
    assert "the rule of the problem heaviest" in found["rests_on"]
    assert cli("check", found["certificate"], "--problem", f"{file}:heaviest").status == 0
    local = {"processes": False, "dashboard_address": None, "protocol": "tcp", "host": "127.0.0.1"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        assert (
            cli(*options, "--trials", 50, "--scheduler", cluster.scheduler_address, "--out", tmp_path / "b").status == 0
        )
    assert (tmp_path / "a/result.json").read_text() == (tmp_path / "b/result.json").read_text()

    file.write_text(HEAVIEST.replace("Not a", "No"))
    assert "holds a different search" in cli(*options, "--out", tmp_path / "a").err


def test_a_problem_and_an_algorithm_may_be_objects():
    @problem(compares=True, keys=["limit"])
    def rank_of_one(state):
        limit, others = state.board.limit, [e for e in state.items if e != state.board.limit]
        below = [e for e in others if state.upper(e) <= state.lower(limit)]
        if all(e in below or state.upper(limit) <= state.lower(e) for e in others):
            return str(len(below))

    @strategy
    def in_order(view, coin):
        yield from (e for e in view.open if not view.solved)

    with pytest.raises(InputError, match=r"limit: is missing.*--graphs"):
        search(rank_of_one, in_order, items=3, trials=25, workers=1)
    given = Board(problem=rank_of_one, items=[Item(name, 0, 1) for name in "abc"], extra={"limit": "c"})
    find = search(rank_of_one, in_order, graphs=given, trials=50, workers=1)
    assert find.ratio == 3 and find.board.limit == "c" and [item.name for item in find.board.items] == list("abc")


def test_a_given_graph_keeps_its_names_and_keys(cli, tmp_path):
    edges = [Edge(u + v, u, v, 0, 1) for u, v in ("sm", "mt", "st")]
    save(
        Board(edges, explorable.load_problem(SHORTEST_PATH), extra={"source": "s", "target": "m"}), tmp_path / "b.json"
    )
    options = ("--problem", SHORTEST_PATH, "--graphs", tmp_path / "b.json", "--against", "best-deterministic")
    found = cli("search", *options, "--trials", 25, "--workers", 1, "--out", tmp_path / "out", "--json").json
    board = json.loads(Path(found["board"]).read_text())
    assert (board["source"], board["target"], [e["name"] for e in board["edges"]]) == ("s", "m", ["sm", "mt", "st"])
    assert (found["label"], found["confirmed"]) == ("lower bound", True) and found["ratio"] in ("2", "3")


def test_a_given_board_of_items_brings_its_problem_and_sets(cli, tmp_path):
    sets = (("a", "b"), ("b", "c"))
    save(Board(problem="orientation", items=[Item(name, 0, 1) for name in "abc"], sets=sets), tmp_path / "b.json")
    run = cli("search", "--graphs", tmp_path / "b.json", "--trials", 50, "--workers", 1, "--out", tmp_path / "out")
    assert "orientation on the given items" in run.out and "is evidence only" in " ".join(run.out.split())
    assert explorable.load(tmp_path / "out/board.json").sets == sets
