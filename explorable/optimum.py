"""OPT of a board."""

from collections.abc import Mapping
from dataclasses import replace

from explorable.board import Scenario
from explorable.errors import InputError
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import Value
from explorable.problems.base import Optimum


def opt(board: BoardSpec, scenario: Scenario | Mapping[str, Value] | str | None = None) -> Optimum:
    """The cheapest queries that solve a board in one scenario.

    Args:
        board: The board, or the path of its file.
        scenario: A scenario, the name of a listed one, or values by name. By default the board's true values.

    Example:
        >>> explorable.opt("examples/cycle-3.json", {"e0": 1, "e1": 1, "e2": "5/2"}).queries
        ('e2',)
    """
    board = as_board(board)
    try:
        values = board.values(scenario)
    except InputError as error:
        if scenario is None and board.scenarios:
            names = ", ".join(listed.name for listed in board.scenarios[:20])
            raise InputError(f"{error}; the board lists scenarios, so choose one with --scenario: {names}") from None
        raise
    board.game.audit()
    rule = board.game.rests_on[:1]  # one scenario needs no outcome classes
    return replace(board.game.opt(values), rests_on=rule)
