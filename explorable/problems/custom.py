"""A problem from one function."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from random import Random
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from explorable.errors import InputError, suggest
from explorable.numbers import Limit
from explorable.problems.base import Problem, Values

if TYPE_CHECKING:
    from explorable.board import Board


class Knowledge:
    """A state as a rule sees it: the current limits, and the board without its true values and scenarios."""

    __slots__ = ("_carriers", "_revealed", "board")

    def __init__(self, board: "Board", revealed: Values) -> None:
        self.board = board
        self._carriers: Mapping[str, Any] = board.game.carriers
        self._revealed: Mapping[str, Any] = revealed

    @property
    def items(self) -> tuple[str, ...]:
        """The names of all items, or on a graph of all edges, known or not, in board order."""
        return tuple(self._carriers)

    @property
    def revealed(self) -> Values:
        """The weights that queries have shown, in board order."""
        return MappingProxyType({name: self._revealed[name] for name in self._carriers if name in self._revealed})

    def lower(self, name: str) -> Limit:
        """The lower limit of a weight, which is the weight itself once that is known."""
        return self._revealed[name] if name in self._revealed else self._carriers[name].lower

    def upper(self, name: str) -> Limit:
        """The upper limit, in the same sense."""
        return self._revealed[name] if name in self._revealed else self._carriers[name].upper

    def known(self, name: str) -> bool:
        return name in self._revealed or self._carriers[name].known


Rule: TypeAlias = Callable[[Knowledge], object]
RandomKeys: TypeAlias = Callable[[Sequence[str], Random], Mapping[str, Any]]
_LAYOUTS = ("items", "graph", "any")


@overload
def problem(rule: Rule, /) -> type[Problem]: ...
@overload
def problem(
    *,
    compares: bool = ...,
    name: str | None = ...,
    layout: str = ...,
    keys: Iterable[str] | None = ...,
    random_keys: RandomKeys | None = ...,
) -> Callable[[Rule], type[Problem]]: ...
def problem(
    rule: Rule | None = None,
    /,
    *,
    compares: bool = False,
    name: str | None = None,
    layout: str = "any",
    keys: Iterable[str] | None = None,
    random_keys: RandomKeys | None = None,
) -> type[Problem] | Callable[[Rule], type[Problem]]:
    """Make a problem of a function ``rule(state)`` that returns a solution, or None while there is none.

    Args:
        rule: The function. Leave it out to give keywords to the decorator.
        compares: Declares that only the weights' places among the limits decide whether a state is solved. Boards are
            then solved over all weights, and else over scenarios or a grid.
        name: What its boards give as their problem. By default the function's name, with hyphens for underscores.
        layout: ``"items"`` or ``"graph"``, if its boards must have items, or a connected graph.
        keys: The further keys that its boards must have, such as ``"sets"``. By default they may have any.
        random_keys: ``random_keys(names, rng)`` draws those keys for a random board of these elements. ``sets`` and
            ``k`` need no such function.

    Example:
        >>> @explorable.problem(compares=True)
        ... def heaviest_item(state):
        ...     for e in state.items:
        ...         if all(state.upper(other) <= state.lower(e) for other in state.items if other != e):
        ...             return [e]
        >>> items = [explorable.Item("a", 0, 2), explorable.Item("b", 1, 3)]
        >>> print(lp.solve(explorable.Board(items=items, problem=heaviest_item)).deterministic)
        2
    """
    if layout not in _LAYOUTS:
        raise InputError(f"problem: the layout {layout!r} is unknown; {suggest(str(layout), _LAYOUTS)}")

    def define(rule: Rule) -> type[Problem]:
        own = getattr(rule, "__name__", type(rule).__name__)
        try:
            inspect.signature(rule).bind("state")
        except (TypeError, ValueError):
            raise InputError(f"problem {own}: a rule is a function of one argument, the state") from None

        def solution(self: Problem, revealed: Values) -> object:
            return rule(Knowledge(self.board.public, revealed))

        members: dict[str, Any] = {
            "__module__": getattr(rule, "__module__", None) or "__main__",
            "__doc__": rule.__doc__,
        }
        members |= {"name": name or own.replace("_", "-"), "compares": compares, "layout": layout}
        members |= {"keys": None if keys is None else (keys,) if isinstance(keys, str) else tuple(keys)}
        members |= {"solution": solution, "rule": staticmethod(rule)}
        if random_keys:
            members["random_keys"] = staticmethod(random_keys)
        return type(own, (Problem,), members)

    return define if rule is None else define(rule)
