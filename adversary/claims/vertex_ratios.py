"""Theorem 10 and Lemmas 7 to 9, tested in exact expectation on cycles that reach each branch of V-RandomC."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from random import Random

from adversary.claims.framework import ClaimRow, claim
from adversary.claims.vertex_boards import named, ring, scattered, scenarios
from adversary.opponents.attack.attacks import attack
from algorithms import Coin, Strategy, View, expected_cost
from algorithms.engine.protocol import Moves
from algorithms.vertex.cycles import Cycle, cycles
from algorithms.vertex.v_largest_first import v_largest_first
from algorithms.vertex.v_random_c import rand3, v_random_c
from explorable.board import Board
from explorable.errors import InputError
from explorable.generators.families import four_boxes
from explorable.numbers import Limit, Value, ratio
from explorable.problems.base import Optimum, Values

BOUND = Fraction(5, 2)
PREPROCESSING = "preprocessing first"
ONE = {1: "a = 1: Rand1, one edge in X(f)", 2: "a = 1: Rand1, two edges in X(f)"}
F_SETTLES, F_IS_SHORT = "a = 2: the ends of f settle it", "a = 2: w(f) ≤ L(g), Rand3"
TWO = {count: f"a = 2: Rand2, {count} cover{'s' * (count > 1)} to choose from" for count in (1, 2, 3, 4)}
THREE, MORE = "a = 3: Rand3", "a > 3 or no cover: Rand3"
BRANCHES = (PREPROCESSING, *ONE.values(), F_SETTLES, F_IS_SHORT, *TWO.values(), THREE, MORE)

_NOTE = (
    "Expectations are exact, by the intervals rule, but the boards and positions are a seeded sample. "
    "a is the size of a smallest cover of X(f) by open vertices that are not on f."
)


@dataclass(frozen=True)
class Case:
    """A cycle that is not solved at the start, and a scenario."""

    board: Board
    values: Values

    @cached_property
    def optimum(self) -> Optimum:
        return self.board.game.opt(self.values)

    @property
    def opt(self) -> Fraction:
        return self.optimum.cost

    @cached_property
    def ends_of_f(self) -> set[str]:
        cycle = Cycle(self.board, {})
        return set(cycle.ends(cycle.largest()))

    def ratio(self, algorithm: Strategy) -> Limit:
        return ratio(expected_cost(algorithm, self.board, self.values), self.opt)

    @cached_property
    def branch(self) -> str:
        """The way that V-RandomC takes."""
        revealed: dict[str, Value] = {}
        cycle = Cycle(self.board, revealed)
        f = cycle.largest()
        if cycle.only_in_lower_tree():
            return PREPROCESSING
        if cycle.covers(f, 1):
            return ONE[len(cycle.neighbours(f))]
        if not (covers := cycle.covers(f, 2)):
            return THREE if cycle.covers(f, 3) else MORE
        revealed |= {v: self.values[v] for v in cycle.ends(f)}
        lower = cycle.ranks()[0]
        return F_SETTLES if cycle.settled else F_IS_SHORT if lower[f] <= lower[cycle.largest()] else TWO[len(covers)]

    @cached_property
    def opt_meets_f(self) -> bool:
        """Whether some optimal query set has an end of f."""
        ends = self.ends_of_f
        return not ends.isdisjoint(self.optimum.queries) or any(1 + self._opt_after(v) == self.opt for v in ends)

    def _opt_after(self, name: str) -> Fraction:
        vertices = [replace(v, region=self.values[name]) if v.name == name else v for v in self.board.vertices]  # type: ignore[arg-type]
        return replace(self.board, vertices=tuple(vertices)).game.opt(self.values).cost


@cache
def sample(long: bool) -> list[Case]:
    """Two tight cases, and a quota of random ones of each kind. The hard kinds, a small OPT that avoids f, are rare."""
    rng, (boards, quota) = Random(10), (10_000, 1000) if long else (450, 30)
    cases = [Case(board, board.values()) for board in map(named, ("three-neighbours", "short-f"))]
    counts = Counter[object]()
    for number in range(boards):
        board = scattered(rng) if rng.random() < 0.1 else ring(rng)
        for values in [] if board.game.solved({}) else scenarios(board, rng, 16):
            case = Case(board, values)
            kind = case.branch, min(case.opt, 4), case.ends_of_f.isdisjoint(case.optimum.queries)
            if counts[kind] < quota and counts[kind, number] < 4:
                counts.update([kind, (kind, number)])
                cases.append(case)
    return cases


def _within_bound(statement: str, algorithm: Strategy, cases: Iterable[Case], where: str = "cycles") -> ClaimRow:
    """It fails on no cases, too, so that a branch cannot pass by being missed."""
    listed = list(cases)
    worst = max((case.ratio(algorithm) for case in listed), default=None)
    basis = f"{len(listed)} scenarios on {where}"
    return ClaimRow.tested(statement, f"≤ {BOUND}", worst, basis, holds=worst is not None and worst <= BOUND)


@claim("theorem-10", "V-RandomC has the ratio 5/2 where no two cycles share an open vertex", note=_NOTE)
def theorem_10(long: bool) -> Iterator[ClaimRow]:
    found = attack(four_boxes(), v_random_c).ratio
    yield ClaimRow.tested("the bound is reached", BOUND, found, "the board of Theorem 6", holds=found == BOUND)
    for branch in BRANCHES:
        yield _within_bound(branch, v_random_c, (case for case in sample(long) if case.branch == branch))

    rng = Random(11)
    boards = [ring(rng, 2) for _ in range(500 if long else 15)]
    cases = (Case(board, values) for board in boards for values in scenarios(board, rng, 3))
    yield _within_bound("two cycles through a known point", v_random_c, cases, "pairs of cycles")

    board = named("five-boxes")
    found = Case(board, board.values()).ratio(v_random_c)
    yield ClaimRow.refuted("by the geometric rule", f"≤ {BOUND}", found, "the board five-boxes", holds=found <= BOUND)
    found = Case(board, board.values()).ratio(Strategy(_printed_rand2))
    yield ClaimRow.refuted(
        "the same, with Rand2 as printed", f"≤ {BOUND}", found, "the board five-boxes", holds=found <= BOUND
    )


def _printed_rand2(view: View, coin: Coin) -> Moves:
    """Algorithm 5 to the letter where it calls Rand2, which finds X(f) and its smallest covers after f is queried."""
    (cycle,) = cycles(view)
    f = cycle.largest()
    if cycle.only_in_lower_tree() or cycle.covers(f, 1) or not cycle.covers(f, 2):
        raise InputError("Algorithm 5 does not reach Rand2 on this board")
    yield from cycle.ends(f)
    g, (lower, _) = cycle.largest(), cycle.ranks()
    if lower[f] <= lower[g] or lower[f] < max(lower):
        raise InputError("f does not stay the edge outside T_L on this board")
    cover = coin.choice(cycle.covers(f, 1) or cycle.covers(f, 2))
    yield from cycle.one_at_a_time(sorted(cover, key=lambda v: v not in cycle.ends(g)))
    yield from cycle.largest_first()


def _preprocessed(long: bool) -> Iterator[Case]:
    return (case for case in sample(long) if case.branch != PREPROCESSING)


@claim("lemma-7", "the deterministic procedure makes at most 2·OPT + 2 queries on a cycle", note=_NOTE)
def lemma_7(long: bool) -> Iterator[ClaimRow]:
    cases = sample(long)
    excess = max(expected_cost(v_largest_first, case.board, case.values) - 2 * case.opt for case in cases)
    yield ClaimRow.tested("queries − 2·OPT", "≤ 2", excess, f"{len(cases)} scenarios on cycles", holds=excess <= 2)
    met = (case for case in _preprocessed(long) if case.opt_meets_f)
    yield _within_bound("ratio, if T_L = T_U and OPT has an end of f", v_largest_first, met)


def _f_then_rand3(view: View, coin: Coin) -> Moves:
    (cycle,) = cycles(view)
    yield from cycle.ends(cycle.largest())
    yield from rand3(cycle, coin)


@claim("lemma-8", "the ends of f and then Rand3 have the ratio 5/2, unless OPT ≤ 2 and avoids f", note=_NOTE)
def lemma_8(long: bool) -> Iterator[ClaimRow]:
    algorithm = Strategy(_f_then_rand3)
    met = (case for case in _preprocessed(long) if case.opt_meets_f)
    yield _within_bound("OPT has an end of f", algorithm, met)
    large = (case for case in _preprocessed(long) if case.opt >= 3 and not case.opt_meets_f)
    yield _within_bound("OPT ≥ 3, and it avoids f", algorithm, large)


@claim("lemma-9", "Rand2 has the ratio 5/2 on a preprocessed cycle with a = 2", note=_NOTE)
def lemma_9(long: bool) -> Iterator[ClaimRow]:
    cases = [case for case in sample(long) if case.branch in (F_SETTLES, F_IS_SHORT, *TWO.values())]
    for opt in (1, 2, 3):
        yield _within_bound(f"OPT = {opt}", v_random_c, (case for case in cases if case.opt == opt))
    yield _within_bound("OPT ≥ 4", v_random_c, (case for case in cases if case.opt >= 4))
