"""Ranking algorithms that need not all have played the same pairings.

A plain mean would favour an algorithm that applies only to easy boards, or that fails on hard ones. So each two
algorithms meet in a duel on just the boards and adversaries that both faced.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from adversary.results.row import Row, evidence, method
from explorable.labels import Label
from explorable.numbers import INF, Limit

Played = Mapping[tuple[str, str], Row]
"""An algorithm's rows by board and adversary."""


@dataclass(frozen=True)
class Standing:
    """An algorithm's place among those for one problem, against one kind of adversary.

    Its score on a board is its largest ratio against an adversary of that kind.

    Args:
        adaptive: The kind of adversary.
        problem, algorithm: Their names.
        rank: Its place, from 1.
        wins, ties, losses: How its comparisons with the other algorithms ended.
        boards: The number of its boards.
        failures: How often it failed.
        exact: Whether each score comes from an exact row, and no sampled row's interval reaches above it.
        mean, worst: Of its scores. They are None if no row finished.
        low, high: The mean at the ends of the rows' intervals.
        worst_case: What the figures are as the algorithm's worst cases: ``exact`` only if, on each of its boards, a
            best response covered all weights and no row failed.
    """

    adaptive: bool
    problem: str
    rank: int
    algorithm: str
    wins: int
    ties: int
    losses: int
    boards: int
    failures: int
    exact: bool
    mean: Limit | None
    low: Limit | None
    high: Limit | None
    worst: Limit | None
    worst_case: Label | None = None

    @property
    def method(self) -> str:
        return method(self.exact)


def rank(rows: Iterable[Row]) -> tuple[Standing, ...]:
    """The standings against oblivious adversaries and then adaptive ones, by problem, the best first.

    Args:
        rows: The rows of a tournament.
    """
    tables: dict[tuple[bool, str], dict[str, dict[tuple[str, str], Row]]] = defaultdict(lambda: defaultdict(dict))
    for row in rows:
        if row.status != "skipped" and row.forfeited_by != "adversary":
            tables[row.adaptive, row.problem][row.algorithm][row.board, row.adversary] = row
    return tuple(standing for key in sorted(tables) for standing in _table(*key, tables[key]))


def _table(adaptive: bool, problem: str, played: Mapping[str, Played]) -> list[Standing]:
    duels = {
        name: [_duel(own, other) for other in played.values() if other is not own and own.keys() & other.keys()]
        for name, own in played.items()
    }
    lead = {name: Fraction(sum(outcomes), len(outcomes) or 1) for name, outcomes in duels.items()}
    standings = []
    for name in sorted(played, key=lambda name: (-lead[name], name)):
        finished = [row for row in played[name].values() if not row.failed]
        scores = _scores(finished)
        exact = _scores(row for row in finished if row.exact) == _scores(finished, lambda row: row.high)
        covered = len(finished) == len(played[name]) and scores == _scores(
            row for row in finished if row.evidence and row.evidence.exact
        )
        standings.append(
            Standing(
                adaptive,
                problem,
                rank=1 + sum(other > lead[name] for other in lead.values()),
                algorithm=name,
                wins=duels[name].count(1),
                ties=duels[name].count(0),
                losses=duels[name].count(-1),
                boards=len(scores),
                failures=len(played[name]) - len(finished),
                exact=exact,
                mean=_mean(scores),
                low=_mean(_scores(finished, lambda row: row.low)),
                high=_mean(_scores(finished, lambda row: row.high)),
                worst=max(scores, default=None),
                worst_case=evidence(exact, "all-weights" if covered else None).label if scores else None,
            )
        )
    return standings


def _duel(own: Played, other: Played) -> int:
    """1 for a win, 0 or -1: by fewer failures, then fewer infinite ratios, then the lower mean on what is left."""
    shared = own.keys() & other.keys()
    finite = [key for key in shared if all(not side[key].failed and side[key].ratio != INF for side in (own, other))]
    ours, theirs = (
        (
            sum(side[key].failed for key in shared),
            sum(side[key].ratio == INF for key in shared),
            sum(_scores(side[key] for key in finite)),
        )
        for side in (own, other)
    )
    return (ours < theirs) - (ours > theirs)


def _scores(rows: Iterable[Row], measure: Callable[[Row], Limit | None] = lambda row: row.ratio) -> list[Limit]:
    by_board = defaultdict(list)
    for row in rows:
        if (value := measure(row)) is not None:
            by_board[row.board].append(value)
    return [max(by_board[board]) for board in sorted(by_board)]


def _mean(scores: list[Limit]) -> Limit | None:
    if not scores:
        return None
    return INF if INF in scores else sum(scores, Fraction(0)) / len(scores)
