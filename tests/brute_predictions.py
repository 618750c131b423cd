"""The best consistency from the definitions, with no outcome classes, no symmetry and no forced queries.

An algorithm tells all the given scenarios' values apart. So it can tell a predicted value from one beside it.
"""

from fractions import Fraction
from functools import cache
from itertools import product

import brute_items
import numpy as np
from scipy.optimize import linprog
from scipy.sparse import dok_array


class PlainGame:
    """The predicted scenario comes first. A state is a set of queries with the scenarios that give its answers."""

    def __init__(self, board, scenarios, solved=brute_items.solved):
        predicted = {e.name: e.prediction for e in board.ranged if not e.known}
        self.scenarios = [predicted, *(values for values in scenarios if values != predicted)]
        self.costs = board.game.costs
        self.reveals = {element: board.game.reveals(element) for element in self.costs}
        self._solved = cache(lambda revealed: solved(board, dict(revealed)))
        self.opt = [
            brute_items.opt(board, values, lambda _, revealed: self._solved(frozenset(revealed.items())))
            for values in self.scenarios
        ]
        self.start = frozenset(), tuple(range(len(self.scenarios)))

    def solved(self, state):
        asked, alive = state
        return self._solved(frozenset((n, self.scenarios[alive[0]][n]) for e in asked for n in self.reveals[e]))

    def moves(self, state):
        asked, alive = state
        for element in sorted(self.costs.keys() - asked):
            parts = {}
            for w in alive:
                parts.setdefault(tuple(self.scenarios[w][n] for n in self.reveals[element]), []).append(w)
            yield element, [(asked | {element}, tuple(part)) for part in parts.values()]

    def staircase(self):
        """The pairs (robustness, consistency) of deterministic algorithms that no other beats."""

        @cache
        def pairs(state):
            asked, alive = state
            if self.solved(state):
                ratios = [sum(map(self.costs.get, asked)) / self.opt[w] if asked else Fraction(1) for w in alive]
                return [(max(ratios), ratios[0] if alive[0] == 0 else 0)]
            found = set()
            for _, (first, *others) in self.moves(state):
                worst = max((pairs(child)[0][0] for child in others), default=0)
                found |= {(max(worst, r), c) for r, c in pairs(first)}
            return sorted(p for p in found if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in found))

        return pairs(self.start)

    def randomized(self, robustness):
        """In floats, by one LP with a variable for each state and query. None if no algorithm is that robust."""
        if self.solved(self.start):
            return 1 if robustness >= 1 else None
        states, row, flows, ratios, column = [self.start], {self.start: 0}, {}, {}, 0
        for state in states:
            for element, children in self.moves(state):
                flows[row[state], column] = 1
                ratios |= {(w, column): float(self.costs[element] / self.opt[w]) for w in state[1]}
                for child in (child for child in children if not self.solved(child)):
                    if child not in row:
                        row[child] = len(states)
                        states.append(child)
                    flows[row[child], column] = -1
                column += 1
        kept, paid = _matrix(flows, len(states), column), _matrix(ratios, len(self.opt), column)
        bound = np.full(len(self.opt), float(robustness) + 1e-10)
        found = linprog(paid[[0]].toarray()[0], paid, bound, kept, np.eye(1, len(states))[0])
        assert found.status in (0, 2), found.message
        return found.fun if found.status == 0 else None


def _matrix(entries, height, width):
    matrix = dok_array((height, width))
    for place, value in entries.items():
        matrix[place] = value
    return matrix.tocsr()


def with_neighbours(board):
    """Scenarios of every weight at and between the limits, of the predicted one, and of one right beside that."""
    choices = brute_items.probes(board)
    for e in board.ranged:
        if not e.known:
            beside = [w for w in (e.prediction + Fraction(1, 1000), e.prediction - Fraction(1, 1000)) if e.contains(w)]
            choices[e.name] = sorted({*choices[e.name], e.prediction, *beside[:1]})
    return [dict(zip(choices, row, strict=True)) for row in product(*choices.values())]
