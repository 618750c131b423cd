import csv
import shutil
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from processes import ended, wait_until, written

from adversary import attack, expectation, play
from adversary.executors import read_journal
from adversary.opponents.protocol import Setting
from adversary.tournament import hurry, read_results, run_tournament, runner
from adversary.tournament.probing import ProbedMatch
from algorithms import Strategy, find
from explorable import InputError, LimitError, generate, load
from explorable.scope import scope_of

EXAMPLES = Path(__file__).parents[3] / "examples"
TRIANGLE = EXAMPLES / "triangle.json"
PLAYERS = ["u-red", "random-c", "random-order", "v-u-red"], ["random", "best-response", "best-response-adaptive"]


def table(folder):
    with open(folder / "results.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name not in ("timings.csv", "journal.jsonl"))
    return {path.relative_to(folder): path.read_bytes() for path in files}


def cup(out, **options):
    boards = [TRIANGLE, EXAMPLES / "four-boxes.json", load(EXAMPLES / "cycle-3.json")]
    return run_tournament(boards, *PLAYERS, out=out, **{"seed": 1, "samples": 20, "workers": 1, **options})


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return cup(tmp_path_factory.mktemp("cup"))


def test_rows_have_the_known_ratios(results):
    rows = {(row.board, row.algorithm, row.adversary): row for row in results.rows}
    assert len(rows) == len(table(results.folder)) == 36 and results.complete
    for key, ratio in {
        ("triangle", "random-c", "best-response"): Fraction(3, 2),
        ("triangle", "random-c", "best-response-adaptive"): 2,
        ("triangle", "u-red", "best-response"): 2,
        ("four-boxes", "v-u-red", "best-response"): 4,
        (results.boards[2], "random-c", "best-response"): Fraction(7, 5),
    }.items():
        assert (rows[key].ratio, rows[key].exact) == (ratio, True)
    assert rows["triangle", "random-c", "random"].guarantee == Fraction(3, 2)
    skipped = rows["triangle", "v-u-red", "random"]
    assert skipped.status == "skipped" and "vertex-mst" in skipped.note


def test_only_a_best_response_that_covers_all_weights_is_a_worst_case(results, tmp_path):
    labels = {
        (row.board, row.adversary): row.worst_case
        for row in results.rows
        if row.algorithm in ("u-red", "v-u-red") and row.ratio
    }
    assert labels["triangle", "best-response"] == "exact"
    assert labels["triangle", "random"] == "sample"
    assert labels["four-boxes", "best-response"] == "lower bound"  # only over its listed scenarios
    ranked = {(each.algorithm, each.adaptive): each.worst_case for each in results.ranking}
    assert (ranked["u-red", True], ranked["v-u-red", True]) == ("exact", "lower bound")
    hurried = run_tournament(EXAMPLES / "cycle-3.json", "cut", ["best-response", "yao"], out=tmp_path, effort=2)
    assert [each.worst_case for each in (*hurried.rows, *hurried.ranking)] == ["lower bound"] * 3
    assert "short climb" in hurried.rows[0].note


@pytest.mark.parametrize("board", ["cycle-3.json", "four-boxes.json", "sorting.json"])
def test_a_climb_reaches_the_worst_case_of_a_small_board(board):
    board, algorithm = load(EXAMPLES / board), find("widest-first")
    scenario = hurry.Climb(Setting(board, algorithm)).worst(scope_of(board), 1000)
    assert play(board, algorithm, scenario).ratio == attack(board, algorithm).ratio


def test_results_read_as_text_as_a_table_and_as_records(results):
    assert str(results).startswith("mst, against oblivious adversaries\nrank  algorithm")
    assert results._repr_html_().count("<table>") == 4
    for record, line in zip(results.records(), table(results.folder), strict=True):
        assert list(record) == list(line)
        assert record["decimal"] == (pytest.approx(float(line["decimal"])) if line["decimal"] else None)


def test_by_default_only_players_that_apply_are_entered(tmp_path):
    boards = [TRIANGLE, generate("stars", vertices=4), generate("random", problem="sorting", items=3, seed=1)]
    results = run_tournament(boards, out=tmp_path, workers=1, samples=2)
    assert results.complete and {row.status for row in results.rows} == {"ok"}
    met = {(row.problem, player) for row in results.rows for player in (row.algorithm, row.adversary)}
    assert met >= {("mst", "u-red"), ("star", "theorem-11"), ("sorting", "minimax"), ("sorting", "best-randomized")}
    assert "v-u-red" not in results.algorithms and ("star", "u-red") not in met
    assert len(results.worst_games()) == 2 * len(results.algorithms)


def test_too_many_rows_are_refused_before_any_board_is_read(tmp_path):
    with pytest.raises(LimitError, match="split it"):
        run_tournament([f"{n}.json" for n in range(20_000)], out=tmp_path)


@pytest.mark.parametrize("edges", [3, 4, 5])
def test_probing_tells_a_small_pairing_from_a_large_one(edges):
    match = ProbedMatch(generate("cycle", edges=edges, seed=edges), "random-order", "yao")
    games = match.expectation().games
    assert not match.seems_to_exceed(2 * games) and match.seems_to_exceed(games // 3)


def test_a_sampled_row_is_marked_and_has_an_interval(results):
    lines = [line for line in table(results.folder) if line["status"] == "ok"]
    assert {line["method"] == "sampled" for line in lines if line["adversary"] == "random"} == {True}
    assert {line["low"] for line in lines if line["method"] == "exact"} == {""}
    line = next(line for line in lines if line["algorithm"] == "u-red")
    assert float(line["low"]) < float(line["ratio"]) < float(line["high"]) and line["games"] == "20"


def test_oblivious_and_adaptive_are_ranked_apart(results):
    ranks = {(each.adaptive, each.algorithm): each.rank for each in results.ranking if each.problem == "mst"}
    assert ranks[False, "random-c"] == 1 < ranks[False, "u-red"]
    means = {each.adaptive: each.mean for each in results.ranking if each.algorithm == "random-c"}
    assert means[False] == (Fraction(3, 2) + Fraction(7, 5)) / 2 < means[True]


def test_a_worst_game_is_the_worst_and_can_be_played_again(results):
    games = results.worst_games()
    assert len(games) == 8 == len(list((results.folder / "games").iterdir()))
    for each in games:
        own = [row for row in results.rows if (row.algorithm, row.adaptive) == (each.row.algorithm, each.row.adaptive)]
        assert each.game.ratio == max(row.worst or 0 for row in own)
        script = Strategy(lambda view, coin, queries=each.game.queries: queries)
        again = play(each.board, script, each.game.values)
        assert (again.moves, again.opt) == (each.game.moves, each.game.opt)


def test_the_files_depend_on_the_seed_and_not_on_the_workers(results, tmp_path):
    assert contents(cup(tmp_path / "three", workers=3).folder) == contents(results.folder)
    for ours, theirs in zip(results.rows, cup(tmp_path / "other", seed=2).rows, strict=True):
        assert ours == theirs or not ours.exact
    assert table(tmp_path / "other") != table(results.folder)


def test_sampling_agrees_with_the_exact_expectation(tmp_path):
    board = generate("wheel", vertices=4, seed=3)
    exact = expectation(board, "random-order").ratio
    (row,) = run_tournament(board, "random-order", "fixed", out=tmp_path, exact_limit=10, samples=400).rows
    assert not row.exact and row.low < exact < row.high < row.low + Fraction(1, 2)


def test_misbehaviour_costs_one_row_each(cli, mine, tmp_path):
    names = [f"--algorithm={mine}:{name}" for name in ("quitter", "crasher", "boastful")]
    run = cli(
        *("tournament", TRIANGLE, *names, "--algorithm", "u-red,random-c", "--adversary", "best-response"),
        *("--adversary", f"{mine}:cheat", "--out", tmp_path / "out", "--workers", 1, "--json"),
    )
    assert run.status == 0 and "10/10 rows" in run.err
    statuses = [line["status"] for line in table(tmp_path / "out")]
    assert statuses == ["forfeit", "forfeit", "crash", "crash", *["ok", "forfeit"] * 3]
    ranking = [(each["algorithm"], each["rank"], each["mean"]) for each in run.json["ranking"] if not each["adaptive"]]
    assert ranking[:3] == [("random-c", 1, "3/2"), ("boastful", 2, "2"), ("u-red", 2, "2")]
    assert ranking[3:] == [("crasher", 4, None), ("quitter", 4, None)]
    assert run.json["broken_guarantees"] == ["boastful against best-response on triangle"]


def test_a_hang_costs_one_row_which_a_higher_limit_plays_again(mine, tmp_path):
    def statuses(time_limit):
        players = [f"{mine}:stalling", "query-all"], "heuristic"
        return [row.status for row in run_tournament(TRIANGLE, *players, out=tmp_path, time_limit=time_limit).rows]

    (tmp_path / "trap").touch()
    assert statuses(2) == statuses(2) == ["timeout", "ok"]
    assert statuses(60) == ["ok", "ok"] and len(table(tmp_path)) == 2


def test_a_hang_that_the_referee_cannot_interrupt_is_killed(tmp_path, monkeypatch):
    def deaf(view, coin):
        yield sum(range(10**18))

    monkeypatch.setattr(runner, "GRACE_SECONDS", 0)
    (row,) = run_tournament(TRIANGLE, deaf, "random", out=tmp_path, time_limit=0.2).rows
    assert row.status == "timeout"


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGKILL", "SIGINT"])
def test_a_stopped_run_resumes_with_nothing_lost_or_doubled(cli, mine, tmp_path, stop):
    out = tmp_path / "out"
    job = ["tournament", TRIANGLE, "--algorithm=u-red", f"--algorithm={mine}:stalling", "--algorithm=random"]
    job += ["--adversary=random,heuristic", "--samples=10", "--time-limit=600", "--workers=1"]
    (tmp_path / "trap").touch()
    with subprocess.Popen([sys.executable, "-m", "adversary", *job, "--out", out], stderr=subprocess.PIPE) as process:
        try:
            worker = int(written(tmp_path / "trap.pids").split()[0])
            wait_until(lambda: len(table(out)) == 2)
        finally:
            process.send_signal(getattr(signal, stop))
        said = process.communicate()[1].decode()
    assert "Traceback" not in said
    assert stop == "SIGKILL" or f"the same command goes on from what is saved in {out}" in said
    wait_until(lambda: ended(worker))
    assert not read_results(out).complete
    _, before = read_journal(out / "journal.jsonl", "tournament")

    assert "2/6 rows" in cli(*job, "--out", out).err
    assert cli(*job, "--out", tmp_path / "whole").status == 0
    assert contents(out) == contents(tmp_path / "whole")
    _, after = read_journal(out / "journal.jsonl", "tournament")
    assert all(after[key] == record for key, record in before.items())
    assert (out / "journal.jsonl").read_text().count("\n") == 1 + 6


def test_a_folder_of_another_job_or_of_changed_input_is_refused(mine, tmp_path):
    board, out = Path(shutil.copy(TRIANGLE, tmp_path)), tmp_path / "out"
    job = {"boards": [board], "algorithms": [f"{mine}:boastful", "cut"], "adversaries": ["heuristic"], "out": out}
    run_tournament(**job, workers=1)
    before = contents(out)

    def refused(message, **changes):
        with pytest.raises(InputError, match=message):
            run_tournament(**job | changes)
        assert contents(out) == before

    refused("seed was 0 and is now 5", seed=5)
    refused("adversary random is new", adversaries=["heuristic", "random"])
    refused("position was 1 and is now 2", algorithms=job["algorithms"][::-1])
    (mine.parent / "neighbour.py").write_text("def width(view, edge):\n    return 0\n")
    refused("algorithm boastful has changed")
    shutil.copy(EXAMPLES / "triangle-costs.json", board)
    refused("board triangle has changed")


def test_files_that_are_not_a_tournaments_are_not_overwritten(tmp_path):
    (tmp_path / "results.csv").write_text("mine")
    with pytest.raises(InputError, match="not from a tournament"):
        run_tournament(TRIANGLE, out=tmp_path)
    assert contents(tmp_path) == {Path("results.csv"): b"mine"}


@pytest.mark.parametrize("damage", ["", "{", "[]", "null", "[" * 5000, "other"], ids=lambda text: text[:5])
def test_a_damaged_game_is_played_again(results, tmp_path, damage):
    folder = shutil.copytree(results.folder, tmp_path / "cup")
    game = min((folder / "games").iterdir())
    game.write_text(game.read_text().replace('"cost": "', '"cost": "7') if damage == "other" else damage)
    with pytest.raises(InputError, match="damaged; run the tournament again"):
        read_results(folder).worst_games()
    if damage in ("{", "other"):
        assert contents(cup(folder).folder) == contents(results.folder)


def test_names_stay_text_and_stay_apart(tmp_path):
    names = ["=1+1", " @SUM(A1)", "-2", 'a,"b"\n\x1b[2J', "twin", "twin"]
    boards = [replace(generate("cycle", edges=3, seed=seed), name=name) for seed, name in enumerate(names)]
    sneaky = Strategy(lambda view, coin: list(view.open), name="+cmd")
    run_tournament([*boards, boards[0]], sneaky, "fixed", out=tmp_path, workers=1)
    shown = ["'=1+1", "' @SUM(A1)", "'-2", 'a,"b"\\n\\x1b[2J', "twin", "twin (2)"]
    assert [line["board"] for line in table(tmp_path)] == shown
    for file in ("results.csv", "ranking.csv", "timings.csv"):
        assert ",'+cmd," in (tmp_path / file).read_text()


SCRIPT = """
from adversary import run_tournament
from algorithms import Strategy
from neighbour import width

def ordered(sign):
    def play(view, coin):
        while not view.solved:
            yield max(view.open, key=lambda edge: (width(view, edge), SIGN * sign * view.upper(edge), edge in {"a", 1}))
    return Strategy(play, name="ordered")

results = run_tournament(BOARD, [ordered(1), ordered(-1)], "best-response", out="out", workers=1, progress=print)
print(*(f"{row.algorithm}: {row.ratio}" for row in results.rows), sep=", ")
"""


def test_a_script_without_a_main_guard_runs_its_own_closures_and_resumes(mine):
    def run(head):
        (mine.parent / "script.py").write_text(f"{head}\nBOARD = {str(TRIANGLE)!r}\n{SCRIPT}")
        return subprocess.run([sys.executable, "script.py"], cwd=mine.parent, capture_output=True, text=True)

    mine.unlink()
    assert run("SIGN = 1").stdout.splitlines() == ["0 2", "1 2", "2 2", "ordered: 2, ordered (2): 2"]
    assert run("# moved down\nSIGN = 1").stdout.splitlines() == ["2 2", "ordered: 2, ordered (2): 2"]
    assert "algorithm ordered has changed" in run("SIGN = -1").stderr
