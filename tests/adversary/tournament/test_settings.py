from pathlib import Path

import pytest

from adversary.tournament import read_results, read_settings

EXAMPLES = Path(__file__).parents[3] / "examples"


def test_the_example_runs_from_anywhere_and_options_override_it(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = cli("tournament", EXAMPLES / "tournament.toml", "--samples", 5, "--workers", 1)
    assert run.status == 0 and "oblivious" in run.out and "adaptive" in run.out
    results = read_results("tournament")
    assert (results.seed, results.samples) == (1, 5)
    assert results.boards == ("triangle", "triangle-costs", "cycle-3", "two-blocks")
    assert {row.status for row in results.rows} == {"ok"}
    assert results.ranking[0].algorithm == "best-randomized"


def test_paths_start_at_the_files_folder(tmp_path):
    for name in ("b.json", "a.json"):
        (tmp_path / name).touch()
    text = 'boards = "*.json"\r\nalgorithms = ["cut", "my.py:idea"]\r\nout = "here"\r\ntime_limit = 1.5\r\n'
    (tmp_path / "cup.toml").write_bytes(text.encode("utf-16"))
    assert read_settings(tmp_path / "cup.toml") == {
        "boards": [tmp_path / "a.json", tmp_path / "b.json"],
        "algorithms": ["cut", str(tmp_path / "my.py:idea")],
        "out": tmp_path / "here",
        "time_limit": 1.5,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sead = 1", "did you mean 'seed'"),
        ('seed = "1"', "seed: expected a whole number"),
        ("seed = true", "seed: expected a whole number"),
        ("boards = [1]", "boards: expected a list"),
        ("seed = ", "not valid TOML"),
        ("format = 2", "has format 2"),
        ('boards = ["*.csv"]', "no file matches"),
        ('boards = ["gone.json"]', "cannot be read"),
        ("seed = 1", "boards: a tournament needs at least one"),
        ("algorithms = []", "algorithms: a tournament needs at least one"),
        ('algorithms = ["u-rad"]', "did you mean 'u-red'"),
        ('adversaries = ["gone.py:f"]', "cannot be read"),
        ("samples = 1", "samples: must be"),
        (f"boards = [{str(EXAMPLES / 'triangle.json')!r}]\nworkers = 0", "workers: must be"),
        pytest.param("boards = " + "[" * 5000, "nested too deeply", id="nesting"),
    ],
)
def test_bad_settings_get_one_message_and_leave_no_folder(cli, tmp_path, text, message):
    (tmp_path / "cup.toml").write_text(text)
    run = cli("tournament", tmp_path / "cup.toml", "--out", tmp_path / "out")
    assert run.status == 2 and message in run.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "names", ["{mine}:boastful,u-red,cut", "u-red, {mine}:boastful, cut", "cut,u-red,{mine}:boastful"]
)
def test_commas_part_players_but_not_the_path_of_a_file(cli, mine, tmp_path, names):
    options = "--algorithm", names.format(mine=mine), "--adversary", "minimax", "--workers", 1
    assert cli("tournament", EXAMPLES / "triangle.json", *options, "--out", tmp_path / "out").status == 0
    assert sorted(row.algorithm for row in read_results(tmp_path / "out").rows) == ["boastful", "cut", "u-red"]
