"""All states of groups whose members answer independently, and tabulating a monotone test on them with few calls.

Each group's part of a state is a *spot*: how many of its members have shown each answer. A *cell* is a number with
the groups' spots as digits. Spots are numbered by size, so revealing more always leads to a later cell.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import mul
from typing import Any

import numpy as np

UNKNOWN, MET, UNMET = 0, 1, 2


class Spots:
    """The spots of one group. ``step`` is the rise in number when an answer comes, and ``back`` the fall."""

    def __init__(self, members: int, answers: int) -> None:
        self.counts = [(0,) * answers]
        self.number, steps = {self.counts[0]: 0}, []
        for index, spot in enumerate(self.counts):
            steps.append([0] * answers)
            for answer in range(answers if sum(spot) < members else 0):
                after = (*spot[:answer], spot[answer] + 1, *spot[answer + 1 :])
                if after not in self.number:
                    self.number[after] = len(self.counts)
                    self.counts.append(after)
                steps[-1][answer] = self.number[after] - index
        self.shown, self.step = np.array(self.counts), np.array(steps)
        self.hidden, self.back = members - self.shown.sum(axis=1), np.zeros_like(self.step)
        before, answered = np.nonzero(self.step)
        self.back[before + self.step[before, answered], answered] = self.step[before, answered]
        self._cones: dict[tuple[int, bool], Any] = {}

    def cone(self, spot: int, up: bool) -> Any:
        """The spots that show all that this one does, or else those that show nothing more."""
        if (spot, up) not in self._cones:
            compare = np.greater_equal if up else np.less_equal
            self._cones[spot, up] = np.flatnonzero(compare(self.shown, self.shown[spot]).all(axis=1))
        return self._cones[spot, up]


spots = lru_cache(maxsize=64)(Spots)


class Lattice:
    def __init__(self, members: Sequence[int], answers: Sequence[int]) -> None:
        self.axes = list(map(spots, members, answers))
        *self.stride, self.cells = accumulate((len(axis.counts) for axis in self.axes), mul, initial=1)

    def digits(self, cell: int) -> list[int]:
        return [cell // stride % len(axis.counts) for axis, stride in zip(self.axes, self.stride, strict=True)]

    def counts(self, cell: int) -> Iterator[tuple[int, int, int]]:
        """Each axis and answer that the cell shows, and how often."""
        for index, (axis, spot) in enumerate(zip(self.axes, self.digits(cell), strict=True)):
            if spot:
                yield from ((index, answer, count) for answer, count in enumerate(axis.counts[spot]) if count)

    def without(self, cell: int, index: int, answer: int) -> int:
        axis, stride = self.axes[index], self.stride[index]
        return cell - int(axis.back[cell // stride % len(axis.counts), answer]) * stride

    def cone(self, cell: int, up: bool) -> Any:
        found, base = np.zeros(1, int), 0
        for axis, spot, stride in zip(self.axes, self.digits(cell), self.stride, strict=True):
            if len(own := axis.cone(spot, up)) == 1:
                base += spot * stride
            else:
                found = np.add.outer(own * stride, found).ravel()
        return found + base

    def tabulate(self, test: Callable[[int], bool]) -> bytearray:
        """MET or UNMET for each cell, given that revealing more never undoes the test.

        No cell is tested whose result follows from an earlier one. The last cell that is still unknown is either a
        greatest one that fails, or it is shrunk to a least one that passes. So the calls follow the border alone.
        """
        table = bytearray(self.cells)
        view, cell = np.frombuffer(table, np.uint8), self.cells

        def passes(cell: int) -> bool:
            if table[cell] == UNKNOWN and not test(cell):
                view[self.cone(cell, up=False)] = UNMET
            return table[cell] != UNMET

        while (cell := table.rfind(UNKNOWN, 0, cell)) >= 0:
            if passes(least := cell):
                for index, answer, count in self.counts(cell):
                    while count and passes(smaller := self.without(least, index, answer)):
                        least, count = smaller, count - 1
                view[self.cone(least, up=True)] = MET
        return table

    def least(self, table: bytes | bytearray) -> list[int]:
        """The cells that are MET, and would not be with any answer less."""
        met = np.frombuffer(table, np.uint8) == MET
        cells = np.flatnonzero(met)
        for axis, stride in zip(self.axes, self.stride, strict=True):
            for back in axis.back.T:
                fall = back[cells // stride % len(back)] * stride
                cells = cells[(fall == 0) | ~met[cells - fall]]
        return list(cells.tolist())


lattice_of = lru_cache(maxsize=64)(Lattice)
