import io
import sys

import pytest

from explorable import Board, Item, save


@pytest.fixture
def play(cli, cases, monkeypatch):
    def run(keys, algorithm="human", adversary="triangle", board=cases / "triangle.json"):
        monkeypatch.setattr(sys, "stdin", io.StringIO(keys.replace(" ", "\n") + "\n"))
        return cli("play", board, "--algorithm", algorithm, "--adversary", adversary, "--json")

    return run


def test_help_is_shown_and_quit_resigns(play):
    run = play("help undo e1 quit")
    assert "undo  takes back" in run.err and "There is nothing to undo" in run.err
    assert (run.status, run.json["forfeit"]["kind"], run.json["queries"]) == (1, "resigned", ["e1"])


@pytest.mark.parametrize("adversary", ["triangle", "minimax"])
def test_an_undone_query_leaves_no_trace_in_the_game(play, adversary):
    run = play("e1 undo e2 e1", adversary=adversary)
    assert run.json == play("e2 e1", adversary=adversary).json
    assert "Entries taken back: 1." in run.err


def test_undo_goes_back_through_both_sides_of_two_people(play):
    run = play("e1 5/2 e2 undo undo 3/2", adversary="human")
    assert (run.json["queries"], run.json["scenario"]["e1"]) == (["e1"], "3/2") and "taken back: 2" in run.err


def test_an_item_named_like_a_command_can_be_queried(play, tmp_path):
    items = Item("undo", 0, 2, weight="3/2"), Item("b", 1, 3, weight="5/2", closed=True)
    save(Board(problem="sorting", items=items), board := tmp_path / "board.json")
    run = play("undo :undo b", adversary="fixed", board=board)
    assert run.json["queries"] == ["b"] and "[1, 3]" in run.err
