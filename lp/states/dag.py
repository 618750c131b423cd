"""The states of a game, as flat arrays."""

from typing import Any, NamedTuple

import numpy as np

from lp.states.compiled import for_python


class Dag(NamedTuple):
    """States, the moves at each state, and an arc for each answer to a move.

    A move queries the next hidden member of a group of interchangeable elements, and a *letter* is a group together
    with one value, so a state is a multiset of letters. State 0 is the start, and every arc leads to a later state.
    The unsolved states come first. Where a query is forced, it is the only move. Each solved state has one free move
    that reveals more, so the last states are the scenarios, and following the first move of each state from s
    reaches every scenario that agrees with s exactly once.

    If the alphabet has generators, a state also stands for its images under the symmetries. An arc then leads to the
    image, under its ``turn``, of the state that the answer gives. Amounts that flow down are totals over all images.
    """

    unsolved: int
    """The number of unsolved states."""
    inner: int
    """The number of states that are not scenarios."""
    moves: Any
    """State s has the moves from ``moves[s]`` up to ``moves[s + 1]``."""
    group: Any
    hidden: Any
    """For each move, how many members of its group are hidden before it."""
    arcs: Any
    """Move m has the arcs from ``arcs[m]`` up to ``arcs[m + 1]``."""
    child: Any
    letter: Any
    repeat: Any
    """For each arc, how often its letter was revealed before."""
    parent: Any
    via: Any
    """For each state but the start, one state and arc that lead to it."""
    turn: Any
    """For each arc, the number of a symmetry; 0 is the identity."""
    image: Any
    """Symmetry t maps letter a to ``image[t, a]``."""
    copies: Any
    """For each state, the number of its distinct images."""

    @property
    def size(self) -> int:
        return len(self.parent)

    def owners(self, moves: Any) -> Any:
        """The state of each move."""
        return self.moves.searchsorted(np.asarray(moves, np.int32), "right") - 1

    def letters(self, state: int) -> list[int]:
        path = []
        while state:
            path.append(self.via[state])
            state = self.parent[state]
        found: list[int] = []
        for arc in reversed(path):
            found.append(int(self.letter[arc]))
            if turn := self.turn[arc]:
                found = [int(self.image[turn, letter]) for letter in found]
        return sorted(found)

    def for_python(self) -> "Dag":
        return for_python(self)
