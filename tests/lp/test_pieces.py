"""Ratios over a parameter, and their certificates."""

import json
import subprocess
import sys
from copy import deepcopy
from fractions import Fraction
from pathlib import Path
from random import Random

import brute
import brute_items
import pytest
from flint import fmpz_poly

import lp
from explorable import InputError, Template, load_template, to_dict
from explorable.formulas import Formula
from lp.checking.polynomials import Boundary, Stretch
from lp.parametric.algebraic import never_negative, roots
from lp.parametric.certificate import _place

ROOT = Path(__file__).parents[2]
PAIR, CAMERA = ROOT / "examples/pair-costs.json", ROOT / "examples/camera-costs.json"


def pieces(curve):
    return [(str(piece.start), str(piece.end), piece.formula) for piece in curve.pieces]


@pytest.fixture(scope="module")
def camera():
    return lp.solve_range(load_template(CAMERA))


def test_two_parallel_edges():
    curves = lp.solve_range(load_template(PAIR))
    assert pieces(curves.deterministic) == [("0", "1", "1 + r"), ("1", "inf", "1 + 1/r")]
    assert pieces(curves.randomized) == [("0", "inf", "1 + r/(1 + r**2)")]
    assert (curves.randomized.peak.at, curves.randomized.peak.value) == (1, Fraction(3, 2))
    with pytest.raises(InputError, match="outside the range"):
        curves.randomized(0)


def test_the_camera_record_peaks_at_one_plus_root_two(camera):
    assert pieces(camera.deterministic) == [("1", "sqrt(2)", "1 + r"), ("sqrt(2)", "2", "1 + 2/r")]
    assert camera.deterministic.peak.value == Formula("1 + sqrt(2)").value()
    assert str(camera.randomized.peak.value) == "(5 + 2*sqrt(7))/6"
    assert (camera.deterministic("41/29"), camera.randomized("14/9")) == (Fraction(70, 29), Fraction(259, 151))


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ("1/(sqrt(2) - 1)", "proved"),
        ("1 + sqrt(2) + 1e-60", "refuted"),
        ("min(1 + r, 1 + 2/r)", "proved"),
        ("min(1 + r, 1 + 2/r + 1e-30)", "refuted"),
        ("max(1, 2 + 1e-20 - (r - 1)*1e20)", "refuted"),
    ],
)
def test_claims_are_compared_exactly(camera, claim, status):
    assert camera.judge(claim, "deterministic")[0] == status


def random_template(rng, problem, size):
    data = to_dict(brute_items.random_board(rng, problem, size))
    costly = data.get("vertices") or data.get("items") or data["edges"]
    for entry in rng.sample(costly, min(len(costly), 3)):
        entry["cost"] = rng.choice(["r", "r", "r^2", "1/(1 + r)", "4 - r", "1 + (r - 1)^2"])
    return Template(data | {"parameters": {"r": [0, 4]}})


@pytest.mark.parametrize("problem", ["mst", "camera", "star", *brute_items.ON_ITEMS])
def test_the_pieces_agree_with_single_solves_and_are_certified(problem):
    rng, varying = Random(problem), 0
    grid = 2 if problem in ("star", "cheapest-set") else None
    while varying < 2:
        curves = lp.solve_range(template := random_template(rng, problem, 4), grid=grid)
        assert lp.check(json.loads(json.dumps(curves.certificate())))
        varying += len(curves.deterministic.pieces) > 1
        for r in (Fraction(1), Fraction(rng.randint(1, 399), 100)):
            solution = lp.solve(template.board({"r": r}), grid=grid)
            assert (curves.deterministic(r), curves.randomized(r)) == (solution.deterministic, solution.randomized)
            assert curves.randomized(r) <= curves.randomized.peak.value


def test_a_cycle_against_brute_force():
    edges = [(0, 1, 0, 2, "r^2"), (1, 2, 0, 2, "1/r"), (2, 0, 1, 3, 2)]
    edges = [dict(zip(("u", "v", "lower", "upper", "cost"), edge, strict=True)) for edge in edges]
    curves = lp.solve_range(template := Template({"edges": edges, "parameters": {"r": [0, "inf"], "unused": [0, 1]}}))
    for r in map(Fraction, ("1/5", "1", "7/5", "6")):
        deterministic, randomized = brute.ratios(board := template.board({"r": r}), brute.all_weights(board))
        assert (curves.deterministic(r), float(curves.randomized(r))) == (deterministic, pytest.approx(randomized))


def test_probabilities_may_depend_on_the_parameter():
    def with_chances(first, second):
        scenarios = [
            {"probability": first, "values": {"f": "1/2", "g": "3/2"}},
            {"probability": second, "values": {"f": "3/2", "g": "5/2"}},
        ]
        return lp.solve_range(Template(json.loads(PAIR.read_text()) | {"scenarios": scenarios}))

    right, wrong = with_chances("1/(1+r^2)", "r^2/(1+r^2)"), with_chances("1/2", "1/2")
    assert pieces(right.given) == [("0", "inf", "1 + r/(1 + r**2)")]
    assert [piece.formula for piece in wrong.given.pieces] == ["1 + r/2", "1 + 1/(2*r)"]
    assert [each.judge("1 + r/(1+r^2)", "given")[0] for each in (right, wrong)] == ["proved", "refuted"]
    assert right.judge("2")[0] == "open"
    with pytest.raises(InputError, match="probabilities sum to"):
        with_chances("1/(1+r^2)", "r^2/(2+r^2)")


def test_the_checker_finds_signs_as_flint_does():
    rng, outcomes = Random(1), []
    for _ in range(150):
        factors = [fmpz_poly([rng.randint(-6, 6) for _ in range(rng.randint(1, 3))] + [1]) for _ in range(3)]
        p = factors[0] ** rng.randint(1, 2) * factors[1] ** 2 * rng.choice([1, 1, -1])
        places = sorted({*roots(factors[0] * factors[1] * factors[2]), Fraction(-9), Fraction(1), float("inf")})
        start, end = sorted(rng.sample(places, 2))
        outcomes.append(never_negative(start, end)(p))
        stretch = Stretch(Boundary(_place(start)), Boundary(_place(end)))
        assert stretch.holds(tuple(map(int, p.coeffs()))) == outcomes[-1]
    assert 30 < sum(outcomes) < 120


def test_a_dip_between_any_sample_points_is_found():
    narrow = fmpz_poly([-(10**30) * 3, 10**30 * 7]) ** 2
    stretch = Stretch(Boundary(0), Boundary("inf"))
    assert [stretch.holds(tuple(map(int, (narrow + c).coeffs()))) for c in (1, 0, -1)] == [True, True, False]


def first_span(certificate, part="randomized"):
    return certificate[part][0]["spans"][0]


@pytest.mark.parametrize(
    ("tamper", "words"),
    [
        (lambda c: c["deterministic"][0].update(formula="1 + r + 1/1000000"), "does not force"),
        (lambda c: c["deterministic"][0].update(formula="1 + r - 1/1000000"), "does not keep"),
        (
            lambda c: c["randomized"][0].update(formula=c["randomized"][0]["formula"] + " + (r - 1)/1000000"),
            "not force",
        ),
        (lambda c: c["randomized"][0].update(formula=c["randomized"][0]["formula"] + " - (r - 1)/1000000"), "not keep"),
        (lambda c: first_span(c, "deterministic").update(to="141421356238/100000000000"), "does not"),
        (lambda c: first_span(c, "deterministic").update(to="141421356237/100000000000"), "does not"),
        (lambda c: first_span(c, "deterministic")["to"].update(between=["-2", "2"]), "not isolated"),
        (lambda c: c["randomized"].pop(), "do not end where"),
        (lambda c: c["randomized"].reverse(), "up to r = 2"),
        (lambda c: c["board"]["parameters"].update(r=["1", "3"]), "do not end where"),
        (lambda c: c["board"]["vertices"][0].update(cost="r**2"), "does not"),
        (lambda c: c["board"]["vertices"][0].update(cost="3 - 2*r"), "above zero"),
        (lambda c: c["board"]["vertices"][0].update(cost="print(r)"), "not a quotient"),
        (lambda c: c["board"]["edges"][1].update(cost="r"), "cost"),
        (lambda c: first_span(c)["algorithm"].pop(), "does not keep"),
        (lambda c: first_span(c)["adversary"].pop(), "does not force"),
        (lambda c: first_span(c)["adversary"][0].update(weight=["-1"]), "negative"),
        (lambda c: first_span(c)["adversary"][0].update(opt=[]), "does not solve"),
        (lambda c: c["trees"][0][0].update(next={}), "stops while"),
        (lambda c: c["groups"][0]["answers"].pop(), "left out"),
    ],
)
def test_a_false_certificate_is_refused(camera, tamper, words):
    tamper(certificate := deepcopy(camera.certificate()))
    assert words in (lp.check(certificate).reason or "")


def test_from_the_command_to_the_lone_checker(cli, tmp_path):
    proof, plot = tmp_path / "c.json", tmp_path / "p.svg"
    result = cli("solve", CAMERA, "--json", "--certificate", proof, "--plot", plot, "--claim", "1+1/sqrt(2)").json
    first = result["pieces"]["deterministic"][0]
    assert (first["from"], first["to"], first["formula"]) == ("1", "sqrt(2)", "1 + r")
    assert result["peak"]["deterministic"]["decimal"] == pytest.approx(1 + 2**0.5)
    assert (result["label"], result["claim"]["status"]) == ("exact", "proved")
    assert "1 + √2" in plot.read_text(encoding="utf-8")
    assert cli("check", proof, "--json").json["pieces"]["deterministic"][1]["formula"] == "1 + 2/r"
    alone = subprocess.run([sys.executable, "-S", ROOT / "lp/checker.py", proof], capture_output=True, text=True)
    assert (alone.returncode, alone.stdout) == (0, cli("check", proof).out)


def test_a_problem_of_ones_own(cli, own_problem, tmp_path):
    spec, path = own_problem
    data = json.loads(path.read_text()) | {"parameters": {"c": [1, 3]}}
    data["items"][1]["cost"] = "c"
    path.write_text(json.dumps(data))
    result = cli("solve", path, "--problem", spec, "--json", "--certificate", tmp_path / "c.json").json
    assert "few-lightest" in result["rests_on"][0]
    assert cli("check", tmp_path / "c.json", "--problem", spec, "--json").json["rests_on"] == result["rests_on"]


@pytest.mark.parametrize(
    ("key", "formula", "words"),
    [
        ("upper", "3 + r", "only be in costs"),
        ("cost", "r - 1", "is not at r = 1"),
        ("cost", "1/(r^2 - 2)^2", "is not at r = sqrt(2)"),
        ("cost", "sqrt(r)", "root of a parameter"),
        ("cost", "r*sqrt(2)", "irrational"),
        ("cost", "min(r, 1)", "min or max"),
        ("cost", "r^40", "too large"),
    ],
)
def test_what_cannot_be_swept(cli, tmp_path, key, formula, words):
    data = json.loads(PAIR.read_text())
    data["edges"][1][key] = formula
    (path := tmp_path / "b.json").write_text(json.dumps(data))
    run = cli("solve", path)
    assert (run.status, run.out) == (2, "")
    assert words in run.err and "edge 'g'" in run.err
