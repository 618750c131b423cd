"""Each public name that takes a board takes its path, and each that takes a player takes its name."""

import re
from fractions import Fraction

import pytest
from public import PUBLIC, ROOT, parameters

import adversary
import algorithms
import explorable
import lp
from explorable import InputError

BOARDS = {"board", "boards", "graphs", "template", "subject"}
PLAYERS = {"algorithm", "algorithms", "strategy", "against", "adversary", "adversaries"}
NOT_CALLED_BY_USERS = {
    *("adversary.Attack", "adversary.CaseAnalysis", "adversary.Game", "lp.Consistency", "lp.Corner", "lp.TradeOff"),
    *(f"adversary.search.{name}" for name in ("Coverage", "Exhausted", "Find", "Progress")),
    *(f"adversary.tournament.{name}" for name in ("Results", "Row", "Standing", "WorstGame")),
    "adversary.experiment.Mean",
    "explorable.Problem",  # a board makes its own
    "lp.checker.rule_of",  # the checker reads only plain JSON
}
FILLERS = {
    "algorithm": "u-red",
    "strategy": "u-red",
    "spec": "u-red",
    "adversary": "minimax",
    "bound": Fraction(2),
    "robustness": 2,
    "format": "dot",
    "problem": "mst",
    "node": algorithms.Leaf(Fraction(0)),
    "root": algorithms.Leaf(Fraction(0)),
}
QUICK = {"workers": 1, "trials": 2, "count": 1, "algorithms": ["u-red"], "adversaries": ["fixed"], "against": "u-red"}


def taking(kinds):
    return [
        (name, key)
        for name, thing in PUBLIC.items()
        for key in parameters(thing)
        if key in kinds and name not in NOT_CALLED_BY_USERS
    ]


@pytest.fixture
def call(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges = [explorable.Edge("f", "a", "b", 0, 2, 1, 1, prediction=1)]
    edges += [explorable.Edge("g", "a", "b", 1, 3, 1, "3/2", prediction="5/2")]
    explorable.save(explorable.Board(edges), "board.json")

    def call(name, **given):
        known = FILLERS | dict.fromkeys(BOARDS, "board.json") | {"template": ROOT / "examples" / "pair-costs.json"}
        known["path"] = "out.svg" if name.endswith("show") else "out.json"
        taken = parameters(PUBLIC[name])
        needed = {key: known[key] for key, each in taken.items() if each.default is each.empty}
        return PUBLIC[name](**needed | {key: QUICK[key] for key in QUICK.keys() & taken.keys()} | given)

    return call


@pytest.mark.parametrize(("name", "key"), taking(BOARDS))
def test_a_path_gives_what_its_board_gives(call, name, key):
    path = str(ROOT / "examples" / "pair-costs.json") if key == "template" else "board.json"
    loaded = explorable.load_template(path) if key == "template" else explorable.load(path)
    if "workers" in parameters(PUBLIC[name]):  # starting them once is enough
        found = call(name, **{key: path})
        board = found.board("board") if key == "boards" else found.board
        assert [edge.name for edge in board.edges] == ["f", "g"]
        return
    by_path, by_board = (re.sub(r" at 0x\w+", "", str(call(name, **{key: each}))) for each in (path, loaded))
    assert by_path == by_board


@pytest.mark.parametrize(("name", "key"), taking(BOARDS | PLAYERS))
def test_something_else_is_refused_in_one_line(call, name, key):
    with pytest.raises(InputError, match=r"^[^\n]*(3\.5|float)[^\n]*$"):
        call(name, **{key: 3.5})


@pytest.mark.parametrize(("name", "key"), taking({"algorithm", "strategy"}))
@pytest.mark.parametrize("player", ["random-c", "best-deterministic", "best-randomized"])
def test_a_name_gives_what_its_algorithm_gives(call, name, key, player):
    found = adversary.find_algorithm(player, "board.json")
    by_name, by_object = (re.sub(r" at 0x\w+", "", str(call(name, **{key: each}))) for each in (player, found))
    assert by_name == by_object


def test_the_exceptions_are_public_names():
    assert PUBLIC.keys() >= NOT_CALLED_BY_USERS


def test_the_solvers_algorithm_keeps_to_the_listed_scenarios():
    path = ROOT / "examples" / "four-boxes.json"
    tree = algorithms.unfold("best-randomized", path)
    assert adversary.attack(path, tree).ratio == lp.solve(path).randomized
    assert algorithms.find("best-randomized").name == "best-randomized"


def test_methods_take_a_path_and_a_number_is_no_path():
    assert algorithms.find("u-red").guarantee(ROOT / "examples" / "triangle.json") == 2
    for read in (explorable.load, lp.check, algorithms.DecisionTree.load):
        with pytest.raises(InputError, match="path: expected the path of a file, found 0"):
            read(0)
