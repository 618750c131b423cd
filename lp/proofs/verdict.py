"""Checking a certificate from Python, with lp/checker.py."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from explorable import InputError
from explorable.formats.json_file import read_json
from lp import checker
from lp.proofs.stated import Bounds

FORMAT = 1
MAX_BYTES = 500_000_000


@dataclass(frozen=True)
class Verdict:
    """The checker's answer. ``bounds`` has what it proved for each part: deterministic, randomized, maybe given."""

    valid: bool
    reason: str | None
    scope: str | None
    bounds: Mapping[str, Bounds]

    def __bool__(self) -> bool:
        return self.valid

    @property
    def deterministic(self) -> Fraction | None:
        """The ratio within the scope, if the certificate is valid and proves it from both sides."""
        return self.bounds["deterministic"].value if self.valid else None

    @property
    def randomized(self) -> Fraction | None:
        return self.bounds["randomized"].value if self.valid else None


def check(certificate: Mapping[str, Any] | str | os.PathLike[str]) -> Verdict:
    """Verify a certificate, or the file that holds it, in exact arithmetic and independently of the solver."""
    place, data = "certificate", certificate
    if not isinstance(certificate, Mapping):
        place, data = str(certificate), read_json(certificate, max_bytes=MAX_BYTES)
    if not isinstance(data, Mapping) or data.keys().isdisjoint(("board", "deterministic", "randomized")):
        raise InputError(f"{place}: this is not a certificate; make one with: adversary solve BOARD --certificate FILE")
    if type(version := data.get("format")) is int and version > FORMAT:
        raise InputError(f"{place}: format {version} is newer than format {FORMAT}, which this release reads; upgrade")
    try:
        proven = checker.verify(data)
    except checker.Invalid as error:
        return Verdict(False, str(error), None, {})
    bounds = {name: Bounds(lower, upper, data["scope"], checked=True) for name, (lower, upper) in proven.items()}
    return Verdict(True, None, data["scope"], bounds)
