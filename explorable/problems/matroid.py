"""A lightest basis of a matroid that is given by its bases."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import combinations
from math import comb
from random import Random
from typing import Any

from explorable.errors import InputError, LimitError
from explorable.phrases import formula
from explorable.problems.base import Values
from explorable.problems.comparison import Comparison, bits
from explorable.problems.reasons import since

MAX_BASES = 5_000


class Matroid(Comparison):
    """Name a lightest basis. The sets are the bases."""

    keys = ("sets",)
    goal = "a lightest basis"
    definition = f"some basis has {formula('e ≼ f')} whenever {formula('f')} can replace its member {formula('e')}"

    @cached_property
    def _bases(self) -> list[int]:
        return [sum(1 << e for e in members) for members in self.sets]

    @cached_property
    def _completing(self) -> dict[int, int]:
        """For each basis less one member, the items that make it a basis again."""
        found: dict[int, int] = {}
        for basis in self._bases:
            for e in bits(basis):
                found[basis ^ (1 << e)] = found.get(basis ^ (1 << e), 0) | 1 << e
        return found

    def validate(self) -> None:
        def shown(mask: int) -> str:
            return "{" + ", ".join(self.names(sorted(bits(mask)))) + "}"

        if len(self.sets) > MAX_BASES:
            raise LimitError(f"sets: there are {len(self.sets):,} bases, and the limit is {MAX_BASES:,}")
        small, large = (pick(self._bases, key=int.bit_count) for pick in (min, max))
        if small.bit_count() != large.bit_count():
            raise InputError(f"sets: the bases are no matroid: {shown(small)} and {shown(large)} differ in size")
        for fitting, rest in {fitting: rest for rest, fitting in self._completing.items()}.items():
            if other := next((basis for basis in self._bases if not basis & fitting), None):
                lost = next(bits(fitting))
                raise InputError(
                    f"sets: the bases are no matroid: by the exchange axiom, some member of {shown(other)} must be "
                    f"able to replace {self.names([lost])[0]} in {shown(rest | 1 << lost)}"
                )

    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        """As for spanning trees, the lightest basis by (U, L) is a solution if any is."""
        lower, upper = self.ranked(revealed)
        basis = min(self._bases, key=lambda basis: sum(upper[e] * 2 * len(lower) + lower[e] for e in bits(basis)))
        pairs = ((e, f) for e in bits(basis) for f in bits(self._completing[basis ^ (1 << e)]) if f != e)
        return self.names(sorted(bits(basis))) if all(upper[e] <= lower[f] for e, f in pairs) else None

    def decided(self, e: int, below: int, above: int) -> bool:
        def spans(mask: int) -> bool:
            best = max(self._bases, key=lambda basis: ((basis & (mask | 1 << e)).bit_count(), not basis >> e & 1))
            return not best >> e & 1

        return spans(below) or not spans(self.rivals(e) & ~above)

    def explain(self, revealed: Values) -> str:
        why, solution, items = self.reasons(revealed), self.solution(revealed), range(len(self.index))

        def circuit(basis: int, f: int) -> list[int]:
            return sorted(e for e in bits(basis) if self._completing[basis ^ (1 << e)] >> f & 1)

        if solution is not None:
            basis = sum(1 << e for e in why.index(solution))
            rivals = {f: circuit(basis, f) for f in items if not basis >> f & 1}
            return since(f"{why.set(bits(basis))} is lightest", (why.chain(c, [f]) for f, c in rivals.items() if c))
        e = next(e for e in items if not self.decided_in(e, revealed))
        below = sum(1 << g for g in items if why.before(g, e))
        lighter = sum(1 << g for g in items if g != e and not why.before(e, g))
        with_it = max(self._bases, key=lambda basis: ((basis & below).bit_count(), basis >> e & 1))
        without = max(self._bases, key=lambda basis: ((basis & lighter).bit_count(), not basis >> e & 1))
        cut, cycle = why.set(bits(self._completing[with_it ^ (1 << e)])), why.set([e, *circuit(without, e)])
        return why.both_ways(e, f"the cocircuit {cut}", f"the circuit {cycle}")

    def correct(self, solution: Sequence[str], values: Values) -> bool:
        totals = {frozenset(basis): sum(self.weights(basis, values)) for basis in self.board.sets}
        return totals.get(frozenset(solution)) == min(totals.values())

    @classmethod
    def random_keys(cls, names: Sequence[str], rng: Random) -> dict[str, Any]:
        """The matroid of random vectors over a small field; over the largest, it is nearly uniform."""
        from flint import nmod_mat

        if len(names) > MAX_BASES:
            raise LimitError(f"a random matroid may have at most {MAX_BASES:,} items")
        rank = rng.choice([r for r in range(1, min(max(len(names), 2), 9)) if comb(len(names), r) <= MAX_BASES])
        prime = rng.choice([2, 3, 5, 101])
        while True:
            vectors = {name: [rng.randrange(prime) for _ in range(rank)] for name in names}
            for vector in vectors.values():
                vector[rng.randrange(rank)] = 1  # no loops
            if sets := [list(s) for s in combinations(names, rank) if nmod_mat([vectors[e] for e in s], prime).det()]:
                return {"sets": sets}

    @classmethod
    def change_keys(cls, keys: Mapping[str, Any], names: Sequence[str], rng: Random) -> dict[str, Any]:
        """Two items change places, or the matroid is drawn anew."""
        if rng.random() < 0.5 or not set(names).issuperset(name for basis in keys["sets"] for name in basis):
            return cls.random_keys(names, rng)
        a, b = rng.choice(names), rng.choice(names)
        return {"sets": [[{a: b, b: a}.get(name, name) for name in basis] for basis in keys["sets"]]}
