"""The deterministic game: its value, and an optimal strategy for each side."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from algorithms import Strategy
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import Value
from explorable.problems.base import Values
from explorable.scope import scope_of
from lp.proofs.bounds import LowerBound, UpperBound
from lp.proofs.plan import plan_of
from lp.states import passes
from lp.states.alphabet import alphabet_of
from lp.states.clock import SolverClock
from lp.states.space import StateSpace, space_of


class MinimaxTable:
    """The result of minimax over all states."""

    def __init__(self, space: StateSpace) -> None:
        self.space, dag = space, space.dag
        end = self._end = np.arange(dag.size, dtype=np.int32)
        self.best, self.worst = space.first_moves(), np.zeros(len(dag.group), np.int32)
        space.sweep(passes.minimax, space.whole.paid, space.whole.opt, end, self.best, self.worst)
        leaf = end[0]
        self.value = Fraction(int(space.whole.paid[leaf]) or 1, int(space.whole.opt[leaf]) or 1)

    def upper(self) -> UpperBound:
        """The optimal tree with the fewest queries in it."""
        space, best = self.space, self.best.copy()
        space.sweep(passes.smallest, space.whole.paid, space.whole.opt, self._end, np.zeros(space.dag.size), best)
        return UpperBound(self.value, plan_of(space, best, {}))

    def lower(self) -> LowerBound:
        space, needed = self.space, np.zeros(self.space.count, bool)
        space.sweep(
            passes.forcing, space.whole.paid, space.whole.opt, int(self._end[0]), self.worst, space.start(), needed
        )
        return LowerBound(self.value, list(map(space.values, np.flatnonzero(needed).tolist())))


class Minimax:
    """The best deterministic ratio on a board, and the adversary that forces it against any order of queries.

    The adversary fixes a forced element's value as soon as the query is forced, whether or not it is asked yet.
    Its answers depend on the queries alone, so one object serves any number of games.

    Args:
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.
    """

    def __init__(self, board: BoardSpec, grid: int | None = None) -> None:
        board = as_board(board)
        self._table = MinimaxTable(space_of(alphabet_of(board, scope_of(board, grid)), SolverClock()))
        self.value: Fraction = self._table.value

    @cached_property
    def strategy(self) -> Strategy:
        """An algorithm that never exceeds ``value``."""
        return self._table.upper().plan.strategy("best-deterministic", shuffle=False, guarantee=self.value)

    def answer(self, queries: Sequence[str], revealed: Values, element: str) -> dict[str, Value]:
        """What a query newly reveals, after earlier queries that this adversary answered."""
        values = self.finish([*queries, element], revealed)
        reveals = self._table.space.alphabet.board.game.reveals
        return {name: values[name] for name in reveals(element) if name not in revealed}

    def finish(self, queries: Sequence[str], revealed: Values) -> dict[str, Value]:
        """All values after these queries. If they solve the board, the other values make OPT least."""
        space, worst = self._table.space, self._table.worst
        dag, alphabet = space.dag, space.alphabet
        ready: list[list[int]] = [[] for _ in alphabet.groups]  # letters that are fixed, but not yet handed out
        state, assigned = 0, {}

        def advance(move: int) -> int:
            arc = worst[move]
            if state >= dag.unsolved:
                arc = min(range(*dag.arcs[move : move + 2]), key=lambda arc: space.whole.opt[dag.child[arc]])
            ready[dag.group[move]].append(int(dag.letter[arc]))
            return int(dag.child[arc])

        for element in dict.fromkeys([*filter(alphabet.group_of.__contains__, queries), *alphabet.group_of]):
            group = alphabet.group_of[element]
            while not ready[group]:
                moves = range(*dag.moves[state : state + 2])
                state = advance(next((move for move in moves if dag.group[move] == group), moves[0]))
            assigned[element] = ready[group].pop(0)
        return alphabet.scenario(assigned) | dict(revealed)
