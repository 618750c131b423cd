"""The families and the tuning that the page of records rests on."""

import importlib
import re
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import pytest

import lp
from algorithms.cover.static import always_static
from explorable import Board, Edge


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "records")
    return importlib.import_module


def ratios(text):
    return [float(found) for found in re.findall(r"ratio=([\d.]+)", text)]


def test_each_structure_comes_once_or_as_its_mirror_image(script):
    structures, expected = script("structures"), set()
    graphs = {"path": [(0, 2), (1, 2), (1, 3)], "ring": [(0, 2), (0, 3), (1, 2), (1, 3)]}
    graphs |= {"fan": [(0, 1), (0, 2), (0, 3)], "hub": [(0, 3), (1, 3), (2, 3)]}
    for pairs in graphs.values():
        orders = (order for order in permutations(range(1, 5)) if all(order[e] > order[f] for e, f in pairs))
        expected |= {frozenset((order[e], order[f]) for e, f in pairs) for order in orders}
    listed = [{each, each.mirrored()} for each in structures.connected(4)]
    found = [frozenset((s.upper[e], s.lower[f]) for e, f in s.conflicts()) for both in listed for s in both]
    assert len(found) == len(expected) and set(found) == expected


def test_the_bypasses_of_four_items_are_those_of_the_graphs(script):
    for structure in script("structures").connected(4):
        if len(structure.upper) == 2:
            edges = [Edge(f"e{e}", f"v{e}", f"v{e + 1}", 0, limit, limit) for e, limit in enumerate(structure.upper)]
            for f, limit in enumerate(structure.lower):
                path = [e for e, other in structure.conflicts() if other == f]
                edges.append(Edge(f"f{f}", f"v{path[0]}", f"v{path[-1] + 1}", limit, 5, limit))
            assert structure.has_bypass() != always_static(Board(edges))
            assert lp.solve(structure.board()).randomized == lp.solve(Board(edges)).randomized


def test_larger_fields_bring_the_uniform_matroid(script):
    structures = script("structures")
    ring = structures.Structure((3, 4), (1, 2), ((1, 1), (1, 1)))
    assert [[len(each.bases()) for each in structures.over(p, ring)] for p in (2, 3, 5)] == [[5], [5, 6], [5, 6]]
    assert all(each.has_bypass() and len(each.board().items) == 6 for each in structures.blown_up(6))


def test_tuning_finds_the_narrow_peak_of_a_bypass(script, capsys):
    script("tune").main(["bypass", "4", "--spread", "10", "--climbs", "2"])
    out = capsys.readouterr().out
    assert ratios(out) == [pytest.approx(3 / 2 - 1 / 222)] and "the bypass adds" in out


@pytest.mark.parametrize(("consistency", "reached"), [("5/4", True), ("6/5", False)])
def test_tuning_finds_the_costs_that_forbid_a_trade_off(script, capsys, consistency, reached):
    script("tune").main(["static", "2", "--goal", "2", consistency, "--climbs", "1"])
    (factor,) = ratios(capsys.readouterr().out)
    assert factor == pytest.approx(1, abs=1e-5) if reached else factor > Fraction(101, 100)
