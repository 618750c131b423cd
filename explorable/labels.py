"""The words that say what a result is worth. They follow from its scope and its method, here and nowhere else."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

ScopeKind: TypeAlias = Literal["all-weights", "scenarios", "grid"]
Method: TypeAlias = Literal["exhaustive", "witness", "quotient", "sample", "estimate", "fit"]
Label: TypeAlias = Literal["exact", "lower bound", "no bound", "sample", "estimate", "guess"]
Judgement: TypeAlias = Literal["proved", "refuted", "open"]
Status: TypeAlias = Literal["certified", "computed", "tested", "counterexample", "failed"]

MEANINGS: dict[Status, str] = {
    "certified": "solved just now, with a certificate that the checker accepted: a proof for that board",
    "computed": "solved just now in exact arithmetic, without a certificate",
    "tested": "held on the stated boards: a test, not a proof",
    "counterexample": "the printed statement fails on this board, as docs/departures.md describes",
    "failed": "did not come out as documented",
}

_LABELS: dict[Method, Label] = {
    "exhaustive": "exact",
    "witness": "lower bound",
    "quotient": "no bound",
    "sample": "sample",
    "estimate": "estimate",
    "fit": "guess",
}


@dataclass(frozen=True)
class Evidence:
    """How a worst-case ratio was found.

    ``method`` is one of:

    - ``exhaustive``: everything in the scope was covered, in exact arithmetic;
    - ``witness``: an adversary really gets this ratio, but not everything was tried;
    - ``quotient``: it was divided by something that is only a lower bound;
    - ``sample``: a mean of random games;
    - ``estimate``: computed in floats;
    - ``fit``: a formula through some values.

    ``checked`` says that the checker accepted a certificate of it. ``rests_on`` names what was taken on trust.
    """

    scope: ScopeKind
    method: Method = "exhaustive"
    checked: bool = False
    rests_on: tuple[str, ...] = ()

    @property
    def in_scope(self) -> Label:
        """What the figure is for the game in which the adversary keeps to the scope."""
        return _LABELS[self.method]

    @property
    def label(self) -> Label:
        """What the figure is for the board, over all values."""
        return "lower bound" if self.in_scope == "exact" and self.scope != "all-weights" else self.in_scope

    @property
    def exact(self) -> bool:
        return self.label == "exact"

    @property
    def bounds_below(self) -> bool:
        """Whether the board's ratio is at least the figure."""
        return self.label in ("exact", "lower bound")

    @property
    def standing(self) -> Literal["certified", "computed", "tested"]:
        """``certified`` needs a bound and the checker's word for it."""
        if not self.bounds_below:
            return "tested"
        return "certified" if self.checked else "computed"

    def status(self, *, holds: bool, expected: bool = True) -> Status:
        """Of a published statement. Only a case that was really played or solved can be a counterexample."""
        if holds != expected or not (holds or self.bounds_below):
            return "failed"
        return self.standing if holds else "counterexample"

    def over(self, divisor: "Evidence") -> "Evidence":
        """The evidence for this figure divided by another. Only an exact divisor leaves a bound."""
        method = self.method if divisor.exact else "quotient" if divisor.bounds_below else divisor.method
        rests_on = tuple(dict.fromkeys(self.rests_on + divisor.rests_on))
        return Evidence(self.scope, method, self.checked and divisor.checked, rests_on)

    def judge(self, claimed: Any, lower: Any, upper: Any) -> Judgement:
        """Whether the board's ratio is at least ``claimed``, given what is proven within the scope on each side.

        The three are numbers that compare exactly. A side is None if nothing is proven there.
        """
        if claimed <= (lower if lower is not None and self.bounds_below else Fraction(1)):
            return "proved"
        covers_all = self.scope == "all-weights" and self.bounds_below
        return "refuted" if covers_all and upper is not None and upper < claimed else "open"

    def __str__(self) -> str:
        words = {
            "exact": "exact",
            "lower bound": "a lower bound",
            "no bound": "no bound in either direction, since its divisor is only a lower bound",
            "sample": "a sample",
            "estimate": "an estimate in floats",
            "guess": "a guess, which fits these values and is not proved",
        }[self.label]
        if self.in_scope != self.label:
            where = "on this grid" if self.scope == "grid" else "over the listed scenarios"
            words = f"exact {where}, so a lower bound for the board"
        return words + (f"; it rests on {' and on '.join(self.rests_on)}" if self.rests_on else "")


def weakest(judgements: Iterable[Judgement]) -> Judgement:
    """The judgement of a claim that has these parts. Without any, nothing is proved."""
    found = set(judgements)
    return "refuted" if "refuted" in found else "proved" if found == {"proved"} else "open"
