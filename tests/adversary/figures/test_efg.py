import json
import re
from fractions import Fraction
from pathlib import Path

import pyspiel
import pytest
from open_spiel.python.algorithms.sequence_form_lp import solve_zero_sum_game

from adversary.export import efg, gambit
from explorable import Board, Edge, LimitError, Vertex, load
from explorable.generators import families
from lp import solve


def open_spiel_value(board, grid=None):
    return solve_zero_sum_game(pyspiel.load_efg_game(efg(board, grid)))[0]


@pytest.mark.parametrize(
    "name", ["triangle", "triangle-costs", "cycle-3", "two-blocks", "forced-query", "four-boxes", "stars-5"]
)
def test_open_spiel_finds_our_value(cases, name):
    board = load(cases / f"{name}.json")
    value = solve(board).randomized
    assert value == Fraction(json.loads((cases / "expected.json").read_text())[f"{name}.json"]["randomized"])
    assert open_spiel_value(board) == pytest.approx(float(value), abs=1e-6)


def test_open_spiel_agrees_on_cameras_grids_and_solved_boards():
    edges = [Edge("e", "a", "b", 0, 2), Edge("f", "b", "c", 1, 3), Edge("g", "c", "a", 0, 0)]
    camera = Board(edges, "camera", [Vertex("a"), Vertex("b", cost=3), Vertex("c", cost=2)])
    star = Board([Edge("e", "a", "b", 0, 2), Edge("f", "b", "c", 1, 3, 2), Edge("g", "c", "a", 0, 0)], "star")
    for board, grid, hard in ((camera, None, True), (star, 4, True), (Board(edges[:2]), None, False)):
        value = solve(board, grid=grid).randomized
        assert (value > 1) == hard
        assert open_spiel_value(board, grid) == pytest.approx(float(value), abs=1e-6)


def test_names_change_nothing(named_board):
    text = efg(named_board)
    assert re.fullmatch(r"[ -\[\]-~\n]*", text)
    assert open_spiel_value(named_board) == pytest.approx(11 / 8, abs=1e-6)


def test_names_that_differ_keep_different_labels():
    names = ["é", "è", "[U+00E9]", "a b", "a  b", " a b"]
    line = efg(Board([Edge(name, "a", "b", 0, 2) for name in names])).splitlines()[2]
    assert len(set(re.findall(r'"([^"]+)"', line[line.index("{") :]))) == len(names)


def test_the_limit_is_on_the_exact_number_of_nodes(monkeypatch):
    board = families.cycle(3)
    nodes = len(efg(board).splitlines()) - 1
    monkeypatch.setattr(gambit, "MAX_NODES", nodes)
    efg(board)
    monkeypatch.setattr(gambit, "MAX_NODES", nodes - 1)
    with pytest.raises(LimitError, match=f"has {nodes} nodes"):
        efg(board)


@pytest.mark.parametrize(("k", "size"), [(6, "nodes"), (19, "scenarios"), (500, "501 elements")])
def test_a_large_game_is_refused(k, size):
    with pytest.raises(LimitError, match=size):
        efg(families.cycle(k))


def test_a_payoff_that_open_spiel_would_misread_is_refused():
    with pytest.raises(LimitError, match="32 bits"):
        efg(Board([Edge("e", "a", "b", 0, 2, "1.00000000001"), Edge("f", "a", "b", 1, 3)]))


def test_the_benchmark_times_open_spiel(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "benchmarks")
    import peers

    name, (package, prepare) = next(iter(peers.PEERS.items()))
    monkeypatch.setattr(peers, "PEERS", {name: (package, prepare), "Absent {}": ("no-such-peer", prepare)})
    (tmp_path / "game.efg").write_text(efg(families.triangle()))
    (name, seconds, value), absent = peers.time_peers(tmp_path / "game.efg", 300)
    assert name.startswith("OpenSpiel") and seconds > 0 and value == pytest.approx(1.5)
    assert absent == ("Absent (not installed)", None, None)
