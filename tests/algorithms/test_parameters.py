import os
import pickle
import sys
from fractions import Fraction
from functools import partial

import pytest

from adversary import attack
from algorithms import Forfeit, expected_cost, find, strategy
from explorable import InputError, load
from explorable.generators import families

SOURCE = """
from fractions import Fraction
from functools import partial
from algorithms import strategy

@strategy(problems="mst", guarantee=Fraction(3, 2))
def biased(view, coin, p=Fraction(1, 2)):
    yield from (e for e in (view.open if coin.flip(p) else view.open[::-1]) if not view.solved)

@strategy(guarantee=lambda board, p: 2 - min(p, 1 - p))
def needy(view, coin, p):
    yield from biased(view, coin, p=p)

def make(p):
    return lambda view, coin: biased(view, coin, p)

one_third = make(Fraction(1, 3))
bound = partial(biased, p=Fraction(1, 3))

def rounded(view, coin):
    yield from biased(view, coin, 1 / 3)

def brittle(view, coin, k=0):
    for e in view.open:
        yield e
        share(k, view.revealed[e] > 2)

def share(k, high):
    return 1 / k if high else 0

def setty(view, coin):
    yield from (e for e in set(view.open) if not view.solved)

def tidy(view, coin):
    yield from (e for e in sorted(set(view.open)) if not view.solved and e != "nothing")
"""
TRIANGLE = families.triangle()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "mine.py").write_text(SOURCE)
    return tmp_path


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("biased(p=1/3)", "biased(p=1/3)"),
        ("biased( 1 - 2/3 )", "biased(p=1/3)"),
        ("needy(p=1/3)", "needy(p=1/3)"),
        ("make(p=1/3)", "make(p=1/3)"),
        ("one_third", "one_third"),
        ("bound", "bound"),
    ],
)
def test_each_way_to_give_a_parameter(typed, name):
    found = pickle.loads(pickle.dumps(find(f"mine.py:{typed}")))
    assert (found.name, attack(TRIANGLE, found).ratio) == (name, Fraction(5, 3))


def test_a_partial_keeps_the_declarations_but_a_fixed_guarantee():
    biased = find("mine.py:biased")
    for made in (partial(biased, p=Fraction(1, 3)), partial(biased.function, p=Fraction(1, 3))):
        assert (find(made).name, attack(TRIANGLE, made).ratio) == ("biased(p=1/3)", Fraction(5, 3))
    tuned = find(partial(biased, p=Fraction(1, 3)))
    assert (tuned.problems, tuned.guarantee(TRIANGLE), tuned.guarantee_text) == (("mst",), None, "none")
    assert biased.guarantee(TRIANGLE) == find("mine.py:biased(p=0.5)").guarantee(TRIANGLE) == Fraction(3, 2)
    assert find("mine.py:needy(p=1/4)").guarantee(TRIANGLE) == Fraction(7, 4)


def test_a_built_in_takes_parameters_too():
    tuned = pickle.loads(pickle.dumps(find("random(alpha=0.25)")))
    assert (tuned.name, tuned.guarantee(TRIANGLE)) == ("random(alpha=1/4)", 3)
    assert attack(TRIANGLE, tuned).ratio == Fraction(7, 4)
    assert find("random").guarantee(TRIANGLE) == Fraction(1393, 816)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("mine.py:biased(q=1)", "no parameter 'q'"),
        ("mine.py:biased(1, 2)", "more values"),
        ("mine.py:biased(p=1, p=2)", "twice"),
        ("mine.py:biased(p=1/0)", "divides by zero"),
        ("mine.py:biased(p=open('made', 'w'))", "is not a value"),
        ("mine.py:biased(p=9**9**9)", "is not a value"),
        ("mine.py:biased(p=1e999)", "exponent"),
        ("mine.py:biased(p=1)(2)", "written like"),
        ("mine.py:biased(p=", "written like"),
        ("mine.py:biased(**{})", "written like"),
        (f"mine.py:biased({'-' * 600}1)", "at most 500"),
        ("mine.py:needy", r"needs a value, as in NAME\(p=1/2\)"),
        ("cycle(k=2)", "no parameter 'k'"),
        ("cycel(k=2)", "did you mean 'cycle'"),
    ],
)
def test_a_bad_parameter_gets_one_message(spec, message, folder):
    with pytest.raises(InputError, match=message):
        find(spec)
    assert not (folder / "made").exists()


def test_a_folder_may_have_brackets_in_its_name(folder):
    (folder / "a (copy)").mkdir()
    (folder / "a (copy)" / "mine.py").write_text(SOURCE)
    assert find("a (copy)/mine.py:biased(p=1/4)").name == "biased(p=1/4)"


@pytest.mark.parametrize(("values", "count"), [("0..1", 11), ("0..1:1/4", 5), ("1/3, 0.5", 2)])
def test_a_sweep_reports_the_best_value_tried(cli, cases, values, count):
    run = cli("attack", cases / "triangle.json", "--algorithm", "mine.py:needy", "--sweep", f"p={values}", "--json")
    assert (run.json["best"], run.json["ratio"], run.json["algorithm"]) == ("1/2", "3/2", "needy(p=1/2)")
    rows = [(Fraction(row["value"]), Fraction(row["ratio"])) for row in run.json["sweep"]]
    assert len(rows) == count and all(ratio == 2 - min(p, 1 - p) for p, ratio in rows)


@pytest.mark.parametrize("values", ["p", "p=1..0", "p=0..1:0", "p=0..1e30", "p=x", "q=1,2"])
def test_a_bad_sweep_is_refused(cli, cases, values):
    assert cli("attack", cases / "triangle.json", "--algorithm", "mine.py:biased", "--sweep", values).status == 2


def test_a_sweep_goes_on_past_a_crash(cli, cases):
    run = cli("attack", cases / "triangle.json", "--algorithm", "mine.py:brittle", "--sweep", "k=0..2")
    assert run.status == 1 and "k = 1" in run.out and "ZeroDivisionError" in run.out


@pytest.mark.parametrize("command", [["attack"], ["unfold"], ["play", "--adversary", "minimax"]])
def test_a_crash_is_shown_with_the_users_frames(cli, cases, command):
    arguments = (*command, cases / "triangle.json", "--algorithm", "mine.py:brittle")
    run = cli(*arguments)
    assert run.status == 1 and "crashes" in run.out and "inf" not in run.out.replace(os.getcwd(), "")
    assert "return 1 / k if high else 0" in run.out and run.out.count("  File ") == 2
    assert "in share" in cli(*arguments, "--json").json["forfeit"]["traceback"]


def test_a_rounded_probability_gets_one_hint(caplog):
    found = attack(TRIANGLE, "mine.py:rounded")
    assert found.ratio == 2 - Fraction("0.3333333333333333")
    assert [("Fraction(1, 3)" in each, "mine.py, line" in each) for each in caplog.messages] == [(True, True)]
    attack(TRIANGLE, "mine.py:make(p=0.25)")
    attack(TRIANGLE, partial(find("mine.py:biased"), p=0.25))
    assert len(caplog.messages) == 1


def test_the_order_of_a_set_is_named(cli, cases):
    board = cases / "two-blocks.json"
    assert not attack(load(board), "mine.py:setty").exact and attack(load(board), "mine.py:tidy").exact
    for command in (["play", "--adversary", "random"], ["unfold"], ["attack"]):
        assert "PYTHONHASHSEED" in cli(*command, board, "--algorithm", "mine.py:setty").err
        assert not cli(*command, board, "--algorithm", "mine.py:tidy").err


def test_only_an_audit_replays_a_game():
    games = []

    @strategy
    def forgetful(view, coin):
        games.append(None)
        yield from view.open[:: 1 if len(games) % 2 else -1]

    values = {"e1": Fraction(3, 2), "e2": Fraction(5, 2)}
    assert (expected_cost(forgetful, TRIANGLE, values, audit=False), len(games)) == (2, 1)
    with pytest.raises(Forfeit, match="hidden-chance"):
        expected_cost(forgetful, TRIANGLE, values)
