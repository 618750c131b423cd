"""The ratios as functions of a parameter."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from adversary.solved.base import GIVEN, VERDICTS, ClaimedRatio, SolveResult, evidence_json
from explorable.display import Block
from explorable.numbers import INF, text
from lp.parametric.algebraic import Algebraic, Place, written
from lp.parametric.sweep import Curves


class Pieces(SolveResult):
    def __init__(self, curves: Curves, claim: ClaimedRatio | None) -> None:
        self.curves, self.claim = curves, claim
        self._at: Place | None = None
        if claim:
            self._about = "given" if curves.given and claim.kind == "randomized" else claim.kind
            self.status, self._at = curves.judge(claim.formula, self._about)
            if self._about == "given":
                self.proof, self.on_board = GIVEN, curves.judge(claim.formula)[0]

    def certificate(self) -> dict[str, Any]:
        return self.curves.certificate()

    def figures(self) -> dict[str, Any]:
        peaks = ((name, curve.peak.value) for name, curve in self.curves.by_name.items())
        return {f"{name} peak": value if isinstance(value, Fraction) else _rounded(value) for name, value in peaks}

    def worth(self) -> str:
        return str(self.curves.evidence)

    def to_json(self) -> dict[str, Any]:
        curves = self.curves.by_name
        return {
            "parameter": self.curves.deterministic.parameter,
            "pieces": {
                name: [
                    {"from": written(piece.start), "to": written(piece.end), "formula": piece.formula}
                    | {"from_decimal": _decimal(piece.start), "to_decimal": _decimal(piece.end)}
                    for piece in curve.pieces
                ]
                for name, curve in curves.items()
            },
            "peak": {
                name: {"at": written(peak.at), "value": written(peak.value), "decimal": _decimal(peak.value)}
                | {"at_decimal": _decimal(peak.at), "attained": peak.attained}
                for name, peak in ((name, curve.peak) for name, curve in curves.items())
            },
            "scope": self.curves.scope.kind,
            **evidence_json(self.curves.evidence),
            "claim": self.claim and self.claim.to_json(self) | {"at": None if self._at is None else written(self._at)},
        }

    def blocks(self) -> Iterator[Block]:
        yield from self.curves.blocks()
        if self.claim and self.status:
            kind = " for deterministic algorithms" * (self.claim.kind == "deterministic")
            yield f"\nclaim {self.claim}{kind}: {VERDICTS[self.status]}{self._reason(self.claim)}"
            if self.status != "proved" and self.on_board == "proved":
                yield "The claim itself holds: other probabilities prove it."

    def _reason(self, claim: ClaimedRatio) -> str:
        curve = self.curves.by_name[self._about]
        name, source = curve.parameter, f" by {GIVEN}" * (self._about == "given")
        caution = ", but values outside this scope may give more" * (self.status == "open")
        if name not in claim.formula.names:
            if self.status == "proved":
                return (
                    f"{source} {'at' if curve.peak.attained else 'in the limit at'} {name} = {_rounded(curve.peak.at)}"
                )
            return f"{source}: the peak is {_rounded(curve.peak.value)}{caution}"
        if self._at is None:
            return f"{source} for each {name} in its range"
        claimed = claim.formula.value({**claim.values, name: self._at})
        return f"{source}: at {name} = {self._at} it is {text(claimed)}, and the ratio {text(curve(self._at))}{caution}"


def _decimal(place: Place) -> float | None:
    return None if place == INF else float(place)


def _rounded(place: Place) -> str:
    if not isinstance(place, Algebraic):
        return written(place)
    return f"{place} (about {float(place):.7f})" if len(str(place)) <= 24 else f"about {float(place):.7f}"
