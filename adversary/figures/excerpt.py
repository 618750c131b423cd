"""The part of a large board that is drawn."""

from collections.abc import Sequence

from adversary.figures.marks import Marks
from explorable.board import Board
from explorable.spanning import kruskal

MAX_VERTICES = 1200
MAX_VERTICES_IN_A_GAME = 200
"""Lower, since a report has dozens of games."""
NEIGHBOURHOOD = 200
"""Of a board with more vertices, this many are drawn."""
EDGES_PER_VERTEX = 3
ALWAYS_WHOLE = 100
"""A board with at most this many edges is drawn whole, however dense it is."""


def excerpt(board: Board, marks: Marks, weights: Sequence[float]) -> list[int]:
    """The indices of the edges to draw: a spanning tree, marked edges, then each vertex's lightest in turn."""
    size, ends = len(board.nodes), board.ends
    marked = [edge.name in marks.revealed or edge.name in marks.solution for edge in board.edges]
    edges: Sequence[int] = range(len(ends))
    room = EDGES_PER_VERTEX * size
    if size > (MAX_VERTICES_IN_A_GAME if marks.end else MAX_VERTICES):
        near = _nearest(board, _focus(board, marks))
        edges, room = [e for e in edges if near.issuperset(ends[e])], EDGES_PER_VERTEX * len(near)
    ranked = sorted(edges, key=lambda e: (not marked[e], weights[e]))
    degree, turn = [0] * size, {}
    for e in ranked:
        u, v = ends[e]
        turn[e] = not marked[e], min(degree[u], degree[v])
        degree[u], degree[v] = degree[u] + 1, degree[v] + 1
    chosen = list(dict.fromkeys(kruskal(size, ends, ranked) + sorted(ranked, key=turn.__getitem__)))
    return sorted(chosen[: max(ALWAYS_WHOLE, room, min(sum(marked[e] for e in edges), 3 * room))])


def _focus(board: Board, marks: Marks) -> int:
    """A vertex at the first query of a game, and else the first vertex."""
    first = next(iter(marks.revealed), None)
    if first is None or board.game.planar:
        vertex = board.nodes[first] if first else 0
        return vertex if any(vertex in pair for pair in board.ends) else board.ends[0][0]
    return board.nodes[getattr(board.game.carriers[first], "u", first)]


def _nearest(board: Board, start: int) -> set[int]:
    around: list[list[int]] = [[] for _ in board.nodes]
    for u, v in board.ends:
        around[u].append(v)
        around[v].append(u)
    order, found = [start], {start}
    for vertex in order:
        for other in around[vertex]:
            if other not in found and len(found) < NEIGHBOURHOOD:
                found.add(other)
                order.append(other)
    return found
