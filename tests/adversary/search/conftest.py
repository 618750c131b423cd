import math
from types import SimpleNamespace

import pytest

from adversary.executors import Journal
from adversary.search.methods.progress import Runner


@pytest.fixture
def runner(tmp_path):
    """Runs the tasks in this process."""
    executor = SimpleNamespace(completed=lambda function, items: enumerate(map(function, items)))
    with Journal(tmp_path / "journal.jsonl", "search", {}) as journal:
        yield Runner(executor, journal, math.inf, lambda _: None)
