"""What was stored with a release, or written against it, keeps working. pin.py writes the folders read here."""

import json
import shutil
from pathlib import Path

import pytest
from release import surface

import explorable
from adversary import read_results
from adversary.report import write_report
from algorithms import DecisionTree

PINS = {path.parent: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*/pin.json"))}


def each(part, label=str, wanted=lambda _: True):
    """Parametrize over one part of every pin."""
    cases = [(home, item) for home, pin in PINS.items() for item in pin[part] if wanted(item)]
    assert cases
    return pytest.mark.parametrize(("home", "item"), cases, ids=[f"{home.name} {label(item)}" for home, item in cases])


def runs(*commands):
    return each("runs", lambda run: run["command"], lambda run: not commands or run["command"].startswith(commands))


@pytest.fixture
def here(home, tmp_path, monkeypatch):
    """Work in a copy of what the release wrote."""
    monkeypatch.chdir(shutil.copytree(home / "files", tmp_path / "files"))
    return Path()


def content(path):
    lines = path.read_text().splitlines()
    if path.suffix == ".csv":
        return dict.fromkeys(lines[0].split(","))
    return list(map(json.loads, lines)) if path.suffix == ".jsonl" else json.loads(path.read_text())


def holds(now, then):
    """Whether JSON has all that it had, with perhaps more keys."""
    if isinstance(then, dict):
        return isinstance(now, dict) and all(key in now and holds(now[key], then[key]) for key in then)
    if isinstance(then, list):
        return isinstance(now, list) and len(now) == len(then) and all(map(holds, now, then))
    return now == then


@each("names")
def test_a_public_name_keeps_its_arguments_and_members(home, item):
    assert surface.breaks(PINS[home]["names"][item], surface.describe(surface.resolve(item))) == []


@each("options")
def test_a_command_keeps_its_options(cli, home, item):
    assert PINS[home]["options"][item].items() <= surface.options(cli(item, "--help").out).items()


@each("boards")
def test_a_board_opens_whole(home, item):
    assert explorable.to_dict(explorable.load(home / "files" / item)) == PINS[home]["boards"][item]


@runs()
def test_a_command_keeps_its_status_its_keys_and_its_answers(cli, here, home, item):
    for name in item["wrote"]:
        shutil.rmtree(Path(name).parts[0], ignore_errors=True) if "/" in name else Path(name).unlink()
    run, names = cli(*item["command"].split(), "--json"), PINS[home]["data_keys"]
    assert run.status == item["status"], run.err
    assert set(item["keys"]) - surface.keys(run.json, names) == set()
    assert holds(run.json, item["facts"])
    for path in map(Path, item["wrote"]):
        if path.parent.name == "games":  # which rows have the worst games may change
            path, old = next(path.parent.iterdir()), home / "files" / path
        else:
            old = home / "files" / path
        assert path.is_file()
        if path.suffix in (".json", ".csv") and not item["command"].startswith(("search", "generate")):
            assert surface.keys(content(old), names) - surface.keys(content(path), names) == set(), path
        elif path.name == "result.json":
            assert content(old).keys() <= content(path).keys()


@runs("solve")
def test_a_certificate_still_proves_the_same(cli, home, item):
    (name,) = item["wrote"]
    run = cli("check", home / "files" / name, "--json")
    assert run.status == 0
    assert holds(run.json, item["checked"])


@runs("unfold")
def test_a_tree_opens_whole(here, home, item):
    (name,) = item["wrote"]
    DecisionTree.load(name).save("again.json")
    assert holds(content(Path("again.json")), content(Path(name)))


@runs("search")
def test_a_search_resumes(cli, here, home, item):
    folder = Path(item["command"].split()[-1])
    journal, found = (folder / "journal.jsonl").read_bytes(), content(folder / "result.json")
    assert cli("check", folder / "certificate.json").status == 0
    run = cli(*item["command"].split(), "--json")
    assert run.status == 0, run.err
    assert explorable.numbers.limit(run.json["ratio"], "") >= explorable.numbers.limit(found["ratio"], "")
    assert (folder / "journal.jsonl").read_bytes().startswith(journal)


@runs("tournament")
def test_a_tournament_opens_whole_and_resumes(cli, here, home, item):
    folder = Path(item["command"].split()[-1])
    lines = (folder / "journal.jsonl").read_text().splitlines(keepends=True)
    stored = [json.loads(line)["record"]["row"] for line in lines[1:]]
    results = read_results(folder)
    assert results.complete
    assert holds(json.loads(json.dumps([row.record() for row in results.rows])), stored)
    assert len(results.worst_games()) == len(list((folder / "games").iterdir()))
    write_report(folder)

    (folder / "journal.jsonl").write_text(kept := "".join(lines[: len(lines) // 2]))
    run = cli(*item["command"].split())
    assert run.status == 0, run.err
    assert (folder / "journal.jsonl").read_text().startswith(kept)
    resumed = read_results(folder)
    assert resumed.complete
    played = [
        {(row.board, row.algorithm, row.adversary) for row in side.rows if row.ratio} for side in (results, resumed)
    ]
    assert played[0] <= played[1]


def test_a_break_is_told_from_an_addition():
    def then(board, grid=None, *, seed=0): ...

    def breaks(now):
        return surface.breaks(surface.describe(then), surface.describe(now))

    assert breaks(lambda board, grid=None, more=1, *, seed=0, other=2: None) == []
    assert breaks(lambda board, more=1, grid=None, *, seed=0: None) == ["grid is gone or has moved"]
    assert breaks(lambda board, grid, *, seed=1: None) == ["grid has lost its default", "seed has another default"]
    assert breaks(lambda board, grid=None, *, seed=0, more: None) == ["more is required"]
