import json
from pathlib import Path

import pytest

FLAWED = Path(__file__).with_name("flawed.py")


def test_a_planted_flaw_is_found_shrunk_and_repeatable(cli, tmp_path):
    flawed = f"{FLAWED}:unsquared"
    options = ("--graphs", "cycle", "--edges", 3, "--trials", 200, "--workers", 1)
    run = cli("search", "--against", flawed, *options, "--out", tmp_path)
    assert run.status == 0 and "counterexample to its guarantee of 3/2" in run.out and "of 200 trials" in run.err
    found = json.loads((tmp_path / "result.json").read_text())
    board = json.loads((tmp_path / "board.json").read_text())
    assert (found["ratio"], found["confirmed"]) == ("5/3", True)
    assert sorted((edge["lower"], edge["upper"]) for edge in board["edges"]) == [(0, 2), (0, 2), (1, 3)]
    assert cli("attack", tmp_path / "board.json", "--algorithm", flawed, "--json").json["ratio"] == "5/3"
    assert cli("opt", tmp_path / "board.json", "--json").json["opt"] == "1"
    assert cli("check", tmp_path / "certificate.json").status == 0
    assert "<svg" in (tmp_path / "board.svg").read_text()


def test_a_forfeit_is_a_find_and_prints_stay_out_of_the_json(cli, tmp_path):
    found = cli("search", "--against", f"{FLAWED}:quitter", "--workers", 1, "--out", tmp_path, "--json").json
    assert found["ratio"] == "inf" and found["forfeit"] and found["trials"] < 2000
    assert len(json.loads(Path(found["board"]).read_text())["edges"]) == 3


def test_a_crash_is_shown_as_a_crash(cli, tmp_path):
    run = cli("search", "--problem", "sorting", "--against", f"{FLAWED}:careless", "--workers", 1, "--out", tmp_path)
    assert "The algorithm crashes on 2 items" in run.out and "inf" not in run.out and "view.open[2]" in run.err


def test_workers_a_kill_and_a_cluster_change_nothing(cli, tmp_path):
    distributed = pytest.importorskip("distributed")
    options = ("search", "--problem", "camera", "--edges", 3, "--spread", 9, "--trials", 160, "--seed", 3)
    assert cli(*options, "--workers", 2, "--out", tmp_path / "a").status == 0
    lines = (tmp_path / "a/journal.jsonl").read_text().splitlines(keepends=True)
    (tmp_path / "b").mkdir()
    (tmp_path / "b/journal.jsonl").write_text("".join(lines[:3]) + lines[3][:40])
    local = {"processes": False, "dashboard_address": None, "protocol": "tcp", "host": "127.0.0.1"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        assert cli(*options, "--scheduler", cluster.scheduler_address, "--out", tmp_path / "b").status == 0
    assert sorted((tmp_path / "b/journal.jsonl").read_text().splitlines(keepends=True)) == sorted(lines)
    for name in ("result.json", "board.json"):
        assert (tmp_path / "a" / name).read_text() == (tmp_path / "b" / name).read_text()
    other = cli(*options[:-1], 4, "--out", tmp_path / "a")
    assert other.status == 2 and "seed was 3 and is now 4" in other.err


def test_exhaustive_statement(cli, tmp_path):
    found = cli("search", "--exhaustive", "--workers", 1, "--out", tmp_path, "--json").json
    assert found["exhausted"][-1] == {"edges": 4, "boards": 160552, "solved": 13, "ratio": "3/2"}
    assert (found["ratio"], found["scope"], found["confirmed"]) == ("3/2", "all-weights", True)
    assert found["class"] == {
        "label": "exact",
        "standing": "computed",
        "rests_on": ["the reduction to one-sided boards"],
    }


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--problem stars", "did you mean 'star'"),
        ("--against u-rde", "did you mean 'u-red'"),
        ("--problem star --against u-red", "u-red is for mst"),
        ("--graphs cacti", "neither a class nor a file"),
        ("--items 3", "mst boards have edges"),
        ("--problem sorting --edges 3", "sorting boards have items"),
        ("--problem sorting --items 3 --vertices 3", "have no graph"),
        ("--problem sorting --items 0", "needs 2 or more"),
        ("--problem sorting --items 99", "at most 30"),
        ("--problem matroid --exhaustive", "mst at unit costs only"),
        ("--problem vertex-mst --rule geometry", "did you mean 'geometric'"),
        ("--sweep --against u-red", "against the best algorithms only"),
        ("--sweep --edges 8", "a sweep reaches 7"),
        ("--edges 1", "needs 2 or more"),
        ("--edges 500", "at most 30"),
        ("--costs unit --spread 4", "unit costs have none"),
        ("--costs cheap", "choose from unit, free"),
        ("--spread 0", "spread: must be between"),
        ("--rule geometric", "only a vertex-mst search"),
        ("--relative", "against an algorithm"),
        ("--problem vertex-mst --against v-random-c --relative --graphs cycle", "a quotient by that bounds nothing"),
        ("--problem star --against star-duel --relative", "a quotient by that bounds nothing"),
        ("--trials 0", "trials: must be above zero"),
        ("--time-limit nan", "time limit: must be above zero"),
        ("--target high", "not a number"),
        ("--workers 0", "workers: must be between"),
        ("--exhaustive --problem star", "mst at unit costs only"),
        ("--exhaustive --edges 8", "reaches 7"),
        ("--exhaustive --against u-red --edges 5", "every board up to 4"),
        ("--exhaustive --trials 9", "neither trials nor a target"),
    ],
)
def test_bad_options_are_refused_before_anything_is_written(cli, tmp_path, options, message):
    run = cli("search", *options.split(), "--out", tmp_path / "out")
    assert run.status == 2 and message in run.err and not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["board.json", "certificate.json", "board.svg", "result.json"])
def test_a_file_that_no_search_wrote_is_left_alone(cli, tmp_path, name):
    (tmp_path / name).write_text(mine := (Path(__file__).parents[3] / "examples/cycle-3.json").read_text())
    run = cli("search", "--graphs", tmp_path / name if name == "board.json" else "cycle", "--out", tmp_path)
    assert run.status == 2 and name in run.err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, mine)]
