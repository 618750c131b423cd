"""From a certificate of any kind to what it proves."""

import sys
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from .cases import check_cases
from .family import check_family
from .limits import MAX_ELEMENTS
from .pieces import check_pieces
from .ratios import check_ratios
from .reading import Invalid, Refused, TooLarge, require
from .report import Finding
from .rules import OwnProblems, Rule, rule_of
from .trade_off import check_trade_off
from .traps import check_traps

FORMAT = 2
KINDS: dict[str, Callable[[Mapping[str, Any], Callable[[Any], Rule]], Finding]] = {
    "certificate": check_ratios,
    "trade-off": check_trade_off,
    "case-analysis": check_cases,
    "pieces": check_pieces,
    "traps": check_traps,
    "family": lambda certificate, rule_for: check_family(certificate, partial(_examine, rule_for=rule_for)),
}
"""Each is given the certificate, and a function that reads a board and gives its rule."""


def examine(certificate: Any, own: OwnProblems | None = None) -> Finding:
    """What a certificate proves. Raises Invalid if anything is amiss, and its subclass Refused if it was not judged.

    Args:
        certificate: The content of a certificate's file, as dictionaries and lists.
        own: Gives a user's problem for its name and its board, or None.
    """
    return _examine(certificate, partial(rule_of, own=own))


def _examine(certificate: Any, rule_for: Callable[[Any], Rule]) -> Finding:
    marks = ("board", "deterministic", "randomized")
    if not isinstance(certificate, Mapping) or (certificate.keys().isdisjoint(marks) and not _has_a_kind(certificate)):
        raise Refused("this is not a certificate; make one with: adversary solve BOARD --certificate FILE")
    version = certificate.get("format")
    if type(version) is int and version > FORMAT:
        raise Refused(f"format {version} is newer than format {FORMAT}, which this release reads; upgrade")
    require(_has_a_kind(certificate), "the kind of certificate is missing or unknown")
    require(type(version) is int and version >= 1, "the format is missing or unknown")
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 5 * MAX_ELEMENTS))
    try:
        return KINDS[certificate["kind"]](certificate, rule_for)
    except (MemoryError, RecursionError):
        raise TooLarge("too large to check: the memory ran out") from None
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        if type(error).__module__ != "builtins":  # such as the report of a fault in a user's rule
            raise
        raise Invalid(f"a field is missing or malformed ({type(error).__name__}: {error!s:.80})") from None


def _has_a_kind(certificate: Mapping[str, Any]) -> bool:
    return isinstance(kind := certificate.get("kind"), str) and kind in KINDS
