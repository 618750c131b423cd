import ast
import copy
import json
import shutil
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

import brute
import brute_plane
import pytest

import lp
from explorable import Board, Edge, InputError, Scenario, from_dict, load, to_dict
from explorable.generators import families
from lp import checker
from lp.checking import plane

CASES = Path(__file__).parents[1] / "cases"


def certificate_of(board, **options):
    board = load(CASES / f"{board}.json") if isinstance(board, str) else board
    return json.loads(json.dumps(lp.solve(board, **options).certificate()))


def places(data, path=()):
    yield path, data
    for key, part in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield from places(part, (*path, key))


def altered(data, path, value):
    """A copy with another value at the path, or without the entry if the value is ``...``."""
    result = holder = copy.deepcopy(data)
    for key in path[:-1]:
        holder = holder[key]
    if value is ...:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return result


def accepted(certificate):
    try:
        return checker.verify(certificate)
    except checker.Invalid:
        return None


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


def test_the_checkers_rules_match_the_definitions():
    rng, outcomes = Random(1), set()
    for i in range(120):
        if i % 3:
            board, solved = brute_plane.random_board(rng, ["intervals", "geometric"][i % 2], 4, 5), brute_plane.solved
        else:
            board, solved = brute.random_mst_board(rng, 6, vertices=rng.randint(2, 4)), brute.solved
            try:
                board = Board(board.edges, "star")
            except InputError:
                continue
        rules = checker.rule_of(to_dict(board))
        for _ in range(4):
            revealed = {
                name: rng.choice(each.grid(3)) for name, each in board.game.unknowns.items() if rng.random() < 0.6
            }
            answer = rules.solved(revealed)
            assert answer == solved(board, revealed)
            outcomes.add((board.problem, board.rule, answer))
    assert len(outcomes) == 6


def test_sums_of_roots_compare_exactly():
    roots = [Fraction(k, 2) for k in range(5)]
    for a, b, c, d in product(roots, range(-2, 3), roots, range(-2, 3)):
        assert plane.at_most((a * a, b), (c * c, d)) == (a + b <= c + d)


def test_the_checker_runs_alone_on_the_standard_library(tmp_path):
    folder = Path(checker.__file__).parent
    for file in [folder / "checker.py", *(folder / "checking").rglob("*.py")]:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import) or (isinstance(node, ast.ImportFrom) and not node.level):
                module = getattr(node, "module", None) or node.names[0].name
                assert module.split(".")[0] in sys.stdlib_module_names, file

    def run(data):
        (tmp_path / "c.json").write_text(json.dumps(data))
        command = [sys.executable, "-IS", "-W", "error", "copy/checker.py", "c.json"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    certificate = certificate_of("four-boxes")
    (tmp_path / "copy").mkdir()
    shutil.copy(folder / "checker.py", tmp_path / "copy")
    assert run(certificate) == (2, "error: checker.py needs the folder checking beside it; copy both\n")
    shutil.copytree(folder / "checking", tmp_path / "copy" / "checking")
    assert run(certificate) == (0, f"{lp.check(certificate)}\n")
    assert run(altered(certificate, ("scope",), "x")) == (1, "INVALID: the scope does not fit\n")
