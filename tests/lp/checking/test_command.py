"""The checker as a user meets it: its words, its limits, its exit status, and a problem of one's own."""

import ast
import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from certificates import altered, certificate_of

import lp
from explorable import (
    Board,
    Item,
    LimitError,
    from_dict,
    load,
    numbers,
    problem,
    regions,
    to_dict,
)
from explorable.errors import RuleError
from explorable.formats import schema
from explorable.labels import Evidence
from explorable.problems import PROBLEMS, matroid
from explorable.problems.mst import Mst
from lp import checker
from lp.checking import limits, lower
from lp.checking.board import Layout
from lp.checking.report import stated
from lp.checking.rules import RULES, OwnProblem
from lp.states import limits as solver_limits
from lp.states import symmetry


def test_the_checker_runs_alone_on_the_standard_library(tmp_path):
    folder = Path(checker.__file__).parent
    for file in [folder / "checker.py", *(folder / "checking").rglob("*.py")]:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import) or (isinstance(node, ast.ImportFrom) and not node.level):
                module = getattr(node, "module", None) or node.names[0].name
                assert module.split(".")[0] in sys.stdlib_module_names, file

    def run(data):
        (tmp_path / "c.json").write_text(json.dumps(data))
        command = [sys.executable, "-IS", "-W", "error", "copy/checker.py", "c.json"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    certificate = certificate_of("four-boxes")
    (tmp_path / "copy").mkdir()
    shutil.copy(folder / "checker.py", tmp_path / "copy")
    assert run(certificate) == (2, "error: checker.py needs the folder checking beside it; copy both\n")
    shutil.copytree(folder / "checking", tmp_path / "copy" / "checking")
    assert run(certificate) == (0, f"{lp.check(certificate)}\n")
    assert run(altered(certificate, ("scope",), "x")) == (1, "INVALID: the scope does not fit\n")


@pytest.mark.parametrize(("name", "grid"), [("triangle", None), ("four-boxes", None), ("bisector-intervals", 1)])
def test_both_commands_say_what_the_labels_say(cli, capsys, tmp_path, name, grid):
    (path := tmp_path / "c.json").write_text(json.dumps(certificate := certificate_of(name, grid=grid)))
    evidence = Evidence(certificate["scope"])
    assert checker.main([str(path)]) == 0
    alone = capsys.readouterr().out
    assert alone == cli("check", path).out
    assert f"randomized ratio: {certificate['randomized']['value']}, {evidence}\n" in alone
    assert ("lower bound" in alone) == (name != "triangle")
    assert cli("check", path, "--json").json["labels"]["randomized"] == evidence.label


def test_ratios_are_worded_as_the_solver_words_them():
    values = [None, Fraction(1), Fraction(259, 204), Fraction(100003, 70001)]
    for lower_side, upper_side, scope in product(values, values, ["all-weights", "scenarios", "grid"]):
        if lower_side or upper_side:
            assert stated((lower_side, upper_side), scope) == str(lp.Bounds(lower_side, upper_side, scope))


def test_each_built_in_problem_has_its_own_rule():
    assert RULES.keys() == {name for name, rules in PROBLEMS.items() if rules.built_in}


def test_the_limits_are_the_loaders_and_lie_above_the_solvers():
    assert (limits.MAX_BOARD_DIGITS, limits.MAX_BOARD_EXPONENT) == (numbers.MAX_DIGITS, numbers.MAX_EXPONENT)
    assert (limits.MAX_ENTRIES, limits.MAX_CORNERS) == (schema.MAX_EDGES, regions.MAX_CORNERS)
    assert limits.MAX_BASES == matroid.MAX_BASES
    assert limits.MAX_STATES > solver_limits.MAX_CELLS
    assert max(solver_limits.MAX_STATES, solver_limits.MAX_RULE_STATES) < limits.MAX_RULED_STATES
    assert limits.MAX_SYMMETRIES > symmetry.MAX_SYMMETRIES
    assert limits.MAX_ELEMENTS > solver_limits.MAX_ELEMENTS
    assert limits.MAX_SCENARIOS > solver_limits.MAX_SCENARIOS


def long_cycle(size, adversary=None, algorithm=None):
    """A cycle of equal edges and a heavier one, with no use made of its symmetry."""
    edges = [{"name": f"e{i}", "u": i, "v": (i + 1) % size, "lower": 0, "upper": 2} for i in range(size)]
    edges[-1] |= {"lower": 1, "upper": 3}
    groups = [{"elements": [e["name"]], "answers": [[f"{2 * e['lower'] + k}/2"] for k in (1, 3)]} for e in edges]
    part = {"value": None, "adversary": adversary, "algorithm": algorithm}
    head = {"kind": "certificate", "format": 1, "board": {"problem": "mst", "edges": edges}, "scope": "all-weights"}
    return head | {"groups": groups, "deterministic": part, "randomized": part}


def test_work_past_a_limit_is_refused_and_not_called_invalid(cli, capsys, tmp_path):
    triangle, path = certificate_of("triangle"), tmp_path / "c.json"
    scenario = triangle["randomized"]["adversary"]["scenarios"][0]
    coprime = [
        scenario | {"answers": row, "probability": "1/1" + "0" * 30_000 + f"{i}"}
        for i, row in enumerate([[0, 0], [0, 1], [1, 0]])
    ]
    for text, words in (
        (json.dumps(long_cycle(40, algorithm={"bound": "40", "tree": []})), "states of the game"),
        (json.dumps(altered(triangle, ("randomized", "value"), "3/" + "7" * 10**6)), "digits"),
        (json.dumps(altered(triangle, ("randomized", "value"), "LONG")).replace('"LONG"', "7" * 10**6), "digits"),
        (json.dumps(altered(triangle, ("randomized", "value"), "1e99999")), "exponent"),
        (json.dumps(altered(triangle, ("board", "edges", 1, "upper"), "3" * 101)), "digits"),
        (json.dumps(altered(triangle, ("randomized", "adversary", "scenarios"), coprime)), "common denominator"),
        ("[" * 10**5, ""),
    ):
        path.write_text(text)
        assert checker.main([str(path)]) == 2
        assert words in capsys.readouterr().err
        run = cli("check", path)
        assert (run.status, run.out, words in run.err) == (2, "", True)


def test_a_lower_bound_on_a_game_past_the_limits_has_a_budget(monkeypatch):
    def against(rows):
        scenarios = [
            {"answers": row, "opt": [f"e{i}" for i in range(40)], "probability": f"1/{len(rows)}"} for row in rows
        ]
        return long_cycle(40, adversary={"bound": "1", "scenarios": scenarios})

    monkeypatch.setattr(lower, "MAX_VISITED_BEYOND", 500)
    assert lp.check(against([[1] * 39 + [0]]))
    with pytest.raises(LimitError, match="states that a lower bound visits"):
        lp.check(against([[0] * 39 + [1], [1] * 39 + [1]]))


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_does_not_read_as_invalid(tmp_path):
    (path := tmp_path / "c.json").write_text(json.dumps(certificate_of("triangle")))
    with open("/dev/full", "w") as full:
        done = subprocess.run([sys.executable, "-IS", checker.__file__, path], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


def test_a_users_problem_is_checked_only_once_it_is_loaded(cli, capsys, own_problem, tmp_path):
    spec, board = own_problem
    path = tmp_path / "c.json"
    assert cli("solve", board, "--problem", spec, "--certificate", path).status == 0
    certificate = json.loads(path.read_text())
    del PROBLEMS["few-lightest"]
    for named in ("few-lightest", spec):
        path.write_text(json.dumps(altered(certificate, ("board", "problem"), named)))
        run = cli("check", path)
        assert (run.status, "--problem FILE.py:NAME" in run.err, "few-lightest" in PROBLEMS) == (2, True, False)
        assert checker.main([str(path)]) == 2
        assert "--problem FILE.py:NAME" in capsys.readouterr().err
    path.write_text(json.dumps(certificate))
    run = cli("check", path, "--problem", spec)
    rests_on = load(board).game.rests_on
    assert (run.status, len(rests_on)) == (0, 2)
    assert str(Evidence("all-weights", rests_on=rests_on)).partition("; ")[2] in run.out
    assert lp.check(path).bounds["randomized"].rests_on == rests_on
    assert "stands for the weight" in lp.check(altered(certificate, ("groups", 0, "answers", 0), ...)).reason
    assert "board is refused" in lp.check(altered(certificate, ("board", "items", 0, "lower"), 9)).reason


@pytest.fixture
def forget_problems():
    before = dict(PROBLEMS)
    yield
    PROBLEMS.clear()
    PROBLEMS.update(before)


def test_all_that_a_subclass_adds_is_named_as_trusted(cases, forget_problems):
    class Trees(Mst):
        pass

    verdict = lp.check(certificate_of(from_dict(to_dict(load(cases / "cycle-4.json")) | {"problem": "trees"})))
    assert verdict.randomized == lp.check(certificate_of("cycle-4")).randomized
    assert {"its symmetry", "its outcome classes"} < set(verdict.rests_on)


def test_a_rule_that_raises_is_reported_as_such(forget_problems):
    broken = []

    @problem(compares=True)
    def all_known(state):
        if broken and len(state.revealed) == 1:
            raise KeyError("slip")
        return ["done"] if all(map(state.known, state.items)) else None

    certificate = certificate_of(Board(problem=all_known, items=[Item("a", 0, 2), Item("b", 1, 3)]))
    broken.append(True)
    with pytest.raises(RuleError, match="slip"):
        lp.check(certificate)


def test_a_rule_that_is_not_monotone_in_one_state_is_caught():
    certificate = altered(certificate_of("items/median-3"), ("board", "problem"), "mine")
    honest = checker.rule_of(certificate["board"] | {"problem": "selection"})
    first = {e: Fraction(group["answers"][0][0]) for group in certificate["groups"] for e in group["elements"]}

    def examine(solved):
        own = OwnProblem(
            Layout("items"),
            solved,
            honest.costs,
            honest.reveals,
            True,
            honest.interchangeable,
            lambda: honest.tests(honest.live),
        )
        return checker.examine(certificate, lambda name, board: own)

    assert examine(honest.solved).bounds["randomized"] == (Fraction(5, 4),) * 2
    with pytest.raises(checker.Invalid, match="not monotone"):
        examine(lambda revealed: honest.solved(revealed) and revealed != first)
