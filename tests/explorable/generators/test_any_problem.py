import pytest

import explorable.generators
from explorable import InputError, LimitError, from_networkx, generate, load, opt, problem, to_networkx
from explorable.problems import PROBLEMS

OF_ITEMS = [name for name, rules in PROBLEMS.items() if rules.built_in and rules.layout == "items"]


@pytest.mark.parametrize("name", OF_ITEMS)
def test_boards_of_items(tmp_path, name):
    boards = [generate(problem=name, items=size, seed=size, max_cost=3, scenarios=2) for size in range(1, 8)]
    assert [(board.problem, len(board.items)) for board in boards] == [(name, size) for size in range(1, 8)]
    assert any(opt(board).cost > 0 for board in boards)
    for out in (tmp_path / "board.json", tmp_path / "board.csv"):
        assert generate(problem=name, items=7, seed=7, max_cost=3, scenarios=2, out=out) == boards[-1] == load(out)


def test_the_command_takes_keys_and_a_users_problem(cli, tmp_path, own_problem):
    out, (spec, _) = tmp_path / "board.json", own_problem
    run = cli("generate", "--problem", "selection", "--items", 9, "--key", "k=5", "--out", out, "--json")
    assert run.json["items"] == 9 and load(out).k == 5
    assert "few-lightest, 8 items" in cli("generate", "--problem", spec, "--items", 8, "--out", out).out
    assert cli("opt", out, "--problem", spec).status == 0
    assert "file that is read" in cli("generate", "--problem", spec, "--out", tmp_path / "rule.py").err


@pytest.fixture
def declared():
    def declared(**traits):
        return problem(name="declared", **traits)(lambda state: () if all(map(state.known, state.items)) else None)

    yield declared
    del PROBLEMS["declared"]


def test_a_users_problem_gets_a_graph_if_one_is_asked_for(declared):
    rules = declared(keys=("sets", "limit"), random_keys=lambda names, rng: {"sets": [names[:2]], "limit": 7})
    assert len(generate(problem=rules).items) == 6
    for board in (
        generate(problem=rules, edges=3),
        generate("cycle", problem=rules, edges=3),
        generate("triangle", problem=rules),
    ):
        assert (len(board.edges), board.sets, board.limit) == (3, (("e0", "e1"),), 7)
        assert from_networkx(to_networkx(board)) == board
    assert len(generate(problem=declared(layout="graph")).edges) == 9


def test_a_key_that_the_problem_does_not_draw(declared):
    rules = declared(keys=("budget",))
    with pytest.raises(InputError, match="--key budget=VALUE"):
        generate(problem=rules)
    assert generate(problem=rules, keys={"budget": 3}).budget == 3


def test_items_are_no_graph():
    with pytest.raises(InputError, match="no graph"):
        to_networkx(generate(problem="sorting"))


@pytest.mark.parametrize(
    ("out", "options", "message"),
    [
        ("b.xlsx", {}, "saved as .json or .csv"),
        ("b.json", {"vertices": 600_000, "scenarios": 2}, "1,200,000 values"),
        ("b.csv", {"vertices": 600_000, "problem": "camera"}, "1,200,000 rows"),
        ("b.json", {"vertices": 1_000_000, "region": "polygon"}, "bytes"),
    ],
)
def test_sizes_are_refused_before_the_graph_is_drawn(tmp_path, monkeypatch, out, options, message):
    monkeypatch.setattr(explorable.generators, "random_network", None)
    with pytest.raises((InputError, LimitError), match=message):
        generate("cycle", out=tmp_path / out, **options)
