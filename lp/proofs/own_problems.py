"""Handing the checker the rule of a user's problem, if that problem is loaded."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from explorable import InputError, from_dict
from explorable.errors import RuleError
from explorable.problems import PROBLEMS, Problem
from lp.checking.board import Layout
from lp.checking.reading import Invalid
from lp.checking.rules import OwnProblem
from lp.checking.rules.base import ABOVE, BELOW, Test


def loaded_problem(name: str, board: Mapping[str, Any]) -> OwnProblem | None:
    """What the problem of this name says about a board in the file format. No code is loaded for it."""
    if name not in PROBLEMS or PROBLEMS[name].built_in:
        return None
    try:
        game = from_dict(board).game
    except RuleError:
        raise
    except InputError as error:
        raise Invalid(f"the board is refused: {error}") from None
    game.audit()

    @cache
    def tests() -> dict[str, set[Test]]:
        return {
            unknown: {(BELOW, cut) for cut in classes.at_most} | {(ABOVE, cut) for cut in classes.below}
            for unknown, classes in game.outcomes().items()
        }

    return OwnProblem(
        Layout(game.layout, vertex_queries=game.vertex_queries, planar=game.planar),
        game.solved,
        game.costs,
        game.reveals,
        game.compares,
        lambda e, f: len(game.interchangeable([e, f])) == 1,
        None if type(game).outcomes is Problem.outcomes else tests,
    )
