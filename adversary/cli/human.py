"""A person at the terminal, on either side of a game or on both. A wrong entry is asked for again."""

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import TypeVar

from adversary.cli.output import plain, say, say_table
from adversary.games.game import Game, Move
from adversary.opponents.protocol import adversary
from adversary.referee.match import Match
from algorithms import Coin, Forfeit, Strategy, View
from explorable.elements import Vertex
from explorable.errors import InputError, suggest
from explorable.numbers import Value, text
from explorable.ranges import Ranged
from explorable.regions import Box, Disk, Polygon

Entry = TypeVar("Entry")

_COMMANDS = """\
  help  shows this
  undo  takes back your last entry
  quit  resigns the game
Where an element has such a name, put a colon before the command."""


class _Undo(BaseException):
    """Leaves the game, past the referee's handlers, so that it can be played again up to the last entry."""


class Person:
    """``algorithm`` and ``opponent`` ask at the terminal. Their games must be played by ``play``."""

    def __init__(self) -> None:
        self.algorithm = Strategy(self._query, name="human", randomized=False)
        self.opponent = adversary(name="human")(self._answer)
        self._entries: list[str] = []
        self._turn = self._undone = 0
        self._greeted = False

    def play(self, match: Match, seed: int, watch: Callable[[int, Move], None] | None) -> Game:
        """The game. After an undo it starts again with the same seed, and the earlier entries are made unasked."""
        while True:
            self._turn = 0
            try:
                game = match.play(seed, watch and _numbering(watch))
            except _Undo:
                self._undone += 1
                say(f"Took back {self._entries.pop()}." + " The game so far:" * bool(self._entries and watch))
                continue
            if self._undone:
                say(f"Entries taken back: {self._undone}. You may have seen more than the moves show.")
            return game

    def _query(self, view: View, coin: Coin) -> Iterator[str]:
        def read(word: str) -> str:
            if word not in view.open:
                raise InputError(f"{word!r} is not open; {suggest(word, view.open)}")
            return word

        task = f"Type the name of an open element to query it. Pay little to be sure of {view.board.game.goal}."
        while not view.solved:
            yield self._ask(view, "query> ", task, read)

    def _answer(self, view: View, name: str, coin: Coin) -> Value:
        unknown = view.board.game.unknowns[name]
        planar = isinstance(unknown, Vertex)

        def read(word: str) -> Value:
            return unknown.admit(word.strip("()[]").replace(",", " ").split() if planar else word)

        example = "a position, such as 1/2, 3" if planar else "a weight, such as 3/2 or 1.5"
        task = f"Type {example}. Make the algorithm pay much where OPT pays little."
        return self._ask(view, f"{name} is asked for, in {_set(unknown, view)}> ", task, read)

    def _ask(self, view: View, prompt: str, task: str, read: Callable[[str], Entry]) -> Entry:
        self._turn += 1
        if self._turn <= len(self._entries):
            with suppress(InputError):  # the other side may not repeat itself
                return read(self._entries[self._turn - 1])
        del self._entries[self._turn - 1 :]
        if not self._greeted:
            say("At any prompt you can type help, undo or quit.")
        self._greeted = True
        _show(view)
        while True:
            word = _line(prompt)
            try:
                entry = read(word)
            except InputError as error:
                self._obey(word.removeprefix(":").lower(), task, error)
            else:
                self._entries.append(word)
                return entry

    def _obey(self, command: str, task: str, error: InputError) -> None:
        if command in ("quit", "exit", "q"):
            raise Forfeit("resigned", "the person quit") from None
        if command == "undo" and self._entries:
            raise _Undo
        replies = {"undo": "There is nothing to undo.", **dict.fromkeys(("help", "?"), f"{task}\n{_COMMANDS}")}
        say(replies.get(command, error))


def _numbering(watch: Callable[[int, Move], None]) -> Callable[[Move], None]:
    numbers = count(1)
    return lambda move: watch(next(numbers), move)


def _line(prompt: str) -> str:
    """Not by ``input``, which turns Ctrl-C into a SystemError if the referee's alarm rings at the same moment."""
    print(plain(prompt), end="", flush=True)
    if not (line := sys.stdin.readline() if sys.stdin else ""):
        say()
        raise Forfeit("resigned", "the input ended")
    return line.strip()


def _set(carrier: Ranged | Vertex, view: View) -> str:
    """What is known of a value by now."""
    if (value := view.revealed.get(carrier.name, carrier.true_value)) is not None:
        return text(value)
    if isinstance(carrier, Ranged):
        return carrier.set_text + ("" if carrier.prediction is None else f", predicted {carrier.prediction}")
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
    if game.planar:
        say_table(("vertex", "position"), ((each.name, _set(each, view)) for each in board.vertices))
        say("edges: " + ", ".join(f"{edge.u}–{edge.v}" for edge in board.edges))
    elif board.edges:
        say_table(("edge", "ends", "weight"), ((e.name, f"{e.u}–{e.v}", _set(e, view)) for e in board.edges))
    else:
        say_table(("item", "weight"), ((each.name, _set(each, view)) for each in board.items))
    if board.sets:
        say("sets: " + ", ".join(f"{{{', '.join(names)}}}" for names in board.sets))
    for key, value in board.extra.items():
        say(f"{key}: {value}")
    say("open: " + ", ".join(f"{name} (cost {game.costs[name]})" for name in view.open))
