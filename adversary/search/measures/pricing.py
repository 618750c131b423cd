"""The best deterministic ratio of one board at many costs at once, in floats.

Which states are solved does not depend on the costs, so that is found once. Minimax then runs on arrays that have an
axis for each unknown and a last one for the costs.
"""

from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explorable import Board
from explorable.scope import scope_of
from lp.solving.repricing import extremes


class Pricing:
    """For a board that is solved over all weights. Sets of elements are bit masks, in board order.

    If ``coarse``, the adversary keeps to extreme weights, so the ratios are lower bounds.
    """

    def __init__(self, board: Board, *, coarse: bool = False) -> None:
        scope = scope_of(board)
        self._game, self._choices = board.game, (extremes(scope) if coarse else scope).choices
        self._elements = list(board.game.costs)
        self._shown = [frozenset[str]()]
        for element in self._elements:
            self._shown += [shown.union(board.game.reveals(element)) for shown in self._shown]
        self._solved: dict[frozenset[str], NDArray[np.bool_]] = {}
        for shown in self._shown:
            if shown not in self._solved:
                self._solved[shown] = self._tabulate(shown)

    def _tabulate(self, shown: frozenset[str]) -> NDArray[np.bool_]:
        """A state that extends a solved one needs no test."""
        choices = self._choices
        solved = np.zeros([*(len(choices[name]) if name in shown else 1 for name in choices), 1], bool)
        for fewer, known in self._solved.items():
            if fewer < shown:
                solved |= known
        for index in product(*map(range, solved.shape)):
            if not solved[index]:
                state = {name: choices[name][i] for name, i in zip(choices, index, strict=False) if name in shown}
                solved[index] = self._game.solved(state)
        return solved

    def ratios(self, costs: NDArray[Any]) -> NDArray[np.float64]:
        """The ratio for each row of costs, which has a column for each element. The start must not be solved."""
        paid = [np.zeros(len(costs))]
        for column in costs.T:
            paid += [each + column for each in paid]
        opt = paid[-1]
        for shown, cost in zip(self._shown, paid, strict=True):
            opt = np.minimum(opt, np.where(self._solved[shown], cost, np.inf))
        values: dict[int, NDArray[np.float64]] = {}
        for queried, shown in reversed(list(enumerate(self._shown))):
            hidden = tuple(axis for axis, name in enumerate(self._choices) if name not in shown)
            value = np.where(self._solved[shown], paid[queried] / opt.min(hidden, keepdims=True), np.inf)
            for more in {queried | 1 << e for e in range(len(self._elements))} - {queried}:
                value = np.minimum(value, values[more].max(hidden, keepdims=True))
            values[queried] = value
        return values[0].ravel()
