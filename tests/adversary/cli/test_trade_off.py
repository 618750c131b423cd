"""The commands on boards with predictions."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import lp
from adversary import attack
from explorable import LimitError, load

ROOT = Path(__file__).parents[3]
FAN = ROOT / "examples" / "fan-2.json"
HEDGED = f"{ROOT / 'examples' / 'predicting.py'}:hedged"


@pytest.mark.parametrize(
    ("robustness", "deterministic", "randomized"), [("2", "3/2", "7/6"), ("1.4", None, "41/30"), ("1", None, None)]
)
def test_one_robustness_is_solved_and_checked(cli, tmp_path, robustness, deterministic, randomized):
    solved = cli("solve", FAN, "--robustness", robustness, "--certificate", tmp_path / "c.json", "--json")
    for run in (solved, cli("check", tmp_path / "c.json", "--json")):
        assert run.status == 0
        assert run.json["consistency"] == {"deterministic": deterministic, "randomized": randomized}
        assert (run.json["deterministic"], run.json["randomized"]) == ("3/2", "11/8")


def test_the_curves_are_plotted_and_checked_alone(cli, tmp_path):
    run = cli("solve", FAN, "--certificate", tmp_path / "c.json", "--plot", tmp_path / "p.svg", "--json")
    assert run.json["trade_off"]["randomized"][-1] == {"robustness": "5/2", "consistency": "1"}
    assert "(11/8, 11/8) to (5/2, 1)" in (tmp_path / "p.svg").read_text(encoding="utf-8")
    command = [sys.executable, "-I", ROOT / "lp" / "checker.py", tmp_path / "c.json"]
    assert "at robustness 5/2: 1, exact" in subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_a_family_may_name_its_parameter_in_the_robustness(cli, tmp_path):
    board = json.loads(FAN.read_text()) | {"parameters": {"r": [1, 3]}}
    board["items"][0]["cost"] = "r"
    (path := tmp_path / "b.json").write_text(json.dumps(board))
    run = cli("solve", path, "--set", "r=1,2", "--robustness", "r+1", "--certificate", tmp_path / "c.json", "--json")
    assert [each["consistency"]["randomized"] for each in run.json["family"]] == ["7/6", "1"]
    assert cli("check", tmp_path / "c.json").status == 0
    assert "--set" in cli("solve", path, "--robustness", "2").err


@pytest.mark.parametrize("stop", [KeyboardInterrupt, LimitError("too long")])
def test_the_ratios_outlive_an_unfinished_trade_off(cli, monkeypatch, tmp_path, stop):
    def unfinished(*_, **__):
        raise stop

    monkeypatch.setattr(lp, "trade_off", unfinished)
    run = cli("solve", FAN, "--json", "--plot", tmp_path / "p.svg")
    assert (run.status, run.json["randomized"], run.json["trade_off"]) == (2, "11/8", None)
    assert not (tmp_path / "p.svg").exists()


@pytest.mark.parametrize(
    ("board", "options", "cause"),
    [
        ("triangle.json", ["--robustness", "2"], "no predictions"),
        ("fan-2.json", ["--robustness", "sqrt(2)"], "a fraction above zero"),
        ("fan-2.json", ["--robustness", "-1"], "a fraction above zero"),
        ("fan-2.json", ["--robustness", "2", "--adversary", "heuristic"], "no effect"),
        ("fan-2.json", ["--robustness", "2", "--plot", "p.svg"], "without --robustness"),
    ],
)
def test_bad_input(cli, board, options, cause):
    run = cli("solve", ROOT / "examples" / board, *options)
    assert (run.status, run.out) == (2, "") and cause in run.err


def test_an_attack_gives_the_consistency_beside_the_robustness(cli):
    run = cli("attack", FAN, "--algorithm", HEDGED, "--sweep", "trust=0,2/3,1", "--json")
    found = [(each["robustness"], each["consistency"], each["exact"]) for each in run.json["sweep"]]
    assert found == [("3/2", "3/2", True), ("2", "7/6", True), ("5/2", "1", True)]
    assert (
        cli("attack", ROOT / "examples" / "triangle.json", "--algorithm", "u-red", "--json").json["consistency"] is None
    )


def test_an_attack_plays_a_prediction_that_its_scope_lacks(cases):
    board = load(cases / "items" / "needle-4.json")
    items = [e if e.known else replace(e, prediction="19/2" if e.name == "d" else 1) for e in board.items]
    board = replace(board, items=items, scenarios=board.scenarios[:1])
    found = attack(board, "widest-first")
    assert (found.ratio, found.consistency, found.evidence.label) == (4, 4, "lower bound")

    def brittle(view, coin):
        yield "a"
        assert view.solved

    assert attack(board, brittle).forfeit.crashed
