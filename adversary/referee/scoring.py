"""The referee's checks at the end of a game."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from adversary.games.game import Game
from explorable.board import Board
from explorable.errors import SolverError
from explorable.numbers import Value
from explorable.problems.base import Optimum, Values

_REMEMBERED_VALUES = 200_000


class Scorer:
    """Adds the solution and OPT to finished games on one board, and checks both against the final scenario."""

    def __init__(self, board: Board) -> None:
        self._board, self._edges = board, {edge.name: edge for edge in board.edges}
        self._facts: dict[tuple[Value, ...], tuple[Optimum, Fraction]] = {}

    def score(self, game: Game, revealed: Values) -> Game:
        solution = self._board.game.solution(revealed)
        optimum, lightest = self._scenario(game.values)
        _check(solution is not None, "the board counts as solved, but has no solution")
        _check(self._weight(solution or (), game.values) == lightest, "the solution is not optimal in the scenario")
        _check(optimum.cost <= game.cost, "OPT is above the algorithm's cost")
        return replace(game, optimum=optimum, solution=solution)

    def _scenario(self, values: Values) -> tuple[Optimum, Fraction]:
        """OPT, and the weight of an optimal solution."""
        if (facts := self._facts.get(key := tuple(values.values()))) is None:
            rules = self._board.game
            optimum = rules.opt(values)
            _check(rules.solved(rules.seen(optimum.queries, values)), "the queries of OPT do not solve the board")
            _check(sum(rules.costs[element] for element in optimum.queries) == optimum.cost, "OPT is not their cost")
            if len(self._facts) * len(values) > _REMEMBERED_VALUES:
                self._facts.clear()
            facts = self._facts[key] = optimum, self._weight(rules.solution(values) or (), values)
        return facts

    def _weight(self, edges: Iterable[str], values: Values) -> Fraction:
        """In the plane it is the sum of squared lengths, which the same spanning trees minimise."""
        carriers = self._board.game.carriers

        def value(name: str) -> Any:
            return values[name] if name in values else carriers[name].true_value

        if self._board.problem != "vertex-mst":
            return sum(map(value, edges), Fraction(0))
        ends = ((value(self._edges[name].u), value(self._edges[name].v)) for name in edges)
        return sum(((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 for p, q in ends), Fraction(0))


def _check(holds: bool, fault: str) -> None:
    if not holds:
        raise SolverError(f"the referee's check failed: {fault}. This is a bug in explorable; please report the board")
