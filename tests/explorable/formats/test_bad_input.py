import json

import pytest


def board(second=(), **top):
    edges = [
        {"name": "f", "u": "a", "v": "b", "lower": 0, "upper": 2, "weight": 1},
        {"name": "g", "u": "b", "v": "c", "lower": 1, "upper": 3, "weight": 2} | dict(second),
    ]
    return json.dumps({"format": 1, "problem": "mst", "edges": edges} | top)


def plane(**vertex):
    vertices = [{"name": "a", "point": [0, 0]}, {"name": "b", **vertex}]
    return board(problem="vertex-mst", vertices=vertices, edges="complete")


PATH = [{"u": u, "v": v, "lower": 1, "upper": 1} for u, v in ("ab", "bc", "cd")]
JSON = [
    (board({"u": "d"}), "disconnected", "'d'"),
    (board({"u": "c"}), "'g'", "loop"),
    (board({"lower": 4}), "'g'", "above upper"),
    (board({"weight": 5}), "'g'", "outside"),
    (board({"weight": 3}), "'g'", "on a limit"),
    (board({"cost": 0}), "'g'", "above zero"),
    (board({"upper": float("nan")}), "'g'", "NaN"),
    (board({"upper": True}), "'g'", "expected a number"),
    (board({"upper": None}), "'g'", "'upper' is missing"),
    (board({"name": "f"}), "'f'", "repeated"),
    (board({"uper": 1}), "'g'", "did you mean 'upper'"),
    (board({"source": 1}), "'g'", "did you mean 'u'"),
    (board({"u": ["a"]}), "'g'", "expected text"),
    (board({"within": [1, 3]}), "'g'", "[low, high]"),
    (board({"within": []}), "'g'", "empty"),
    (board({"upper": "1e101"}), "'g'", "exponent"),
    (board().replace('"upper": 3', '"upper": 1e999999999'), "'g'", "exponent"),
    (board().replace('"upper": 3', '"upper": 1e' + "9" * 30), "exponent", "100"),
    (board().replace('"upper": 3', '"upper": ' + "9" * 5000), "'g'", "100 digits"),
    (board().replace('"upper": 3', '"upper": 3, "upper": 4'), "'g'", "'upper' is repeated"),
    (board().replace('"upper": 3', '"upper": 3,5'), "line 1, column", "not a comma"),
    (board().replace('"upper": 3', '"upper": 7/2'), "line 1, column", "quotes"),
    (board()[:-2], "line 1, column", "ends too early"),
    (board(scenarios=[{"values": {}, "probability": 0.33}] * 3), "99/100", "not 1"),
    (board(scenarios=[{"name": "s", "values": {"gg": 2}}]), "'s'", "did you mean 'g'"),
    (board(problem="star", edges=PATH), "no spanning star", ""),
    (board(problem="vertex_mst"), "problem", "did you mean 'vertex-mst'"),
    (board(format=3, novelty=1), "format", "newer"),
    (board(edges="complete"), "edges", "vertex-mst"),
    (board(edges=[]), "edges", "at least one"),
    (board(edges=[["a", "b"]]), "'e0'", "expected an object"),
    (plane(), "'b'", "point, box"),
    (plane(point=[1, 1], disk=[1, 1, 1]), "'b'", "both"),
    (plane(box=[0, 1, 0, 1]), "'b'", "[[x0, x1], [y0, y1]]"),
    (plane(box=[[0, 1], [0, 1]], position=[1, 0.5]), "'b'", "boundary"),
    (plane(polygon=[[0, 0], [2, 2], [2, 0], [0, 2]]), "'b'", "not convex"),
    ("[" * 100_000, "nested", "100"),
    ("[]", "the board", "expected an object"),
    (" \n", "empty", ""),
]
HEADER = "u,v,lower,upper\na,b,0,2\n"
CSV = [
    (HEADER + "\nb,c,4,3\n", "line 4", "above upper"),
    (HEADER + "b,c,1\n", "line 3", "'upper' is missing"),
    (HEADER + "b,c,1,5,3\n", "line 3", "decimal commas"),
    (HEADER + 'b,c,1,"1,234"\n', "line 3", "write 1234 or 1.2340"),
    (HEADER + "b,c,1,02-Mar\n", "line 3", "date"),
    (HEADER + "#b,c,1,3\n", "line 3", "ambiguous"),
    ('u,v,lower,upper,name\na,b,0,2,"f\nb,c,1,3,g\n', "line 2", "quote"),
    ("u;v;lower;upper\na;b;0,5;1.234\n", "line 2", "ambiguous"),
    ("u;v;lower;upper\na;b;0;1.200\n", "line 2", "write 1200 or 1.2000"),
    ("u,v,lower,upper,cots\na,b,0,2,1\n", "'cots'", "did you mean 'cost'"),
    ("u,v,lower,upper,max\na,b,0,2,1\n", "'max'", "both mean upper"),
    ("u,v,lower,upper,problem\na,b,0,2,mst\nb,c,0,2,star\n", "line 3", "whole board"),
    ("b,c,1,3\n" + HEADER, "line 1", "above the header"),
    ("u,v,lower,upper\n1,2,0,2\n2,1.0,1,3\n", "line 3", "whether 1.0 and 1"),
    ("a,b,0,2\n", "no header", "a,b,0,2"),
    ("PK\x03\x04", "workbook", "CSV"),
]


@pytest.mark.parametrize(
    ("suffix", "text", "place", "cause"),
    [("json", *case) for case in JSON] + [("csv", *case) for case in CSV],
    ids=lambda value: value[:20],
)
def test_the_message_names_place_and_cause(cli, tmp_path, suffix, text, place, cause):
    path = tmp_path / f"board.{suffix}"
    path.write_text(text)
    run = cli("opt", path)
    assert (run.status, run.out) == (2, "")
    message = run.err.partition(f"{path}: ")[2]
    assert place in message and cause in message


def test_files_that_cannot_be_read(cli, tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(200_000_001)
    assert "limit of 200,000,000 bytes" in cli("opt", tmp_path / "huge.json").err
    assert "cannot be read" in cli("opt", tmp_path / "absent.json", "--json").json["error"]
    assert "cannot be read" in cli("opt", tmp_path).err


def test_a_small_file_cannot_ask_for_a_huge_board(cli, tmp_path):
    vertices = [{"name": index, "point": [index, 0]} for index in range(2000)]
    (tmp_path / "b.json").write_text(board(problem="vertex-mst", vertices=vertices, edges="complete"))
    assert "1,999,000 edges" in cli("opt", tmp_path / "b.json").err


def test_brackets_in_names_are_not_nesting(cli, tmp_path):
    (tmp_path / "b.json").write_text(board({"name": '\\"' + "[" * 500 + "\\"}))
    assert cli("opt", tmp_path / "b.json", "--json").json["opt"] == "0"
