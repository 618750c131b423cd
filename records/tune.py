"""Tune the costs of one-sided matroid boards against the best randomized algorithm, and print the highest ratios.

All figures are floats, and evidence only. Solve a board exactly before stating its ratio.
"""

import argparse
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
import structures
from structures import Structure

from adversary.search.measures.tuning import Measure, Tuned, ascend, highest, starts
from lp.solving.repricing import Repricing
from lp.states.space import Floats

DRAWN = 4
"""Random costs of each of two kinds for each climb. The climbs start from the best of them."""
POLISH = 8
"""The steps of a climb against all weights."""


class Peak(NamedTuple):
    """The costs are by rising inner limit."""

    ratio: float
    costs: list[float]
    structure: Structure
    note: str


class Tuner(NamedTuple):
    spread: int
    climbs: int
    random: np.random.Generator

    def matched(self, structure: Structure) -> Floats:
        """Costs that split into pairs of a row and a column that cost the same, since such a pair has the ratio 3/2."""
        limits = structure.upper + structure.lower
        sides = [self.random.permutation(sorted(set(side))) for side in (structure.upper, structure.lower)]
        shares = self.random.random(count := max(map(len, sides)))
        weights = float(self.spread) ** (shares.round() if self.random.random() < 0.5 else shares)
        totals = np.bincount(np.concatenate([np.resize(side, count) for side in sides]), np.tile(weights, 2))
        costs = np.array([totals[limit] / limits.count(limit) for limit in sorted(set(limits))])
        return (costs * self.spread / costs.max()).clip(1)

    def peaks(self, measure: Measure, structure: Structure) -> list[Tuned]:
        size, count = len({*structure.upper, *structure.lower}), DRAWN * self.climbs
        if self.spread == 1:
            return [Tuned(measure(np.ones(size))[0], np.ones(size))]
        rows = [*starts(size, self.spread, count, self.random), *(self.matched(structure) for _ in range(count))]
        best = sorted(np.unique(rows, axis=0), key=lambda row: -measure(row)[0])[: self.climbs]
        return [ascend(measure, row, self.spread) for row in best]

    def ratios(self, structure: Structure, whole: bool) -> Iterator[Peak]:
        """Against extreme weights. If ``whole``, the best costs then climb on against all weights."""
        board = structure.board()
        found = self.peaks(Repricing(board, coarse=True).ratio, structure)
        if whole:
            measure, costs = Repricing(board).ratio, highest(found).costs
            found += [
                ascend(measure, costs, self.spread, POLISH) if self.spread > 1 else Tuned(measure(costs)[0], costs)
            ]
        flat = Repricing(structure._replace(flat=True).board())
        for ratio, costs in found:
            gain = ratio - flat.ratio(costs)[0]
            yield Peak(ratio, costs.round(3).tolist(), structure, f"the bypass adds {gain:.6f}" if gain > 1e-6 else "")

    def predictions(self, structure: Structure, robustness: Fraction, consistency: Fraction) -> Iterator[Peak]:
        """For each prediction of extreme weights, the least factor by which an algorithm misses these two goals."""
        game = Repricing(structure.board(), coarse=True)
        for scenario in range(game.space.count):
            stress = np.ones(game.space.count)
            stress[scenario] = float(robustness / consistency)
            ratio, costs = highest(self.peaks(partial(game.ratio, stress=stress), structure))
            note = ", ".join(f"{name} = {value}" for name, value in game.space.values(scenario).items())
            yield Peak(ratio / robustness, costs.round(3).tolist(), structure, f"predicted: {note}")


def family(name: str, size: int, field: int) -> Iterator[Structure]:
    if name != "bypass":
        yield from {"static": structures.static, "symmetric": structures.blown_up}[name](size)
        return
    for structure in filter(Structure.has_bypass, structures.connected(size)):
        yield from structures.over(field, structure)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=("bypass", "static", "symmetric"))
    parser.add_argument("items", type=int, nargs="+", help="the sizes of the boards")
    parser.add_argument("--field", type=int, default=2, choices=(2, 3, 5, 7), help="for the family bypass")
    parser.add_argument("--spread", type=int, default=20, help="the largest cost; the least is 1")
    parser.add_argument("--climbs", type=int, default=4, help="for each structure")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every N-th structure")
    parser.add_argument("--whole", action="store_true", help="end against all weights, not only the extreme ones")
    parser.add_argument("--goal", type=Fraction, nargs=2, metavar=("R", "C"), help="seek predictions that forbid this")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--each", action="store_true", help="also print the highest ratio of each structure")
    options = parser.parse_args(arguments)
    for size in options.items:
        tuner, found = Tuner(options.spread, options.climbs, np.random.default_rng(options.seed)), list[Peak]()
        for structure in (chosen := list(family(options.family, size, options.field))[:: options.every]):
            peaks = (
                tuner.predictions(structure, *options.goal) if options.goal else tuner.ratios(structure, options.whole)
            )
            found += (own := list(peaks))
            if options.each:
                print(f"{max(own).ratio:.6f} {max(own)}", flush=True)
        print(f"{size} items, {len(chosen)} structures")
        for peak in dict.fromkeys(str(max(some)) for some in (found, [each for each in found if each.note]) if some):
            print(f"  {peak}", flush=True)


if __name__ == "__main__":
    main()
