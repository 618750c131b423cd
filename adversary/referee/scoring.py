"""The referee's checks at the end of a game."""

from dataclasses import replace

from adversary.games.game import Game
from explorable.board import Board
from explorable.errors import ExplorableError
from explorable.numbers import Value
from explorable.problems.base import Optimum, Values

_REMEMBERED_VALUES = 200_000
_LARGE = 1_000


class Scorer:
    """Adds the solution and OPT to finished games on one board, and checks both against the final scenario."""

    def __init__(self, board: Board) -> None:
        self._large = len(board.ranged) > _LARGE
        self._rules = board.public.game if self._large else board.game  # what the algorithm's has prepared serves again
        self._facts: dict[tuple[Value, ...], tuple[Optimum, set[tuple[str, ...]]]] = {}

    def score(self, game: Game, revealed: Values) -> Game:
        if (solution := self._rules.solution(revealed)) is None:
            raise self._fault("the board counts as solved, but has no solution")
        optimum, correct = self._scenario(game.values)
        if solution not in correct and self._rules.correct(solution, game.values) is False:
            raise self._fault("the solution is not optimal in the scenario")
        correct.add(solution)
        if optimum.cost > game.cost:
            raise self._fault("OPT is above the algorithm's cost")
        return replace(game, optimum=optimum, solution=solution)

    def _scenario(self, values: Values) -> tuple[Optimum, set[tuple[str, ...]]]:
        """OPT, and the solutions that were found correct."""
        if self._large:
            return self._optimum(values), set()
        if (facts := self._facts.get(key := tuple(values.values()))) is None:
            if len(self._facts) * len(values) > _REMEMBERED_VALUES:
                self._facts.clear()
            facts = self._facts[key] = self._optimum(values), set()
        return facts

    def _optimum(self, values: Values) -> Optimum:
        rules = self._rules
        optimum = rules.opt(values)
        if not rules.solved(rules.seen(optimum.queries, values)):
            raise self._fault("the queries of OPT do not solve the board")
        if sum(rules.costs[element] for element in optimum.queries) != optimum.cost:
            raise self._fault("OPT is not their cost")
        return optimum

    def _fault(self, what: str) -> ExplorableError:
        whose = ". This is a bug in explorable; please report the board" if self._rules.built_in else ""
        return self._rules.fault(f"the referee's check failed: {what}{whose}")
