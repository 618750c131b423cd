"""A lightest basis of a matroid, however the matroid is given."""

from abc import abstractmethod
from collections.abc import Sequence

from .base import BELOW
from .deciding import Deciding


class Spanning(Deciding):
    @abstractmethod
    def spans(self, members: int, e: str) -> bool:
        """Whether e closes a circuit with these others."""

    def _not_above(self, e: str, above: int) -> int:
        return ((1 << len(self.bit)) - 1) ^ above ^ self.bit[e]

    def decided(self, e: str, below: int, above: int) -> bool:
        """e is a heaviest member of a circuit, or a lightest one of a cut, whatever is hidden."""
        return self.spans(below, e) or not self.spans(self._not_above(e, above), e)

    def rivals(self, e: str, side: int, unsure: Sequence[str]) -> Sequence[str]:
        """Those that share a circuit with e once the sure ones are contracted, and the others deleted.

        Such elements are linked to e by a chain of the fundamental circuits of any one basis.
        """
        below, above = self.beside[e]
        spanning = below if side == BELOW else self._not_above(e, above) ^ self.mask(unsure)
        basis, rest = [], []
        for g in (e, *unsure):
            if self.spans(spanning, g):
                rest.append(g)
            else:
                basis.append(g)
                spanning |= self.bit[g]
        circuits = [{f, *(b for b in basis if not self.spans(spanning ^ self.bit[b], f))} for f in rest]
        linked = {e}
        while grown := [circuit for circuit in circuits if circuit & linked and circuit - linked]:
            linked.update(*grown)
        return [g for g in unsure if g in linked]
