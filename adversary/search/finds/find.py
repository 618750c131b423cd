"""What a search reports, and the folder that it is saved in."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from adversary.search.finds.coverage import Coverage
from adversary.search.finds.growth import Growth, trend
from adversary.search.finds.wording import find_blocks
from adversary.search.methods.exhaustive import Exhausted
from explorable import Board, save
from explorable.atomic import OutputFolder
from explorable.display import Block, Displayed, Printed
from explorable.labels import Evidence
from explorable.numbers import Limit
from explorable.scope import Scope

FORMAT = 1
FILES = ("board.json", "certificate.json", "board.svg", "result.json")


@dataclass(frozen=True, repr=False)
class Find(Printed, Displayed):
    """The worst board that a search met, shrunk.

    Args:
        board: The board. Against an algorithm, its true values are the worst scenario.
        ratio: The ratio on it.
        scope, evidence, meaning: What that ratio ranges over, what it is worth, and both in words.
        deterministic, randomized: The best possible ratios on the board. They are None if it is too large to be solved.
        certificate: The proof of these two, if there are any.
        confirmed: Whether brute force gave the same ratios.
        broken_guarantee: What the algorithm promises on this board, if it does worse.
        forfeit: How it broke the rules, if it did.
        space, trials: The class that was searched, in words, and the number of trials.
        by_size: The highest ratio met at each size, in floats.
        exhausted, class_evidence: What an exhaustive search shows for each size, and what that is worth.
        traceback: After a crash, what Python would have printed.
        chances: The probability that the algorithm queries each element in the worst scenario.
        needed: The elements that OPT queries there.
        growth: The ratio of the same sets at wider spreads of costs.
        coverage: What a guided search tried, and what it left out.
        consistency, robustness: With predictions, the algorithm's two ratios on the board, of which ``ratio`` is the
            one sought.
        robustness_evidence: What the second is worth, unless it was given.
        against, folder: What was searched against, in words, and where the find is saved, if it is.
    """

    board: Board
    ratio: Limit
    scope: Scope = field(repr=False)
    meaning: str
    deterministic: Limit | None
    randomized: Limit | None
    certificate: Mapping[str, Any] | None = field(repr=False)
    confirmed: bool
    broken_guarantee: Fraction | None = None
    forfeit: str | None = None
    space: str = ""
    trials: int = 0
    by_size: Mapping[int, float] = field(default_factory=dict)
    exhausted: tuple[Exhausted, ...] = ()
    evidence: Evidence | None = None
    class_evidence: Evidence | None = None
    traceback: str = field(default="", repr=False)
    chances: Mapping[str, Fraction] = field(default_factory=dict)
    needed: tuple[str, ...] = ()
    growth: tuple[Growth, ...] = ()
    coverage: Coverage | None = field(default=None, repr=False)
    consistency: Limit | None = None
    robustness: Limit | None = None
    robustness_evidence: Evidence | None = field(default=None, repr=False)
    against: str = field(default="", compare=False)
    folder: Path | None = field(default=None, compare=False)

    @property
    def trend(self) -> str | None:
        """``grows``, ``rises`` or ``levels off``: what the ratio did over the last tenfold of ``growth``."""
        return trend(self.growth)

    def summary(self, folder: Path) -> dict[str, Any]:
        """The JSON that the command prints, with the paths of the files in this folder."""
        whole = self.class_evidence
        return {
            "format": FORMAT,
            "ratio": str(self.ratio),
            "board": str(folder / "board.json"),
            "certificate": str(folder / "certificate.json") if self.certificate else None,
            "picture": str(folder / "board.svg"),
            "scope": self.scope.kind,
            "label": self.evidence.label if self.evidence else None,
            "rests_on": list(self.evidence.rests_on if self.evidence else ()),
            "meaning": self.meaning,
            "deterministic": _text(self.deterministic),
            "randomized": _text(self.randomized),
            "consistency": _text(self.consistency),
            "robustness": _text(self.robustness),
            "robustness_label": self.robustness_evidence and self.robustness_evidence.label,
            "confirmed": self.confirmed,
            "broken_guarantee": _text(self.broken_guarantee),
            "forfeit": self.forfeit,
            "traceback": self.traceback or None,
            "chances": _texts(self.chances),
            "needed": list(self.needed),
            "growth": [{"spread": g.spread, "ratio": str(g.ratio), "costs": _texts(g.costs)} for g in self.growth],
            "trend": self.trend,
            "space": self.space,
            "trials": self.trials,
            "by_size": {str(size): f"{score:.6g}" for size, score in self.by_size.items()},
            "coverage": self.coverage.summary() if self.coverage else None,
            "exhausted": [vars(each) | {"ratio": str(each.ratio)} for each in self.exhausted],
            "class": whole and {"label": whole.label, "standing": whole.standing, "rests_on": list(whole.rests_on)},
        }

    def blocks(self, *, traceback: bool = True) -> Iterator[Block]:
        """What was searched and found, and after a crash its ``traceback``."""
        yield from find_blocks(self)
        if traceback and self.traceback:
            yield self.traceback.rstrip()

    def _repr_svg_(self) -> str | None:
        return self.board._repr_svg_()

    def records(self) -> list[dict[str, Any]]:
        """A dict for each size of board, with the highest ratio there, as ``pandas.DataFrame`` takes them."""
        guided = [{"elements": size, "ratio": score} for size, score in self.by_size.items()]
        return [dict(vars(each)) for each in self.exhausted] or guided


def _text(number: Limit | None) -> str | None:
    return None if number is None else str(number)


def _texts(numbers: Mapping[str, Fraction]) -> dict[str, str]:
    return {name: str(number) for name, number in numbers.items()}


def write(find: Find, folder: OutputFolder) -> None:
    from adversary.figures import show

    with folder.replacing("board.json") as path:
        save(find.board, path)
    if find.certificate:
        folder.write("certificate.json", json.dumps(find.certificate, separators=(",", ":")) + "\n")
    else:
        folder.claim("certificate.json").unlink(missing_ok=True)  # it would be that of an earlier find
    with folder.replacing("board.svg") as path:
        show(find.board, path)
    folder.write("result.json", json.dumps(find.summary(Path()), indent=2) + "\n")
