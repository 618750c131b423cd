import csv
import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from explorable import (
    Board,
    Edge,
    InputError,
    LimitError,
    Scenario,
    from_dict,
    from_networkx,
    generate,
    load,
    save,
    to_dict,
    to_networkx,
)
from explorable.formats.spelling import as_decimal, as_fraction
from explorable.numbers import number

EVERYTHING = {
    "name": "all of it",
    "edges": [
        {"name": "gap", "u": "b", "v": "a", "within": [["-inf", "-1/3"], [2, 3.5]], "cost": "7/3", "weight": 2.5},
        {"name": "twin", "u": "a", "v": "b", "lower": 0, "upper": "inf"},
        {"u": 7, "v": "a", "lower": "1e-100", "upper": "1e100", "weight": 1234.567},
        {"u": "b", "v": 7, "lower": 1.125, "upper": 1.125, "cost": 2},
    ],
    "scenarios": [
        {"name": "one, or; another", "values": {"twin": 1}, "probability": "1/3"},
        {"values": {"twin": 2, "gap": -5}, "probability": "2/3"},
    ],
}
CAMERA = {
    "problem": "camera",
    "vertices": [{"name": "c", "cost": 2}, {"name": "a"}],
    "edges": [{"u": u, "v": v, "lower": 0, "upper": 2, "weight": 1} for u, v in ("ab", "bc", "ca")],
}
PLANE = {
    "problem": "vertex-mst",
    "vertices": [
        {"name": 1, "point": [0, -1.5]},
        {"name": 2, "box": [[1, 2], ["-1/3", 4]], "cost": 2, "position": [1.5, 0]},
        {"name": 3, "polygon": [[5, 0], [7, 0], [6, 2]]},
        {"name": 4, "disk": [9, 9, 0.5], "position": [9, 9]},
    ],
    "edges": "complete",
    "scenarios": [{"name": "s", "values": {"3": [6, 1]}}],
}


def returns(board, folder):
    for name in ("board.json", "board.csv"):
        save(board, folder / name)
        yield load(folder / name)
    yield from_networkx(to_networkx(board))
    yield from_dict(json.loads(json.dumps(to_dict(board))))


@pytest.mark.parametrize("data", [EVERYTHING, CAMERA, PLANE])
def test_every_feature_comes_back(data, tmp_path):
    board = from_dict(data)
    assert list(returns(board, tmp_path)) == [board] * 4


def test_every_case_comes_back(cases, tmp_path):
    for name in json.loads((cases / "expected.json").read_text()):
        board = load(cases / name)
        assert list(returns(board, tmp_path)) == [board] * 4, name


NAMES = st.text(min_size=1, max_size=6) | st.text("=+-@#'\" ,;\t\n\r:|uv1", min_size=1, max_size=5)


@given(st.lists(NAMES, min_size=6, max_size=6, unique=True))
@example(["#1", "a;=b", "1", "1.0", "'=x", "\ud800"])
def test_any_name_comes_back_and_is_never_a_formula(tmp_path_factory, names):
    folder, (e, f, u, v, scenario, title) = tmp_path_factory.mktemp("names"), names
    edges = (Edge(e, u, v, 0, 2), Edge(f, v, u, 1, 3))
    board = Board(edges, scenarios=(Scenario(scenario, {e: 1, f: 2}, 1),), name=title)
    assert list(returns(board, folder)) == [board] * 4
    with (folder / "board.csv").open(encoding="utf-8", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(tuple("=+-@\t\r"))]


@given(st.fractions() | st.builds("{}e{}".format, st.integers(-(10**99), 10**99), st.integers(-100, 100)).map(number))
def test_any_number_that_was_read_can_be_written(value):
    assert number(as_decimal(value)) == number(as_fraction(value)) == value


def test_a_number_that_could_not_be_read_again_is_not_saved(tmp_path):
    with pytest.raises(LimitError, match="100 digits"):
        save(Board((Edge("e", "a", "b", 0, Fraction(1, 3**300)),)), tmp_path / "board.json")
    assert not list(tmp_path.iterdir())


def test_defaults():
    board = from_dict(EVERYTHING)
    assert [edge.name for edge in board.edges] == ["gap", "twin", "e2", "e3"]
    assert to_dict(board)["edges"][0] == {
        **{"name": "gap", "u": "b", "v": "a", "lower": "-inf", "upper": "7/2", "cost": "7/3", "weight": "5/2"},
        "within": [["-inf", "-1/3"], [2, "7/2"]],
    }
    assert [edge.u + edge.v for edge in from_dict(PLANE).edges] == ["12", "13", "14", "23", "24", "34"]


def test_a_default_name_gives_way():
    edge = {"u": "a", "v": "b", "lower": 0, "upper": 1}
    assert [each.name for each in from_dict({"edges": [edge, edge | {"name": "e0"}]}).edges] == ["e0'", "e0"]


def test_a_decimal_means_its_exact_value(tmp_path):
    (tmp_path / "b.json").write_text('{"edges": [{"u": 1, "v": 2, "lower": 0.1, "upper": 0.10000000000000000000001}]}')
    (edge,) = load(tmp_path / "b.json").edges
    assert (edge.lower, edge.upper - edge.lower) == (Fraction(1, 10), Fraction(1, 10**23))


def test_a_plain_board_is_a_plain_table(tmp_path):
    save(replace(generate("triangle"), name=""), tmp_path / "b.csv")
    assert (tmp_path / "b.csv").read_text().splitlines()[:2] == ["name,u,v,lower,upper,weight", "e0,v0,v1,1,1,"]


def test_a_graph_made_by_a_user(caplog):
    graph = nx.Graph()
    graph.add_edge(np.int64(0), (1, 2), lower=np.float64(0.1), upper=np.int32(3), colour="red")
    assert from_networkx(graph).edges == (Edge("e0", "0", "(1, 2)", Fraction(1, 10), 3),)
    assert "colour" in caplog.text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda graph: graph.add_node("far"), "disconnected.*'far'"),
        (lambda graph: graph.add_edge(0, "1", lower=0, upper=1), "'1': the name is repeated"),
        (lambda graph: graph.add_edge(0, 1, cots=2), "'cots'; did you mean 'cost'"),
        (lambda graph: graph.add_edge(0, 1, weight=float("nan")), "NaN"),
        (lambda graph: graph.add_edge(1, 2, weight=1), "'lower' is missing"),
    ],
)
def test_a_bad_graph_is_refused(change, message):
    graph = nx.Graph([(0, 1, {"lower": 0, "upper": 1})])
    change(graph)
    with pytest.raises(InputError, match=message):
        from_networkx(graph)
