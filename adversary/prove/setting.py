"""The opening of a proof: the game and the board."""

import inspect
from collections.abc import Iterator, Mapping
from contextlib import suppress

from adversary.export.spelling import region
from adversary.figures.boards import draw_board
from adversary.figures.lettering import weight_set
from adversary.figures.look import Look
from adversary.figures.marks import Marks
from adversary.prove.document import Block, Passage
from explorable.board import Board
from explorable.elements import Vertex
from explorable.errors import LimitError
from explorable.phrases import formula, legible, listed, named, numeral, set_of
from explorable.regions import Box

_ROOM, _HEIGHT = 270.0, 100.0
"""Of the picture, in points, unless its labels would get too small."""


def setting(board: Board) -> Iterator[Block]:
    yield Passage("The game.", _game(board))
    picture = None
    with suppress(LimitError):
        room = _ROOM if len(board.ranged) <= 10 else 1.5 * _ROOM
        drawing = draw_board(board, Marks(), Look(room=room, graph_only=bool(board.edges)))
        picture = drawing.scaled(max(0.8, min(1, _HEIGHT / max(1, drawing.size.imag))))
    yield Passage("The board.", " ".join(_board(board)), picture=picture)


def _game(board: Board) -> str:
    game = board.game
    if game.planar:
        query = "An edge weighs the distance between its ends, and a query of a vertex reveals its position."
    elif game.vertex_queries:
        query = "A query of a vertex reveals the weights of its edges."
    elif all(game.reveals(element) == (element,) for element in game.costs):
        query = f"A query of an {board.ranged[0].kind} reveals its weight, which then is both its limits."
    else:
        query = " ".join(f"A query of {named(e)} reveals {set_of(game.reveals(e))}." for e in game.costs)
    if game.definition is None:
        said = legible(" ".join(inspect.cleandoc(type(game).__doc__ or "").split("\n\n")[0].split()))
        rule = f"The board is solved when the rule of the problem {legible(board.problem)} gives a solution"
        rule += f" ({said.rstrip('.')})." if said else "."
    else:
        x, y, order, lower, upper = map(formula, ("x", "y", "x ≼ y", "L(x)", "U(x)"))
        rule = f"Write {order} if {x}'s upper limit is at most {y}'s lower limit. " * ("≼" in game.definition)
        rule += f"Let {lower} and {upper} be the limits of {x}'s weight. " * ("U(" in game.definition)
        rule += f"The board is solved when {game.definition}."
    return (
        f"An algorithm must find {legible(str(game.goal))}. {query} {rule} OPT is the least cost of queries that solve "
        "the board in the true scenario, and the ratio is the algorithm's cost over OPT."
    )


def _board(board: Board) -> Iterator[str]:
    game = board.game
    if board.edges:
        yield "Edges: " + ", ".join(formula(f"{named(e.name)} = {set_of((e.u, e.v))}") for e in board.edges) + "."
    if game.planar:
        yield f"Positions: {'; '.join(map(_position, board.vertices))}."
    else:
        sets = {each.name: f"{'=' if each.known else '∈'} {weight_set(each, numeral, None)}" for each in board.ranged}
        yield f"Weights: {_grouped(sets)}."
    if board.sets:
        yield f"Sets: {', '.join(map(set_of, board.sets))}."
    if board.extra:
        yield f"Keys: {'; '.join(legible(f'{key} = {value}') for key, value in board.extra.items())}."
    costs: dict[str, list[str]] = {}
    for element, cost in game.costs.items():
        costs.setdefault(numeral(cost), []).append(named(element))
    prices = [f"{formula(cost)} for {listed(names)}" for cost, names in costs.items()]
    if len(costs) == 1 and not game.vertex_queries:
        yield f"Each query costs {formula(next(iter(costs)))}."
    elif costs:
        yield f"A query costs {'; '.join(prices)}."


def _position(vertex: Vertex) -> str:
    if vertex.known or isinstance(vertex.region, Box):
        return formula(f"{named(vertex.name)} {'=' if vertex.known else '∈'} {region(vertex)}")
    return f"{named(vertex.name)} in the open {region(vertex)}"


def _grouped(facts: Mapping[str, str]) -> str:
    groups: dict[str, list[str]] = {}
    for name, fact in facts.items():
        groups.setdefault(fact, []).append(named(name))
    return "; ".join(formula(f"{', '.join(names)} {fact}") for fact, names in groups.items())
