"""Lemmas 1 and 3, which say what every feasible query set contains, tested on every choice of limit trees.

Revealing more never hurts. So some feasible set avoids certain edges exactly if all the other edges are feasible.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import combinations, product
from random import Random
from typing import TypeAlias

from adversary.claims.framework import ClaimRow, claim
from adversary.claims.mst_boards import board_of, cactus, multigraph
from explorable.board import Board
from explorable.elements import Edge
from explorable.outcomes import cells
from explorable.problems.base import Values
from explorable.spanning import RootedTree, kruskal

Tree: TypeAlias = tuple[int, ...]
Statement: TypeAlias = Callable[["_TreeCase"], Iterator[bool]]
"""Yields, for each way that its premises are met on a board, whether its conclusion holds."""

_NOTE = (
    "Each board is tried with each choice of limit trees, and each way that its weights can compare with its limits."
)


class _TreeCase:
    def __init__(self, board: Board) -> None:
        self.board, self.edges = board, board.edges
        self._size = len(board.nodes)

    @cached_property
    def scenarios(self) -> list[Values]:
        limits = [end for edge in self.edges for part in edge.intervals for end in part]
        finest = cells((edge for edge in self.edges if not edge.known), limits)
        return [dict(zip(finest, row, strict=True)) for row in product(*(each.weights for each in finest.values()))]

    def avoidable(self, edges: Iterable[Edge], scenarios: Iterable[Values] | None = None) -> bool:
        """Whether, in some scenario, a feasible query set has none of these edges."""
        names = {edge.name for edge in edges}
        states = {
            tuple(item for item in values.items() if item[0] not in names) for values in scenarios or self.scenarios
        }
        return any(self.board.game.solved(dict(state)) for state in states)

    def trees(self, key: Callable[[Edge], object]) -> list[Tree]:
        """All minimum spanning trees under a sort key. They are those whose sorted keys come first."""
        chosen = combinations(range(len(self.edges)), self._size - 1)
        trees = [tree for tree in chosen if len(kruskal(self._size, self.board.ends, tree)) == len(tree)]
        keys = {tree: sorted(key(self.edges[e]) for e in tree) for tree in trees}  # type: ignore[type-var]
        return [tree for tree in trees if keys[tree] == min(keys.values())]

    def lower_trees(self) -> list[Tree]:
        return self.trees(lambda edge: (edge.lower, not edge.known))

    def upper_trees(self) -> list[Tree]:
        return self.trees(lambda edge: (edge.upper, edge.known))

    def open_cycles(self, trees: Iterable[Tree]) -> Iterator[tuple[Edge, list[Edge]]]:
        """Each edge f outside a tree, with the rest of its cycle, where that has no always maximal edge."""
        for tree in trees:
            rooted = RootedTree(self._size, self.board.ends, tree)
            for f in set(range(len(self.edges))).difference(tree):
                path = [self.edges[e] for e in rooted.path(*self.board.ends[f])]
                if not _has_maximal([self.edges[f], *path], {}):
                    yield self.edges[f], path

    def preprocessed_cycles(self) -> Iterator[tuple[Edge, list[Edge]]]:
        return self.open_cycles(set(self.lower_trees()).intersection(self.upper_trees()))


def _has_maximal(cycle: list[Edge], revealed: Values) -> bool:
    return any(
        all(revealed.get(e.name, e.upper) <= revealed.get(f.name, f.lower) for e in cycle if e is not f)  # type: ignore[operator]
        for f in cycle
    )


def _differing(case: _TreeCase, lower: list[Tree], upper: list[Tree]) -> Iterator[bool]:
    edges = {case.edges[e] for one, other in product(lower, upper) for e in one if e not in other}
    return (not case.avoidable([edge]) for edge in edges if not edge.known)


def _lemma_1(case: _TreeCase) -> Iterator[bool]:
    return _differing(case, case.lower_trees(), case.upper_trees())


def _lemma_1_with_any_ties(case: _TreeCase) -> Iterator[bool]:
    return _differing(case, case.trees(lambda edge: edge.lower), case.trees(lambda edge: edge.upper))


def _f_or_neighbours(case: _TreeCase, preprocessed: bool = False) -> Iterator[bool]:
    for f, path in case.preprocessed_cycles() if preprocessed else case.open_cycles(case.upper_trees()):
        yield not any(case.avoidable([f, e]) for e in path if e.upper > f.lower)


def _f_above_another(case: _TreeCase) -> Iterator[bool]:
    for f, path in case.open_cycles(case.upper_trees()):
        if any(g.lower >= f.lower != g.upper for g in path):
            yield not case.avoidable([f])


def _next_by_upper(case: _TreeCase) -> Iterator[bool]:
    for f, path in case.preprocessed_cycles():
        for first in ([f], [e for e in path if e.upper > f.lower]):
            rest = [e for e in (f, *path) if e not in first and not e.known]
            unsettled = [
                values
                for values in case.scenarios
                if not _has_maximal([f, *path], {e.name: values[e.name] for e in first if not e.known})
            ]
            if unsettled:
                top = max(e.upper for e in rest)
                yield not any(case.avoidable([g], unsettled) for g in rest if g.upper == top)


def _tested(words: str, statement: Statement, cases: list[_TreeCase], basis: str) -> ClaimRow:
    verdicts = [holds for case in cases for holds in statement(case)]
    computed = f"in {sum(verdicts)} of {len(verdicts)} cases"
    return ClaimRow.tested(words, "always", computed, basis, holds=bool(verdicts) and all(verdicts))


def _refuted(words: str, statement: Statement, *limits: tuple[int, int], path: int = 1) -> ClaimRow:
    """The first ``path`` edges form a path, and each other edge joins its two ends."""
    ends = [(v, v + 1) for v in range(path)] + [(0, path)] * (len(limits) - path)
    holds = all(statement(_TreeCase(board_of(ends, limits))))
    shape = "the parallel edges" if path == 1 else f"a path of {path} edges and edges across it:"
    sets = ", ".join(f"{{{lower}}}" if lower == upper else f"({lower}, {upper})" for lower, upper in limits)
    return ClaimRow.refuted(words, "always", "holds" if holds else "fails", f"{shape} {sets}", holds=holds)


def _sample(make: Callable[[Random, int], Board], kind: str, long: bool) -> tuple[list[_TreeCase], str]:
    rng, (count, most) = Random(3), (1500, 5) if long else (120, 4)
    return [
        _TreeCase(make(rng, rng.randint(3, most))) for _ in range(count)
    ], f"{count} random {kind} of 3 to {most} edges"


@claim("lemma-1", "each feasible query set has the open edges of T_L ∖ T_U", note=_NOTE)
def lemma_1(long: bool) -> Iterator[ClaimRow]:
    yield _tested("known edges win ties in T_L, lose in T_U", _lemma_1, *_sample(multigraph, "multigraphs", long))
    yield _refuted("as printed, with any ties", _lemma_1_with_any_ties, (0, 0), (0, 1))


@claim(
    "lemma-3",
    "on a cycle of T_U + f, each feasible query set has f or X(f), and then the edge of largest U",
    note=f"{_NOTE} Theorem 5 uses the lemma only on cacti, so the counterexamples do not touch it.",
)
def lemma_3(long: bool) -> Iterator[ClaimRow]:
    cacti = _sample(cactus, "cacti", long)
    parts: list[tuple[str, Statement, tuple[tuple[int, int], ...]]] = [
        ("f or X(f)", _f_or_neighbours, ((1, 3), (2, 4), (0, 4))),
        ("f, if some L(g) ≥ L(f)", _f_above_another, ((1, 2), (1, 3), (0, 3))),
        ("then the edge of largest U", _next_by_upper, ((0, 3), (1, 4), (2, 4))),
    ]
    for words, statement, _ in parts:
        yield _tested(f"{words}, on cacti", statement, *cacti)
    for words, statement, limits in parts:
        yield _refuted(f"{words}, on any graph", statement, *limits)
    preprocessed = partial(_f_or_neighbours, preprocessed=True)
    yield _refuted("f or X(f), even if T_L = T_U", preprocessed, (0, 3), (0, 4), (1, 5), (2, 5), path=2)
