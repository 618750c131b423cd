import json
from fractions import Fraction

import pytest

from explorable import InputError, from_dict, load, load_template

BOARD = {
    "format": 2,
    "problem": "selection",
    "k": "n - 1",
    "parameters": {"r": [1, 2], "eps": [0, "1/2"], "n": [3, 3]},
    "items": [
        {"name": "r", "lower": 0, "upper": "1 - eps", "cost": "r^2"},
        {"name": "b", "within": [["eps", "(1 + eps)/2"], [1, 2]]},
        {"name": "c", "among": ["eps", "1 + r"]},
    ],
    "scenarios": [
        {"name": "s", "probability": "1/(1+r^2)", "values": {"r": "eps", "b": "1.5", "c": "eps"}},
        {"name": "t", "probability": "r^2/(1+r^2)", "values": {"r": "eps/2", "b": "1.5", "c": "1 + r"}},
    ],
}
TABLE = """\
name,lower,upper,cost,within,among,problem,k,parameter:r,parameter:eps,parameter:n,scenario:s,probability:s,scenario:t,probability:t
r,0,1 - eps,r^2,,,selection,n - 1,[1 2],[0 1/2],[3 3],eps,1/(1+r^2),eps/2,r^2/(1+r^2)
b,,,,[[eps; (1 + eps)/2] [1 2]],,,,,,,1.5,,1.5,
c,,,,,"[eps, 1 + r]",,,,,,eps,,1 + r,
"""
VALUES = {"r": "3/2", "eps": 0.1}


@pytest.fixture
def path(tmp_path):
    (tmp_path / "b.json").write_text(json.dumps(BOARD))
    return tmp_path / "b.json"


def test_any_number_may_be_a_formula(path):
    board = load(path, parameters=VALUES)
    r, b, c = board.items
    assert (r.name, r.upper, r.cost, board.k) == ("r", Fraction(9, 10), Fraction(9, 4), 2)
    assert b.within[0] == (Fraction(1, 10), Fraction(11, 20))
    assert c.among == (Fraction(1, 10), Fraction(5, 2))
    assert [each.probability for each in board.scenarios] == [Fraction(4, 13), Fraction(9, 13)]
    assert board == from_dict(BOARD, parameters=VALUES) == load_template(path).given({"r": 1.5}).board({"eps": "1/10"})


def test_a_table_reads_as_the_json_does(path, tmp_path):
    (table := tmp_path / "b.csv").write_text(TABLE)
    assert load(table, parameters=VALUES) == load(path, parameters=VALUES)
    table.write_text(TABLE.replace("r^2,,", "r^^2,,"))
    with pytest.raises(InputError, match=r"b\.csv: line 2, cost: "):
        load(table, parameters=VALUES)


def test_regions_and_boards_without_parameters_take_formulas():
    vertices = [{"name": "a", "point": [0, "2^3"]}, {"name": "b", "box": [[1, "1 + 1/2"], [0, 1]]}]
    board = from_dict({"problem": "vertex-mst", "vertices": vertices, "edges": "complete"})
    assert (board.vertices[0].region, board.vertices[1].region.x1) == ((0, 8), Fraction(3, 2))


@pytest.mark.parametrize("word", ["1-3", "1.5 - 2.5", "2020-01-03", "1/2/2020"])
def test_a_range_or_a_date_is_no_formula(word):
    with pytest.raises(InputError, match="is not a number"):
        from_dict({"edges": [{"u": "a", "v": "b", "lower": -5000, "upper": word}]})


@pytest.mark.parametrize(
    ("change", "values", "words"),
    [
        ({}, {"r": 1}, "parameter eps: has no value"),
        ({}, {"r": 3, "eps": 0.1}, "3 lies outside its range, from 1 to 2"),
        ({}, VALUES | {"epsi": 0}, "did you mean 'eps'"),
        ({}, VALUES | {"r": "sqrt(2)"}, "is irrational"),
        ({}, VALUES | {"eps": 0}, "(with n = 3, r = 3/2, eps = 0)"),
        ({"parameters": {"r": [2, 1]}}, {}, "is empty"),
        ({"parameters": {"r": 1}}, {}, "expected a range"),
        ({"parameters": ["r"]}, {}, "expected names with ranges"),
        ({"parameters": {"sqrt": [1, 2]}}, {}, "cannot be a name"),
        ({"parameters": {"r": [1, 2]}}, {"r": 1}, "item 'r', upper: '1 - eps' has 'eps', which is no parameter"),
    ],
)
def test_bad_parameters(change, values, words):
    with pytest.raises(InputError) as error:
        from_dict(BOARD | change, parameters=values)
    assert words in str(error.value)


def test_each_command_takes_values(cli, path):
    assert cli("opt", path, "--scenario", "t", "--set", "r=3/2,eps=1/10").status == 0
    played = cli(
        "play",
        path,
        "--set",
        "r=2",
        "--set",
        "eps=.1",
        "--algorithm",
        "query-all",
        "--adversary",
        "distribution",
        "--json",
    )
    assert Fraction(played.json["cost"]) >= 4
    assert "--set r=VALUE" in cli("opt", path, "--set", "eps=0.1").err
    assert "'q' is unknown" in cli("opt", path, "--set", "q=1").err
    assert "only solve" in cli("opt", path, "--set", "r=1..2").err
    assert "had no effect" in cli("list", "--set", "r=1").err
