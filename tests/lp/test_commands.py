import json
import subprocess
import sys
from pathlib import Path

import pytest

import lp

ROOT = Path(__file__).parents[2]


def test_solve_then_check(cli, cases, tmp_path):
    result = cli("solve", cases / "cycle-3.json", "--json", "--certificate", proof := tmp_path / "c.json").json
    assert (result["deterministic"], result["randomized"], result["scope"]) == ("3/2", "11/8", "all-weights")
    assert result["groups"] == [["e0", "e1"]]
    assert cli("check", proof, "--json").json["valid"] is True
    assert "11/8, exact" in cli("check", proof).out
    proof.write_text(proof.read_text().replace("11/8", "7/5"))
    run = cli("check", proof, "--json")
    assert (run.status, run.json["valid"], run.json["randomized"]) == (1, False, None)
    assert "proves 11/8, not 7/5" in run.json["reason"]


def test_a_proof_that_holds(cli):
    run = cli("solve", ROOT / "examples/triangle-proof.json", "--claim", "3/2")
    assert run.status == 0
    assert "no distribution on these scenarios proves more" in run.out


def test_a_proof_that_falls_short_shows_the_tree_that_beats_it(cli, cases, tmp_path):
    board = json.loads((cases / "four-boxes.json").read_text())
    for scenario, probability in zip(board["scenarios"], (0.1, 0.2, 0.3, 0.4), strict=True):
        scenario["probability"] = probability
    (path := tmp_path / "b.json").write_text(json.dumps(board))
    run = cli("solve", path, "--claim", "5/2")
    assert run.status == 1
    assert "a better distribution exists" in run.out
    assert "expected ratio 2 against the given probabilities:\nquery D" in run.out
    result = cli("solve", path, "--claim", "5/2", "--json").json
    assert (result["given"], result["claim"]["status"]) == ({"bound": "2", "optimal": False}, "refuted")
    assert cli("solve", path, "--claim", "2").status == 0


def test_a_claim_without_probabilities_is_about_the_board(cli, cases):
    assert cli("solve", cases / "cycle-3.json", "--claim", "11/8").status == 0
    assert cli("solve", cases / "cycle-3.json", "--claim", "7/5").status == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "triangle.json", "--claim", "much"], "--claim"),
        (["solve", "triangle.json", "--grid", "2"], "needs none"),
        (["solve", "bisector-intervals.json"], "--grid"),
        (["solve", "bisector-intervals.json", "--grid", "0"], "between 1 and"),
        (["solve", "vertex-01.json", "--grid", "50"], "a smaller grid"),
        (["solve", "triangle.json", "--method", "fats"], "did you mean 'fast'"),
        (["solve", "triangle.json", "--time-limit", "nan"], "above zero"),
        (["solve", "triangle.json", "--certificate", "triangle.json"], "is the file that is read"),
        (["solve", "triangle.json", "--certificate", "no/where.json"], "cannot be written"),
        (["check", "triangle.json"], "not a certificate"),
        (["check", "missing.json"], "missing.json"),
    ],
)
def test_bad_input(cli, cases, monkeypatch, arguments, words):
    monkeypatch.chdir(cases)
    run = cli(*arguments)
    assert (run.status, run.out) == (2, "")
    assert words in run.err


def test_a_certificate_from_the_future(cli, tmp_path):
    (path := tmp_path / "c.json").write_text('{"kind": "certificate", "format": 3, "board": {}}')
    assert "newer" in cli("check", path).err


def test_help_opt_and_check_load_no_solver(cases, tmp_path):
    from explorable import load

    (proof := tmp_path / "c.json").write_text(json.dumps(lp.solve(load(cases / "triangle.json")).certificate()))
    script = (
        "import sys, contextlib; from adversary.cli import main\n"
        f"for words in ['--help'], ['opt', {str(cases / 'opt-01.json')!r}], ['check', {str(proof)!r}]:\n"
        "    with contextlib.suppress(SystemExit): main(words)\n"
        "print(sorted({'numba', 'highspy', 'cvxpy', 'scipy', 'flint', 'matplotlib'} & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert "valid" in run.stdout
    assert run.stdout.splitlines()[-1] == "[]"
