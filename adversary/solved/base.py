"""What all results share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from explorable.display import Block, Printed
from explorable.formulas import Formula, Real, Surd
from explorable.labels import Evidence, Judgement
from explorable.numbers import text

VERDICTS: dict[Judgement, str] = {"proved": "proved", "refuted": "NOT proved", "open": "NOT proved, and not refuted"}
GIVEN = "the given probabilities"


@dataclass(frozen=True)
class ClaimedRatio:
    """A lower bound to verify, with the parameters' values. ``kind`` is the algorithms that it is about."""

    formula: Formula
    values: Mapping[str, Fraction]
    kind: str

    @cached_property
    def value(self) -> Real:
        return self.formula.value(self.values)  # type: ignore[no-any-return]

    @property
    def exact(self) -> str:
        """A fraction, or else the formula."""
        if not self.formula.names <= self.values.keys() or isinstance(self.value, Surd):
            return self.formula.text
        return text(self.value)

    def __str__(self) -> str:
        if not self.formula.names <= self.values.keys():
            return self.formula.text
        if isinstance(self.value, Surd):
            return f"{self.formula} (about {float(self.value):.7f})" if self.value.size < 500 else self.exact
        return f"{self.formula} = {self.exact}" if self.formula.names else self.exact

    def to_json(self, result: "SolveResult") -> dict[str, Any]:
        return {"claimed": self.exact, "about": self.kind, **result.verdict_json()}


class SolveResult(Printed, ABC):
    status: Judgement | None = None
    """Of the claim, if there is one."""
    proof: str | None = None
    """The user's own proof, if that is what ``status`` judges. Its failure refutes nothing about the board."""
    on_board: Judgement | None = None
    """Where there is such a proof, the status of the claim itself."""

    @property
    def verdict(self) -> str:
        """The status in a sentence."""
        if self.proof and self.status == "refuted":
            return f"NOT proved by {self.proof}"
        return VERDICTS[self.status or "open"]

    def verdict_json(self) -> dict[str, Any]:
        return {"status": self.status, "status_of": self.proof or "the board", "on_board": self.on_board or self.status}

    @property
    def holds(self) -> bool:
        """Whether the command may exit with 0."""
        return self.status in (None, "proved")

    @abstractmethod
    def blocks(self) -> Iterator[Block]: ...

    @abstractmethod
    def to_json(self) -> dict[str, Any]: ...

    @abstractmethod
    def certificate(self) -> dict[str, Any] | None: ...

    @abstractmethod
    def figures(self) -> dict[str, Any]:
        """Its few numbers by name, for a family's table. A Fraction is taken to be the value itself."""

    @abstractmethod
    def worth(self) -> str:
        """What the figures are, in words that do not depend on the board's size."""


def evidence_json(evidence: Evidence) -> dict[str, Any]:
    """``exact`` is about the scope, and ``label`` about the board over all values."""
    return {"exact": evidence.in_scope == "exact", "label": evidence.label, "rests_on": list(evidence.rests_on)}
