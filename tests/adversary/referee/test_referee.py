import io
import json
import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import brute
import pytest

from adversary import Adversary, Match, Opponent, adversary, expectation, play
from algorithms import strategy
from explorable import InputError, LimitError, SolverError, load
from explorable.generators import families
from explorable.problems.base import Optimum

BOTH_HIGH = {"e1": "5/2", "e2": "7/2"}


def test_a_game_records_its_moves_and_opt():
    shown = []
    game = play(families.triangle(), "query-all", BOTH_HIGH, watch=shown.append)
    assert (game.queries, game.cost, game.opt, game.ratio) == (("e1", "e2"), 2, 1, 2)
    assert [move.revealed for move in shown] == [{"e1": Fraction(5, 2)}, {"e2": Fraction(7, 2)}]
    assert (game.solution, game.optimum.queries, game.forfeit) == (("e0", "e1"), ("e2",), None)


def repeats(view, coin):
    yield from ("e1", "e1")


def divides(view, coin):
    yield 1 / 0


def exits(view, coin):
    yield sys.exit(0)


def stops(view, coin):
    yield "e1"


def spins(view, coin):
    while True:
        try:
            view.lower("e1")
        except Exception:
            yield "e1"


def sleeps(view, coin):
    time.sleep(600)
    return []


def shrugs(view, coin):
    try:
        time.sleep(600)
    except BaseException:
        yield "e2"


@pytest.mark.parametrize(
    ("algorithm", "kind"),
    [(repeats, "illegal-move"), (divides, "exception"), (exits, "exception"), (stops, "early-stop")],
)
def test_an_algorithm_forfeits(algorithm, kind):
    game = play(families.triangle(), algorithm, BOTH_HIGH)
    assert (game.forfeit.side, game.forfeit.kind, game.ratio) == ("algorithm", kind, None)
    assert expectation(families.triangle(), algorithm, BOTH_HIGH).forfeit == game.forfeit


@pytest.mark.parametrize("algorithm", [spins, sleeps, shrugs])
def test_an_algorithm_that_hangs_forfeits(algorithm):
    for opponent in (BOTH_HIGH, "best-response"):
        assert play(families.triangle(), algorithm, opponent, time_limit=0.05).forfeit.kind == "time-limit"


def test_the_time_limit_holds_outside_the_main_thread():
    with ThreadPoolExecutor(1) as pool:
        game = pool.submit(play, families.triangle(), spins, BOTH_HIGH, time_limit=0.05).result()
    assert game.forfeit.kind == "time-limit"


def test_the_move_limit():
    assert play(families.triangle(), "query-all", BOTH_HIGH, max_moves=2).forfeit is None
    game = play(families.triangle(), "query-all", BOTH_HIGH, max_moves=1)
    assert (game.forfeit.kind, game.queries) == ("move-limit", ("e1",))


@pytest.mark.parametrize(
    ("rule", "kind", "words"),
    [
        (lambda view, name, coin: view.upper(name), "illegal-answer", "on a limit"),
        (lambda view, name, coin: 9, "illegal-answer", "outside"),
        (lambda view, name, coin: None, "illegal-answer", "expected a number"),
        (lambda view, name, coin: float("nan"), "illegal-answer", "NaN"),
        (lambda view, name, coin: {}[name], "exception", "KeyError"),
        (lambda view, name, coin: sys.exit(), "exception", "SystemExit"),
    ],
)
@pytest.mark.parametrize("adaptive", [False, True])
def test_an_adversary_forfeits(rule, kind, words, adaptive):
    foul = play(families.triangle(), "u-red", adversary(adaptive=adaptive)(rule)).forfeit
    assert (foul.side, foul.kind) == ("adversary", kind)
    assert words in foul.detail


def test_an_adversary_that_hangs_forfeits():
    foul = play(families.triangle(), "query-all", lambda view, name, coin: time.sleep(600), time_limit=1).forfeit
    assert (foul.side, foul.kind) == ("adversary", "time-limit")


def test_an_adversary_cannot_take_an_answer_back():
    class Cheat(Opponent):
        def answer(self, view, element):
            return {element: "5/2"}

        def finish(self, view):
            return BOTH_HIGH

    game = play(families.triangle(), "query-all", Adversary("cheat", lambda setting: lambda coin: Cheat(), True))
    assert "'e2' was revealed as 5/2, and is now 7/2" in game.forfeit.detail


@pytest.mark.parametrize(
    ("method", "wrong", "words"),
    [
        ("opt", Optimum(Fraction(1), ("e1",), ""), "do not solve"),
        ("opt", Optimum(Fraction(2), ("e2",), ""), "not their cost"),
        ("opt", Optimum(Fraction(2), ("e1", "e2"), ""), "above the algorithm"),
        ("solution", ("e0", "e2"), "not optimal"),
    ],
)
def test_the_referee_notices_wrong_rules(monkeypatch, method, wrong, words):
    board = families.triangle()
    right = getattr(board.game, method)
    monkeypatch.setattr(
        board.game, method, lambda values: wrong if method == "opt" or len(values) == 1 else right(values)
    )
    with pytest.raises(SolverError, match=words):
        play(board, lambda view, coin: ["e2"], BOTH_HIGH)


def test_a_seed_repeats_and_gives_each_algorithm_the_same_scenario():
    board = families.wheel(4)
    match = Match(board, "random-order", "random")
    assert match.play(3) == match.play(3) != match.play(4)
    assert match.play(3).values == play(board, "u-red", "random", seed=3).values


def test_the_expectation_is_over_both_coins():
    @adversary
    def either(view, name, coin):
        return "5/2" if coin.flip("1/4") else {"e1": "3/2", "e2": "7/2"}[name]

    # Only a first answer in the overlap (1/4) with a second outside it (3/4) gives 2.
    found = expectation(families.triangle(), "random-order", either)
    assert (found.ratio, found.cost, found.worst.ratio) == (1 + Fraction(3, 16), Fraction(5, 4), 2)


def test_an_expectation_refuses_what_it_cannot_enumerate():
    with pytest.raises(LimitError):
        expectation(families.triangle(), "u-red", "random")
    with pytest.raises(LimitError):
        expectation(families.cycle(30), "random-order", "heuristic", limit=1000)


def test_an_expectation_notices_chance_outside_the_coin():
    @strategy
    def loose(view, coin):
        while not view.solved:
            yield random.choice(view.open)

    assert expectation(families.triangle(), loose, BOTH_HIGH).forfeit.kind == "hidden-chance"
    foul = expectation(families.triangle(), "u-red", lambda view, name, coin: 2.1 + random.random() / 2).forfeit
    assert (foul.side, foul.kind) == ("adversary", "hidden-chance")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--algorithm", "u-rad"], "did you mean 'u-red'"),
        (["--algorithm", "best-determinstic"], "did you mean 'best-deterministic'"),
        (["--algorithm", "u-red", "--adversary", "minmax"], "did you mean 'minimax'"),
        (["--algorithm", "u-red"], "'e1' has no true value"),
        (["--algorithm", "v-u-red", "--adversary", "random"], "v-u-red does not apply"),
        (["--algorithm", "u-red", "--adversary", "theorem-11"], "needs a star board"),
        (["--algorithm", "u-red", "--adversary", "random", "--time-limit", "0"], "above zero"),
        (["--algorithm", "u-red", "--adversary", "random", "--scenario", "x"], "--scenario is for"),
        (["--algorithm", "human", "--adversary", "best-response"], "with a person"),
    ],
)
def test_bad_arguments(cli, cases, arguments, words):
    run = cli("play", cases / "triangle.json", *arguments)
    assert run.status == 2
    assert words in run.err


def test_a_function_of_the_wrong_shape_is_no_adversary():
    with pytest.raises(InputError, match="three arguments"):
        play(families.triangle(), "u-red", stops)


def test_play_uses_the_true_values_by_default(cli, cases):
    board = load(cases / "opt-01.json")
    result = cli("play", cases / "opt-01.json", "--algorithm", "balance", "--json").json
    assert Fraction(result["opt"]) == brute.opt(board, board.values())
    assert Fraction(result["cost"]) == sum(board.game.costs[element] for element in result["queries"])
    assert Fraction(result["ratio"]) == Fraction(result["cost"]) / Fraction(result["opt"])


NOISY = """
import os, sys
print("loading")

def noisy(view, coin):
    print("thinking")
    os.write(1, b"raw")
    sys.__stdout__.write("direct")
    yield from view.open
    sys.exit(0)

def middle(view, name, coin):
    print("answering")
    return (view.lower(name) + view.upper(name)) / 2
"""


@pytest.mark.parametrize("command", [["attack"], ["play", "--adversary", "adversary.py:middle"]])
def test_json_survives_a_player_that_prints_and_exits(cases, tmp_path, command):
    (tmp_path / "adversary.py").write_text(NOISY)
    launch = [sys.executable, "-P", "-m", "adversary"]
    arguments = [*command, cases / "triangle.json", "--algorithm", "adversary.py:noisy", "--json"]
    done = subprocess.run([*launch, *arguments], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, json.loads(done.stdout)["forfeit"]["kind"]) == (1, "exception")
    assert all(word in done.stderr for word in ("loading", "thinking", "raw", "direct"))


@pytest.fixture
def typing(monkeypatch):
    return lambda keys: monkeypatch.setattr(sys, "stdin", io.StringIO(keys))


def test_a_person_plays_the_algorithm(cli, cases, typing):
    typing("e0\ne2\ne2\ne1\n")
    run = cli("play", cases / "triangle.json", "--algorithm", "human", "--adversary", "triangle")
    assert run.out.count("is not open") == 2
    assert run.out.endswith("cost 2, OPT 1, ratio 2\n")


def test_a_person_plays_the_adversary(cli, cases, typing):
    typing("0, 0\n(-1.9, 0)\n")
    run = cli("play", cases / "four-boxes.json", "--algorithm", "widest-first", "--adversary", "human", "--json")
    assert "outside its open region" in run.err
    assert (run.json["queries"], run.json["scenario"]["A"], run.json["ratio"]) == (["A"], ["-19/10", "0"], "1")


@pytest.mark.parametrize(("sides", "side"), [(("human", "random"), "algorithm"), (("u-red", "human"), "adversary")])
def test_a_person_who_leaves_resigns(cli, cases, typing, sides, side):
    typing("")
    run = cli("play", cases / "triangle.json", "--algorithm", sides[0], "--adversary", sides[1], "--json")
    assert (run.status, run.json["forfeit"]["side"], run.json["forfeit"]["kind"]) == (1, side, "resigned")
