"""A strategy: a generator that yields the elements to query, with what it declares about itself."""

import dis
import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from importlib import import_module
from types import FunctionType, GeneratorType
from typing import Any, TypeAlias, overload

from algorithms.engine.coin import Coin
from algorithms.engine.parameters import spelled
from algorithms.engine.view import View
from explorable.board import Board
from explorable.errors import InputError, suggest
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import number
from explorable.problems import PROBLEMS, Problem

Moves: TypeAlias = Iterator[str]
Play: TypeAlias = Callable[..., Iterable[str]]
Applies: TypeAlias = Callable[..., str | bool | None]
Guarantee: TypeAlias = Fraction | float | str | Callable[..., Fraction | int | None]

_TWO_ARGUMENTS = "a strategy is a function of two arguments, (view, coin)"


class Strategy:
    """An algorithm. The first line of each function's docstring describes it to people.

    Args:
        function: ``function(view, coin)`` yields the name of each element that it queries. Its further arguments are
            its parameters, and ``applies`` and ``guarantee`` are given those that they name.
        name: By default the function's name, with hyphens for underscores.
        problems: The problems that it is for; by default, all.
        applies: ``applies(board)`` narrows that: it returns the reason to refuse a board (or False), else None (or
            True).
        guarantee: The ratio that it keeps in expectation against an oblivious adversary: a number, or a function of the
            board that returns None where it promises nothing.
        randomized: Unless declared, whether the function mentions its coin.
    """

    spec: str | None = None
    """The text that finds it again in another process, unless its module does."""
    _gap: str | None = None
    """If it plays a saved tree: why the algorithm of its name may differ from that."""
    _finder: Callable[[str], "Strategy"]
    _origin: "tuple[Strategy, dict[str, Any]] | None" = None

    def __init__(
        self,
        function: Play,
        *,
        name: str | None = None,
        problems: str | type[Problem] | Iterable[str | type[Problem]] = (),
        applies: Applies | None = None,
        guarantee: Guarantee | None = None,
        randomized: bool | None = None,
    ) -> None:
        self.function = function
        inner, listed, self.parameters = _unwrapped(function)
        called = getattr(inner, "__name__", None) or getattr(inner, "name", type(inner).__name__)
        self.name = name or called.replace("_", "-") + (
            spelled(self.parameters, listed) if inner is not function else ""
        )
        self.declares_name = bool(name)
        try:
            inspect.signature(function).bind_partial("view", "coin")
        except (TypeError, ValueError):
            raise InputError(f"{self.name}: {_TWO_ARGUMENTS}") from None
        listing = (problems,) if isinstance(problems, str | type) else problems
        self.problems = tuple(each if isinstance(each, str) else each.name for each in listing)
        for problem in self.problems:  # any other name may be a user's problem that is loaded later
            if (
                problem not in PROBLEMS
                and (meant := PROBLEMS.get(problem.lower().replace("_", "-")))
                and meant.built_in
            ):
                raise InputError(f"{self.name}: problem {problem!r} is unknown; did you mean {meant.name!r}?")
        self.randomized = (bool(listed) or _mentions_coin(inner)) if randomized is None else randomized
        self._applies = applies
        self._guarantee = guarantee if guarantee is None or callable(guarantee) else number(guarantee, "guarantee")
        self._declared_for = self.parameters
        self.__doc__ = inner.__doc__

    def __repr__(self) -> str:
        return f"<Strategy {self.name}>"

    def play(self, view: View, coin: Coin, *listed: Any, **named: Any) -> Moves:
        """Its moves. One strategy can hand over to another with ``yield from other(view, coin, p=...)``."""
        moves = self.function(view, coin, *listed, **named)
        if type(moves) is not GeneratorType and (isinstance(moves, str) or not isinstance(moves, Iterable)):
            raise TypeError(f"a strategy must yield its queries, but {self.name} returned {moves!r:.40}")
        return iter(moves)

    __call__ = play

    def with_parameters(self, /, *listed: Any, **named: Any) -> "Strategy":
        """The same algorithm with values for the arguments after ``(view, coin)``, which its name then shows.

        It keeps its declarations, but its guarantee only if that is a function that takes these parameters too.
        """
        signature = inspect.signature(self.function)
        own = [each.name for each in list(signature.parameters.values())[2:] if each.kind is not each.VAR_POSITIONAL]
        open_ended = any(each.kind is each.VAR_KEYWORD for each in signature.parameters.values())
        for key in () if open_ended else named:
            if key not in own:
                raise InputError(f"{self.name} has no parameter {key!r}; {suggest(key, own)}")
        if len(listed) > len(own) - open_ended or named.keys() & set(own[: len(listed)]):
            raise InputError(f"{self.name}: is given more values than it has parameters ({', '.join(own) or 'none'})")
        if not (named := dict(zip(own, listed, strict=False)) | named):
            return self
        made = self.renamed(self.name.removesuffix(spelled(self.parameters)) + spelled(self.parameters | named))
        made.function, made.parameters = partial(self.function, **named), self.parameters | named
        made._origin = self, named
        return made

    def renamed(self, name: str) -> "Strategy":
        """A copy that goes by another name."""
        made = object.__new__(type(self))
        vars(made).update(vars(self), name=name, spec=None)
        return made

    def require_parameters(self) -> None:
        """Raise InputError if a parameter has neither a value nor a default."""
        rest = list(inspect.signature(self.function).parameters.values())[2:]
        for each in rest:
            if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                raise InputError(
                    f"{self.name}: {_TWO_ARGUMENTS}; any further one needs a value, as in NAME({each.name}=1/2)"
                )

    def refusal(self, board: BoardSpec) -> str | None:
        """Why it does not apply to this board, or None if it does."""
        board = as_board(board)
        if self.problems and board.problem not in self.problems:
            unknown = [each for each in self.problems if each not in PROBLEMS]
            hint = f"; no problem {unknown[0]!r} is loaded; {suggest(unknown[0], PROBLEMS)}" if unknown else ""
            return f"it is for {' and '.join(self.problems)} boards, and this is a {board.problem} board{hint}"
        verdict = self._ask(self._applies, board, "applies") if self._applies else None
        if isinstance(verdict, str):
            return verdict
        return None if verdict is None or verdict else "it declares that the board is outside its class"

    def require(self, board: BoardSpec) -> None:
        """Raise InputError, with the reason, unless it applies to this board."""
        board = as_board(board)
        if (reason := self.refusal(board)) is not None:
            raise InputError(f"{self.name} does not apply: {reason}")

    def guarantee(self, board: BoardSpec) -> Fraction | None:
        """The ratio that it promises on this board against an oblivious adversary, if any."""
        board = as_board(board)
        if self._guarantee is None or not self._guarantee_holds or self.refusal(board) is not None:
            return None
        promised = self._ask(self._guarantee, board, "guarantee") if callable(self._guarantee) else self._guarantee
        return None if promised is None else number(promised, f"{self.name}, guarantee")

    @property
    def _guarantee_holds(self) -> bool:
        """Whether the guarantee takes each parameter that has another value than it was declared with."""
        if self.parameters is self._declared_for:
            return True
        declared = {
            key: each.default for key, each in inspect.signature(_unwrapped(self.function)[0]).parameters.items()
        }
        declared |= self._declared_for
        changed = {key for key, value in self.parameters.items() if key not in declared or declared[key] != value}
        return changed <= self._taken_by(self._guarantee).keys()

    def _taken_by(self, declaration: object) -> dict[str, Any]:
        if not callable(declaration) or (inspect.isfunction(declaration) and _takes_only_a_board(declaration)):
            return {}
        taken = list(inspect.signature(declaration).parameters.values())[1:]
        if any(each.kind is each.VAR_KEYWORD for each in taken):
            return self.parameters
        own = list(inspect.signature(self.function).parameters.values())[2:]
        values = {each.name: each.default for each in own if each.default is not each.empty} | self.parameters
        return {each.name: values[each.name] for each in taken if each.name in values}

    def _ask(self, declaration: Callable[..., Any], board: Board, key: str) -> Any:
        try:
            return declaration(board, **self._taken_by(declaration))
        except Exception as error:
            raise InputError(f"{self.name}: its {key} function raised {type(error).__name__}: {error}") from error

    @property
    def is_built_in(self) -> bool:
        """Whether its code is ours, and so needs fewer checks than a user's."""
        module = str(getattr(_unwrapped(self.function)[0], "__module__", ""))
        return module.startswith(("algorithms.", "lp.")) and not module.startswith("algorithms.engine.")

    @property
    def summary(self) -> str:
        return _first_line(_unwrapped(self.function)[0])

    @property
    def applies_text(self) -> str:
        problems = ", ".join(self.problems) or "any problem"
        return f"{problems}: {_first_line(self._applies) or 'some boards'}" if self._applies else problems

    @property
    def guarantee_text(self) -> str:
        if not self._guarantee_holds:
            return "none"
        if callable(self._guarantee):
            return _first_line(self._guarantee) or "depends on the board"
        return "none" if self._guarantee is None else str(self._guarantee)

    def __reduce_ex__(self, protocol: Any) -> Any:
        """The decorator takes over the function's name, so pickle could not find the function by it."""
        if self.spec is not None:
            return self._finder, (self.spec,)
        if self._origin is not None:
            return _tuned, (*self._origin, self.name)
        module, name = getattr(self.function, "__module__", ""), getattr(self.function, "__name__", "")
        if module != "__main__" and getattr(sys.modules.get(module), name, None) is self:
            return _imported, (module, name)
        return super().__reduce_ex__(protocol)


def _unwrapped(function: Any) -> tuple[Any, tuple[object, ...], dict[str, Any]]:
    """The function inside a ``functools.partial``, and the arguments that it gets from there."""
    if isinstance(function, partial):
        return function.func, function.args, dict(function.keywords)
    return function, (), {}


def _tuned(origin: Strategy, parameters: dict[str, Any], name: str) -> Strategy:
    return origin.with_parameters(**parameters).renamed(name)


def _imported(module: str, name: str) -> Strategy:
    return getattr(import_module(module), name)


def _takes_only_a_board(function: FunctionType) -> bool:
    """The usual case, told much faster than by its signature."""
    code = function.__code__
    return code.co_argcount + code.co_kwonlyargcount == 1 and not code.co_flags & inspect.CO_VARKEYWORDS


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
    """Make a Strategy of a generator function: ``@strategy``, or ``@strategy(name=...)`` with its keywords.

    Args:
        function: The generator function. Leave it out to give keywords to the decorator.
        **declared: The keywords of ``Strategy``.

    Example:
        >>> @algorithms.strategy
        ... def highest(view, coin):
        ...     while not view.solved:
        ...         yield max(view.open, key=view.upper)
        >>> print(adversary.attack("examples/cycle-3.json", highest).ratio)
        3/2
    """
    if function is None:
        return lambda function: Strategy(function, **declared)
    return Strategy(function, **declared)
