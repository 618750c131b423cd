"""What an adversary is, and the decorator that makes one of a function."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias, overload

from algorithms import Coin, Strategy, View
from algorithms.engine.state import State
from explorable.board import Board
from explorable.errors import InputError
from explorable.formats.reading import BoardSpec, as_board
from explorable.loading import describe


class Opponent(ABC):
    """An adversary's side of one game."""

    @abstractmethod
    def answer(self, view: View, element: str) -> Mapping[str, object]:
        """The values that a query of this element reveals. ``view`` is the state before the query."""

    def finish(self, view: View) -> Mapping[str, object]:
        """The scenario, once the algorithm has stopped. Values that it leaves out are chosen to make OPT small."""
        return {}


@dataclass(frozen=True)
class Setting:
    """What an adversary knows before the first game."""

    board: Board
    algorithm: Strategy
    grid: int | None = None
    time_limit: float | None = None
    """The most moves that a best response may spend on going past one weight of each outcome class."""


Start: TypeAlias = Callable[[Coin], Opponent]
Refusal: TypeAlias = Callable[[Board], str | None]


def always(opponent: Opponent) -> Start:
    """Every game starts with the same opponent, which must therefore remember nothing."""
    return lambda coin: opponent


def anywhere(board: Board) -> None:
    return None


@dataclass(frozen=True)
class Adversary:
    """One who chooses the values.

    Args:
        name: What tables and commands call it.
        prepare: Does the work that all games of a pairing share, and returns what starts each of them.
        adaptive: Whether it sees the queries. It never sees the algorithm's coin.
        summary: What it does, in a line.
        refusal: Gives the reason why it cannot play on a board, or None if it can.
    """

    name: str
    prepare: Callable[[Setting], Start]
    adaptive: bool
    summary: str = ""
    refusal: Refusal = anywhere

    def require(self, board: BoardSpec) -> None:
        """Raise InputError, with the reason, unless it can play on this board."""
        board = as_board(board)
        try:
            reason = self.refusal(board)
        except Exception as error:
            raise InputError(f"{self.name}: its refusal function raised {describe(error)}") from error
        if reason:
            raise InputError(f"the adversary {self.name} does not apply: {reason}")


def built_in(name: str, *, adaptive: bool, refusal: Refusal = anywhere) -> Callable[[Callable[..., Start]], Adversary]:
    """Make an adversary of its ``prepare`` function."""
    return lambda prepare: Adversary(name, prepare, adaptive, _summary(prepare), refusal)


def _summary(function: object) -> str:
    return (inspect.getdoc(function) or "").partition("\n")[0]


@dataclass(frozen=True)
class Committed(Opponent):
    """An opponent whose scenario is settled before the first query."""

    values: Mapping[str, object]

    def answer(self, view: View, element: str) -> Mapping[str, object]:
        return {name: self.values[name] for name in view.hidden(element)}

    def finish(self, view: View) -> Mapping[str, object]:
        return self.values


Rule: TypeAlias = Callable[[View, str, Coin], object]


@dataclass(frozen=True)
class _Lazy(Opponent):
    rule: Rule
    coin: Coin

    def answer(self, view: View, element: str) -> Mapping[str, object]:
        return {name: self.rule(view, name, self.coin) for name in view.hidden(element)}


@overload
def adversary(rule: Rule, /) -> Adversary: ...
@overload
def adversary(
    *, name: str | None = None, adaptive: bool = True, refusal: Refusal = anywhere
) -> Callable[[Rule], Adversary]: ...
def adversary(
    rule: Rule | None = None, /, *, name: str | None = None, adaptive: bool = True, refusal: Refusal = anywhere
) -> Adversary | Callable[[Rule], Adversary]:
    """Make an adversary of a function ``rule(view, unknown, coin)`` that returns the value of one unknown.

    Args:
        rule: Is asked when a query reveals the unknown. What is never revealed is chosen to make OPT small.
        name: By default the function's name.
        adaptive: If false, the rule is asked for every unknown before the first query instead.
        refusal: Gives the reason why the adversary cannot play on a board, or None if it can.

    Example:
        >>> @adversary.adversary
        ... def middle(view, edge, coin):
        ...     return (view.lower(edge) + view.upper(edge)) / 2
        >>> adversary.play("examples/cycle-3.json", "best-deterministic", middle).queries
        ('e2',)
    """

    def make(rule: Rule) -> Adversary:
        def prepare(setting: Setting) -> Start:
            if adaptive:
                return partial(_Lazy, rule)
            view = View(State(setting.board))
            return lambda coin: Committed({each: rule(view, each, coin) for each in view.board.game.unknowns})

        called = name or getattr(rule, "__name__", type(rule).__name__).replace("_", "-")
        try:
            inspect.signature(rule).bind("view", "unknown", "coin")
        except (TypeError, ValueError):
            raise InputError(
                f"{called}: an adversary is a function of three arguments, (view, unknown, coin)"
            ) from None
        return Adversary(called, prepare, adaptive, _summary(rule), refusal)

    return make if rule is None else make(rule)
