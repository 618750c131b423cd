"""Asking an adversary what it does after any line of play, in each way that its coin can fall."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from adversary.games.game import Foul, Game, Move
from adversary.opponents.catalogue import AdversarySpec
from adversary.opponents.protocol import Committed
from adversary.referee.match import Match
from algorithms import Coin, Forfeit, Strategy, View
from algorithms.engine.coin import Draw, ScriptedCoin, TooMuchChance, next_script, probability, untried
from algorithms.engine.state import State
from explorable import Board, InputError, LimitError
from explorable.numbers import Value

MAX_WAYS = 20_000
"""In which the draws for one answer may fall."""
_REPEATED_QUESTIONS, _REPEATS = 50, 20

Line: TypeAlias = tuple[Move, ...]
Script: TypeAlias = tuple[Draw, ...]
"""How the adversary's draws have fallen so far."""


class Reply(NamedTuple):
    script: Script
    chance: Fraction
    """Of the draws that this reply added to the script."""
    values: dict[str, Value]


class Broken(Exception):
    """The adversary broke a rule. ``game`` is the line of play up to there."""

    def __init__(self, game: Game) -> None:
        self.game = game


class _Consulted(BaseException):
    """The adversary ran the algorithm, which is not known to it here."""


def _any_algorithm(view: View, coin: Coin) -> Iterator[str]:
    raise _Consulted
    yield


class Interview(Match):
    """A match without an algorithm, under the referee's rules. One game is live at a time, as in any match.

    A game is played again from its start to go back, so the adversary may remember whatever it likes within one.
    """

    def __init__(self, board: Board, adversary: AdversarySpec, grid: int | None, time_limit: float | None) -> None:
        try:
            super().__init__(board, Strategy(_any_algorithm, name="best"), adversary, grid=grid, time_limit=time_limit)
        except _Consulted:
            raise InputError(
                f"the adversary {self.adversary.name} is made for one algorithm at a time, so it is no case analysis"
            ) from None
        self.answers = 0
        """How many it has given."""
        self.committed = True
        """Whether it has so far fixed each scenario before the first query."""
        self._questions, self._coin = 0, ScriptedCoin(MAX_WAYS)
        self._live: Line | None = None

    def running(self) -> AbstractContextManager[object]:
        return self._clock.running()

    def replies(self, line: Line, script: Script, element: str | None) -> list[Reply]:
        """Each answer to a query after this line, or with None each way to finish the scenario."""
        try:
            found = self._replies(line, script, element)
            self._questions += 1
            if self._questions <= _REPEATED_QUESTIONS and len(found) < 100:
                for _ in range(_REPEATS // len(found) + 1):
                    self._live = None
                    if self._replies(line, script, element) != found:
                        raise self._inconstant()
            return found
        except Forfeit as forfeit:
            when = "when the game ended" if element is None else f"asked for {element}"
            foul = Foul("adversary", forfeit.kind, f"{when}, {forfeit.detail}")
            raise Broken(
                Game("best", self.adversary.name, self.adversary.adaptive, line, seen(line), forfeit=foul)
            ) from None
        except TooMuchChance as stop:
            raise LimitError(str(stop)) from None

    def _replies(self, line: Line, script: Script, element: str | None) -> list[Reply]:
        found, further = list[Reply](), list[Draw]()
        while True:
            if further or self._live != line or self._coin.draws != list(script):
                self._replay(line, script, further)
            values = self._ask(element)
            self._live = None if element is None else (*line, self.move(element, values))
            draws = self._coin.draws[len(script) :]
            if draws[: len(further)] != further:
                raise self._inconstant()
            found.append(Reply(tuple(self._coin.draws), probability(draws), values))
            if len(found) + untried(draws) > MAX_WAYS:
                raise LimitError(f"the draws of {self.adversary.name} can fall in more than {MAX_WAYS:,} ways")
            if not (further := next_script(draws)):
                return found

    def _replay(self, line: Line, script: Script, further: list[Draw]) -> None:
        self._state = State(self.board)
        self._view = View(self._state)
        self._coin.begin([*script, *further])
        with self._adversary_moves():
            self._opponent = self._start(self._coin)
            self.committed = self.committed and type(self._opponent) is Committed
            for move in line:
                answer = self._opponent.answer(self._view, move.element)
                if answer != move.revealed and self._admit(answer, tuple(move.revealed), {}) != move.revealed:
                    raise self._inconstant()
                self._state.reveal(move.element, move.revealed)
        self.answers += len(line)
        if line and self._coin.draws != list(script):
            raise self._inconstant()

    def _ask(self, element: str | None) -> dict[str, Value]:
        view = self._view
        self.answers += 1
        with self._adversary_moves():
            answer = self._opponent.finish(view) if element is None else self._opponent.answer(view, element)
        values = self._admit(answer, None if element is None else view.hidden(element), view.revealed)
        if element is not None:
            self._state.reveal(element, values)
        return values

    def _inconstant(self) -> Forfeit:
        return Forfeit(
            "hidden-chance",
            f"{self.adversary.name} answered differently after the same queries and draws; "
            "it may draw only from its coin, and remember nothing from one game to the next",
        )

    def move(self, element: str, values: Mapping[str, Value]) -> Move:
        return Move(element, self.board.game.costs[element], values)

    def scored(self, line: Line, values: Mapping[str, Value]) -> Game:
        """The finished game, after the referee's checks."""
        game = Game("best", self.adversary.name, self.adversary.adaptive, line, values)
        return self._scorer.score(game, seen(line))


def seen(line: Line) -> dict[str, Value]:
    return {name: value for move in line for name, value in move.revealed.items()}
