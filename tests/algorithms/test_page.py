"""The examples in docs/reference/algorithms.md."""

import re
from pathlib import Path

import adversary
from algorithms import DecisionTree, find, unfold
from algorithms.engine.outline import folded_lines
from explorable import load

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "reference" / "algorithms.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_python_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec("\n".join(blocks("python")), names := {"__name__": "mine"})
    assert adversary.attack(names["board"], names["widest_first"]).ratio == 2


def test_the_trees_are_real(tmp_path):
    lines = folded_lines(unfold(find("random-c"), load(ROOT / "examples" / "triangle.json")))
    assert "\n".join([*lines, ""]) in blocks("text")
    (tmp_path / "tree.json").write_text(blocks("json")[0])
    tree = DecisionTree.load(tmp_path / "tree.json")
    assert adversary.attack(tree.board, tree).ratio == 2


def test_the_table_lists_each_built_in_algorithm():
    table = PAGE.partition("## Built-in algorithms")[2].partition("###")[0]
    assert set(re.findall(r"^\| `(.+?)`", table, re.MULTILINE)) == set(adversary.built_in_algorithms())
