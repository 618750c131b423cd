"""A strategy: a generator that yields the elements to query, with what it declares about itself."""

import dis
import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from importlib import import_module
from typing import Any, TypeAlias, overload

from algorithms.engine.coin import Coin
from algorithms.engine.view import View
from explorable.board import Board
from explorable.errors import InputError, suggest
from explorable.numbers import number
from explorable.problems import PROBLEMS

Moves: TypeAlias = Iterator[str]
Play: TypeAlias = Callable[[View, Coin], Iterable[str]]
Applies: TypeAlias = Callable[[Board], str | bool | None]
Guarantee: TypeAlias = Fraction | float | str | Callable[[Board], Fraction | int | None]


class Strategy:
    """An algorithm. ``function(view, coin)`` yields the name of each element that it queries.

    ``problems`` lists the problems that it is for; by default, all. ``applies(board)`` narrows that: it returns the
    reason to refuse a board (or False), else None (or True). ``guarantee`` is the ratio that it keeps in expectation
    against an oblivious adversary: a number, or a function of the board that returns None where it promises nothing.
    The first line of each function's docstring describes it to people. ``randomized`` is, unless declared,
    whether the function mentions its coin.
    """

    spec: str | None = None
    """The text that finds a user's strategy again in another process."""

    def __init__(
        self,
        function: Play,
        *,
        name: str | None = None,
        problems: str | Iterable[str] = (),
        applies: Applies | None = None,
        guarantee: Guarantee | None = None,
        randomized: bool | None = None,
    ) -> None:
        self.function = function
        self.name = name or getattr(function, "__name__", type(function).__name__).replace("_", "-")
        try:
            inspect.signature(function).bind("view", "coin")
        except (TypeError, ValueError):
            raise InputError(f"{self.name}: a strategy is a function of two arguments, (view, coin)") from None
        self.problems = (problems,) if isinstance(problems, str) else tuple(problems)
        for problem in self.problems:
            if problem not in PROBLEMS:
                raise InputError(f"{self.name}: problem {problem!r} is unknown; {suggest(str(problem), PROBLEMS)}")
        self.randomized = _mentions_coin(function) if randomized is None else randomized
        self._applies = applies
        self._guarantee = guarantee if guarantee is None or callable(guarantee) else number(guarantee, "guarantee")
        self.__doc__ = function.__doc__

    def __repr__(self) -> str:
        return f"<Strategy {self.name}>"

    def play(self, view: View, coin: Coin) -> Moves:
        """Its moves. One strategy can hand over to another with ``yield from other(view, coin)``."""
        moves = self.function(view, coin)
        if isinstance(moves, str) or not isinstance(moves, Iterable):
            raise TypeError(f"a strategy must yield its queries, but {self.name} returned {moves!r:.40}")
        return iter(moves)

    __call__ = play

    def refusal(self, board: Board) -> str | None:
        """Why it does not apply to this board, or None if it does."""
        if self.problems and board.problem not in self.problems:
            return f"it is for {' and '.join(self.problems)} boards, and this is a {board.problem} board"
        verdict = self._ask(self._applies, board, "applies") if self._applies else None
        if isinstance(verdict, str):
            return verdict
        return None if verdict is None or verdict else "it declares that the board is outside its class"

    def require(self, board: Board) -> None:
        """Raise InputError, with the reason, unless it applies to this board."""
        if (reason := self.refusal(board)) is not None:
            raise InputError(f"{self.name} does not apply: {reason}")

    def guarantee(self, board: Board) -> Fraction | None:
        """The ratio that it promises on this board against an oblivious adversary, if any."""
        if self._guarantee is None or self.refusal(board) is not None:
            return None
        promised = self._ask(self._guarantee, board, "guarantee") if callable(self._guarantee) else self._guarantee
        return None if promised is None else number(promised, f"{self.name}, guarantee")

    def _ask(self, declaration: Callable[[Board], Any], board: Board, key: str) -> Any:
        try:
            return declaration(board)
        except Exception as error:
            raise InputError(f"{self.name}: its {key} function raised {type(error).__name__}: {error}") from error

    @property
    def is_built_in(self) -> bool:
        """Whether its code is ours, and so needs fewer checks than a user's."""
        return str(getattr(self.function, "__module__", "")).startswith(("algorithms.", "lp."))

    @property
    def summary(self) -> str:
        return _first_line(self.function)

    @property
    def applies_text(self) -> str:
        problems = ", ".join(self.problems) or "any problem"
        return f"{problems}: {_first_line(self._applies) or 'some boards'}" if self._applies else problems

    @property
    def guarantee_text(self) -> str:
        if callable(self._guarantee):
            return _first_line(self._guarantee) or "depends on the board"
        return "none" if self._guarantee is None else str(self._guarantee)

    def __reduce_ex__(self, protocol: Any) -> Any:
        """The decorator takes over the function's name, so pickle could not find the function by it."""
        if self.spec is not None:
            from algorithms.engine.catalogue import find

            return find, (self.spec,)
        module, name = getattr(self.function, "__module__", ""), getattr(self.function, "__name__", "")
        if module != "__main__" and getattr(sys.modules.get(module), name, None) is self:
            return _imported, (module, name)
        return super().__reduce_ex__(protocol)


def _imported(module: str, name: str) -> Strategy:
    return getattr(import_module(module), name)


def _first_line(function: object) -> str:
    return (inspect.getdoc(function) or "").partition("\n")[0].rstrip(".")


def _mentions_coin(function: Play) -> bool:
    if not inspect.isfunction(function) or function.__code__.co_argcount < 2:
        return True
    coin = function.__code__.co_varnames[1]
    return any(
        coin in (step.argval if isinstance(step.argval, tuple) else (step.argval,))
        for step in dis.get_instructions(function)
    )


@overload
def strategy(function: Play, /, **declared: Any) -> Strategy: ...
@overload
def strategy(**declared: Any) -> Callable[[Play], Strategy]: ...
def strategy(function: Play | None = None, /, **declared: Any) -> Strategy | Callable[[Play], Strategy]:
    """Make a Strategy of a generator function: ``@strategy``, or ``@strategy(name=...)`` with its keywords."""
    if function is None:
        return lambda function: Strategy(function, **declared)
    return Strategy(function, **declared)
