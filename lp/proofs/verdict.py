"""Checking a certificate from Python, with lp/checker.py."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from explorable import InputError, LimitError
from explorable.display import Block, Printed, ShownTable
from explorable.formats.json_file import read_json
from explorable.progress import watched
from lp import checker
from lp.checking.limits import MAX_BYTES
from lp.proofs.own_problems import loaded_problem
from lp.proofs.stated import Bounds


@dataclass(frozen=True, repr=False)
class Verdict(Printed):
    """The checker's answer. It is true if the certificate is valid, and prints as ``adversary check`` does.

    Args:
        valid: Whether the certificate proves what it says.
        reason: Why it is not.
        scope: ``"all-weights"``, ``"scenarios"`` or ``"grid"``; None if it is invalid.
        bounds: What was proved for each part: deterministic, randomized, maybe given.
        rests_on: What was taken on trust, such as the rule of a user's problem.
        extra: What else a certificate of another kind proves, as in the JSON output.
        text: The checker's own words.
    """

    valid: bool
    reason: str | None
    scope: str | None
    bounds: Mapping[str, Bounds]
    rests_on: tuple[str, ...] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)
    text: str = field(default="", repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.valid

    @property
    def deterministic(self) -> Fraction | None:
        """The ratio within the scope, if the certificate is valid and proves it from both sides."""
        return self._value("deterministic")

    @property
    def randomized(self) -> Fraction | None:
        return self._value("randomized")

    def _value(self, part: str) -> Fraction | None:
        return self.bounds[part].value if part in self.bounds else None

    def blocks(self) -> Iterator[Block]:
        yield self.text or ("valid" if self.valid else f"INVALID: {self.reason}")
        rows = [["" if cell is None else cell for cell in record.values()] for record in self.records()]
        yield ShownTable(("part", "at least", "at most", "label"), rows, "")

    def records(self) -> list[dict[str, Any]]:
        """A dict for each of the ``bounds``, as ``pandas.DataFrame`` takes them."""
        return [
            {"part": name, "lower": each.lower, "upper": each.upper, "label": each.lower and each.evidence.label}
            for name, each in self.bounds.items()
        ]


@watched()
def check(certificate: Mapping[str, Any] | str | os.PathLike[str]) -> Verdict:
    """Verify a certificate in exact arithmetic, independently of the solver.

    A certificate for a user's problem is checked by that problem's rule, which must be loaded already. One that cannot
    be judged raises InputError, or LimitError if it is past the checker's limits.

    Args:
        certificate: The certificate, or the file that holds it.

    Example:
        >>> verdict = lp.check(lp.solve("examples/cycle-3.json").certificate())
        >>> print(verdict.valid, verdict.randomized)
        True 11/8
    """
    place, data = "certificate", certificate
    if not isinstance(certificate, Mapping):
        place, data = str(certificate), read_json(certificate, max_bytes=MAX_BYTES)
    try:
        found = checker.examine(data, loaded_problem)
    except checker.Refused as error:
        raise (LimitError if isinstance(error, checker.TooLarge) else InputError)(f"{place}: {error}") from None
    except checker.Invalid as error:
        return Verdict(False, str(error), None, {})
    scope: Any = found.scope
    bounds = {name: Bounds(*sides, scope, True, found.rests_on) for name, sides in found.bounds.items()}
    return Verdict(True, None, scope, bounds, found.rests_on, found.extra, str(found))
