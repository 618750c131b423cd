"""The referee: it runs a game, holds both sides to the rules, and checks the solution and OPT."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from adversary.games.clock import MoveClock, Overtime, Timed
from adversary.games.game import Foul, Game, Move
from adversary.opponents.attack.responses import Response
from adversary.opponents.catalogue import (
    AdversarySpec,
    AlgorithmSpec,
    built_in_adversaries,
    find_adversary,
    find_algorithm,
)
from adversary.opponents.protocol import Setting
from adversary.referee.scoring import Scorer
from algorithms import Coin, Forfeit, SeededCoin
from algorithms.engine.coin import outcomes
from algorithms.engine.replay import Replay
from algorithms.engine.run import Run
from explorable.display import Block, Printed
from explorable.errors import InputError, LimitError, RuleError, SolverError
from explorable.formats.reading import BoardSpec, as_board
from explorable.labels import Evidence, Method
from explorable.loading import describe
from explorable.numbers import Limit, Value, text
from explorable.progress import watched
from explorable.terminal import rounded

LIMIT = 100_000
"""The default limit on the work of an exact expectation: its games times the board's edges or items."""
_REPEATS = 20


@dataclass(frozen=True, repr=False)
class Expectation(Printed):
    """Exact means over both sides' coins. If any game is forfeited there are none, and ``worst`` is that game.

    Args:
        ratio: E[cost / OPT].
        cost: The expected cost.
        worst: The game with the largest ratio.
        games: How many games there are.
    """

    ratio: Limit | None
    cost: Fraction | None
    worst: Game
    games: int

    @property
    def forfeit(self) -> Foul | None:
        return self.worst.forfeit

    def blocks(self) -> Iterator[Block]:
        if self.ratio is not None:
            games = f"{self.games:,} game{'s' * (self.games != 1)}"
            yield f"expected ratio {rounded(self.ratio)} and cost {self.cost}, exact over {games} of this match"
        yield "\nThe worst game:" if self.ratio is not None else "A game is forfeited:"
        yield from self.worst.blocks()


class _AdversaryForfeit(Forfeit):
    pass


class Match:
    """One algorithm and one adversary on one board. What their games share, such as solving the board, is done once.

    A side that does not apply raises InputError, and a board that is too large for it raises LimitError.

    Args:
        board: The board, or the path of its file.
        algorithm: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself.
        adversary: A built-in name, ``FILE.py:NAME``, a scenario to play, or an adversary or its rule itself.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds that either side may take for one move.
        max_moves: The most queries that the algorithm may make.
    """

    def __init__(
        self,
        board: BoardSpec,
        algorithm: AlgorithmSpec,
        adversary: AdversarySpec = "fixed",
        *,
        grid: int | None = None,
        time_limit: float | None = None,
        max_moves: int | None = None,
    ) -> None:
        board = as_board(board)
        if max_moves is not None and max_moves < 0:
            raise InputError(f"move limit: cannot be negative, found {max_moves}")
        self.board, self._clock, self._max_moves = board, MoveClock(board, time_limit), max_moves
        self.adversary, self.algorithm = find_adversary(adversary), find_algorithm(algorithm, board, grid)
        self.adversary.require(board)
        board.game.audit()
        self._timed = Timed(self.algorithm, self._clock)
        self._start = self.adversary.prepare(Setting(board, self.algorithm, grid, time_limit))
        self._scorer = Scorer(board)
        self.attack = self._start.found if isinstance(self._start, Response) else None
        """For a best response, the Attack that it plays, which says whether it is known to be the best."""

    @property
    def evidence(self) -> Evidence:
        """What the ratio of one game says about the algorithm's worst case."""
        method: Method = "sample" if self.algorithm.randomized else "witness"
        return Evidence("scenarios", method, rests_on=self.board.game.rests_on[:1])

    def play(self, seed: int | str = 0, watch: Callable[[Move], None] | None = None) -> Game:
        """One game. Each side has its own coin, so a seed gives every algorithm the same draws of the adversary."""
        with self._clock.running():
            game = self._game(SeededCoin(f"algorithm {seed}"), SeededCoin(f"adversary {seed}"), watch)
        return replace(game, seed=seed, remarks=self._remarks)

    @cached_property
    def _remarks(self) -> tuple[str, ...]:
        """What a reader must know to weigh the ratio of one game."""
        remarks, found = [], self.attack
        if self.evidence.rests_on or not self.evidence.bounds_below:
            remarks.append(f"for the algorithm's ratio, this game is {self.evidence}")
        if found and not found.forfeit and not found.exact:
            remarks.append(
                f"the attack that {self.adversary.name} plays: ratio {rounded(found.ratio)}; {found.meaning}"
            )
        return tuple(remarks)

    def expectation(self, limit: int = LIMIT) -> Expectation:
        """Play out every way that the coins can fall, or raise LimitError if games times edges would pass ``limit``."""
        most = max(1, limit // len(self.board.ranged))
        mean_ratio: Limit = Fraction(0)
        mean_cost, worst, games = Fraction(0), None, 0
        with self._clock.running():
            for games, (chance, game) in enumerate(self._games(most), 1):
                if games == 1 and (foul := game.forfeit or self._hidden_chance(game, most)):
                    game = replace(game, optimum=None, solution=None, forfeit=foul)
                if (ratio := game.ratio) is None:
                    return Expectation(None, None, game, games)
                mean_ratio, mean_cost = mean_ratio + chance * ratio, mean_cost + chance * game.cost
                if worst is None or ratio > worst[0]:
                    worst = ratio, game
        assert worst is not None
        return Expectation(mean_ratio, mean_cost, worst[1], games)

    def _games(self, most: int) -> Iterator[tuple[Fraction, Game]]:
        return outcomes(lambda coin: self._game(coin, coin), most)

    def _hidden_chance(self, first: Game, most: int) -> Foul | None:
        """A side that draws from anything but its coin would make the mean wrong, so a user's side is replayed."""
        if not self.algorithm.is_built_in:
            try:
                next(Replay(self._timed, self.board).endings(first.values))
            except Forfeit as forfeit:
                return Foul.of("algorithm", forfeit)
        if self.adversary not in built_in_adversaries().values() and any(
            next(self._games(most))[1] != first for _ in range(_REPEATS)
        ):
            return Foul("adversary", "hidden-chance", f"{self.adversary.name} answered differently for the same draws")
        return None

    def _game(self, algorithm_coin: Coin, adversary_coin: Coin, watch: Callable[[Move], None] | None = None) -> Game:
        run, rules, moves = Run(self._timed, self.board, algorithm_coin), self.board.game, list[Move]()
        view, players = run.view, (self.algorithm.name, self.adversary.name, self.adversary.adaptive)
        try:
            with self._adversary_moves():
                opponent = self._start(adversary_coin)
            while (element := run.next()) is not None:
                if len(moves) == self._max_moves:
                    raise Forfeit("move-limit", f"{self.algorithm.name} wanted more than {self._max_moves} queries")
                with self._adversary_moves():
                    answer = opponent.answer(view, element)
                revealed = self._admit(answer, view.hidden(element), view.revealed)
                run.reveal(revealed)
                moves.append(Move(element, rules.costs[element], revealed))
                if watch:
                    watch(moves[-1])
            with self._adversary_moves():
                rest = opponent.finish(view)
            values = self._admit(rest, None, view.revealed)
        except Forfeit as forfeit:
            foul = Foul.of("adversary" if isinstance(forfeit, _AdversaryForfeit) else "algorithm", forfeit)
            return Game(*players, tuple(moves), dict(view.revealed), forfeit=foul)
        values = {**view.revealed, **values}
        values = values if len(values) == len(rules.unknowns) else rules.complete(values).values
        game = Game(*players, tuple(moves), {name: values[name] for name in rules.unknowns})
        return self._scorer.score(game, view.revealed)

    @contextmanager
    def _adversary_moves(self) -> Iterator[None]:
        name = self.adversary.name
        try:
            with self._clock:
                yield
        except Overtime:
            raise _AdversaryForfeit("time-limit", f"{name} took over {self._clock.seconds:g} s to answer") from None
        except Forfeit as forfeit:
            raise _AdversaryForfeit(*forfeit.args) from None
        except (LimitError, RuleError, SolverError):
            raise
        except (Exception, SystemExit) as error:
            raise _AdversaryForfeit("exception", f"{name} raised {describe(error)}") from error

    def _admit(self, answer: object, asked: tuple[str, ...] | None, revealed: Mapping[str, Value]) -> dict[str, Value]:
        """The exact values of the unknowns that were asked for, or with None of all that the answer names."""
        unknowns = self.board.game.unknowns
        try:
            if not isinstance(answer, Mapping):
                raise InputError(f"expected values by name, found {answer!r:.60}")
            values = {}
            for name in answer if asked is None else asked:
                if name not in unknowns or name not in answer:
                    raise InputError(f"{name!r} has no value" if name in unknowns else f"{name!r} is not an unknown")
                unknown, given = unknowns[name], answer[name]
                checked = given is unknown.true_value and given is not None  # by the board
                value = values[name] = given if checked else unknown.admit(given)
                if name in revealed and value is not revealed[name] and value != revealed[name]:
                    raise InputError(f"{name!r} was revealed as {text(revealed[name])}, and is now {text(value)}")
            return values
        except InputError as error:
            raise _AdversaryForfeit("illegal-answer", f"{self.adversary.name} answered wrongly: {error}") from None


def play(
    board: BoardSpec,
    algorithm: AlgorithmSpec,
    adversary: AdversarySpec = "fixed",
    *,
    seed: int | str = 0,
    grid: int | None = None,
    time_limit: float | None = None,
    max_moves: int | None = None,
    watch: Callable[[Move], None] | None = None,
) -> Game:
    """One refereed game.

    Args:
        board: The board, or the path of its file.
        algorithm: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself.
        adversary: A built-in name, ``FILE.py:NAME``, a scenario to play, or an adversary or its rule itself.
        seed: Decides the coins of both sides.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds that either side may take for one move.
        max_moves: The most queries that the algorithm may make.
        watch: Is shown each move as it is made.

    Example:
        >>> print(adversary.play("examples/cycle-3.json", "examples/my_idea.py:widest", "best-response").ratio)
        3
    """
    match = Match(board, algorithm, adversary, grid=grid, time_limit=time_limit, max_moves=max_moves)
    return match.play(seed, watch)


@watched()
def expectation(
    board: BoardSpec,
    algorithm: AlgorithmSpec,
    adversary: AdversarySpec = "fixed",
    *,
    grid: int | None = None,
    time_limit: float | None = None,
    limit: int = LIMIT,
) -> Expectation:
    """The exact E[cost / OPT] over both sides' coins, with the worst game.

    Args:
        board: The board, or the path of its file.
        algorithm: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself.
        adversary: A built-in name, ``FILE.py:NAME``, a scenario to play, or an adversary or its rule itself.
        grid: The size of the grid, for a problem that needs one.
        time_limit: The seconds that either side may take for one move.
        limit: If the games times the board's edges or items would pass this, LimitError is raised.

    Example:
        >>> print(adversary.expectation("examples/cycle-3.json", "best-randomized", "yao").ratio)
        11/8
    """
    return Match(board, algorithm, adversary, grid=grid, time_limit=time_limit).expectation(limit)
