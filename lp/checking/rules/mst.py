"""A minimum spanning tree. A query reveals one edge's weight."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property

from ..board import Layout
from ..graphs import Parts, first_on_a_cycle
from ..limits import MAX_COMPARED
from ..reading import within
from .spanning import Spanning


class MstRule(Spanning):
    layout = Layout("graph")

    @cached_property
    def live(self) -> Sequence[str]:
        """The edges that are not decided, found in two sweeps, since a network may be large."""
        ends, (lower, upper) = self.board.ends, self.limits({})
        waiting, below, unspanned = sorted(ends, key=upper.__getitem__, reverse=True), Parts(), set()
        for e in sorted(self.unknowns, key=lower.__getitem__):
            while waiting and upper[waiting[-1]] <= lower[e]:
                below.join(*ends[waiting.pop()])
            if not below.joined(*ends[e]):
                unspanned.add(e)
        closing = first_on_a_cycle({g: ends[g] for g in sorted(ends, key=lower.__getitem__)})
        return [e for e in self.unknowns if e in unspanned and e in closing and lower[closing[e]] < upper[e]]

    @cached_property
    def _minor(self) -> Mapping[str, tuple[Hashable, Hashable]]:
        """The graph without the known edges that are in no tree, and with those that are in every tree contracted."""
        ends, live = self.board.ends, dict.fromkeys(self.live)
        known = sorted((g for g in ends if g not in live), key=lambda g: self.board.ranges[g].lower)
        among_known, after_live, contracted, kept = Parts(), Parts(map(ends.__getitem__, live)), Parts(), list(live)
        for g in known:
            if among_known.join(*ends[g]):
                if after_live.join(*ends[g]):
                    contracted.join(*ends[g])
                else:
                    kept.append(g)
        return {g: (contracted.root(ends[g][0]), contracted.root(ends[g][1])) for g in kept}

    @cached_property
    def bit(self) -> Mapping[str, int]:
        within(len(self.live), MAX_COMPARED, "undecided edges")
        return {name: 1 << index for index, name in enumerate(self._minor)}

    def spans(self, members: int, e: str) -> bool:
        return Parts(ends for g, ends in self._minor.items() if members & self.bit[g]).joined(*self._minor[e])

    def interchangeable(self, e: str, f: str) -> bool:
        """They are parallel, or in series: each cycle has both or neither."""
        ends = self.board.ends
        if set(ends[e]) == set(ends[f]):
            return True
        rest = Parts(pair for g, pair in ends.items() if g not in (e, f))
        return not rest.joined(*ends[e]) and not rest.joined(*ends[f])
