import json
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

RULE = """
from count import COUNT
from explorable import problem

@problem(compares=True)
def few_lightest(state):
    order = sorted(state.items, key=lambda e: (state.lower(e), state.upper(e)))
    if all(state.upper(a) <= state.lower(b) for a in order[:COUNT] for b in order[COUNT:]):
        return order[:COUNT]
"""


@pytest.fixture(scope="session")
def cases():
    return Path(__file__).parent / "cases"


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: ``cli("opt", path, "--json").json``."""
    from adversary.cli import main

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def own_problem(tmp_path):
    """A user's file with a problem, which imports a module beside it, and a board of that problem."""
    from explorable.problems import PROBLEMS

    (tmp_path / "count.py").write_text("COUNT = 2\n")
    (tmp_path / "rule.py").write_text(RULE)
    items = [{"name": name, "lower": low, "upper": low + 3, "weight": low + 2} for low, name in enumerate("abc")]
    (tmp_path / "own.json").write_text(json.dumps({"format": 2, "problem": "few-lightest", "items": items}))
    yield f"{tmp_path / 'rule.py'}:few_lightest", tmp_path / "own.json"
    PROBLEMS.pop("few-lightest", None)
    sys.modules.pop("count", None)
    if str(tmp_path) in sys.path:
        sys.path.remove(str(tmp_path))
