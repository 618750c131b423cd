import json
from dataclasses import replace
from fractions import Fraction

import pytest
from certificates import accepted, altered, certificate_of, places

import lp
from explorable import Board, Edge, Item, Scenario, from_dict
from explorable.generators import families
from lp import checker


def test_every_altered_field_of_the_triangles_proof_is_caught():
    """On this board the proof has no slack, so any change must break it."""
    certificate, tried = certificate_of("triangle"), 0
    assert accepted(certificate)
    for path, value in places(certificate):
        if path and path[0] != "board":
            for other in (..., "9", "x", 7, -1, 0.5, True, [[]], {"x": 1}):
                if other != {"x": 1} or path[-1] != "next":
                    tried += 1
                    assert not accepted(altered(certificate, path, other)), (path, value, other)
    assert tried > 700


@pytest.mark.parametrize("name", ["cycle-3", "mst-01", "stars-5", "bisector-intervals"])
def test_whatever_survives_a_change_is_still_true(name):
    """A change may leave a valid proof, say for a renamed board. Then the solver must agree with it."""
    options = {"grid": 2} if name.startswith("bisector") else {}
    certificate, caught = certificate_of(name, **options), 0
    for path, value in places(certificate):
        for other in (..., 0, 1, 2, "1/2", "5/2", "e0", "v1", None, []) if path else ():
            if other == value or not (proven := accepted(changed := altered(certificate, path, other))):
                caught += other != value
                continue
            truth = certificate
            if path[0] == "board" and not options and "name" not in path and changed["board"] != certificate["board"]:
                truth = certificate_of(from_dict(changed["board"]))
            for part in ("deterministic", "randomized"):
                assert proven[part] == (Fraction(truth[part]["value"]),) * 2, (path, other)
    assert caught > 500


def test_classes_that_miss_some_weights_are_caught():
    """A true proof about two of the four scenarios must not pass for one about all weights."""
    board = families.triangle()
    certificate = certificate_of(replace(board, scenarios=[Scenario("s", {"e1": "5/2", "e2": "7/2"})]))
    assert accepted(certificate)["randomized"] == (1, 1)
    certificate["scope"] = "all-weights"
    assert "stands for the weight" in lp.check(certificate).reason


def test_a_missing_class_on_a_limit_is_caught():
    edges = [Edge("g", "a", "b", 0, 4), Edge("x", "a", "c", 0, 2), Edge("z", "b", "c", 0, 6), Edge("y", "a", "b", 2, 5)]
    certificate = certificate_of(Board(edges))
    assert certificate["groups"][0]["elements"] == ["g"]
    place = certificate["groups"][0]["answers"].index(["2"])
    changed = altered(certificate, ("groups", 0, "answers", place), ["21/10"])
    assert "'g' stands for the weight 2" in lp.check(changed).reason


def test_a_false_symmetry_is_caught():
    certificate = certificate_of("cycle-4")
    chord = {"name": "chord", "u": "v0", "v": "v2", "lower": 9, "upper": 9}
    for path, value in (
        (("board", "edges", 1, "cost"), 2),
        (("board", "edges"), [*certificate["board"]["edges"], chord]),
    ):
        assert "not a symmetry" in lp.check(altered(certificate, path, value)).reason
    assert "not symmetric" in lp.check(altered(certificate_of("stars-5"), ("board", "scenarios", 0), ...)).reason


def test_a_board_that_could_mislead_a_reader_is_refused(tmp_path):
    certificate = certificate_of("triangle")
    assert "unknown key" in lp.check(altered(certificate, ("board", "edges", 1, "Cost"), 100)).reason
    assert "outside its set" in lp.check(altered(certificate, ("board", "edges", 1, "weight"), 100)).reason
    (path := tmp_path / "c.json").write_text(json.dumps(certificate).replace('"lower"', '"lower": 0, "lower"'))
    assert checker.main([str(path)]) == 2


def test_the_given_distribution_must_be_the_boards():
    low, high = {"e1": "3/2", "e2": "5/2"}, {"e1": "5/2", "e2": "7/2"}
    board = replace(families.triangle(), scenarios=[Scenario("a", low, "1/4"), Scenario("b", high, "3/4")])
    certificate = certificate_of(board)
    assert lp.check(certificate).bounds["given"].lower == Fraction(5, 4)
    certificate["given"]["adversary"] = certificate["randomized"]["adversary"]
    assert "not the board's distribution" in lp.check(certificate).reason


def test_a_staircase_of_three_corners_needs_its_middle_one():
    rows = [("a", 0, 1), ("b", 1, 3), ("c", 10, 1), ("d", 11, 5)]
    items = [Item(name, low, low + 2, cost, prediction=low + Fraction(3, 2)) for name, low, cost in rows]
    certificate = lp.trade_off(Board(problem="sorting", items=items)).certificate()
    assert len(certificate["deterministic"]["corners"]) == 3
    assert lp.check(certificate)
    assert "nothing is better" in lp.check(altered(certificate, ("deterministic", "corners", 1), ...)).reason
