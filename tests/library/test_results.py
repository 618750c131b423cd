"""Each result prints as its command does, shows as a table in a notebook, and gives records to pandas."""

from fractions import Fraction

import pandas as pd
import pytest

import adversary
import explorable
import lp
from adversary.search import search
from explorable import Board, Edge, InputError, Item, LimitError

CYCLE = "examples/cycle-3.json"
RESULTS = {
    f"solve {CYCLE}": lambda: lp.solve(CYCLE),
    f"solve {CYCLE} --adversary yao": lambda: adversary.analyse(CYCLE, "yao"),
    "solve examples/pair-costs.json": lambda: lp.solve_range("examples/pair-costs.json"),
    "solve examples/families.py:cycle --set n=1..2 --claim 1": lambda: adversary.solve_family(
        "examples/families.py:cycle", {"n": [1, 2]}, claim=1
    ),
    "check proof.json": lambda: lp.check("proof.json"),
    "opt guessed.json": lambda: explorable.opt("guessed.json"),
    "attack guessed.json --algorithm random-c": lambda: adversary.attack("guessed.json", "random-c"),
    f"play {CYCLE} --algorithm random-c --adversary yao --seed 3": lambda: adversary.play(
        CYCLE, "random-c", "yao", seed=3
    ),
    "contract guessed.json --problem mst": lambda: adversary.check_problem("mst", "guessed.json"),
    "verify theorem-6": lambda: adversary.verify("theorem-6"),
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch, cli):
    monkeypatch.chdir(tmp_path)
    edges = Edge("f", "a", "b", 0, 2, 1, 1, prediction="3/2"), Edge("g", "a", "b", 1, 3, 2, 2, prediction="5/2")
    explorable.save(Board(edges), "guessed.json")
    cli("solve", "examples/pair.json", "--certificate", "proof.json")


def check_shown(result):
    assert "<table>" in result._repr_html_() and "Fraction(" not in repr(result)
    frame = pd.DataFrame(result.records())
    assert len(frame) == len(result.records()) > 0 and all(isinstance(name, str) for name in frame.columns)


@pytest.mark.parametrize("line", RESULTS)
def test_a_result_prints_as_its_command(cli, line):
    result = RESULTS[line]()
    assert f"{result}\n" == cli(*line.split()).out
    check_shown(result)


def test_a_find_prints_as_its_command(cli, monkeypatch):
    find = search(exhaustive=True, edges=2, workers=1, out="found")
    monkeypatch.setattr("adversary.search.search", lambda *_, **__: find)  # the same search again takes seconds
    assert f"{find}\n" == cli("search").out and "against best-randomized" in str(find) and "Saved in found" in str(find)
    check_shown(find)


def test_results_with_predictions_end_their_commands_output(cli):
    curves, best = lp.trade_off("guessed.json"), lp.consistency("guessed.json", 3)
    assert cli("solve", "guessed.json").out.endswith(f"\n\n{curves}\n")
    assert cli("solve", "guessed.json", "--robustness", 3).out.endswith(f"\n\n{best}\n")
    check_shown(curves)
    assert [row["consistency"] for row in best.records()] == [best.deterministic, best.randomized]


def test_an_expectation_shows_its_worst_game():
    found = adversary.expectation(CYCLE, "best-randomized", "yao")
    assert str(found).startswith("expected ratio 11/8") and str(found).endswith(str(found.worst))


def test_a_name_stays_plain_text_and_hides_no_column():
    items = Item("probability", 0, 2), Item("<b>\x1b", 1, 3)
    solution = lp.solve(Board(items=items, problem="sorting"))
    assert "<b>" not in solution._repr_html_() and "\x1b" not in str(solution) + solution._repr_html_()
    assert sum(row["probability"] for row in solution.records()) == Fraction(1)
    assert all(0 < row["value of probability"] < 2 for row in solution.records())


def test_verifications_are_still_a_tuple():
    results = adversary.verify("theorem-6")
    assert isinstance(results, tuple) and [each.claim.id for each in results] == ["theorem-6"]


def test_a_family_refuses_bad_values():
    for values, error in (({"n": []}, InputError), ([2], InputError), ({"n": range(10**12)}, LimitError)):
        with pytest.raises(error):
            adversary.solve_family("examples/families.py:cycle", values)
