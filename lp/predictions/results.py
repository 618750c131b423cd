"""The best consistency of a board at one robustness, and at all of them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

from algorithms import Strategy
from explorable import Board, InputError, LimitError, to_dict
from explorable.display import Block, Displayed, Printed
from explorable.formats.reading import BoardSpec, as_board
from explorable.labels import Evidence
from explorable.numbers import number, text
from explorable.progress import watched
from explorable.scope import Scope
from lp.predictions import tracing
from lp.predictions.stress import PredictedGame, Reached
from lp.predictions.tracing import Front
from lp.predictions.wording import consistency_blocks, trade_off_blocks
from lp.progress import SolvedGames
from lp.proofs.bounds import UpperBound
from lp.proofs.certificate import write_certificate
from lp.proofs.stated import with_decimal
from lp.states.alphabet import Alphabet
from lp.states.clock import OutOfTime, SolverClock

KINDS = ("deterministic", "randomized")


@dataclass(frozen=True)
class Corner:
    """One best algorithm with predictions.

    Args:
        robustness: Its ratio is never above this.
        consistency: Its ratio if all predictions hold.
        strategy: The algorithm.
    """

    robustness: Fraction
    consistency: Fraction
    strategy: Strategy = field(repr=False, compare=False)


@dataclass(frozen=True, repr=False, eq=False)
class _Proven(Printed):
    board: Board
    _alphabet: Alphabet
    _fronts: Mapping[str, Front]

    @property
    def scope(self) -> Scope:
        """The scenarios in which an algorithm must keep its robustness. The predicted one is among them."""
        return self._alphabet.scope

    @property
    def evidence(self) -> Evidence:
        """What each consistency is worth for the board over all values: see its ``label``."""
        return Evidence(self.scope.kind, rests_on=self.board.game.rests_on)

    @cached_property
    def corners(self) -> Mapping[str, tuple[Corner, ...]]:
        """The best algorithms by rising robustness, for "deterministic" and for "randomized"."""

        def public(kind: str, each: Reached) -> Corner:
            strategy = each.plan.strategy(f"best-{kind}", shuffle=kind == "randomized", guarantee=each.robustness)
            return Corner(each.robustness, each.consistency, strategy)

        return {kind: tuple(public(kind, each) for each in front.corners) for kind, front in self._fronts.items()}

    def _certificate(self, robustness: Fraction | None) -> dict[str, Any]:
        parts: dict[str, Any] = {}
        for kind, (corners, floors) in self._fronts.items():
            parts |= {f"{kind} {i} below": (floor.adversary, None) for i, floor in enumerate(floors)}
            parts |= {f"{kind} {i} above": (None, UpperBound(c.robustness, c.plan)) for i, c in enumerate(corners)}
        written = write_certificate(self._alphabet, parts)

        def part(kind: str, front: Front) -> dict[str, Any]:
            corners = [
                {
                    "robustness": text(corner.robustness),
                    "consistency": text(corner.consistency),
                    "tree": written[f"{kind} {i} above"]["algorithm"]["tree"],
                }
                for i, corner in enumerate(front.corners)
            ]
            adversaries = [
                written[f"{kind} {i} below"]["adversary"] | ({} if kind == "randomized" else {"stress": text(f.weight)})
                for i, f in enumerate(front.floors)
            ]
            return {"corners": corners, "adversaries": adversaries}

        head = {"kind": "trade-off", "format": 2, "board": to_dict(self.board), "scope": self.scope.kind}
        head |= {"groups": written["groups"], "robustness": None if robustness is None else text(robustness)}
        return head | {kind: part(kind, front) for kind, front in self._fronts.items()}

    def records(self) -> list[dict[str, Any]]:
        """A dict for each of the ``corners``, as ``pandas.DataFrame`` takes them."""
        return [
            {"algorithms": kind, "robustness": each.robustness, "consistency": each.consistency}
            for kind, own in self.corners.items()
            for each in own
        ]


@dataclass(frozen=True, repr=False, eq=False)
class Consistency(_Proven):
    """The least ratio if all predictions hold, among the algorithms whose ratio never exceeds ``robustness``.

    ``corners`` has one such algorithm of each kind, or none where no algorithm is that robust.

    Args:
        board: The board.
        robustness: The ratio that the algorithms keep in every scenario.
    """

    robustness: Fraction

    @property
    def deterministic(self) -> Fraction | None:
        """None if no deterministic algorithm is that robust."""
        return next((each.consistency for each in self._fronts["deterministic"].corners), None)

    @property
    def randomized(self) -> Fraction | None:
        """Against an oblivious adversary. None if no algorithm is that robust."""
        return next((each.consistency for each in self._fronts["randomized"].corners), None)

    def certificate(self) -> dict[str, Any]:
        """The proof of both values from both sides, as JSON data for ``check``."""
        return self._certificate(self.robustness)

    def __repr__(self) -> str:
        lines = [f"best consistency at robustness {text(self.robustness)}:"]
        for kind in KINDS:
            value = getattr(self, kind)
            said = f"no {kind} algorithm is that robust" if value is None else f"{with_decimal(value)}, {self.evidence}"
            lines.append(f"  {kind}: {said}")
        return "\n".join(lines)

    def blocks(self) -> Iterator[Block]:
        return consistency_blocks(self)


@dataclass(frozen=True, repr=False, eq=False)
class TradeOff(_Proven, Displayed):
    """The best consistency at every robustness.

    From each of the ``corners`` to the next, it stays level for deterministic algorithms, and falls in a straight line
    for randomized ones. No algorithm is more robust than the first corner, and the last has the consistency 1.

    Args:
        board: The board.
    """

    def deterministic(self, robustness: object) -> Fraction | None:
        """The best consistency at this ``robustness``, or None if no deterministic algorithm is that robust."""
        bound = _robustness(robustness)
        return min(
            (c.consistency for c in self._fronts["deterministic"].corners if c.robustness <= bound), default=None
        )

    def randomized(self, robustness: object) -> Fraction | None:
        """The best consistency at this ``robustness``, or None if no algorithm is that robust."""
        bound, corners = _robustness(robustness), self._fronts["randomized"].corners
        for left, right in pairwise(corners):
            if left.robustness <= bound < right.robustness:
                share = (bound - left.robustness) / (right.robustness - left.robustness)
                return left.consistency + share * (right.consistency - left.consistency)
        return corners[-1].consistency if bound >= corners[-1].robustness else None

    def certificate(self) -> dict[str, Any]:
        """The proof of both curves from both sides, as JSON data for ``check``."""
        return self._certificate(None)

    def blocks(self) -> Iterator[Block]:
        return trade_off_blocks(self)


@watched(SolvedGames)
def consistency(
    board: BoardSpec,
    robustness: object,
    *,
    grid: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[], object] | None = None,
) -> Consistency:
    """The best consistency of deterministic and of randomized algorithms at one robustness, as exact fractions.

    Args:
        board: A board with predictions, or its path.
        robustness: The ratio that an algorithm must keep in every scenario, in any exact spelling.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds after which it gives up with a LimitError.
        progress: Is called before each game that is solved.

    Example:
        >>> items = [explorable.Item("a", 0, 2, prediction="3/2"), explorable.Item("b", 1, 3, prediction="5/2")]
        >>> print(lp.consistency(explorable.Board(items=items, problem="sorting"), 2).deterministic)
        1
    """
    board = as_board(board)
    bound = _robustness(robustness)
    tracers = partial(tracing.step_at, robustness=bound), partial(tracing.point_at, robustness=bound)
    return Consistency(board, *_traced(board, grid, time_limit, progress, *tracers), bound)


@watched(SolvedGames)
def trade_off(
    board: BoardSpec,
    *,
    grid: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[], object] | None = None,
) -> TradeOff:
    """The best consistency at every robustness, as exact fractions. It solves about two games for each corner.

    Args:
        board: A board with predictions, or its path.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds after which it gives up with a LimitError.
        progress: Is called before each game that is solved.

    Example:
        >>> items = [explorable.Item("a", 0, 2, prediction="3/2"), explorable.Item("b", 1, 3, prediction="5/2")]
        >>> curves = lp.trade_off(explorable.Board(items=items, problem="sorting"))
        >>> print(curves.randomized("3/2"), curves.randomized(2))
        3/2 1
    """
    board = as_board(board)
    return TradeOff(board, *_traced(board, grid, time_limit, progress, tracing.staircase, tracing.curve))


def _traced(
    board: Board,
    grid: int | None,
    time_limit: float | None,
    progress: Callable[[], object] | None,
    *tracers: Callable[[PredictedGame], Front],
) -> tuple[Alphabet, dict[str, Front]]:
    if time_limit is not None and not 0 < time_limit < float("inf"):
        raise InputError("time limit: must be a number of seconds above zero")
    try:
        game = PredictedGame(board, grid, SolverClock(time_limit), progress)
        return game.alphabet, {kind: trace(game) for kind, trace in zip(KINDS, tracers, strict=True)}
    except OutOfTime:
        raise LimitError("the best consistency was not settled within the time limit") from None


def _robustness(raw: object) -> Fraction:
    if (value := number(raw, "robustness")) <= 0:
        raise InputError(f"robustness: is a ratio such as 3/2, so it must be above zero, found {text(value)}")
    return value
