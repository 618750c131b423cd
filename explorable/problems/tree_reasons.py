"""Why a spanning tree is certain, or why none is."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count, islice, product
from random import Random
from typing import Any

from explorable.lengths import Length
from explorable.phrases import formula, listed, named, numeral
from explorable.problems.base import Problem, Values
from explorable.problems.reasons import Reasons, since
from explorable.spanning import RootedTree, kruskal
from explorable.union_find import UnionFind

TREE_RULE = (
    f"some spanning tree has {formula('e ≼ f')} for each edge {formula('f')} outside it "
    f"and each edge {formula('e')} on the cycle of {formula('f')}"
)
_SPELLED = 5
_PLACEMENTS = 400
_NEAR_THE_ENDS = (Fraction(1, 20), Fraction(19, 20)), (Fraction(1, 1000), Fraction(999, 1000))


class TreeReasons(Reasons):
    def __init__(self, game: Problem, revealed: Values) -> None:
        super().__init__((edge.name for edge in game.board.edges), *game.limits(revealed))
        self._size, self._ends = len(game.board.nodes), game.board.ends
        self._edges = range(len(self._ends))

    def of(self, solution: Sequence[str] | None) -> str:
        return self.doubt() if solution is None else self.certainty(solution)

    def certainty(self, solution: Sequence[str]) -> str:
        """An edge that the limits don't put before its rival must share an end with it, as the geometric rule asks."""
        tree = self.index(solution)
        rooted, outside, grounds = RootedTree(self._size, self._ends, tree), set(self._edges).difference(tree), []
        for f in sorted(outside):
            cycle = sorted(rooted.path(*self._ends[f]))
            sure = [e for e in cycle if self.before(e, f)]
            if len(sure) == len(cycle) > _SPELLED:
                grounds.append(f"the rest of its cycle is {formula(self.sign(sure, [f]).lstrip() + self.name(f))}")
            elif sure:
                grounds.append(self.chain(sure, [f]))
            grounds += [f"no placement makes {self.name(e)} longer than {self.name(f)}" for e in cycle if e not in sure]
        return since(f"the tree without {self.set(outside)} is minimum", grounds)

    def doubt(self) -> str:
        e, cut, cycle = next((e, cut, cycle) for e in self._edges if (cut := self.cut(e)) and (cycle := self.cycle(e)))
        words = self.both_ways(e, f"the cut {self.set(cut)}", self.round_trip(cycle))
        if not isinstance(self.lower[e], Length):
            return words
        rivals = min(cut - {e}, key=self.upper.__getitem__), max(cycle - {e}, key=self.lower.__getitem__)
        return f"{words}, as {self._lengths(list(dict.fromkeys([e, *rivals])))}"

    def round_trip(self, cycle: set[int]) -> str:
        return "the whole cycle" if len(cycle) == len(self._edges) > _SPELLED else f"the cycle {self.set(cycle)}"

    def cut(self, e: int) -> set[int]:
        """One in which e can be strictly lightest, or none."""
        parts = UnionFind(self._size)
        for g in self._edges:
            if self.before(g, e):
                parts.union(*self._ends[g])
        cuts = [
            {g for g in self._edges if parts.joined(self._ends[g][0], end) != parts.joined(self._ends[g][1], end)}
            for end in self._ends[e]
        ]
        return set() if parts.joined(*self._ends[e]) else min(cuts, key=len)

    def cycle(self, e: int) -> set[int]:
        """One on which e can be strictly heaviest, or none."""
        lighter = sorted((g for g in self._edges if g != e and not self.before(e, g)), key=self.lower.__getitem__)
        tree = kruskal(self._size, self._ends, [*lighter, e, *self._edges])
        return set() if e in tree else {e, *RootedTree(self._size, self._ends, tree).path(*self._ends[e])}

    def _lengths(self, edges: Sequence[int]) -> str:
        """Irrational ones are rounded, to so many places that they stay apart."""
        ends = {end for e in edges for end in (self.lower[e], self.upper[e])}
        places = next(n for n in count(2) if n == 12 or len({round(float(end), n) for end in ends}) == len(ends))

        def spelled(length: Length) -> str:
            return f"≈{float(length):.{places}f}" if length.square else numeral(Fraction(length.shift))

        def words(e: int) -> str:
            low, high = spelled(self.lower[e]), spelled(self.upper[e])
            if self.lower[e] == self.upper[e]:
                return formula(f"{self.name(e)} = {low}".replace("= ≈", "≈ "))
            return f"{self.name(e)} ranges from {formula(low)} to {formula(high)}"

        return listed(map(words, edges))


def two_placements(game: Problem, revealed: Values) -> str | None:
    """An edge that is in each minimum tree at one placement, and in none at another. None if sampling finds none."""
    hidden: dict[str, Any] = {name: vertex for name, vertex in game.unknowns.items() if name not in revealed}
    inside: dict[int, str] = {}
    outside: dict[int, str] = {}
    for placement in islice(_placements(hidden), _PLACEMENTS):
        reasons = TreeReasons(game, {**revealed, **placement})
        where = listed(formula(f"{named(name)} = {numeral(at)}") for name, at in placement.items())
        for e in range(len(reasons.names)):
            if cut := reasons.cut(e):
                inside.setdefault(e, f"the cut {reasons.set(cut)} if {where},")
            if cycle := reasons.cycle(e):
                outside.setdefault(e, f"{reasons.round_trip(cycle)} if {where}")
            if e in inside and e in outside:
                return reasons.both_ways(e, inside[e], outside[e])
    return None


def _placements(hidden: Mapping[str, Any]) -> Iterator[Values]:
    """Near the corners of the regions, and then at random."""
    for shares in _NEAR_THE_ENDS:
        corners = [[vertex.region.place(*at) for at in product(shares, repeat=2)] for vertex in hidden.values()]
        yield from (dict(zip(hidden, row, strict=True)) for row in islice(product(*corners), _PLACEMENTS // 3))
    rng = Random(0)
    while True:
        yield {name: vertex.sample(rng) for name, vertex in hidden.items()}
