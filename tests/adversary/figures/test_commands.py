import shutil

import pytest

from adversary.export import export
from adversary.figures import svg
from algorithms import find, unfold
from explorable import load
from lp import solve


@pytest.fixture
def board(cases, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(cases / "triangle.json", "t.json")
    unfold(find("random-c"), load("t.json")).save("tree.json")
    return load("t.json")


def test_show_draws_each_kind_of_picture(cli, board, tmp_path):
    tree = unfold(find("random-c"), board)
    for arguments, name, subject in [
        (["t.json"], "t.svg", board),
        (["t.json"], "t-2.svg", board),
        (["t.json", "--yao"], "t-yao.svg", solve(board)),
        (["t.json", "--algorithm", "random-c"], "t-tree.svg", tree),
        (["tree.json"], "tree.svg", tree),
    ]:
        assert cli("show", *arguments, "--json").json == {"path": name, "format": "svg"}
        assert (tmp_path / name).read_text(encoding="utf-8") == svg(subject)
    assert cli("show", "t.json", "--algorithm", "best-randomized", "--out", "best.PNG").status == 0
    assert (tmp_path / "best.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("name", "kind"), [("a.efg", "efg"), ("a.dot", "dot"), ("a.tex", "tikz")])
def test_export_takes_the_format_from_the_name(cli, board, tmp_path, name, kind):
    assert cli("export", "t.json", "--out", name, "--json").json == {"path": name, "format": kind}
    assert (tmp_path / name).read_text(encoding="utf-8") == export(board, kind)
    assert cli("export", "t.json", "--format", kind).out == export(board, kind)


def test_the_grid_reaches_the_solvers_algorithm(cli, cases):
    run = cli(
        "export", cases / "bisector-intervals.json", "--algorithm", "best-deterministic", "--grid", 2, "--format", "dot"
    )
    assert run.status == 0 and "cost 1" in run.out


def test_a_strategy_that_prints_does_not_spoil_the_export(cli, board, tmp_path):
    (tmp_path / "mine.py").write_text("def loud(view, coin):\n    print('hello')\n    yield from list(view.open)\n")
    run = cli("export", "t.json", "--algorithm", "mine.py:loud", "--format", "dot", "--json")
    assert run.json["text"].startswith("digraph") and "hello" in run.err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("show t.json --out a.jpg", "must end in .svg, .png or .pdf"),
        ("show t.json --out nowhere/a.svg", "cannot be written"),
        ("show missing.json", "missing.json"),
        ("show t.json --yao --algorithm u-red", "not both"),
        ("show t.json --scenario low", "scenario 'low' is not on the board"),
        ("show t.json --grid 2", "grid: has no effect"),
        ("show tree.json --yao", "need a board"),
        ("show tree.json --nodes 1", "between 3 and 2000"),
        ("export t.json", "give --format"),
        ("export t.json --format tiks", "did you mean 'tikz'"),
        ("export t.json --format dot --out t.json", "is the file that is read"),
        ("export t.json --format dot --standalone", "standalone: has no effect on dot"),
        ("export t.json --yao --out a.efg", "a solution cannot be exported as efg"),
        ("export tree.json --out a.efg", "a decision tree cannot be exported as efg"),
        ("export .", "holds no tournament"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(cli, board, tmp_path, line, message):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    run = cli(*line.split())
    assert (run.status, run.out) == (2, "") and message in run.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
