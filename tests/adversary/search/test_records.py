"""The shipped records, and the page that lists them."""

import json
import re
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import explorable
import lp
from adversary import attack
from adversary.search.boards.moves import Mover
from adversary.search.boards.space import Space
from adversary.search.finds.brute_force import BruteForce
from adversary.search.finds.finishing import confirm
from explorable import Board, Edge

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs/records.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| \[[\w-]+\]\(\.\./records/([\w-]+)\.json\) \|[^|]*\| ([\d/]+) \| ([\d/]+) \|", PAGE, re.M)


def test_the_page_lists_each_record_once():
    names = re.findall(r"^\| \[[\w-]+\]\(\.\./records/([\w-]+)\.json\)", PAGE, re.M)
    files = [f"{name}{ending}" for name in names for ending in (".json", ".certificate.json")]
    assert ROWS and sorted(files) == sorted(path.name for path in (ROOT / "records").glob("*.json"))


@pytest.mark.parametrize(("name", "deterministic", "randomized"), ROWS)
def test_checker_and_brute_force_give_what_the_page_says(name, deterministic, randomized):
    board, certificate = explorable.load(ROOT / f"records/{name}.json"), ROOT / f"records/{name}.certificate.json"
    assert explorable.from_dict(json.loads(certificate.read_text())["board"]) == board
    verdict, solution = lp.check(certificate), lp.solve(board)
    assert verdict.valid and confirm(solution)
    for result in (verdict, solution):
        assert (str(result.deterministic), str(result.randomized)) == (deterministic, randomized)


def cycles(count):
    """Random cycles, each with the costs of X, the cost of f and the formula's s."""
    rng = Random(1)
    for _ in range(count):
        costs, q = [Fraction(rng.randint(1, 6)) for _ in range(rng.randint(1, 4))], rng.randint(1, 14)
        path = [
            Edge(f"x{i}", f"v{i}", f"v{i + 1}", rng.randint(0, 2), rng.randint(4, 6), c) for i, c in enumerate(costs)
        ]
        x = sum(costs)
        s = max((x**2 + sum(cost**2 for cost in costs)) / (2 * x), x - q)
        yield Board([*path, Edge("f", "v0", f"v{len(costs)}", 3, 7, q)]), x, q, s


def test_the_formulas_for_a_cycle():
    for board, x, q, s in cycles(20):
        assert lp.solve(board).randomized == 1 + s * q / (q**2 + s * x)
        assert attack(board, "random-c", refine=False).ratio == 1 + x * q / (q**2 + x**2)


def test_the_distribution_for_a_cycle_proves_the_formula():
    kinds = set()
    for board, x, q, s in cycles(60):
        low = {e.name: e.lower + Fraction(1, 2) for e in board.edges}
        high, a = low | {"f": Fraction(13, 2)}, s * x / (q**2 + s * x)
        rest = [(high | {e.name: Fraction(7, 2)}, (1 - a) * e.cost / x) for e in board.edges[:-1]]
        scenarios, chances = zip((low, a), *([(high, 1 - a)] if s == x - q else rest), strict=True)
        assert BruteForce(board).randomized(scenarios, chances) == 1 + s * q / (q**2 + s * x)
        kinds.add(s == x - q)
    assert kinds == {True, False}


@pytest.mark.parametrize(
    ("name", "costs", "formula"),
    [
        ("camera-costs", ("1", "41/29", "31/20", "2"), lambda r: min(1 + r, 1 + 2 / r)),
        ("camera-three", ("41/30", "21/13"), lambda r: min(2 * r, 2 + 1 / r)),
    ],
)
def test_a_camera_board_over_its_range_of_costs(name, costs, formula):
    path, certificate = (ROOT / f"records/{name}{ending}" for ending in (".json", ".certificate.json"))
    curves = lp.solve_range(explorable.load_template(path))
    stored, fresh = json.loads(certificate.read_text()), curves.certificate()
    assert lp.check(certificate).valid and stored["board"] == fresh["board"]
    for side in ("deterministic", "randomized"):
        assert [piece["formula"] for piece in stored[side]] == [piece["formula"] for piece in fresh[side]]
    for r in map(Fraction, costs):
        solution = lp.solve(explorable.load(path, parameters={"r": r}))
        assert confirm(solution) and solution.deterministic == formula(r)
        assert solution.randomized == curves.randomized(r)


@pytest.mark.parametrize("problem", ["vertex-mst", "camera"])
def test_local_ratio_keeps_four_with_any_costs(problem):
    space = Space(problem, "any", 5, 4, spread=50, states=100)
    mover = Mover(space, Random(1), one_sided=space.rules.compares)
    algorithm = f"{ROOT / 'records/local_ratio.py'}:local_ratio"
    ratios = [attack(space.board(mover.fresh()), algorithm, refine=False).ratio for _ in range(60)]
    assert 2 <= max(ratios) <= 4
