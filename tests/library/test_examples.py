"""The examples, away from a clone."""

import pytest
from public import ROOT


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_they_are_copied_and_nothing_is_replaced(cli, tmp_path):
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples" / "triangle.json").write_text("mine")
    assert cli("examples", "--json").json["kept"] == ["examples/triangle.json"]
    assert (tmp_path / "examples" / "triangle.json").read_text() == "mine"
    for name in ("examples/my_idea.py", "examples/departures/bisector.json"):
        assert (tmp_path / name).read_bytes() == (ROOT / name).read_bytes()
    assert "copied 0 of" in cli("examples").out
    assert cli("solve", "examples/triangle.json").status == 2


def test_a_file_in_the_folders_place_is_refused(cli, tmp_path):
    (tmp_path / "examples").write_text("mine")
    run = cli("examples")
    assert run.status == 2 and "examples: cannot be made a folder" in run.err


def test_a_missing_example_is_read_from_the_package(cli, tmp_path):
    run = cli("attack", "examples/cycle-3.json", "--algorithm", "examples/my_idea.py:widest", "--json")
    assert run.json["ratio"] == "3" and not list(tmp_path.iterdir())
    assert cli("opt", "examples/no-such.json").status == cli("opt", "other/triangle.json").status == 2


def test_a_tournament_finds_them_too(cli):
    players = "--algorithm=examples/my_idea.py:widest", "--adversary=random", "--workers=1", "--json"
    assert cli("tournament", "examples/tournament.toml", *players).json["statuses"] == {"ok": 4}


def test_an_output_never_goes_to_the_package(cli, tmp_path):
    (tmp_path / "examples").mkdir()
    before = (ROOT / "examples" / "pair.json").read_bytes()
    assert cli("generate", "triangle", "--out", "examples/pair.json").status == 0
    assert (
        (tmp_path / "examples" / "pair.json").read_bytes() != before == (ROOT / "examples" / "pair.json").read_bytes()
    )
