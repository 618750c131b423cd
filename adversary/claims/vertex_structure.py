"""Lemmas 2 and 4, which say what every feasible set of vertices contains.

Revealing more never hurts. So some feasible set avoids certain vertices exactly if all the others are feasible.
"""

from collections.abc import Callable, Iterable, Iterator
from random import Random
from typing import TypeAlias, cast

from adversary.claims.framework import ClaimRow, claim
from adversary.claims.vertex_boards import named, ring, scattered, scenarios
from algorithms.vertex.cycles import limit_trees
from explorable.board import Board
from explorable.problems.base import Values
from explorable.problems.vertex_mst import VertexMst
from explorable.spanning import RootedTree, kruskal

Statement: TypeAlias = Callable[["_RingCase"], Iterator[bool]]
"""Yields, for each way that its premises are met on a board, whether its conclusion holds."""

_NOTE = "The tests are by the intervals rule, on sampled positions. Ties in T_L and T_U break as in the preprocessing."


class _RingCase:
    def __init__(self, board: Board, tried: Iterable[Values]) -> None:
        self.board, self._scenarios = board, list(tried)
        self.lower, self.upper = cast(VertexMst, board.game).ranks({})
        self.lower_tree, self.upper_tree = limit_trees(board, self.lower, self.upper)

    def is_open(self, e: int) -> bool:
        return self.lower[e] < self.upper[e]

    def avoidable(self, *edges: int) -> bool:
        """Whether, in some scenario, a feasible query set has no end of these edges."""
        ends = {end for e in edges for end in (self.board.edges[e].u, self.board.edges[e].v)}
        states = ({v: position for v, position in values.items() if v not in ends} for values in self._scenarios)
        return any(map(self.board.game.solved, states))

    def open_cycles(self) -> Iterator[tuple[int, list[int]]]:
        """Each edge f outside T_U, with the rest of its cycle, where that has no always-maximal edge."""
        rooted = RootedTree(len(self.board.nodes), self.board.ends, self.upper_tree)
        for f, ends in enumerate(self.board.ends):
            if f not in self.upper_tree:
                cycle = [f, *rooted.path(*ends)]
                if not any(all(self.upper[e] <= self.lower[top] for e in cycle if e != top) for top in cycle):
                    yield f, cycle[1:]


def _lemma_2(case: _RingCase, lower_tree: set[int] | None = None) -> Iterator[bool]:
    return (not case.avoidable(e) for e in (lower_tree or case.lower_tree) - case.upper_tree if case.is_open(e))


def _lemma_2_with_open_edges_first(case: _RingCase) -> Iterator[bool]:
    order = sorted(range(len(case.lower)), key=lambda e: (case.lower[e], not case.is_open(e)))
    return _lemma_2(case, set(kruskal(len(case.board.nodes), case.board.ends, order)))


def _f_or_cover(case: _RingCase) -> Iterator[bool]:
    for f, path in case.open_cycles():
        yield not any(case.avoidable(f, e) for e in path if case.upper[e] > case.lower[f] and case.is_open(e))


def _f_above_another(case: _RingCase) -> Iterator[bool]:
    for f, path in case.open_cycles():
        if any(case.lower[g] >= case.lower[f] != case.upper[g] for g in path):
            yield not case.avoidable(f)


def _sample(long: bool, *, chords: bool) -> list[_RingCase]:
    rng, cases = Random(2), []
    for _ in range(6000 if long else 150):
        board = scattered(rng, rng.randint(1, 3)) if chords else rng.choice((ring, scattered))(rng)
        cases.append(_RingCase(board, scenarios(board, rng, 8)))
    return cases


def _tested(words: str, statement: Statement, cases: list[_RingCase], kind: str) -> ClaimRow:
    verdicts = [holds for case in cases for holds in statement(case)]
    computed, basis = f"in {sum(verdicts)} of {len(verdicts)} cases", f"{len(cases)} random {kind}"
    return ClaimRow.tested(words, "always", computed, basis, holds=bool(verdicts) and all(verdicts))


def _refuted(words: str, statement: Statement, name: str) -> ClaimRow:
    board = named(name)
    holds = all(statement(_RingCase(board, [board.values()])))
    return ClaimRow.refuted(words, "always", "holds" if holds else "fails", f"the board {name}", holds=holds)


@claim("lemma-2", "each feasible query set has an end of each open edge of T_L ∖ T_U", note=_NOTE)
def lemma_2(long: bool) -> Iterator[ClaimRow]:
    yield _tested("on cycles", _lemma_2, _sample(long, chords=False), "cycles")
    yield _tested("on any graph", _lemma_2, _sample(long, chords=True), "cycles with chords")
    yield _refuted("as printed, with any ties", _lemma_2_with_open_edges_first, "vertex-tie")


@claim(
    "lemma-4",
    "on a cycle of T_U + f, each feasible query set has an end of f or a vertex cover of X(f)",
    note=f"{_NOTE} Theorem 10 uses the lemma only on single cycles.",
)
def lemma_4(long: bool) -> Iterator[ClaimRow]:
    parts = {"an end of f, or a cover": _f_or_cover, "an end of f, if some L(g) ≥ L(f)": _f_above_another}
    cycles = _sample(long, chords=False)
    for words, statement in parts.items():
        yield _tested(f"{words}, on cycles", statement, cycles, "cycles")
    for words, statement in parts.items():
        yield _refuted(f"{words}, on any graph", statement, "third-edge")
    yield _refuted("on cycles, by the geometric rule", _f_or_cover, "bisector")
