"""The result of one pairing, and its forms in the journal and in results.csv."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, Literal, Self

from explorable.numbers import INF, Limit, sort_key

Status = Literal["ok", "skipped", "forfeit", "timeout", "crash", "error"]
FAILED = ("forfeit", "timeout", "crash", "error")
PLACES = 6
COLUMNS = (
    *("board", "algorithm", "adversary", "against", "status", "method"),
    *("ratio", "decimal", "low", "high", "games", "worst", "guarantee", "note"),
)
_NUMBERS = ("ratio", "low", "high", "worst", "guarantee")


@dataclass(frozen=True)
class Row:
    """One algorithm against one adversary on one board. Unless the status is ``ok``, only ``note`` says more."""

    board: str
    problem: str
    algorithm: str
    adversary: str
    adaptive: bool
    status: Status
    exact: bool = False
    ratio: Limit | None = None
    """E[cost / OPT] if ``exact``, and else the mean of the sampled games."""
    low: Limit | None = None
    high: Limit | None = None
    """The 95% confidence interval of a sampled ratio. Both equal an exact one."""
    games: int = 0
    """How many games were sampled, or how many the exact expectation ranges over."""
    worst: Limit | None = None
    """The largest ratio in one of these games."""
    guarantee: Limit | None = None
    """The algorithm's promise for this board, on the expected ratio against an oblivious adversary."""
    note: str = ""
    forfeited_by: Literal["algorithm", "adversary"] | None = None

    @property
    def failed(self) -> bool:
        return self.status in FAILED

    @property
    def breaks_guarantee(self) -> bool:
        """Whether the ratio, or the whole of its interval, lies above a guarantee that covers this adversary."""
        if self.adaptive or self.guarantee is None or self.low is None:
            return False
        return self.low > self.guarantee + (0 if self.exact else Fraction(1, 10**PLACES))

    def record(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return values | {name: str(values[name]) for name in _NUMBERS if values[name] is not None}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        numbers = {name: INF if record[name] == "inf" else Fraction(record[name]) for name in _NUMBERS if record[name]}
        return cls(**{**record, **numbers})

    def cells(self) -> list[object]:
        """The row in results.csv. An exact ratio is a fraction, and a sampled one a decimal."""
        pairing = [self.board, self.algorithm, self.adversary, against(self.adaptive), self.status]
        if self.ratio is None:
            return [*pairing, *[None] * 7, self.guarantee, self.note]
        if self.exact:
            numbers = ["exact", self.ratio, decimal(self.ratio), None, None]
        else:
            numbers = ["sampled", *map(decimal, (self.ratio, self.ratio, self.low, self.high))]
        return [*pairing, *numbers, self.games, self.worst, self.guarantee, self.note]


def against(adaptive: bool) -> str:
    return "adaptive" if adaptive else "oblivious"


def decimal(value: Limit | None, places: int = PLACES) -> str:
    return "" if value is None else f"{sort_key(value)[0]:.{places}f}"


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Lines of CSV in which a spreadsheet finds no formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: object) -> str:
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in ("" if cell is None else str(cell)))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
