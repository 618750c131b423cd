"""Whether the conflicts of a spanning tree stay as they are, whatever the queries reveal."""

from algorithms.cover.conflicts import Conflicts, in_a_tree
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
    """Whether it has no path e′–f–e–f′ with L(f) < L(f′) < U(e′) < U(e), where e and e′ are in the tree."""
    lower, upper, near = view.lower, view.upper, part.neighbours
    for e in filter(part.inside.__contains__, near):
        for f in near[e]:
            reach = max((upper(other) for other in near[f] if upper(other) < upper(e)), default=lower(f))
            if any(lower(f) < lower(g) < reach for g in near[e]):
                return False
    return True


@per_board
def always_static(board: Board) -> bool:
    """Whether the conflicts are sure to stay after the forced queries. Past the limits, the answer is no."""
    if on_a_cactus(board) is None:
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
    moves = in_a_tree(view := View(state))
    try:
        while (edge := next(moves)) in values:
            state.reveal(edge, values)
    except StopIteration as end:
        return stays(view, end.value)
    return edge
