"""Tournaments of a user's own problem and algorithms, given as files or as objects."""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import lp
from adversary import attack, read_results
from adversary.executors import Parcel
from explorable import Problem, load
from explorable.problems import PROBLEMS

ROOT = Path(__file__).parents[3]
PLAYERS = ["--algorithm=widest-first,best-randomized", "--adversary=fixed,best-response,minimax", "--workers=1"]


def test_a_problem_from_a_file_plays_is_reported_and_resumes(cli, own_problem, tmp_path):
    spec, board = own_problem
    command = ["tournament", board, *PLAYERS, "--out", out := tmp_path / "out"]
    assert "--problem FILE.py:NAME" in cli(*command).err and not out.exists()
    run = cli(*command, "--problem", spec)
    assert run.status == 0 and "figures rest on the rule of the problem few-lightest and on its declaration" in run.out
    rows = {(row.algorithm, row.adversary): row for row in read_results(out).rows}
    assert rows["best-randomized", "best-response"].ratio == lp.solve(load(board)).randomized
    assert rows["widest-first", "best-response"].ratio == attack(load(board), "widest-first").ratio
    report = (out / "report.html").read_text()
    assert report.count('class="game"') == 4 and "rest on the rule of the problem few-lightest" in report

    (tmp_path / "cup.toml").write_text('boards = "own.json"\nproblem = "rule.py:few_lightest"\nout = "out"')
    PROBLEMS.pop("few-lightest")
    assert len(read_results(out).ranking) == 4
    assert cli("tournament", tmp_path / "cup.toml", *PLAYERS).err.startswith("6/6 rows done")
    (tmp_path / "count.py").write_text("COUNT = 1\n")
    assert "problem few-lightest has changed" in cli(*command, "--problem", spec).err


def test_a_rule_that_raises_stops_the_tournament_before_it_starts(cli, own_problem, tmp_path):
    spec, board = own_problem
    (tmp_path / "count.py").write_text("COUNT = 'two'\n")
    run = cli("tournament", board, "--problem", spec, "--out", tmp_path / "out")
    assert run.status == 2 and "its rule raised TypeError" in run.err and not (tmp_path / "out").exists()


NOTEBOOK = """
from functools import cache, cached_property, partial
from adversary import run_tournament
from explorable import Board, Item, Problem, problem

@cache
def depth(n):
    return n and 1 + depth(n - 1)

@problem(compares=True)
def heaviest(state):
    top = max(state.items, key=lambda e: (state.lower(e), state.upper(e)))
    if all(state.upper(e) <= state.lower(top) for e in state.items if e != top):
        return top

class Most(Problem):
    compares = True

    @cached_property
    def spare(self):
        return depth(SPARE)

    def solution(self, revealed):
        return () if len(revealed) >= len(self.unknowns) - self.spare else None

def by_limit(view, coin, sign):
    while not view.solved:
        yield max(view.open, key=lambda e: sign * depth(int(view.upper(e))))

items = (Item("a", 0, 2), Item("b", 1, 3))
boards = [Board(problem=rule, items=items, name=rule.name) for rule in (heaviest, Most)]
results = run_tournament(boards, partial(by_limit, sign=1), "best-response", out="out", workers=1, progress=print)
print(*(f"{row.algorithm} {row.problem} {row.ratio}" for row in results.rows), sep=", ")
"""


def test_problems_and_cached_helpers_of_a_script_reach_the_workers(tmp_path):
    def run(spare):
        command, environment = [sys.executable, "-c", f"SPARE = {spare}\n{NOTEBOOK}"], {"PYTHONPATH": str(ROOT)}
        return subprocess.run(command, cwd=tmp_path, env=os.environ | environment, capture_output=True, text=True)

    rows = "by-limit(sign=1) heaviest 2, by-limit(sign=1) most 1"
    assert run(1).stdout.splitlines() == ["0 2", "1 2", "2 2", rows]
    assert run(1).stdout.splitlines() == ["2 2", rows]
    assert "problem most has changed" in run(0).stderr


@pytest.mark.parametrize(
    "member",
    ["_k = {}", "k = property(lambda self: {})", "k = staticmethod(lambda: {})", "k = classmethod(lambda cls: {})"],
)
def test_the_digest_of_a_class_sees_each_kind_of_member(member):
    def digest(value):
        exec(f"class Mine(Problem):\n    {member.format(value)}", names := {"Problem": Problem, "__name__": "notebook"})
        return Parcel.of(names["Mine"]).digest

    assert digest(1) == digest(1) != digest(2)


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the digest covers byte code")
def test_a_strategy_from_python_has_the_digest_that_version_0_1_gave_it():
    source = "from algorithms import strategy\n@strategy(guarantee=2)\ndef first(view, coin):\n    yield view.open[0]"
    exec(source, names := {"__name__": "notebook"})
    assert Parcel.of(names["first"]).digest == "92b35d3b33ffd19e6786e339ad9613c160f1053ffe9616afaeb7f4054797633f"


MINE = """
from fractions import Fraction

def biased(view, coin, p=0, end=0):
    while not view.solved:
        yield view.open[-1 if coin.flip(p) else end]

def buggy(view, coin):
    yield view.open[0]
    yield lookup({})

def lookup(table):
    return table["missing"]
"""


def test_algorithms_go_by_the_name_typed_and_a_crash_is_shown(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(MINE)
    shutil.copy(ROOT / "examples/triangle.json", ".")
    listed = "mine.py:biased(p=1/2, end=0),mine.py:buggy,mine.py:biased(p=1)"
    command = ["tournament", "triangle.json", "--algorithm", listed, "--adversary=best-response", "--workers=1"]
    run = cli(*command)
    rows = [(row.algorithm, row.ratio, row.outcome) for row in read_results("tournament").rows]
    assert rows == [("biased(p=1/2, end=0)", Fraction(3, 2), "ok"), ("buggy", None, "crash"), ("biased(p=1)", 2, "ok")]
    for text in (run.out, Path("tournament/report.html").read_text(), json.dumps(cli(*command, "--json").json)):
        assert "line 13, in lookup" in text and "KeyError" in text
    assert "Crashed:" in run.out and "inf" not in run.out and "forfeit" not in run.out
