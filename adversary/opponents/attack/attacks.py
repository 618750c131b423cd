"""The worst case of one algorithm on one board."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random

from adversary.games.clock import MoveClock, Timed
from adversary.games.game import Foul
from adversary.opponents.attack.answers import Answers, RealAnswers
from adversary.opponents.attack.codebook import ClassCodebook, Codebook, ListedCodebook
from adversary.opponents.attack.consistency import with_consistency
from adversary.opponents.attack.questions import Discerning, Questions
from adversary.opponents.attack.result import Attack
from adversary.opponents.attack.walk import Scheme, Walk
from adversary.opponents.finding import AlgorithmSpec, find_algorithm
from algorithms import Forfeit, expected_cost
from algorithms.engine.audit import SET_ORDER, follows_set_order
from algorithms.engine.replay import Replay
from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import INF, Limit, ratio
from explorable.predictions import has_predictions
from explorable.problems.base import Values
from explorable.progress import watched
from explorable.scope import scope_of

LIMIT = 300_000
"""The default limit on work, in moves played."""

_ONE_OF_A_CLASS = "only one weight of each outcome class was sure to be tried"
_NO_FORFEIT = "no crash or forfeit in the games that cannot be the worst (attack --thorough plays them)"


@watched()
def attack(
    board: BoardSpec,
    algorithm: AlgorithmSpec,
    *,
    adaptive: bool = False,
    grid: int | None = None,
    refine: bool = True,
    limit: int = LIMIT,
    time_limit: float | None = None,
    thorough: bool = False,
) -> Attack:
    """The worst case of an algorithm over the board's scope.

    Args:
        board: The board, or the path of its file.
        algorithm: A name, ``FILE.py:NAME``, a saved tree, or a strategy itself.
        adaptive: Whether the adversary sees the queries. By default it is oblivious.
        grid: The size of the grid, for a problem that needs one.
        refine: Over all real weights, whether to go on from one weight of each outcome class to all of them.
        limit: The most moves to play. Past it, the first round raises LimitError and the second gives a lower bound.
        time_limit: The seconds that the algorithm may take for one move.
        thorough: Whether to play even the games that cannot be the worst, so that no forfeit can hide in them.

    Example:
        >>> print(adversary.attack("examples/cycle-3.json", "random-c").ratio)
        7/5
    """
    board = as_board(board)
    attacker = Attacker(board, algorithm, adaptive, grid, limit, time_limit, thorough)
    found = attacker.with_consistency(attacker.run(refine))
    name = next((each.name for each in board.scenarios if board.values(each) == found.scenario), None)
    return replace(found, scenario_name=name, predicted=has_predictions(board))


class Attacker:
    """One attack. After ``run``, ``scheme`` is the adversary's best play in terms of ``answers``, if there is one."""

    def __init__(
        self,
        board: Board,
        spec: AlgorithmSpec,
        adaptive: bool,
        grid: int | None,
        limit: int = LIMIT,
        time_limit: float | None = None,
        thorough: bool = False,
    ) -> None:
        if limit < 1:
            raise InputError(f"limit: must be at least 1, found {limit}")
        self._board, self._adaptive, self._limit, self._thorough = board, adaptive, limit, thorough
        self._clock = MoveClock(board, time_limit)
        self._algorithm = Timed(found := find_algorithm(spec, board, grid), self._clock)
        self._rests_on = board.game.rests_on
        if found._gap:
            self._rests_on += (f"the saved tree, from which {found.name} itself may differ ({found._gap})",)
        self._scope = scope = scope_of(board, grid)
        self.scheme: Scheme | None = None
        self.answers: Answers
        if scope.kind == "all-weights":
            self.answers = RealAnswers(ClassCodebook(board, scope))
        else:
            self.answers = Answers((ListedCodebook if scope.kind == "scenarios" else Codebook)(board, scope))

    def run(self, refine: bool = True) -> Attack:
        """What recording weights find is played again with plain numbers. If that differs, only those count."""
        with self._clock.running():
            if not isinstance(self.answers, RealAnswers):
                return self._search(recorded=False, refine=refine)
            with suppress(Discerning):
                return self._confirmed(self._search(recorded=True, refine=refine))
            self.answers.whole = False
            return self._search(recorded=False, refine=refine)

    def with_consistency(self, found: Attack) -> Attack:
        if not has_predictions(self._board):
            return found
        with self._clock.running():
            return with_consistency(found, self._board, self._algorithm, self._limit)

    def _confirmed(self, found: Attack) -> Attack:
        if found.forfeit and found.forfeit.kind in ("time-limit", "hidden-chance"):
            return found
        try:
            if self._plain_ratio(found) != found.ratio or found.forfeit:
                raise Discerning
        except Forfeit as forfeit:
            return self._forfeited(forfeit, self._last_shown)
        return found

    def _search(self, recorded: bool, refine: bool) -> Attack:
        answers, algorithm = self.answers, self._algorithm
        walk = Walk(questions := Questions(algorithm, answers, self._limit, recorded), self._thorough)
        try:
            walk.search(self._adaptive)
            gaps = list(self._second_round(walk, questions, recorded, refine))
        except Forfeit as forfeit:
            return self._forfeited(forfeit, answers.scenario(questions.given))
        best = self.scheme = walk.best
        assert best is not None, "a ratio is at least 1, so some scheme beats 0"
        scenario = answers.scenario(best.given, best.code)
        if not answers.book.least:
            gaps.append("the values that were never queried may not have made OPT least")
        if refine and follows_set_order(algorithm, self._board, self._samples(scenario)):
            gaps.append(SET_ORDER)
        unseen = walk.skipped and not algorithm.is_built_in and not gaps and best.value != INF
        trusted = self._rests_on + (_NO_FORFEIT,) * unseen
        found = best.value, scenario, best.cost, best.opt
        return Attack(algorithm.name, self._adaptive, *found, self._scope, not gaps, None, tuple(gaps), trusted)

    def _second_round(self, walk: Walk, questions: Questions, recorded: bool, refine: bool) -> Iterator[str]:
        """Go on to all weights of each class, and yield each reason why that may have missed a worse case."""
        if not isinstance(self.answers, RealAnswers):
            return
        if not recorded:
            yield f"it plays otherwise with recording weights than with plain Fractions, so {_ONE_OF_A_CLASS}"
            return
        if not refine:
            yield _ONE_OF_A_CLASS
            return
        if not questions.entangled and not questions.thresholds:  # each game so far stands for its whole classes
            return
        self.answers.whole = True
        try:
            walk.search(self._adaptive)
        except LimitError:
            yield f"following each comparison takes over {self._limit} moves, so {_ONE_OF_A_CLASS}"
        if questions.leak and walk.best and walk.best.value != INF:
            yield f"it {questions.leak}, and only comparisons can be followed over all weights"

    def _samples(self, worst: Values) -> list[Values]:
        book, rng = self.answers.book, Random(0)
        if self._scope.listed:
            return [worst, *rng.choices(self._scope.listed, k=2)]
        return [worst, *(dict(zip(book.names, map(rng.choice, book.letters), strict=True)) for _ in range(2))]

    def _plain_ratio(self, found: Attack) -> Limit | None:
        """What the adversary's best play gets from the algorithm when it is handed plain numbers."""
        self._last_shown = found.scenario
        if found.forfeit or not self._adaptive or self.scheme is None:
            try:
                cost = expected_cost(self._algorithm, self._board, found.scenario, audit=False)
            except LimitError:
                return found.ratio
            return None if found.opt is None else ratio(cost, found.opt)
        total: Limit = Fraction(0)
        replay = Replay(self._algorithm, self._board)
        waiting = [(step.probability, step, self.scheme) for step in replay.start()]
        for chance, step, scheme in waiting:
            if (reply := scheme.replies.get(step.element)) is None:
                return None
            if step.element is None:
                total += chance * ratio(step.cost, reply.opt)
            else:
                self._last_shown = self.shown(reply)
                waiting += [(chance * each.probability, each, reply) for each in replay.after(step, self._last_shown)]
        return total

    def shown(self, reply: Scheme) -> Values:
        """A scenario that has the values with which an adaptive scheme answers a query or ends a game."""
        return self.answers.scenario(reply.ahead) if reply.ahead else self.answers.scenario(reply.given, reply.code)

    def _forfeited(self, forfeit: Forfeit, scenario: Values) -> Attack:
        self.scheme, foul = None, Foul.of("algorithm", forfeit)
        return Attack(
            self._algorithm.name, self._adaptive, INF, scenario, None, None, self._scope, not foul.crashed, foul
        )
