"""What happens to a user's subclass of Problem as it is defined."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Set
from functools import wraps
from typing import Any

from explorable.errors import ExplorableError, RuleError
from explorable.loading import describe

_FOLLOWS_FROM_THE_RULE = (
    *("compares", "compares_limits", "solved", "correct", "tracker", "opt", "undecided", "outcomes"),
    *("decider", "complete", "_contenders", "interchangeable", "goal", "definition", "explain"),
)


def guard(cls: type, general: type) -> None:
    """Turn an exception in its methods into a message, and let a new rule inherit no shortcut made for another."""
    for name, member in list(vars(cls).items()):
        if inspect.isfunction(member) and hasattr(general, name) and not name.startswith("_"):
            setattr(cls, name, _reporting(member, _as_names if name == "solution" else lambda result: result))
    if "solution" in vars(cls):
        for name in _FOLLOWS_FROM_THE_RULE:
            if vars(next(base for base in cls.__mro__ if name in vars(base))).get("built_in"):
                setattr(cls, name, vars(general)[name])


def _reporting(method: Callable[..., Any], read: Callable[[Any], Any]) -> Callable[..., Any]:
    @wraps(method)
    def guarded(self: Any, *arguments: Any, **keywords: Any) -> Any:
        try:
            return read(method(self, *arguments, **keywords))
        except (Exception, SystemExit) as error:
            if isinstance(error, ExplorableError):
                raise
            what = "its rule" if method.__name__ == "solution" else f"its method {method.__name__}"
            raise RuleError(f"problem {self.name}: {what} raised {describe(error)}") from error

    return guarded


def _as_names(solution: object) -> tuple[str, ...] | None:
    """Whatever a rule returns, as text that can be printed and stored. Only None means that there is no solution."""
    if solution is None:
        return None
    if isinstance(solution, Mapping):
        return tuple(f"{key}: {value}" for key, value in solution.items())
    if isinstance(solution, str) or not isinstance(solution, Iterable):
        return (str(solution),)
    if inspect.isgenerator(solution):
        raise TypeError("it must return a solution or None, but it gave a generator")
    return tuple(sorted(map(str, solution)) if isinstance(solution, Set) else map(str, solution))
