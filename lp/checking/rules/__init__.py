"""The rule of each problem, by the name that a board gives. There is no default rule."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from ..reading import Refused, require, word
from .base import Rule
from .camera import CameraRule
from .cheapest_set import CheapestSetRule
from .matroid import MatroidRule
from .mst import MstRule
from .orientation import OrientationRule
from .own import OwnProblem, OwnRule
from .selection import SelectionRule
from .sorting import SortingRule
from .star import StarRule
from .vertex_mst import VertexMstRule

RULES: dict[str, type[Rule]] = {
    "mst": MstRule,
    "camera": CameraRule,
    "star": StarRule,
    "vertex-mst": VertexMstRule,
    "sorting": SortingRule,
    "selection": SelectionRule,
    "orientation": OrientationRule,
    "matroid": MatroidRule,
    "cheapest-set": CheapestSetRule,
}

OwnProblems: TypeAlias = Callable[[str, Mapping[str, Any]], OwnProblem | None]
"""Given a problem's name and a board in the file format: the user's problem, if one of that name is loaded."""


def rule_of(board: Any, own: OwnProblems | None = None) -> Rule:
    """The checker's rule for a board in the file format. Its ``solved(revealed)`` shares no code with the solver's.

    Args:
        board: The board as a dictionary in the file format.
        own: Gives a user's problem for its name and its board, or None.
    """
    require(isinstance(board, Mapping), "the board: expected an object")
    require(board.get("problem") is not None, "the board names no problem")
    name = word(board["problem"])
    if name in RULES:
        return RULES[name](board)
    if problem := own and own(name, board):
        return OwnRule(board, name, problem)
    raise Refused(
        f"the problem {name!r:.60} is not built in, and a certificate never loads code; if it is yours, run "
        "adversary check FILE --problem FILE.py:NAME, or in Python call explorable.load_problem before lp.check"
    )
