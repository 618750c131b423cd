"""What ``verify`` returns."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from textwrap import fill
from typing import Any

from adversary.claims.framework import Claim, ClaimRow
from explorable.display import Block, Printed, ShownTable
from explorable.labels import MEANINGS


@dataclass(frozen=True, repr=False)
class Verification(Printed):
    """One published claim, recomputed.

    Args:
        claim: The claim, with its id, its title and its note.
        rows: One for each statement, with the published value beside the computed one.
    """

    claim: Claim
    rows: tuple[ClaimRow, ...]

    @property
    def as_documented(self) -> bool:
        return all(row.status != "failed" for row in self.rows)

    def blocks(self) -> Iterator[Block]:
        yield f"{self.claim.id}: {self.claim.title}"
        yield ShownTable(
            ("statement", "claimed", "computed", "status", "on"),
            [(row.statement, row.claimed, row.computed, row.status, row.basis) for row in self.rows],
        )
        for phrase in dict.fromkeys(phrase for row in self.rows for phrase in row.rests_on):
            resting = "; ".join(row.statement for row in self.rows if phrase in row.rests_on)
            yield fill(f"Resting on {phrase}: {resting}.", 110)
        if self.claim.note:
            yield fill(self.claim.note, 110)

    def records(self) -> list[dict[str, Any]]:
        """A dict for each row, as ``pandas.DataFrame`` takes them."""
        return [{"id": self.claim.id, **asdict(row), "note": self.claim.note} for row in self.rows]


class Verifications(Printed, tuple[Verification, ...]):
    """A tuple with the ``Verification`` of each claim."""

    @property
    def as_documented(self) -> bool:
        return all(each.as_documented for each in self)

    def blocks(self) -> Iterator[Block]:
        for each in self:
            yield from (*each.blocks(), "")
        yield from self.summary()

    def summary(self) -> Iterator[str]:
        """A line for each status, with the number of its rows and its meaning."""
        counts = Counter(row.status for each in self for row in each.rows)
        return (f"{counts[status]:>3} {status}: {MEANINGS[status]}" for status in filter(counts.get, MEANINGS))

    def records(self) -> list[dict[str, Any]]:
        """A dict for each row of each claim, as ``pandas.DataFrame`` takes them."""
        return [record for each in self for record in each.records()]
