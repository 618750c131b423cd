"""Each statement of docs/departures.md on its board, with feasibility and OPT by brute force."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path

import brute
import brute_plane
import pytest

from adversary import attack
from adversary.claims.vertex_boards import named
from algorithms import Forfeit, Strategy, expected_cost, find
from algorithms.vertex.cycles import Cycle, cycles
from explorable import load

ROOT = Path(__file__).parents[3]
FOLDER = ROOT / "examples" / "departures"


def board_of(name):
    return load(FOLDER / f"{name}.json")


def feasible(board, names):
    solved = brute_plane.solved if board.problem == "vertex-mst" else brute.solved
    return solved(board, {name: board.values()[name] for name in names})


def limits(board):
    places = {vertex.name: vertex.region for vertex in board.vertices}
    return {edge.name: brute_plane.limits(places[edge.u], places[edge.v]) for edge in board.edges}


def opt(board):
    return brute_plane.opt(board, board.values())


def cost(name, board):
    return expected_cost(find(name), board)


def test_the_page_and_the_folder_name_the_same_boards():
    page = (ROOT / "docs" / "departures.md").read_text(encoding="utf-8")
    assert set(re.findall(r"departures/([\w-]+)\.json", page)) == {path.stem for path in FOLDER.iterdir()}


@pytest.mark.parametrize("name", ["bisector", "five-boxes", "short-f", "third-edge", "three-neighbours", "vertex-tie"])
def test_verify_uses_the_boards_of_the_folder(name):
    assert named(name) == board_of(name)


def test_theorem_10_fails_by_the_geometric_rule():
    board = board_of("five-boxes")
    assert (opt(board), cost("v-random-c", board), cost("v-u-red", board)) == (1, 5, 5)
    by_intervals = replace(board, rule="intervals")
    assert (opt(by_intervals), cost("v-random-c", by_intervals)) == (2, 5)


def test_one_query_settles_five_boxes_for_every_placement():
    """Without the corner rule: wherever the other four lie, on a grid that includes the corners, de is longest."""
    board = board_of("five-boxes")
    boxes = {v.name: v.region for v in board.vertices}
    spots = {
        name: list(product((float(b.x0), float(b.x0 + b.x1) / 2, float(b.x1)), (float(b.y0), float(b.y1))))
        for name, b in boxes.items()
    }

    def always_longest(choices):
        placements = (dict(zip(choices, chosen, strict=True)) for chosen in product(*choices.values()))
        return all(max(board.edges, key=lambda e: math.dist(at[e.u], at[e.v])).name == "de" for at in placements)

    assert always_longest(spots | {"b": [(7, 18)]})
    assert not always_longest(spots)


def test_a_board_can_be_solved_while_its_edge_instance_is_not():
    board = board_of("bisector")
    assert (opt(board), opt(replace(board, rule="intervals"))) == (0, 1)


def test_lemmas_1_and_2_fail_with_the_wrong_ties():
    known, unsure = board_of("edge-tie").edges
    assert known.lower == known.upper == unsure.lower and feasible(board_of("edge-tie"), "")
    board = board_of("vertex-tie")
    spans = limits(board)
    assert spans["pq"][0] == spans["pq"][1] == spans["xp"][0] < spans["xp"][1] and feasible(board, "")


def test_lemma_3_fails_off_cacti():
    board = board_of("outside-cycle")
    e, f, h = board.edges
    assert f.lower <= e.lower < e.upper < min(f.upper, h.upper) and feasible(board, "h")
    board = board_of("outside-next")
    e, f, h = board.edges
    assert e.lower < min(f.lower, h.lower) and e.upper < min(f.upper, h.upper)
    assert f.lower < e.weight < f.upper and feasible(board, "eh")
    board = board_of("outside-agreeing")
    d, e, f, h = board.edges
    assert max(d.lower, e.lower) < h.lower < f.lower < d.upper < e.upper < min(f.upper, h.upper)
    assert feasible(board, "eh")


def test_lemma_4_fails_off_cactus_like_graphs():
    board = board_of("third-edge")
    spans = limits(board)
    assert sorted(spans, key=lambda name: spans[name][1]) == ["ab", "ac", "pa", "pb", "pc"]
    assert spans["pa"][0] == spans["pb"][0] < spans["pa"][1] and feasible(board, "c")


def test_rand1_as_printed_stops_early():
    def printed(view, coin):
        (cycle,) = cycles(view)
        f = cycle.largest()
        neighbours = cycle.neighbours(f)
        yield from cycle.one_at_a_time(coin.shuffled(cycle.ends(f, *neighbours))[:-1])
        if not cycle.settled:
            yield from cycle.ends(*neighbours)

    board = board_of("last-vertex")
    assert feasible(board, "q") and not feasible(board, "b")
    with pytest.raises(Forfeit, match="unsolved"):
        expected_cost(Strategy(printed), board)
    assert cost("v-random-c", board) == Fraction(3, 2)


def test_the_cover_of_rand2_shrinks_once_f_is_queried():
    board, revealed = board_of("shrinking-cover"), {}
    cycle = Cycle(board, revealed)
    assert (cycle.largest(), cycle.covers(0, 1), len(cycle.covers(0, 2))) == (0, [], 2)
    revealed["q"] = board.values()["q"]
    assert not cycle.settled and cycle.covers(0, 1) == [("a",), ("b",)]
    assert not feasible(board, "qb")


def test_a_cover_that_avoids_f_need_not_exist():
    board = board_of("no-cover")
    cycle = Cycle(board, {})
    assert (cycle.largest(), cycle.only_in_lower_tree()) == (0, [])
    assert [cycle.ends(e) for e in (0, *cycle.neighbours(0))] == [["q"], ["q"], ["b"]]
    assert cost("v-random-c", board) == opt(board) == 2


def test_opt_can_be_3_with_a_equal_to_3():
    board = board_of("three-neighbours")
    cycle = Cycle(board, {})
    assert (cycle.largest(), cycle.covers(0, 2), len(cycle.covers(0, 3))) == (0, [], 8)
    assert [queries for queries in combinations("pqabcdxy", 3) if feasible(board, queries)] == [("a", "c", "x")]
    assert (opt(board), cost("v-random-c", board), cost("v-largest-first", board)) == (3, Fraction(15, 2), 8)


def test_eight_vertices_are_the_case_that_needs_an_argument():
    board = board_of("eight-vertices")
    cycle = Cycle(board, {})
    assert (cycle.covers(0, 2), len(cycle.ends(0, *cycle.neighbours(0)))) == ([("b", "x")], 8)
    assert (opt(board), cost("v-random-c", board)) == (3, 6)


def test_a_query_can_make_f_shorter_than_a_neighbours_lower_limit():
    board = board_of("short-f")
    assert (opt(board), cost("v-largest-first", board), cost("v-random-c", board)) == (2, 5, 5)


def test_theorem_5s_formula_is_the_algorithms_ratio_and_not_the_boards():
    board = load(ROOT / "examples" / "cycle-3.json")
    assert attack(board, "random-c").ratio == Fraction(7, 5)
    assert brute.ratios(board, brute.all_weights(board))[1] == pytest.approx(11 / 8)


def test_randomized_algorithms_do_better_than_n_minus_2_on_stars():
    board = load(ROOT / "examples" / "stars-5.json")
    assert brute.ratios(board, [board.values(each) for each in board.scenarios]) == (3, pytest.approx(2))
