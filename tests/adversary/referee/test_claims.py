from fractions import Fraction

import brute
import pytest

from adversary import verify
from adversary.claims import mst_ratios, mst_structure
from adversary.claims.mst_boards import board_of
from explorable.generators import families


def test_the_lower_bounds_are_certified(cli):
    run = cli("verify", "triangle", "theorem-6", "theorem-11", "--json")
    rows = run.json["claims"]
    assert run.status == 0
    assert all(row["status"] == "certified" and row["claimed"] == row["computed"] for row in rows)
    assert [row["computed"] for row in rows[:8]] == ["2", "3/2", "4", "5/2", "4", "5/2", "2", "3/2"]
    assert [row["computed"] for row in rows[-2:]] == ["48", "49/2"]
    assert "do not prove" in rows[-1]["note"]


def test_the_mst_audit_comes_out_as_documented():
    results = verify(["theorem-5", "random", "lemma-1", "lemma-3"])
    assert all(result.as_documented for result in results)
    assert [sum(row.status == "counterexample" for row in result.rows) for result in results] == [0, 0, 1, 4]


def test_a_wrong_value_fails(cli, monkeypatch):
    monkeypatch.setattr(families, "triangle", lambda: families.cycle(2))
    run = cli("verify", "triangle")
    assert run.status == 1
    assert "11/8" in run.out
    assert "2 failed" in run.out


def test_a_refused_certificate_fails(monkeypatch):
    import lp

    check = lp.check
    monkeypatch.setattr(lp, "check", lambda certificate: check(certificate | {"randomized": {}}))
    assert [row.status for row in verify("triangle")[0].rows] == ["failed", "failed"]


def test_a_worse_algorithm_fails_the_audit(monkeypatch):
    attack = mst_ratios.attack
    monkeypatch.setattr(mst_ratios, "attack", lambda board, _, limit: attack(board, "widest-first", limit=limit))
    assert [row.status for row in verify("random")[0].rows] == ["failed", "failed"]
    assert next(iter(mst_ratios.theorem_5.check(False))).status == "failed"


def test_a_counterexample_that_stops_reproducing_fails(monkeypatch):
    monkeypatch.setattr(mst_structure._TreeCase, "avoidable", lambda *_: False)
    assert [row.status for row in verify("lemma-1")[0].rows] == ["tested", "failed"]


@pytest.mark.parametrize(
    ("limits", "feasible"),
    [
        ([(0, 0), (0, 1)], {}),
        ([(1, 3), (2, 4), (0, 4)], {"e2": "1/2"}),
        ([(1, 2), (1, 3), (0, 3)], {"e2": "1/2"}),
        ([(0, 3), (1, 4), (2, 4)], {"e0": "5/2", "e1": "3/2"}),
    ],
)
def test_the_counterexamples_to_lemmas_1_and_3_by_brute_force(limits, feasible):
    board = board_of([(0, 1)] * len(limits), limits)
    assert brute.solved(board, {name: Fraction(weight) for name, weight in feasible.items()})


def test_lemma_3_fails_on_a_preprocessed_board_by_brute_force():
    """T_L = T_U is e0 and e1, which are also X(e3). The feasible set has neither e3 nor e0."""
    board = board_of([(0, 1), (1, 2), (0, 2), (0, 2)], [(0, 3), (0, 4), (1, 5), (2, 5)])
    assert brute.solved(board, {"e1": Fraction(7, 2), "e2": Fraction(3, 2)})


def test_an_unknown_claim_is_refused_before_any_work(cli):
    run = cli("verify", "triangle", "theorem-55")
    assert (run.status, run.out) == (2, "")
    assert "did you mean 'theorem-5'" in run.err
