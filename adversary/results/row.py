"""The result of one pairing, and its forms in the journal and in results.csv."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, Literal, Self

from explorable.labels import Evidence, Label, Method, ScopeKind
from explorable.numbers import INF, Limit, sort_key

Status = Literal["ok", "skipped", "forfeit", "timeout", "crash", "error"]
FAILED = ("forfeit", "timeout", "crash", "error")
PLACES = 6
COLUMNS = (
    *("board", "algorithm", "adversary", "against", "status", "method"),
    *("ratio", "decimal", "low", "high", "games", "worst", "guarantee", "note", "worst_case", "rests_on"),
)
_NUMBERS = ("ratio", "low", "high", "worst", "guarantee")


@dataclass(frozen=True)
class Row:
    """One algorithm against one adversary on one board. Unless the status is ``ok``, only ``note`` says more.

    Args:
        board, problem, algorithm, adversary: Their names.
        adaptive: Whether the adversary sees the queries.
        status: ``ok``, ``skipped``, ``forfeit``, ``timeout``, ``crash`` or ``error``.
        exact: Whether all games were played, and not a sample.
        ratio: E[cost / OPT] if ``exact``, and else the mean of the sampled games.
        low, high: The 95% confidence interval of a sampled ratio. Both equal an exact one.
        games: How many games were sampled, or how many the exact expectation ranges over.
        worst: The largest ratio in one of these games.
        guarantee: The algorithm's promise for this board, on the expected ratio against an oblivious adversary.
        note: Why the status is not ``ok``, or a remark.
        forfeited_by: The side that forfeited, if one did.
        traceback: What Python would have printed, if a player raised an exception.
        randomized: Whether the algorithm may use its coin. If not, its guarantee covers adaptive adversaries too.
        worst_over: The scope within which no adversary of this kind is known to get more, if there is one.
        rests_on: What the row takes on trust, such as the rule of a user's problem.
    """

    board: str
    problem: str
    algorithm: str
    adversary: str
    adaptive: bool
    status: Status
    exact: bool = False
    ratio: Limit | None = None
    low: Limit | None = None
    high: Limit | None = None
    games: int = 0
    worst: Limit | None = None
    guarantee: Limit | None = None
    note: str = ""
    forfeited_by: Literal["algorithm", "adversary"] | None = None
    traceback: str = ""
    randomized: bool = True
    worst_over: ScopeKind | None = None
    rests_on: tuple[str, ...] = ()

    @property
    def pairing(self) -> str:
        return f"{self.algorithm} against {self.adversary} on {self.board}"

    @property
    def method(self) -> str:
        return method(self.exact)

    @property
    def evidence(self) -> Evidence | None:
        """What the ratio shows of the algorithm's worst case on this board, against this kind of adversary."""
        return None if self.ratio is None else evidence(self.exact, self.worst_over, self.rests_on)

    @property
    def worst_case(self) -> Label | None:
        return None if self.evidence is None else self.evidence.label

    @property
    def crashed(self) -> bool:
        """Whether a player raised an exception, which forfeits the game, or took its process down."""
        return self.status == "crash" or bool(self.traceback)

    @property
    def outcome(self) -> str:
        """The status as people read it."""
        return "crash" if self.crashed else self.status

    @property
    def failed(self) -> bool:
        return self.status in FAILED

    @property
    def tests_guarantee(self) -> bool:
        """Whether there is a ratio, and a guarantee that covers this adversary."""
        return self.ratio is not None and self.guarantee is not None and not (self.adaptive and self.randomized)

    @property
    def breaks_guarantee(self) -> bool:
        """Whether the ratio, or the whole of its interval, lies above a guarantee that covers this adversary."""
        if not self.tests_guarantee or self.guarantee is None or self.low is None:
            return False
        return self.low > self.guarantee + (0 if self.exact else Fraction(1, 10**PLACES))

    def record(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return values | {name: str(values[name]) for name in _NUMBERS if values[name] is not None}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Self:
        numbers = {name: INF if record[name] == "inf" else Fraction(record[name]) for name in _NUMBERS if record[name]}
        return cls(**{**record, **numbers, "rests_on": tuple(record.get("rests_on", ()))})

    def cells(self) -> list[object]:
        """The row in results.csv. An exact ratio is a fraction, and a sampled one a decimal."""
        pairing = [self.board, self.algorithm, self.adversary, against(self.adaptive), self.status]
        if self.ratio is None:
            return [*pairing, *[None] * 7, self.guarantee, self.note, None, None]
        if self.exact:
            numbers: list[object] = [self.ratio, decimal(self.ratio), None, None]
        else:
            numbers = [*map(decimal, (self.ratio, self.ratio, self.low, self.high))]
        standing = [self.worst_case, "; ".join(self.rests_on)]
        return [*pairing, self.method, *numbers, self.games, self.worst, self.guarantee, self.note, *standing]


def evidence(exact: bool, worst_over: ScopeKind | None = None, rests_on: tuple[str, ...] = ()) -> Evidence:
    """An adversary that is not known to be the best is a witness, and its ratio a lower bound for the worst case."""
    how: Method = "sample" if not exact else "exhaustive" if worst_over else "witness"
    return Evidence(worst_over or "scenarios", how, rests_on=rests_on)


def method(exact: bool) -> str:
    """The word for an expectation against one adversary, whose scenarios are its whole scope."""
    label = evidence(exact, "scenarios").in_scope
    return "sampled" if label == "sample" else label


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
