"""The shipped records, and the page that lists them."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import explorable
import lp
from adversary import attack
from adversary.search.boards.moves import Mover
from adversary.search.boards.space import Space
from adversary.search.finds.finishing import confirm
from explorable import Board, Edge

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs/records.md").read_text(encoding="utf-8")
ROWS = re.findall(
    r"^\| \[[\w-]+\]\(\.\./records/([\w-]+)\.json\) \|[^|]*\| ([\d/]+)[^|]*\| ([\d/]+)[^|]*\|", PAGE, re.M
)


def test_the_page_lists_each_record_once():
    files = [f"{name}{ending}" for name, _, _ in ROWS for ending in (".json", ".certificate.json")]
    assert ROWS and sorted(files) == sorted(path.name for path in (ROOT / "records").glob("*.json"))


@pytest.mark.parametrize(("name", "deterministic", "randomized"), ROWS)
def test_checker_and_brute_force_give_what_the_page_says(name, deterministic, randomized):
    board, certificate = explorable.load(ROOT / f"records/{name}.json"), ROOT / f"records/{name}.certificate.json"
    assert explorable.from_dict(json.loads(certificate.read_text())["board"]) == board
    verdict, solution = lp.check(certificate), lp.solve(board)
    assert verdict.valid and confirm(solution)
    for result in (verdict, solution):
        assert (str(result.deterministic), str(result.randomized)) == (deterministic, randomized)


def test_the_formulas_for_a_cycle():
    rng = Random(1)
    for _ in range(60):
        costs, q = [Fraction(rng.randint(1, 6)) for _ in range(rng.randint(1, 4))], rng.randint(1, 14)
        path = [
            Edge(f"x{i}", f"v{i}", f"v{i + 1}", rng.randint(0, 2), rng.randint(4, 6), c) for i, c in enumerate(costs)
        ]
        board = Board([*path, Edge("f", "v0", f"v{len(costs)}", 3, 7, q)])
        x = sum(costs)
        s = max((x**2 + sum(cost**2 for cost in costs)) / (2 * x), x - q)
        assert lp.solve(board).randomized == 1 + s * q / (q**2 + s * x)
        assert attack(board, "random-c", refine=False).ratio == 1 + x * q / (q**2 + x**2)


@pytest.mark.parametrize("tenths", range(10, 21))
def test_the_deterministic_ratio_of_the_camera_family(tenths):
    board, r = explorable.load(ROOT / "records/camera-deterministic.json"), Fraction(tenths, 10)
    board = replace(board, vertices=[replace(v, cost=r if v.cost == 7 else 1) for v in board.vertices])
    assert lp.Minimax(board).value == min(1 + r, 1 + 2 / r)


@pytest.mark.parametrize("problem", ["vertex-mst", "camera"])
def test_local_ratio_keeps_four_with_any_costs(problem):
    space = Space(problem, "any", 5, 4, spread=50, states=100)
    mover = Mover(space, Random(1), one_sided=space.rules.compares)
    algorithm = f"{ROOT / 'records/local_ratio.py'}:local_ratio"
    ratios = [attack(space.board(mover.fresh()), algorithm, refine=False).ratio for _ in range(60)]
    assert 2 <= max(ratios) <= 4
