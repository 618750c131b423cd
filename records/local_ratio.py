"""A deterministic algorithm for vertex-mst and camera with any costs. docs/theory.md argues for its ratio."""

from algorithms import strategy
from explorable.spanning import RootedTree, kruskal


def four(board):
    """4, on open sets and by the intervals rule, if no uncertain length can be zero"""
    if board.problem == "vertex-mst" and any(low == 0 < high for low, high in zip(*board.game.limits({}), strict=True)):
        return None
    return 4 if board.rule == "intervals" and board.game.open_sets else None


@strategy(problems=("vertex-mst", "camera"), guarantee=four)
def local_ratio(view, coin):
    """Pay equally towards the ends of two edges in conflict, and query a vertex once its cost is paid."""
    owed = {vertex: view.cost(vertex) for vertex in view.open}
    while not view.solved:
        ends = [end for edge in open_pair(view) for end in (edge.u, edge.v) if end in view.open]
        payment = min(owed[end] for end in ends)
        owed |= {end: owed[end] - payment for end in ends}
        yield min(ends, key=owed.get)


def open_pair(view):
    """Of the two edges that U-RED would query next, those that are not known yet."""
    board = view.board
    lower, upper = board.game.limits(view.revealed)
    rising = sorted(range(len(lower)), key=lambda e: (lower[e], upper[e]))
    tree = kruskal(len(board.nodes), board.ends, rising)
    rooted = RootedTree(len(board.nodes), board.ends, tree)
    cycles = ([f, *rooted.path(*board.ends[f])] for f in rising if f not in tree)
    cycle = next(cycle for cycle in cycles if any(upper[e] > lower[cycle[0]] for e in cycle[1:]))
    pair = sorted(cycle, key=lambda e: (upper[e], lower[e]))[-2:]
    return [board.edges[e] for e in pair if lower[e] < upper[e]]
