"""A person at the terminal, on either side of a game. A wrong entry is asked for again."""

import sys
from collections.abc import Iterator

from adversary.cli.output import plain, say, say_table
from adversary.opponents.protocol import adversary
from algorithms import Coin, Forfeit, Strategy, View
from explorable.elements import Edge, Vertex
from explorable.errors import InputError, suggest
from explorable.numbers import Value, text
from explorable.regions import Box, Disk, Polygon


def _ask(prompt: str) -> str:
    """Not by ``input``, which turns Ctrl-C into a SystemError if the referee's alarm rings at the same moment."""
    print(plain(prompt), end="", flush=True)
    if not (line := sys.stdin.readline() if sys.stdin else ""):
        say()
        raise Forfeit("resigned", "the input ended")
    return line.strip()


def _set(carrier: Edge | Vertex, view: View) -> str:
    """What is known of a value by now."""
    if (value := view.revealed.get(carrier.name, carrier.true_value)) is not None:
        return text(value)
    if isinstance(carrier, Edge):
        return " ∪ ".join(f"({low}, {high})" for low, high in carrier.intervals)
    match carrier.region:
        case Box(x0, x1, y0, y1):
            return f"the box ({x0}, {x1}) × ({y0}, {y1})"
        case Disk(x, y, r):
            return f"the disk of radius {r} around ({x}, {y})"
        case region:
            assert isinstance(region, Polygon)
            return "the polygon " + " ".join(map(text, region.corners))


def _show(view: View) -> None:
    board, game = view.board, view.board.game
    say()
    if board.problem == "vertex-mst":
        say_table(("vertex", "position"), ((each.name, _set(each, view)) for each in board.vertices))
        say("edges: " + ", ".join(f"{edge.u}–{edge.v}" for edge in board.edges))
    else:
        say_table(("edge", "ends", "weight"), ((e.name, f"{e.u}–{e.v}", _set(e, view)) for e in board.edges))
    say("open: " + ", ".join(f"{name} (cost {game.costs[name]})" for name in view.open))


def _query(view: View, coin: Coin) -> Iterator[str]:
    while not view.solved:
        _show(view)
        while (word := _ask("query> ")) not in view.open:
            say(f"{word!r} is not open; {suggest(word, view.open)}")
        yield word


algorithm = Strategy(_query, name="human")


@adversary(name="human")
def opponent(view: View, name: str, coin: Coin) -> Value:
    unknown = view.board.game.unknowns[name]
    _show(view)
    while True:
        word = _ask(f"{name} is asked for, in {_set(unknown, view)}> ")
        try:
            return unknown.admit(word if isinstance(unknown, Edge) else word.strip("()[]").replace(",", " ").split())
        except InputError as error:
            say(error)
