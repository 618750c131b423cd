"""Every problem keeps the contract, and a problem that breaks a clause is told so."""

from pathlib import Path

import pytest

from adversary import check_problem
from explorable import Optimum
from explorable.problems import PROBLEMS
from explorable.problems.completion import Completed
from explorable.problems.sorting import Sorting

EXAMPLES = Path(__file__).parents[3] / "examples"
BUILT_IN = [name for name, rules in PROBLEMS.items() if rules.built_in]
OWN = [f"{EXAMPLES / name}.py:{name}" for name in ("two_lightest", "shortest_path")]


@pytest.mark.parametrize("problem", BUILT_IN + OWN, ids=lambda spec: spec.rpartition(":")[2])
def test_each_problem_keeps_the_contract(problem):
    report = check_problem(problem, count=2)
    assert report, report
    assert {each.clause for each in report.findings if each.status != "held"} <= {"solutions", "tracking"}


class Lavish(Sorting):
    def opt(self, values):
        return Optimum(sum(self.costs.values()), tuple(self.costs), "everything")


class Backwards(Sorting):
    def correct(self, solution, values):
        return super().correct(solution[::-1], values)


class Careless(Sorting):
    def complete(self, revealed):
        return Completed({name: each.grid(1)[0] for name, each in self.unknowns.items()}, True)


@pytest.mark.parametrize(("problem", "clause"), [(Lavish, "opt"), (Backwards, "solutions"), (Careless, "completion")])
def test_a_breach_is_found(problem, clause):
    report = check_problem(problem, count=2)
    assert not report
    assert clause in [each.clause for each in report.findings if each.status == "failed" and each.board]


def test_the_command(cli, tmp_path):
    assert cli("contract", EXAMPLES / "two-lightest.json", "--problem", OWN[0], "--json").json["passed"]
    (path := tmp_path / "mine.py").write_text(
        "from explorable import problem\n@problem\ndef fickle(state):\n    return len(state.revealed) != 1 or None\n"
    )
    run = cli("contract", "--problem", f"{path}:fickle", "--count", 1)
    assert run.status == 1 and "not monotone" in run.out and '"problem": "fickle"' in run.out
