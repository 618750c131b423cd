import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction

import pytest

from algorithms import expected_cost, find
from explorable import InputError, load

SOURCE = """
from __future__ import annotations
import random
from dataclasses import dataclass
from algorithms import strategy
from neighbour_of_mine import pick

@dataclass
class Note:
    text: str = random.__name__

@strategy
def decorated(view, coin):
    while not view.solved:
        yield pick(view, coin)

def bare(view, coin):
    yield from decorated(view, coin)

number = 3
"""
LOW = {"e1": Fraction(3, 2), "e2": Fraction(5, 2)}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "neighbour_of_mine.py").write_text("def pick(view, coin):\n    return coin.choice(view.open)\n")
    for name in ("mine", "algorithms", "random"):
        (tmp_path / f"{name}.py").write_text(SOURCE)
    return tmp_path


@pytest.mark.parametrize("spec", ["mine.py:bare", "algorithms.py:decorated", "random.py:bare"])
def test_any_file_will_do(spec, cases):
    assert expected_cost(find(spec), load(cases / "triangle.json"), LOW) == Fraction(3, 2)


def test_a_worker_process_in_another_folder_finds_it_again(cases, monkeypatch):
    found, board = [find("algorithms.py:decorated"), find("algorithms.py:bare")], load(cases / "triangle.json")
    monkeypatch.chdir(cases)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(expected_cost, found, [board] * 2, [LOW] * 2)) == [Fraction(3, 2)] * 2


def test_a_file_runs_once_and_again_when_it_changes(folder):
    assert find("mine.py:decorated") is find(f"{folder}/mine.py:decorated")
    (folder / "mine.py").write_text(SOURCE.replace("@strategy", "@strategy(name='new')"))
    assert find("mine.py:decorated").name == "new"


@pytest.mark.parametrize(
    ("spec", "source", "message"),
    [
        ("u_red", "", "did you mean 'u-red'"),
        ("missing.py:f", "", "missing.py: cannot be read"),
        ("missing.json", "", "missing.json"),
        ("mine.py:decorate", "", "did you mean 'decorated'"),
        ("mine.py", "", "mine.py:NAME.*decorated, bare"),
        ("mine.py:number", "", "not a strategy"),
        ("bad.py:f", "def f(view, coin:\n", r"SyntaxError.*line 1"),
        ("bad.py:f", "\nimport nothing_of_the_kind", r"ModuleNotFoundError.*bad.py, line 2"),
        ("bad.py:f", "raise SystemExit(0)", "SystemExit"),
        ("bad.py:f", "def f(view):\n    yield", "two arguments"),
    ],
)
def test_what_cannot_be_found_gets_one_message(spec, source, message, folder):
    (folder / "bad.py").write_text(source)
    with pytest.raises(InputError, match=message):
        find(spec)
