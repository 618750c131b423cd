"""Claims and families in ``solve``."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from lp.parametric.guessing import guess

EXAMPLES = Path(__file__).parents[3] / "examples"
STARS = f"{EXAMPLES}/families.py:stars"


@pytest.mark.parametrize(
    ("board", "options", "status"),
    [
        ("four-boxes.json", ["--grid", 1, "--claim", "5/2"], "open"),
        ("four-boxes.json", ["--claim", "4", "--deterministic"], "proved"),
        ("four-boxes.json", ["--claim", "5", "--deterministic"], "open"),
        ("triangle.json", ["--claim", "2", "--deterministic"], "proved"),
        ("triangle.json", ["--claim", "1+sqrt(2)", "--deterministic"], "refuted"),
        ("triangle.json", ["--claim", "sqrt(9/4 - 1e-50)"], "proved"),
        ("triangle.json", ["--claim", "sqrt(9/4 + 1e-50)"], "refuted"),
        ("pair-costs.json", ["--set", "r=2", "--claim", "1 + r/(1 + r^2)"], "proved"),
        ("pair-costs.json", ["--set", "r=2", "--claim", "3/2"], "refuted"),
        ("pair-costs.json", ["--set", "r=1/2,1,2", "--claim", "1 + r", "--deterministic"], "refuted"),
        ("pair-costs.json", ["--claim", "1 + r", "--deterministic"], "refuted"),
    ],
)
def test_a_claim_is_judged(cli, board, options, status):
    run = cli("solve", EXAMPLES / board, *options, "--json")
    assert (run.json["claim"]["status"], run.status) == (status, int(status != "proved"))
    assert ("NOT proved" in cli("solve", EXAMPLES / board, *options).out) == (status != "proved")


def test_a_label_follows_the_scope(cli):
    labels = [cli("solve", EXAMPLES / board, "--json").json["label"] for board in ("triangle.json", "four-boxes.json")]
    assert labels == ["exact", "lower bound"]


def test_a_family_is_compared_with_its_claim(cli, tmp_path):
    run = cli("solve", STARS, "--set", "n=4..7", "--claim", "(n-1)/2", "--json", "--certificate", tmp_path / "c.json")
    rows = [(row["set"], row["randomized"], row["claim"]["status"]) for row in run.json["family"]]
    assert rows == [({"n": str(n)}, str(Fraction(n - 1, 2)), "proved") for n in range(4, 8)]
    assert (run.status, run.json["covers"], run.json["guess"]) == (0, "n = 4, 5, 6, 7 only", None)
    assert cli("check", tmp_path / "c.json", "--json").json["family"][3]["bounds"]["randomized"]["lower"] == "3"
    (tmp_path / "c.json").write_text((tmp_path / "c.json").read_text().replace('"bound":"5/2"', '"bound":"3"'))
    assert cli("check", tmp_path / "c.json").out.startswith("INVALID: n = 6")
    run = cli("solve", STARS, "--set", "n=4..7", "--claim", "n^2/12")
    assert run.status == 1
    assert run.out.endswith("NOT proved, and not refuted, for n = 5\n")


def test_a_family_without_a_claim_gets_a_guess(cli):
    found = cli("solve", STARS, "--set", "n=4..7", "--json").json["guess"]
    assert found == {"deterministic": "n - 2", "randomized": "(n - 1)/2", "label": "guess"}


def test_a_family_keeps_what_was_solved_before_a_limit(cli):
    run = cli("solve", STARS, "--set", "n=4,9", "--adversary", "theorem-11", "--claim", "n - 2", "--json")
    assert (run.status, [row["forces"] for row in run.json["family"]], run.json["claim"]["status"]) == (
        2,
        ["2"],
        "open",
    )
    assert run.json["error"].startswith("n = 9: ")


@pytest.mark.parametrize(
    ("function", "count", "formula"),
    [
        (lambda n: Fraction(n * n, n * n - n + 1), 6, "n**2/(1 - n + n**2)"),
        (lambda n: Fraction(n * n, n * n - n + 1), 5, None),
        (lambda n: Fraction(max(n, 3)), 7, "n from n = 3 on"),
        (lambda n: Fraction(n // 2), 8, "n/2 for even n, and (n - 1)/2 for odd n"),
        (lambda n: Fraction(3**n), 9, None),
    ],
)
def test_a_guess_needs_a_value_to_spare(function, count, formula):
    assert guess("n", {Fraction(n): function(n) for n in range(1, count + 1)}) == formula


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["mine.py:good"], "needs a value for n"),
        (["mine.py:good", "--set", "n=2,m=3"], "has no argument 'm'"),
        (["mine.py:good", "--set", "n=3..1"], "goes up"),
        (["mine.py:good", "--set", "n=1..99999"], "limit"),
        (["mine.py:good", "--set", "n"], "NAME=VALUE"),
        (["mine.py:good", "--set", "n=2", "--claim", "m"], "no parameter"),
        (["mine.py:good", "--set", "n=2..3", "--claim", "1/(n - 3)"], "divides by zero"),
        (["mine.py:good", "--set", "n=2", "--plot", "p.svg"], "--plot"),
        (["mine.py:good", "--set", "n=2", "--certificate", "mine.py"], "is the file that is read"),
        (["mine.py:good", "--set", "n=2", "--deterministic"], "needs --claim"),
        (
            ["mine.py:bad", "--set", "n=1..2"],
            "n = 2: raised ZeroDivisionError: integer division or modulo by zero (mine",
        ),
        (["mine.py:empty"], "returned None"),
    ],
)
def test_bad_input(cli, tmp_path, monkeypatch, arguments, words):
    source = "from explorable.generators.families import cycle\ndef good(n): return cycle(n)\ndef empty(): pass\n"
    (tmp_path / "mine.py").write_text(source + "def bad(n): return cycle(2 // (2 - n))\n")
    monkeypatch.chdir(tmp_path)
    run = cli("solve", *arguments)
    assert (run.status, run.out) == (2, "")
    assert words in run.err


@pytest.mark.parametrize("options", [["--set", "r=1"], ["--set", "r=1..1"], []])
@pytest.mark.parametrize(("claim", "on_board"), [("3/2", "proved"), ("2", "open")])
def test_poor_probabilities_refute_no_claim(cli, tmp_path, options, claim, on_board):
    scenarios = [
        {"probability": "1/4", "values": {"f": "1/2", "g": "3/2"}},
        {"probability": "3/4", "values": {"f": "3/2", "g": "5/2"}},
    ]
    board = json.loads((EXAMPLES / "pair-costs.json").read_text()) | {"scenarios": scenarios}
    (path := tmp_path / "b.json").write_text(json.dumps(board))
    found = cli("solve", path, "--claim", claim, *options, "--json").json["claim"]
    assert (found["status_of"], found["on_board"]) == ("the given probabilities", on_board)
    run = cli("solve", path, "--claim", claim, *options)
    assert run.status == 1
    assert "NOT proved by the given probabilities" in run.out
    assert "refuted" not in run.out


def test_a_broken_case_analysis_refutes_no_claim(cli):
    options = ["--adversary", f"{EXAMPLES}/case_analysis.py:botched", "--set", "r=1..1", "--claim", "2"]
    found = cli("solve", EXAMPLES / "pair-costs.json", *options, "--json").json["claim"]
    assert (found["status_of"], found["on_board"]) == ("the adversary botched", "open")
    assert "refuted" not in cli("solve", EXAMPLES / "pair-costs.json", *options).out
