"""Writing certificates, and checking them with lp/checker.py."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from fractions import Fraction
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from explorable import InputError, to_dict
from explorable.formats.json_file import read_json
from explorable.numbers import jsonable, text
from lp import checker
from lp.states.alphabet import Alphabet

if TYPE_CHECKING:
    from lp.proofs.bounds import LowerBound, UpperBound

FORMAT = 1
MAX_BYTES = 500_000_000


@dataclass(frozen=True)
class Bounds:
    """What is proven about a ratio. None means that nothing is proven on that side."""

    lower: Fraction | None
    upper: Fraction | None

    @property
    def value(self) -> Fraction | None:
        """The ratio, if the two bounds meet."""
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        if self.value is not None:
            return f"{with_decimal(self.value)}, exact"
        sides = (("at least", self.lower, math.floor), ("at most", self.upper, math.ceil))
        stated = [
            f"{words} {text(bound) if bound.denominator < 1000 else _decimal(bound, outwards)}"
            for words, bound, outwards in sides
            if bound
        ]
        return " and ".join(stated) + " (bounds only)"

    def to_json(self) -> dict[str, str | None]:
        return {side: None if bound is None else text(bound) for side, bound in asdict(self).items()}


def with_decimal(value: Fraction) -> str:
    return text(value) if value.denominator < 10 else f"{text(value)} (about {_decimal(value, round)})"


def _decimal(value: Fraction, rounding: Callable[[Fraction], int]) -> str:
    whole, places = divmod(rounding(value * 10**7), 10**7)
    return f"{whole}.{places:07}"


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
        """The ratio, if the certificate is valid and proves it from both sides."""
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
    return Verdict(True, None, data["scope"], {name: Bounds(*pair) for name, pair in proven.items()})


def write_certificate(
    alphabet: Alphabet, parts: Mapping[str, tuple["LowerBound | None", "UpperBound | None"]]
) -> dict[str, Any]:
    game, scope = alphabet.board.game, alphabet.scope
    first = list(accumulate(map(len, alphabet.answers), initial=0))
    index = [letter - first[group] for letter, (group, _) in enumerate(alphabet.pairs)]

    def answers(group: int) -> list[list[object]]:
        """Over all weights, the checker takes the edges that are decided from the start as known."""
        shown = [scope.kind != "all-weights" or n in scope.classes for n in game.reveals(alphabet.groups[group][0])]
        return [[jsonable(v) for v, keep in zip(a, shown, strict=True) if keep] for a in alphabet.answers[group]]

    def adversary(lower: "LowerBound") -> dict[str, Any]:
        entries: list[dict[str, Any]] = [
            {
                "answers": [index[alphabet.letter_in_scope(element, values)] for element in alphabet.group_of],
                "opt": list(game.opt(values).queries),
            }
            for values in lower.scenarios
        ]
        for entry, probability in zip(entries, lower.probabilities or (), strict=False):
            entry["probability"] = text(probability)
        return {"bound": text(lower.value), "scenarios": entries}

    def algorithm(upper: "UpperBound") -> dict[str, Any]:
        tree = [
            [
                {
                    "query": alphabet.groups[group][0],
                    "chance": text(chance),
                    "next": {str(index[letter]): node for letter, node in after.items()},
                }
                for group, chance, after in options
            ]
            for options in upper.plan.nodes
        ]
        return {"bound": text(upper.value), "tree": tree}

    groups = [{"elements": list(members), "answers": answers(g)} for g, members in enumerate(alphabet.groups)]
    head = {"kind": "certificate", "format": FORMAT, "board": to_dict(alphabet.board), "scope": scope.kind}
    return {**head, "groups": groups} | {
        name: {
            "value": text(lower.value) if lower and upper and lower.value == upper.value else None,
            "adversary": lower and adversary(lower),
            "algorithm": upper and algorithm(upper),
        }
        for name, (lower, upper) in parts.items()
    }
