"""The record of one game."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from algorithms import Forfeit
from explorable.loading import users_traceback
from explorable.numbers import Limit, Value, ratio
from explorable.problems.base import Optimum


@dataclass(frozen=True)
class Move:
    """A query, what it cost, and the values that it was the first to reveal."""

    element: str
    cost: Fraction
    revealed: Mapping[str, Value]


@dataclass(frozen=True)
class Foul:
    """Why one side forfeited a game. docs/reference/adversaries.md lists the kinds."""

    side: Literal["algorithm", "adversary"]
    kind: str
    detail: str
    traceback: str = field(default="", compare=False, repr=False)
    """After a crash, what Python would have printed."""

    @staticmethod
    def of(side: Literal["algorithm", "adversary"], forfeit: Forfeit) -> "Foul":
        cause = forfeit.__cause__
        return Foul(side, forfeit.kind, forfeit.detail, users_traceback(cause) if cause else "")

    @property
    def crashed(self) -> bool:
        return self.kind == "exception"

    def __str__(self) -> str:
        return f"the {self.side} forfeits ({self.kind}): {self.detail}"


@dataclass(frozen=True)
class Game:
    """A refereed game. After a forfeit it holds the moves up to there, and no OPT, solution or ratio."""

    algorithm: str
    adversary: str
    adaptive: bool
    moves: tuple[Move, ...]
    values: Mapping[str, Value]
    """The final scenario; after a forfeit, only what was revealed."""
    optimum: Optimum | None = None
    solution: tuple[str, ...] | None = None
    forfeit: Foul | None = None

    @property
    def queries(self) -> tuple[str, ...]:
        return tuple(move.element for move in self.moves)

    @property
    def cost(self) -> Fraction:
        return sum((move.cost for move in self.moves), Fraction(0))

    @property
    def opt(self) -> Fraction | None:
        return None if self.optimum is None else self.optimum.cost

    @property
    def ratio(self) -> Limit | None:
        return None if self.optimum is None else ratio(self.cost, self.optimum.cost)
