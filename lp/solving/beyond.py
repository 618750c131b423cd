"""Bounds for a game that is too large: from below by traps or by a list of scenarios, and from above by a guarantee."""

import math
from contextlib import suppress
from dataclasses import replace

from explorable import Board, LimitError, SolverError
from explorable.scope import scope_of
from lp.proofs.solution import Solution
from lp.solving.scout import lower_bounds
from lp.solving.yao import Progress
from lp.states.alphabet import alphabet_of
from lp.states.clock import SolverClock
from lp.traps.ceiling import guarantors
from lp.traps.result import trapped
from lp.traps.search import TrapSearch
from lp.traps.sides import Sides, sides_of

_GRACE = 1.0
"""Seconds for the traps, if the time has gone into trying to solve the game."""


def beyond_reach(
    board: Board, grid: int | None, clock: SolverClock, progress: Progress | None, traps: bool
) -> Solution:
    """Traps are sought until that stops paying, and a list of scenarios in the time that is left."""
    sides = sides_of(board)
    above = guarantors(board, sides)
    found = _by_traps(board, sides, clock, progress) if traps and sides else None
    if found is None:
        found = _by_a_list(board, grid, clock, progress)
    elif not clock.expired:
        with suppress(LimitError):
            floor = float(found.bounds["randomized"].lower or 1)
            told = progress and (lambda seconds, lower, upper: progress(seconds, max(lower, floor), upper))
            found = max(found, _by_a_list(board, grid, clock, told), key=_strength)
    for name, bounds in (found := replace(found, _guarantors=above)).bounds.items():
        if bounds.lower and bounds.upper and bounds.lower > bounds.upper:
            raise SolverError(
                f"a {name} bound of {bounds.lower} contradicts the guarantee of {bounds.guarantor}; "
                "please report the board"
            )
    return found


def _by_traps(board: Board, sides: Sides, clock: SolverClock, progress: Progress | None) -> Solution:
    own = SolverClock(_GRACE) if clock.expired else clock
    search = TrapSearch(sides, own)
    while not (own.expired or search.stalled):
        search.step()
        if progress:
            progress(clock.elapsed, search.estimate, math.inf)
    return trapped(board, search.best)


def _by_a_list(board: Board, grid: int | None, clock: SolverClock, progress: Progress | None) -> Solution:
    alphabet = alphabet_of(board, scope_of(board, grid), symmetry=False)
    return Solution(alphabet, lower_bounds(alphabet, clock, progress), "a search among scenarios")


def _strength(solution: Solution) -> float:
    """As in the search for traps, the randomized bound counts twice."""
    return sum(float(bounds.lower or 1) * (1 + (name == "randomized")) for name, bounds in solution.bounds.items())
