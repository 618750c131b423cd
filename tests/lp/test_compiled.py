"""Small work needs no compiler. Compiled code is cached wherever it can be, and runs where it cannot."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from lp.states.compiled import Kernel, compiled

ROOT = Path(__file__).parents[2]
PROGRAM = """
import resource, sys
from lp.states.compiled import compiled, expect

@compiled
def double(x):
    return 2 * x

if "full" in sys.argv:
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
expect(10**6)
print(double(21))
"""
linux = pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME names the user's cache on Linux only")


def run(folder, *arguments):
    """Whether the program said that it compiles."""
    if not (path := folder / "program.py").exists():
        path.write_text(PROGRAM)
    env = os.environ | {"PYTHONPATH": str(ROOT), "XDG_CACHE_HOME": str(folder / "cache"), "NUMBA_CACHE_DIR": ""}
    done = subprocess.run([sys.executable, "-B", path, *arguments], env=env, text=True, capture_output=True)
    assert (done.returncode, done.stdout) == (0, "42\n"), done.stderr
    return "compiling" in done.stderr


@linux
@pytest.mark.parametrize(("blocked", "again"), [(("__pycache__",), False), (("__pycache__", "cache"), True)], ids=str)
def test_the_second_run_loads_the_code_if_any_cache_can_be_written(tmp_path, blocked, again):
    for folder in blocked:
        (tmp_path / folder).touch()  # a file in a folder's place stops even root
    assert [run(tmp_path), run(tmp_path)] == [True, again]


@linux
def test_a_full_or_damaged_cache_costs_only_time(tmp_path):
    assert run(tmp_path, "full") and run(tmp_path)
    (index,) = tmp_path.glob("__pycache__/*.nbi")
    index.write_bytes(index.read_bytes()[:40])
    assert [run(tmp_path), run(tmp_path)] == [True, False]


def test_a_small_board_is_solved_without_numba():
    program = "import sys, explorable, lp; print(lp.solve(explorable.load(sys.argv[1])).randomized, *sys.modules)"
    words = subprocess.check_output([sys.executable, "-c", program, "examples/cycle-3.json"], cwd=ROOT).split()
    assert words[0] == b"11/8" and b"numba" not in words and b"scipy" not in words


@compiled
def count_to(limit):
    total = 0
    for _ in range(limit):
        total += 1
    return total


def test_much_small_work_gets_compiled(monkeypatch):
    monkeypatch.setattr(Kernel, "patience", 1e-9)
    assert count_to(10**5) == 10**5 and "machine_code" not in vars(count_to)
    assert count_to(10**5) == 10**5 and count_to.machine_code.signatures
