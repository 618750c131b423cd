"""Compiled code is cached wherever it can be, and runs where it cannot."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PROGRAM = """
from lp.states.compiled import compiled

@compiled
def double(x):
    return 2 * x

print(double(21), len(double.stats.cache_hits))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME names the user's cache folder on Linux only")
@pytest.mark.parametrize(
    ("blocked", "hits"), [((), "1"), (("__pycache__",), "1"), (("__pycache__", "cache"), "0")], ids=str
)
def test_the_second_run_loads_the_code_if_any_cache_can_be_written(tmp_path, blocked, hits):
    (tmp_path / "program.py").write_text(PROGRAM)
    for folder in blocked:
        (tmp_path / folder).touch()  # a file in a folder's place stops even root
    env = os.environ | {"PYTHONPATH": str(ROOT), "XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}

    def run():
        return subprocess.check_output([sys.executable, tmp_path / "program.py"], env=env, text=True).split()

    assert [run(), run()] == [["42", "0"], ["42", hits]]
