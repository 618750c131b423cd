"""Each proof is read back from its text by a reader that shares no code with the writer."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from random import Random

import brute
import brute_items
import brute_plane
import pytest
from proof_reader import PLAIN, ProofReader

from adversary.prove import UnprovedClaim, prove
from explorable import Board, Edge, Item, LimitError, Scenario, load, load_problem
from explorable.generators import families
from explorable.scope import scope_of
from lp import solve

ROOT = Path(__file__).parents[3]


def read(board, solved=None, **options):
    proof = prove(board, **options)
    reader = ProofReader(proof.markdown(), solved)
    assert (reader.deterministic, reader.randomized) == (proof.deterministic, proof.randomized)
    assert len(getattr(reader, "values", ())) == proof.scenarios
    assert reader.costs == board.game.costs
    assert [(e.name, e.lower, e.upper, e.points) for e in reader.board.ranged] == [
        (e.name, e.lower, e.upper, e.points) for e in board.ranged
    ]
    return proof, reader


@pytest.fixture(scope="module")
def camera():
    return read(load(ROOT / "records" / "camera-unit.json"))


@pytest.mark.parametrize("problem", [*brute_items.ON_ITEMS, "mst", "camera", "star", "intervals", "geometric"])
def test_random_boards_get_a_sound_proof_of_their_ratios(problem):
    for seed in range(40):
        rng = Random(seed)
        if problem in ("intervals", "geometric"):
            board = brute_plane.random_board(rng, problem, 3, 3, spread=4)
        else:
            board = brute_items.random_board(rng, problem, 4, costs=(1, 1, 2, "1/3"))
        grid = None if board.game.compares else 2
        solution = solve(board, grid=grid)
        if solution.deterministic > 1:
            proof, _ = read(board, grid=grid)
            assert (proof.deterministic, proof.randomized) == (solution.deterministic, solution.randomized)
            return
    pytest.fail("no board with a ratio above 1")


def test_the_published_bounds_take_few_scenarios_and_one_page(camera, pdflatex):
    boxes = read(load(ROOT / "examples" / "four-boxes.json"))
    for (proof, reader), bounds, count in ((boxes, (4, Fraction(5, 2)), 4), (camera, (2, Fraction(5, 3)), 3)):
        assert (proof.deterministic, proof.randomized) == bounds
        assert list(reader.chance.values()) == [Fraction(1, count)] * count
        assert "(1 page" in pdflatex(proof.latex())
    assert boxes[0].cases == 6


@pytest.mark.parametrize("case", ["cycle-3", "mst-03"])
def test_no_fewer_scenarios_prove_the_bound(cases, case):
    proof, reader = read(board := load(cases / f"{case}.json"))
    fewer = sum(map(bool, reader.chance.values())) - 1
    scenarios = list(scope_of(board).scenarios())
    for some in Random(0).sample(pairs := list(combinations(scenarios, fewer)), min(40, len(pairs))):
        listed = [Scenario(f"s{i}", values) for i, values in enumerate(some)]
        assert solve(replace(board, scenarios=listed)).randomized < proof.randomized


def test_the_reader_notices_any_changed_number_and_any_missing_line(cases):
    text = prove(load(cases / "two-blocks.json")).markdown().translate(PLAIN)
    start, end = text.index("**Randomized"), text.index("**Remark")
    places = list(re.compile(r"(?<![\w.])\d+").finditer(text, start, end))
    forged = [text[: at.start()] + str(int(at[0]) + 1) + text[at.end() :] for at in places]
    forged += [text.replace(line + "\n", "", 1) for line in re.findall("^- A query.*", text, re.MULTILINE)]
    assert len(forged) > 80
    for each in forged:
        with pytest.raises((AssertionError, AttributeError, KeyError)):
            ProofReader(each)


def test_a_symmetric_board_has_a_case_for_each_step():
    proof = prove(families.stars(7))
    assert (proof.deterministic, proof.randomized, proof.scenarios, proof.cases) == (5, 3, 5, 8)


def test_a_claim_trades_value_for_brevity(cases):
    board = load(cases / "two-blocks.json")
    short, reader = read(board, claim="6/5")
    assert short.randomized == Fraction(6, 5) < solve(board).randomized and short.scenarios == 2
    assert brute.ratios(board, list(reader.values.values()))[0] == short.deterministic
    assert read(board, claim="sqrt(5/3)")[0].randomized ** 2 > Fraction(5, 3)
    assert read(families.stars(6), claim=3, deterministic=True)[0].scenarios == 3
    assert read(board, claim="1/sqrt(2)")[0].scenarios == 0


def test_a_claim_that_is_too_high_is_refuted_only_over_all_weights():
    for board, claim, status in ((families.triangle(), "sqrt(2.2501)", "refuted"), (families.four_boxes(), 3, "open")):
        with pytest.raises(UnprovedClaim) as raised:
            prove(board, claim=claim)
        assert raised.value.status == status


def test_a_users_problem_rests_on_its_rule(own_problem):
    def solved(board, revealed):
        lower, upper = (
            {e.name: revealed.get(e.name, getattr(e, end)) for e in board.items} for end in ("lower", "upper")
        )
        return any(all(upper[a] <= lower[last] for a in lower if a != last) for last in lower)

    spec, path = own_problem
    load_problem(spec)
    proof, _ = read(load(path), solved)
    assert proof.scenarios > 1 and "rests on the rule of the problem few-lightest" in proof.markdown()


def test_names_are_never_run_and_long_lines_fit(pdflatex):
    names = [r"\input{a} $x$ | <b>", "W" * 90, "東京 50% #_"]
    board = Board([Edge(name, "u", "v*", low, low + 2) for name, low in zip(names, (0, 1, 1), strict=True)], name="a&b")
    proof = prove(board)
    assert r"\\input{a} \$x\$ \| \<b\>" in proof.markdown()
    pieces = [proof.latex(standalone=False)]
    preamble = r"\documentclass{article}\usepackage{array,booktabs,longtable,tikz}\begin{document}"
    pdflatex("\n\n".join([preamble, *pieces, r"\end{document}"]))


def test_a_board_that_is_too_large_is_refused_before_it_is_solved():
    with pytest.raises(LimitError, match="at most 150"):
        prove(Board(problem="sorting", items=[Item(f"i{i}", i, i + 5) for i in range(151)]))


def test_the_command(cli, cases, tmp_path):
    board, out = cases / "triangle.json", tmp_path / "proof.md"
    result = cli("prove", board, "--out", out, "--json").json
    assert (result["out"], result["scenarios"], result["randomized"]) == (str(out), 2, "3/2")
    assert out.read_text(encoding="utf-8") == cli("prove", board).out == prove(load(board)).markdown()
    assert cli("prove", board, "--out", tmp_path / "proof.tex").status == 0
    assert (tmp_path / "proof.tex").read_text().endswith("\\end{document}\n")
    refused = cli("prove", board, "--out", tmp_path / "no.md", "--claim", "2", "--json")
    assert (refused.status, refused.json["claim"]["status"]) == (1, "refuted")
    for options, message in (
        (("--out", tmp_path / "no.pdf"), "must end in .tex or .md"),
        (("--claim", "two"), "is not a number"),
        (("--deterministic",), "needs a claim"),
    ):
        run = cli("prove", board, *options)
        assert run.status == 2 and message in run.err
    assert not list(tmp_path.glob("no.*"))
