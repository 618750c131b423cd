"""The picture of a board, at rest or through the steps of a game."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from adversary.figures.drawing import Drawing
from adversary.figures.excerpt import excerpt
from adversary.figures.graph import LABELLED_EDGES, draw_graph
from adversary.figures.lettering import counted, shorten
from adversary.figures.look import Look
from adversary.figures.marks import Marks
from adversary.figures.number_line import NAMED_ROWS, draw_number_line, key_to_marks
from adversary.figures.own import own_picture
from adversary.figures.plane import Plane, draw_plane
from adversary.figures.sets import draw_sets
from explorable.board import Board
from explorable.elements import Edge
from explorable.errors import InputError, LimitError
from explorable.numbers import between
from explorable.ranges import Ranged

_LISTED_LENGTHS = 15
"""Up to this many edges, a board in the plane is drawn with the intervals of its lengths."""
_SHRUNK = 1.12
"""A picture may be shrunk this much to keep the graph beside the number line."""
_USUAL = Look()


def true_values(board: Board, scenario: str | None = None) -> Marks:
    """The values of a listed scenario, or those true values that the board gives."""
    if scenario is not None:
        return Marks(board.values(scenario))
    given = {name: unknown.true_value for name, unknown in board.game.unknowns.items()}
    return Marks({name: value for name, value in given.items() if value is not None})


def draw_board(board: Board, marks: Marks, look: Look = _USUAL) -> Drawing:
    if look.graph_only and not board.edges:
        raise InputError("graph only: this board has items, and no graph")
    if look.graph_only and len(board.edges) > LABELLED_EDGES:
        raise LimitError(f"graph only: at most {LABELLED_EDGES} edges can be labelled, found {len(board.edges):,}")
    drawing = None if look.graph_only else own_picture(board, marks)
    if drawing is None:
        drawing = _of_edges(board, marks, look) if board.edges else _with_sets(board, board.items, marks, look.room)
        drawing.caption.insert(0, goal(board))
    size = counted(len(board.items), "item")
    if board.edges:
        size = f"{counted(len(board.nodes), 'vertex', 'vertices')}, {counted(len(board.edges), 'edge')}"
    drawing.description = f"{board.name or 'Board'}: {board.problem}, {size}"
    return drawing


def goal(board: Board) -> str:
    """A sentence with what is to be found, and the problem's own keys."""
    keys = ", ".join(shorten(f"{key} = {value}", 40) for key, value in list(board.extra.items())[:8])
    return f"Goal: {shorten(str(board.game.goal), 300)}" + f" ({keys})" * bool(keys) + "."


def _with_sets(board: Board, rows: Sequence[Ranged], marks: Marks, room: float) -> Drawing:
    """The number line, and beside its rows a column for each of the board's sets."""
    sets = draw_sets(board.sets, [each.name for each in rows]) if board.sets and len(rows) <= NAMED_ROWS else None
    costs = any(each.cost != 1 for each in rows)
    drawing = draw_number_line(rows, marks, "weight", costs=costs, room=room - (sets.size.real + 12 if sets else 0))
    drawing.caption += key_to_marks(rows, named=len(rows) <= NAMED_ROWS)
    if sets:
        drawing.place(sets, drawing.box[1].real + 12 - sets.box[0].real)
    elif board.sets:
        drawing.caption.append(f"Not drawn: {counted(len(board.sets), 'set')}.")
    return drawing


def _of_edges(board: Board, marks: Marks, look: Look) -> Drawing:
    weights = _rough_weights(board)
    drawn = excerpt(board, marks, weights)
    edges = [board.edges[e] for e in drawn]
    if board.game.planar:
        listed = len(edges) <= _LISTED_LENGTHS and not marks.end and not look.graph_only
        drawing = draw_plane(board, edges, marks, look.room, name_edges=listed or look.graph_only)
        if listed:
            drawing.below(draw_number_line(_lengths(board), Marks(), "length, rounded", room=look.room))
    else:
        drawing = draw_graph(board, drawn, weights, marks, look)
        if not look.graph_only:
            room = _SHRUNK * look.room
            left = room - drawing.size.real - 24
            line = _with_sets(board, edges, marks, left)
            drawing.beside(line if line.size.real <= left else _with_sets(board, edges, marks, look.room), 23, room)
        elif board.sets:
            drawing.caption.append(f"Not drawn: {counted(len(board.sets), 'set')}.")
        if board.game.vertex_queries:
            drawing.caption.append("Squares are the vertices that can be queried.")
    if any(each.cost != 1 for each in (*board.vertices, *(edges if look.graph_only else ()))):
        drawing.caption.append("Costs other than 1 are in brackets.")
    if len(edges) < len(board.edges):
        drawing.caption.append(_what_is_drawn(board, edges, game=marks.end > 0))
    return drawing


def _rough_weights(board: Board) -> list[float]:
    if board.game.planar:
        centres = list(map(Plane(board.vertices).centre, board.vertices))
        return [abs(centres[u] - centres[v]) for u, v in board.ends]
    return [float(between(edge.lower, edge.upper)) for edge in board.edges]


def _lengths(board: Board) -> list[Edge]:
    """The associated edge instance, rounded to a thousandth, or to three digits on a small scale."""
    lower, upper = ([float(length) for length in side] for side in board.game.limits({}))

    def rounded(length: float) -> Fraction:
        return Fraction(f"{length:.3f}" if max(upper) >= 1 else f"{length:.3g}")

    limits = zip(board.edges, lower, upper, strict=True)
    return [replace(edge, lower=rounded(low), upper=rounded(high)) for edge, low, high in limits]


def _what_is_drawn(board: Board, edges: Sequence[Edge], *, game: bool) -> str:
    vertices = len({end for edge in edges for end in (edge.u, edge.v)})
    part = f"{len(edges):,} of the {len(board.edges):,} edges"
    if vertices < len(board.nodes):
        return f"Drawn: a neighbourhood with {vertices:,} of the {len(board.nodes):,} vertices and {part}."
    first = "the queried ones and the solution" if game else "a spanning tree"
    return f"Drawn: {part}; {first} first, then the lightest at each vertex."
