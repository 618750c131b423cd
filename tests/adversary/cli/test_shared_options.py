import pytest

from adversary.cli import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_takes_a_problem(cli, command):
    assert cli(command, "--help").out.count("\n  --problem ") == 1


def test_a_problem_is_loaded_only_by_the_option(cli, own_problem):
    spec, board = own_problem
    assert "--problem FILE.py:NAME" in cli("opt", board).err
    run = cli("opt", board, "--problem", spec, "--json")
    assert (run.json["queries"], run.err) == (["c"], "")


def test_a_board_of_another_problem_gets_a_note(cli, cases, own_problem):
    run = cli("opt", cases / "opt-01.json", "--problem", own_problem[0])
    assert run.status == 0 and "is played as mst, not as few-lightest" in run.err
