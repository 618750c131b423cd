"""The published bounds for other problems."""

import pytest

import lp
from adversary import verify
from adversary.claims import field_boards

FIELD = ["sorting", "orientation", "matroid", "cheapest-set", "closed-intervals", "predictions"]


def test_each_comes_out_as_published():
    results = verify(FIELD)
    assert all(result.as_documented for result in results)
    assert all(any(row.status == "certified" for row in result.rows) for result in results)
    assert "259/204" in [row.computed for row in results[2].rows]


def test_a_board_above_an_upper_bound_fails(monkeypatch):
    monkeypatch.setattr(field_boards, "random_orientation", lambda _: field_boards.closed(3))
    assert [row.status for row in verify("orientation")[0].rows] == ["certified", "tested", "failed"]


@pytest.mark.parametrize("name", ["orientation", "predictions"])
def test_a_refused_certificate_fails_each_row(monkeypatch, name):
    check = lp.check
    monkeypatch.setattr(lp, "check", lambda certificate: check(certificate | {"randomized": {}}))
    assert {row.status for row in verify(name)[0].rows} == {"failed"}
