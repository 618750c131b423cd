"""The published bounds for other problems. Most are known from abstracts, so the boards are not the papers' own."""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Any

from adversary.claims import field_boards as boards
from adversary.claims.framework import ClaimRow, claim
from adversary.claims.lower_bounds import certified
from explorable.board import Board
from explorable.labels import Evidence

_TWO = "2", lambda value: value <= 2
_THREE_HALVES = "3/2", lambda value: 2 * value <= 3
_FIVE_THIRDS = "5/3", lambda value: 3 * value <= 5
_WITH_COSTS = "1 + 4/(3√3)", lambda value: 27 * (value - 1) ** 2 <= 16
_RANDOM = "1 + 1/√2", lambda value: 2 * (value - 1) ** 2 <= 1
_REBUILT = "The boards are rebuilt, and not taken from the source. An upper bound is tested on the best algorithm."

Bound = tuple[str, Callable[[Fraction], bool]]


def _at_most(label: str, tried: Iterable[Board], basis: str, **bounds: Bound) -> Iterator[ClaimRow]:
    """The largest best ratio of each kind on these boards, as the checker derives it."""
    import lp

    verdicts = [lp.check(lp.solve(board).certificate()) for board in tried]
    basis = basis if len(verdicts) == 1 else f"{len(verdicts)} {basis}"
    for kind, (words, holds) in bounds.items():
        values: list[Any] = [getattr(verdict, kind) or math.inf for verdict in verdicts]
        yield ClaimRow.tested(f"{label}{kind} ratio", f"at most {words}", max(values), basis, holds=holds(max(values)))


def _random(make: Callable[..., Board], long: bool, **options: object) -> list[Board]:
    rng = Random(0)
    return [make(rng, **options) for _ in range(300 if long else 12)]


def _has_no_pair(board: Board) -> bool:
    """Whether no component of the intervals' graph has exactly two."""
    items = sorted(board.items, key=lambda each: each.lower)
    starts = [i for i, each in enumerate(items) if all(other.upper <= each.lower for other in items[:i])]
    return all(end - start != 2 for start, end in pairwise([*starts, len(items)]))


@claim(
    "sorting",
    "sorting has the ratio 2, 5/3 without pairs, and 3/2 with coins (Halldórsson and de Lima, arXiv 2012.09475)",
    note=_REBUILT,
)
def sorting(long: bool) -> Iterator[ClaimRow]:
    yield from certified(boards.sorting((0, 4), (2, 6)), "a pair, ", 2, Fraction(3, 2))
    path = boards.sorting((0, 4), (2, 8), (6, 14), (10, 16), (12, 18))
    yield from certified(path, "a path of 5, ", Fraction(5, 3), None)
    unit, priced = (_random(boards.random_sorting, long, top_cost=top) for top in (1, 5))
    yield from _at_most("unit costs, ", unit, "random boards", deterministic=_TWO, randomized=_THREE_HALVES)
    yield from _at_most("no pair, ", filter(_has_no_pair, unit), "of those", deterministic=_FIVE_THIRDS)
    yield from _at_most("any costs, ", priced, "random boards", deterministic=_TWO, randomized=_WITH_COSTS)


@claim("orientation", "orienting a hypergraph has the ratio 2 (Bampis et al., arXiv 2107.00572)", note=_REBUILT)
def orientation(long: bool) -> Iterator[ClaimRow]:
    yield from certified(boards.fan(1), "a fan with 1 leaf, ", 2, None)
    yield from _at_most("", [boards.fan(2)], "a fan with 2 leaves", deterministic=_TWO)
    yield from _at_most("", _random(boards.random_orientation, long), "random boards", deterministic=_TWO)


@claim(
    "matroid",
    "matroids have the ratio 2, and 3/2 to 1 + 1/√2 with coins (Megow, Meißner and Skutella, SICOMP 2017)",
    note=_REBUILT,
)
def matroid(long: bool) -> Iterator[ClaimRow]:
    yield from certified(boards.uniform((0, 4), (2, 6), rank=1), "1 of 2, ", 2, Fraction(3, 2))
    yield from certified(uniform := boards.uniform((0, 4), (0, 4), (2, 6), (2, 6), rank=2), "2 of 4, ", 2, None)
    yield from _at_most("", [uniform], "the uniform matroid 2 of 4", randomized=_RANDOM)
    yield from _at_most("", [boards.fano()], "the Fano plane", deterministic=_TWO, randomized=_RANDOM)
    tried = _random(boards.random_uniform, long)
    yield from _at_most("", tried, "uniform matroids with costs", deterministic=_TWO, randomized=_RANDOM)


@claim(
    "cheapest-set",
    "sets of size d force d, or (d + 1)/2 with coins (after Erlebach, Hoffmann and Kammer, TCS 2016)",
    note="The source is cited from memory. (d + 1)/2 follows from Yao's principle on the same boards.",
)
def cheapest_set(long: bool) -> Iterator[ClaimRow]:
    for d in range(2, 31) if long else (2, 3, 4, 10):
        yield from certified(boards.needle(d), f"d = {d}, ", d, Fraction(d + 1, 2))


@claim("closed-intervals", "n closed intervals force n, which is why the field takes open ones")
def closed_intervals(long: bool) -> Iterator[ClaimRow]:
    for n in range(2, 21) if long else (2, 3, 4, 10):
        yield from certified(boards.closed(n), f"n = {n}, ", n, None)


@claim(
    "predictions",
    "without coins, γ-robust is at best (1 + 1/γ)-consistent (Erlebach et al., arXiv 2206.15201 and 2305.09245)",
    note="The statement is for each whole γ ≥ 2. The board for γ is a fan with γ leaves, not taken from the source.",
)
def predictions(long: bool) -> Iterator[ClaimRow]:
    import lp

    for gamma in range(2, 21) if long else (2, 3, 4, 10):
        found, claimed = lp.consistency(boards.fan(gamma, predicted=True), gamma), 1 + Fraction(1, gamma)
        verdict = lp.check(found.certificate())
        basis = str(found.scope) if verdict else f"the checker refused the certificate: {verdict.reason}"
        holds = bool(verdict) and claimed == found.deterministic == Fraction(
            verdict.extra["consistency"]["deterministic"]
        )
        evidence = Evidence(found.scope.kind, checked=bool(verdict))
        yield ClaimRow.of(f"γ = {gamma}, best consistency", claimed, found.deterministic, basis, evidence, holds)
