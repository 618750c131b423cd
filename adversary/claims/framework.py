"""What a claim is, and the rows that checking one yields."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from explorable.labels import Evidence, Label, Status

_SOME_BOARDS, _ONE_CASE = Evidence("scenarios", "sample"), Evidence("scenarios", "witness")


@dataclass(frozen=True)
class ClaimRow:
    """One statement, with the published value beside the computed one and the boards it was computed on.

    ``label`` says what the computed value is for the statement, and ``rests_on`` what was taken on trust.
    """

    statement: str
    claimed: str
    computed: str
    status: Status
    basis: str
    label: Label = "sample"
    rests_on: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        statement: str,
        claimed: object,
        computed: object,
        basis: str,
        by: Evidence,
        holds: bool,
        expected: bool = True,
    ) -> "ClaimRow":
        status = by.status(holds=holds, expected=expected)
        return cls(statement, str(claimed), str(computed), status, basis, by.label, by.rests_on)

    @classmethod
    def tested(cls, statement: str, claimed: object, computed: object, basis: str, *, holds: bool) -> "ClaimRow":
        """A statement about all boards, which is expected to hold on those that ``basis`` describes."""
        return cls.of(statement, claimed, computed, basis, _SOME_BOARDS, holds)

    @classmethod
    def refuted(cls, statement: str, claimed: object, computed: object, basis: str, *, holds: bool) -> "ClaimRow":
        """A printed statement with a documented counterexample. It is a failure if the statement holds there."""
        return cls.of(statement, claimed, computed, basis, _ONE_CASE, holds, expected=False)


Check: TypeAlias = Callable[[bool], Iterable[ClaimRow]]
"""Computes a claim's rows. Its argument asks for the long run."""


@dataclass(frozen=True)
class Claim:
    """A published result that can be recomputed. ``note`` says what its rows do not show."""

    id: str
    title: str
    check: Check
    note: str = ""


def claim(id: str, title: str, note: str = "") -> Callable[[Check], Claim]:
    """Make a claim of a function that yields rows. Claims are found in the modules of this package."""
    return lambda check: Claim(id, title, check, note)
