"""Whether the conflicts of a spanning tree or a basis stay as they are, whatever the queries reveal."""

from functools import cache

from algorithms.cover.conflicts import FORCED, Conflicts
from algorithms.engine.state import State
from algorithms.engine.view import View
from algorithms.mst.random_c import on_a_cactus
from explorable.board import Board
from explorable.per_board import per_board
from explorable.problems.base import Values

MAX_UNDECIDED = 40
MAX_OUTCOMES = 2_000
"""Where there are forced queries, each way that they can turn out is tried, up to these limits."""


def stays(view: View, part: Conflicts) -> bool:
    """Whether it has no bypass: a path from a tree edge e to an outside edge f with L(f) < U(e), whose inner edges
    have U above U(e) in the tree, and L below L(f) outside it."""
    lower, upper, near = cache(view.lower), cache(view.upper), part.neighbours
    for first in filter(part.inside.__contains__, near):
        top, seen = upper(first), set[str]()
        for start in sorted(near[first], key=lower):
            level, waiting = lower(start), [start]  # no edge on the way so far has a higher L
            while waiting:
                for e in near[waiting.pop()]:
                    if e not in seen and upper(e) > top:
                        seen.add(e)
                        if any(level < lower(f) < top for f in near[e]):
                            return False
                        waiting += (fresh := [f for f in near[e] if f not in seen and lower(f) <= level])
                        seen.update(fresh)
    return True


@per_board
def always_static(board: Board) -> bool:
    """Whether the conflicts are sure to stay after the forced queries. Past the limits, the answer is no."""
    if board.edges and on_a_cactus(board) is None:
        return True
    classes, waiting = None, list[Values]([{}])
    for _ in range(MAX_OUTCOMES):
        if not waiting:
            return True
        outcome = after_forced_queries(board, given := waiting.pop())
        if isinstance(outcome, str):
            if classes is None and len(board.game.undecided()) > MAX_UNDECIDED:
                return False
            classes = classes or board.game.outcomes()
            waiting += ({**given, outcome: weight} for weight in classes[outcome].weights)
        elif not outcome:
            return False
    return False


def after_forced_queries(board: Board, values: Values) -> bool | str:
    """Whether the conflicts stay once the forced queries have shown these values; or an edge whose value is missing."""
    state = State(board)
    moves = FORCED[board.problem](view := View(state))
    try:
        while (edge := next(moves)) in values:
            state.reveal(edge, values)
    except StopIteration as end:
        return stays(view, end.value)
    return edge
