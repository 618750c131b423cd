import signal
from dataclasses import replace
from fractions import Fraction
from itertools import count
from pathlib import Path
from random import Random

import pytest

import lp
from explorable import Board, Edge, LimitError, load
from explorable.generators import families

WHEEL = load(Path(__file__).parents[2] / "benchmarks/boards/wheel-08.json")


def interrupt_after(rounds):
    calls = count(1)
    return lambda *_: next(calls) == rounds and signal.raise_signal(signal.SIGINT)


@pytest.fixture(autouse=True)
def usual_interrupts():
    """A test run that was started in the background inherits an ignored Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_an_interrupted_solve_proves_bounds_around_the_value():
    exact = lp.solve(WHEEL)
    stopped = lp.solve(WHEEL, interruptible=True, progress=interrupt_after(4))
    bounds = stopped.bounds["randomized"]
    assert not stopped.exact
    assert 1 < bounds.lower < exact.randomized < bounds.upper <= stopped.deterministic == exact.deterministic
    assert "bounds only" in str(stopped)
    with pytest.raises(LimitError, match="not settled"):
        _ = stopped.randomized
    verdict = lp.check(stopped.certificate())
    assert (verdict.valid, verdict.randomized, verdict.bounds["randomized"]) == (True, None, bounds)
    assert stopped.judge(exact.randomized) == ("open", None)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_printed_bounds_are_rounded_outwards():
    assert str(lp.Bounds(Fraction(20000, 10001), Fraction(20003, 10001))) == (
        "at least 1.9998000 and at most 2.0001000 (bounds only)"
    )
    assert str(lp.Bounds(Fraction(2 * 10**9 - 1, 10**9), None)) == "at least 1.9999999 (bounds only)"
    assert str(lp.Bounds(None, Fraction(10**9 + 1, 10**9))) == "at most 1.0000001 (bounds only)"


def test_bounds_cannot_be_passed_off_as_a_value():
    certificate = lp.solve(WHEEL, interruptible=True, progress=interrupt_after(3)).certificate()
    for side in ("adversary", "algorithm"):
        certificate["randomized"]["value"] = certificate["randomized"][side]["bound"]
        assert not lp.check(certificate)


def test_without_being_asked_the_solver_leaves_ctrl_c_alone():
    with pytest.raises(KeyboardInterrupt):
        lp.solve(WHEEL, progress=interrupt_after(2))


@pytest.mark.parametrize("board", [WHEEL, families.stars(6), families.four_boxes("intervals")])
def test_past_the_size_limit_lower_bounds_are_proved_and_true(board, monkeypatch):
    exact = lp.solve(board)
    monkeypatch.setattr("lp.states.limits.MAX_COMPILED_STATES", 1)
    monkeypatch.setattr("lp.states.limits.MAX_STATES", 1)
    monkeypatch.setattr("lp.states.limits.MAX_RULE_STATES", 1)
    stopped = lp.solve(board, time_limit=600, interruptible=True, progress=interrupt_after(12), traps=False)
    assert 1 < stopped.bounds["randomized"].lower <= exact.randomized
    assert 1 < stopped.bounds["deterministic"].lower <= exact.deterministic
    for name, proven in lp.check(stopped.certificate()).bounds.items():
        bounds = stopped.bounds[name]
        assert (proven.lower, proven.upper) == (bounds.lower, None)
        assert bounds.upper is None or exact.bounds[name].value <= bounds.upper
        assert (bounds.upper is not None) == (f"guarantee of the algorithm {bounds.guarantor}" in str(stopped))


@pytest.mark.parametrize("traps", [False, True])
def test_a_wheel_with_twenty_edges_gets_a_lower_bound(traps):
    board = Board([replace(edge, cost=1 + Fraction(i, 50)) for i, edge in enumerate(families.wheel(10).edges)])
    stopped = lp.solve(board, time_limit=600, interruptible=True, progress=interrupt_after(4), traps=traps)
    assert lp.check(stopped.certificate()).bounds["randomized"].lower == stopped.bounds["randomized"].lower > 1


def test_a_large_network_gets_a_bound_from_a_small_part_and_one_from_a_guarantee():
    rng = Random(1)
    ends = [(rng.randrange(v), v) for v in range(1, 15)] + [rng.sample(range(15), 2) for _ in range(16)]
    board = Board(
        [Edge(f"e{i}", str(u), str(v), (low := rng.randrange(40)), low + 30) for i, (u, v) in enumerate(ends)]
    )
    stopped = lp.solve(board, time_limit=600, interruptible=True, progress=interrupt_after(2))
    bounds = stopped.bounds["deterministic"]
    assert 1 < lp.check(stopped.certificate()).bounds["deterministic"].lower == bounds.lower < bounds.upper < 2
    assert stopped.deterministic_strategy.name == bounds.guarantor == bounds.to_json()["guarantor"]
    assert stopped.judge(Fraction(2)) == ("refuted", stopped.randomized_strategy)
    assert f"the declared guarantee of {bounds.guarantor}" in stopped.evidence.rests_on


def test_a_grid_or_a_list_refutes_nothing_and_promises_nothing():
    boxes = families.four_boxes()
    for partial in (lp.solve(boxes, grid=1), lp.solve(replace(boxes, scenarios=boxes.scenarios[:2]))):
        assert partial.randomized < Fraction(5, 2) == lp.solve(boxes).randomized
        assert (partial.judge(Fraction(5, 2)), partial.judge(partial.randomized)) == (("open", None), ("proved", None))
        assert partial.evidence.label == "lower bound"
        assert "so a lower bound" in str(lp.check(partial.certificate()).bounds["randomized"])
        assert partial.randomized_strategy.guarantee(partial.board) is None
    whole = lp.solve(families.triangle())
    assert whole.judge(Fraction(2)) == ("refuted", whole.randomized_strategy)
    assert (whole.evidence.label, whole.randomized_strategy.guarantee(whole.board)) == ("exact", Fraction(3, 2))
