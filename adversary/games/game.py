"""The record of one game."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from algorithms import Forfeit
from explorable.display import Block, Printed, ShownTable
from explorable.loading import users_traceback
from explorable.numbers import Limit, Value, ratio
from explorable.problems.base import Optimum
from explorable.terminal import rounded, values_text

_SHOWN = 50


@dataclass(frozen=True)
class Move:
    """One query of a game.

    Args:
        element: The name of what was queried.
        cost: What it cost.
        revealed: The values that it was the first to reveal.
    """

    element: str
    cost: Fraction
    revealed: Mapping[str, Value]

    def line(self, number: int) -> str:
        """The move in words, as the ``number``-th of its game."""
        return f"{number:>3}. query {self.element} for {self.cost}: {values_text(self.revealed) or 'nothing new'}"


@dataclass(frozen=True)
class Foul:
    """Why one side forfeited a game.

    Args:
        side: ``"algorithm"`` or ``"adversary"``.
        kind: Such as ``"illegal-move"``. The reference on adversaries lists the kinds.
        detail: What happened, in words.
        traceback: After a crash, what Python would have printed.
    """

    side: Literal["algorithm", "adversary"]
    kind: str
    detail: str
    traceback: str = field(default="", compare=False, repr=False)

    @staticmethod
    def of(side: Literal["algorithm", "adversary"], forfeit: Forfeit) -> "Foul":
        cause = forfeit.__cause__
        return Foul(side, forfeit.kind, forfeit.detail, users_traceback(cause) if cause else "")

    @property
    def crashed(self) -> bool:
        return self.kind == "exception"

    def __str__(self) -> str:
        return f"the {self.side} forfeits ({self.kind}): {self.detail}"

    def blocks(self) -> Iterator[Block]:
        """What happened, after the traceback if there is one."""
        if self.traceback:
            yield self.traceback
        yield f"the {self.side} crashes ({self.kind}): {self.detail}" if self.crashed else str(self)


@dataclass(frozen=True, repr=False)
class Game(Printed):
    """A refereed game. After a forfeit it holds the moves up to there, and no OPT, solution or ratio.

    Args:
        algorithm, adversary: The players' names.
        adaptive: Whether the adversary saw the queries.
        moves: The queries in order.
        values: The final scenario; after a forfeit, only what was revealed.
        optimum: OPT in the final scenario.
        solution: What the queries proved to be a solution.
        forfeit: Why the game ended early, if it did.
        seed: The seed of both coins, if it is known.
        remarks: What a reader must know to weigh its ratio.
    """

    algorithm: str
    adversary: str
    adaptive: bool
    moves: tuple[Move, ...]
    values: Mapping[str, Value]
    optimum: Optimum | None = None
    solution: tuple[str, ...] | None = None
    forfeit: Foul | None = None
    seed: int | str | None = field(default=None, compare=False)
    remarks: tuple[str, ...] = field(default=(), compare=False)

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

    def blocks(self) -> Iterator[Block]:
        yield heading(self.algorithm, self.adversary, self.adaptive, self.seed)
        yield self.table("\n".join(move.line(number) for number, move in enumerate(self.moves, 1)))
        yield from self.outcome()

    def table(self, text: str) -> ShownTable:
        """The moves for a notebook, where a terminal gets ``text``."""
        rows = [(number, m.element, m.cost, values_text(m.revealed)) for number, m in enumerate(self.moves, 1)]
        return ShownTable(("move", "query", "cost", "revealed"), rows, text)

    def outcome(self) -> Iterator[Block]:
        """What is said after the last move."""
        if self.forfeit:
            yield from self.forfeit.blocks()
        if self.optimum is None or self.ratio is None:
            return
        seen = {name for move in self.moves for name in move.revealed}
        yield f"solution: {_some(self.solution or ())}"
        if unseen := tuple(values_text({name: value}) for name, value in self.values.items() if name not in seen):
            yield f"never queried: {_some(unseen)}"
        yield f"OPT queries: {_some(self.optimum.queries) or 'nothing'}"
        yield f"cost {self.cost}, OPT {self.opt}, ratio {rounded(self.ratio)}"
        yield from self.remarks

    def records(self) -> list[dict[str, Any]]:
        """A dict for each move, as ``pandas.DataFrame`` takes them."""
        return [{"move": number, **vars(move)} for number, move in enumerate(self.moves, 1)]


def heading(algorithm: str, adversary: str, adaptive: bool, seed: int | str | None) -> str:
    """The line before a game's moves."""
    return f"{algorithm} against {adversary} ({'adaptive' if adaptive else 'oblivious'})" + f", seed {seed}" * (
        seed is not None
    )


def _some(words: tuple[str, ...]) -> str:
    more = f" and {len(words) - _SHOWN} more, which --json lists" if len(words) > _SHOWN else ""
    return ", ".join(words[:_SHOWN]) + more
