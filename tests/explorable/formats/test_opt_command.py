import json
import subprocess
import sys


def test_the_known_answers(cli, cases):
    expected = json.loads((cases / "expected.json").read_text())
    known = {name: answers["opt"] for name, answers in expected.items() if "opt" in answers}
    assert len(known) == 5
    assert {name: cli("opt", cases / name, "--json").json["opt"] for name in known} == known


def test_a_scenario(cli, cases):
    path = cases / "four-boxes.json"
    assert cli("opt", path, "--scenario", "R_C", "--json").json["queries"] == ["C"]
    assert "queries: C" in cli("opt", path, "--scenario", "R_C").out
    run = cli("opt", path)
    assert run.status == 2 and "--scenario: R_A, R_B" in run.err


def test_a_small_board_loads_no_solver(cases):
    script = "import sys, atexit; from adversary.cli import main; atexit.register(lambda: print(*sys.modules)); main()"
    run = subprocess.run([sys.executable, "-c", script, "opt", cases / "opt-01.json"], capture_output=True, text=True)
    assert "OPT = 5" in run.stdout
    assert not {"numpy", "scipy", "networkx", "cvxpy", "highspy", "numba"} & set(run.stdout.split())
