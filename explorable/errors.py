"""The errors that a user is meant to read. Each carries one message that names the place and the cause."""

from collections.abc import Iterable
from difflib import get_close_matches


class ExplorableError(Exception):
    """Base of every error that the command line shows without a traceback."""


class InputError(ExplorableError, ValueError):
    """A board, file or argument is not acceptable."""


class RuleError(InputError):
    """The code of a user's problem raised an exception, or does not keep what the protocol demands."""


class LimitError(ExplorableError):
    """The work asked for is past a stated limit."""


class SolverError(ExplorableError):
    """A numerical solver failed, so there is no value to report."""


def wrong_type(place: str, expected: str, found: object) -> InputError:
    """The error for an argument that is not the kind of thing that it should be."""
    shown = repr(found) if isinstance(found, int | float | None) else f"an object of the type {type(found).__name__}"
    return InputError(f"{place}: expected {expected}, found {shown}")


def suggest(word: str, choices: Iterable[str]) -> str:
    """The tail of a message about an unknown word: the nearest choice, or else the first few choices."""
    known = list(choices)
    near = get_close_matches(word, known[:1000], n=1) or get_close_matches(word.lower(), known[:1000], n=1)
    if near:
        return f"did you mean {near[0]!r}?"
    if not known:
        return "there are none to choose from"
    return "choose from " + ", ".join(known[:20]) + (", ..." if len(known) > 20 else "")
