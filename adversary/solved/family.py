"""One result for each of several values of the parameters."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from adversary.solved.base import ClaimedRatio, SolveResult
from adversary.solved.choices import assigned
from explorable.display import Block, ShownTable, with_values
from explorable.formulas import Formula
from explorable.labels import Evidence, weakest
from explorable.numbers import text
from lp.parametric.guessing import guess

_GUESS = Evidence("scenarios", "fit")


class Member(NamedTuple):
    values: Mapping[str, Fraction]
    claim: ClaimedRatio | None
    result: SolveResult


class Family(SolveResult):
    """One result for each of several values of the parameters. It says nothing of other values.

    Args:
        members: Each with its ``values``, its ``claim`` and its ``result``.
        claim: The lower bound that was to be verified, if any. ``status`` says how it fared.
        stopped: Why the values after the last member are missing, if any are.
    """

    def __init__(self, members: Sequence[Member], claim: Formula | None, stopped: str | None) -> None:
        self.members, self.claim, self.stopped = members, claim, stopped
        if claim:
            self.status = weakest([member.result.status or "open" for member in members] + ["open"] * bool(stopped))
            results = [member.result for member in members]
            self.on_board = weakest([r.on_board or r.status or "open" for r in results] + ["open"] * bool(stopped))
            if self.on_board != "refuted":
                self.proof = next((result.proof for result in results if result.proof), None)
        self._varying = [name for name in members[0].values if len({each.values[name] for each in members}) > 1]

    @property
    def holds(self) -> bool:
        return all(member.result.holds for member in self.members)

    def certificate(self) -> dict[str, Any] | None:
        proofs = [(member.values, member.result.certificate()) for member in self.members]
        listed = [{"set": _set_json(values), "certificate": proof} for values, proof in proofs if proof]
        return {"kind": "family", "format": 1, "members": listed} if len(listed) == len(proofs) else None

    def figures(self) -> dict[str, Any]:
        return self._guesses()

    def worth(self) -> str:
        return "; or ".join(dict.fromkeys(member.result.worth() for member in self.members))

    def _guesses(self) -> dict[str, str | None]:
        if self.claim or len(self._varying) != 1:
            return {}
        (name,), rows = self._varying, [member.result.figures() for member in self.members]
        places = [member.values[name] for member in self.members]
        columns: dict[str, Any] = {
            key: {x: row.get(key) for x, row in zip(places, rows, strict=True)} for key in rows[0]
        }
        known = (key for key, column in columns.items() if all(isinstance(each, Fraction) for each in column.values()))
        return {key: guess(name, columns[key]) for key in known}

    def _covered(self) -> str:
        if len(self._varying) != 1:
            return "these values" if self._varying else assigned(self.members[0].values) or "this board"
        return f"{self._varying[0]} = {_listed([member.values[self._varying[0]] for member in self.members])}"

    def to_json(self) -> dict[str, Any]:
        return {
            "family": [{"set": _set_json(member.values), **member.result.to_json()} for member in self.members],
            "covers": f"{self._covered()} only",
            "claim": self.claim and {"claimed": self.claim.text, **self.verdict_json()},
            "guess": {**guesses, "label": _GUESS.label} if (guesses := self._guesses()) else None,
            **({"error": self.stopped} if self.stopped else {}),
        }

    def records(self) -> list[dict[str, Any]]:
        """A dict for each member, with its parameters and its figures, as ``pandas.DataFrame`` takes them."""
        return [
            with_values(
                member.result.figures()
                | ({"claim": member.claim.exact, "status": _status(member.result)} if member.claim else {}),
                member.values,
            )
            for member in self.members
        ]

    def blocks(self) -> Iterator[Block]:
        rows = self.records()
        parameters = list(rows[0])[len(rows[0]) - len(self.members[0].values) :]
        header = list(dict.fromkeys([*parameters, *(key for row in rows for key in row)]))
        yield ShownTable(header, [[row.get(key, "") for key in header] for row in rows])
        yield f"\neach row: {self.worth()}"
        yield f"This covers {self._covered()} only, and says nothing of other values."
        for key, formula in self._guesses().items():
            yield f"{key}: {formula} ({_GUESS})" if formula else f"{key}: no simple formula fits with a value to spare"
        if failed := next((member for member in self.members if not member.result.holds), None):
            yield f"\nThe first that fails, {assigned(failed.values) or 'the only one'}:\n"
            yield from failed.result.blocks()
        if self.claim and self.status:
            where = assigned(failed.values) if failed else self._covered() if self.status == "proved" else ""
            yield f"\nclaim {self.claim}: {self.verdict}{f', for {where}' * bool(where)}"


def _status(result: SolveResult) -> str | None:
    return f"not proved by {result.proof}" if result.proof and result.status == "refuted" else result.status


def _set_json(values: Mapping[str, Fraction]) -> dict[str, str]:
    return {name: text(value) for name, value in values.items()}


def _listed(values: Sequence[Fraction]) -> str:
    if len(values) > 4 and all(value == values[0] + step for step, value in enumerate(values)):
        return f"{values[0]}, {values[1]}, ..., {values[-1]}"
    return ", ".join(map(text, values))
