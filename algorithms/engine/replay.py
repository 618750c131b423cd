"""The exact engine: every way that a strategy can go on, for answers that the caller chooses.

A generator cannot be copied, so one branch carries on with the running generator and each other one starts it again.
"""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import partial

from algorithms.engine.audit import Repeats, played_differently
from algorithms.engine.catalogue import AlgorithmSpec, as_strategy
from algorithms.engine.coin import Draw, ScriptedCoin, next_script, probability, untried
from algorithms.engine.protocol import Strategy
from algorithms.engine.run import Run
from algorithms.engine.state import ScenarioState, State
from explorable.board import Board
from explorable.errors import LimitError
from explorable.formats.reading import BoardSpec, as_board
from explorable.numbers import Value
from explorable.problems.base import Values

LIMIT = 2_000_000
"""The default limit on work: one unit for each move played, and one for each edge or item when a game starts."""
_RUNNING_EDGES = 20_000
"""Games are kept running, to save starting them again, while their boards have this many edges in all."""
_CERTAIN = Fraction(1)


class Step:
    """A point in a game at which the strategy queries ``element``, or stops if that is None.

    ``probability`` is that of the draws since the last answer. ``cost`` is what the queries before this one cost.
    ``unknowns`` are those that this query shows for the first time. Steps that differ only in their draws stay apart,
    since the strategy may remember them.
    """

    __slots__ = ("_after", "_answer", "_draws", "_parent", "cost", "element", "probability", "unknowns")

    def __init__(self, parent: "Step | None", answer: Values, draws: list[Draw], element: str | None, run: Run) -> None:
        self._parent, self._answer, self._draws = parent, answer, draws
        self._after: dict[tuple[Value, ...], tuple[Step, ...]] = {}
        self.element = element
        self.probability = probability(draws) if draws else _CERTAIN
        self.cost: Fraction = parent.cost + run.view.cost(parent.element) if parent and parent.element else Fraction(0)
        self.unknowns = () if element is None else run.view.hidden(element)

    def _path(self) -> list["Step"]:
        path = [self]
        while (parent := path[-1]._parent) is not None:
            path.append(parent)
        return path[::-1]

    @property
    def queries(self) -> tuple[str, ...]:
        """The queries before this one."""
        return tuple(step.element for step in self._path()[:-1] if step.element is not None)

    @property
    def revealed(self) -> dict[str, Value]:
        """The answers so far."""
        return {name: value for step in self._path() for name, value in step._answer.items()}


class Replay:
    """The tree of one strategy on one board, grown as it is walked and then kept.

    A strategy that misbehaves raises Forfeit, and work past ``limit`` raises LimitError.
    """

    def __init__(self, strategy: Strategy, board: Board, *, limit: int = LIMIT) -> None:
        strategy.require(board)
        self.strategy, self.board, self.limit = strategy, board, limit
        self._work = 0
        self._memo: dict[Hashable, bool] = {}
        self._running: dict[Step, tuple[Run, ScriptedCoin]] = {}
        self._first: tuple[Step, ...] = ()
        self._repeats = Repeats(strategy, board)

    def start(self) -> tuple[Step, ...]:
        """The ways that the game can begin. Their probabilities sum to 1."""
        self._first = self._first or self._grow(None, {})
        return self._first

    def after(self, step: Step, values: Values) -> tuple[Step, ...]:
        """The ways that it can go on once a query is answered from ``values``. Their probabilities sum to 1."""
        key = tuple([values[name] for name in step.unknowns])
        if (steps := step._after.get(key)) is None:
            steps = step._after[key] = self._grow(step, dict(zip(step.unknowns, key, strict=True)))
        return steps

    def endings(self, values: Values) -> Iterator[tuple[Fraction, Step]]:
        """Each last step in one scenario, with its probability from the start."""
        waiting = [(step.probability, step) for step in self.start()]
        while waiting:
            chance, step = waiting.pop()
            if step.element is None:
                yield chance, step
            elif len(steps := self.after(step, values)) == 1:
                waiting.append((chance, steps[0]))
            else:
                waiting += [(chance * each.probability, each) for each in steps]

    def expected_cost(self, values: Values) -> Fraction:
        return sum((chance * step.cost for chance, step in self.endings(values)), Fraction(0))

    def _grow(self, parent: Step | None, answer: Values) -> tuple[Step, ...]:
        steps: list[Step] = []
        script: list[Draw] = []
        while script or not steps:
            run, coin = (parent and self._running.pop(parent, None)) or self._rerun(parent)
            element = self._move(run, coin, answer if parent else None, script)
            if coin.draws[: len(script)] != script:
                raise played_differently(self.strategy)
            steps.append(step := Step(parent, answer, coin.draws, element, run))
            script = next_script(step._draws)
            if script:
                self._spend(0, foreseen=untried(step._draws) * len(self.board.ranged))
            if element is not None:
                self._keep(step, run, coin)
            else:
                self._repeats.audit(partial(self._rerun, step))
        return tuple(steps)

    def _keep(self, step: Step, run: Run, coin: ScriptedCoin) -> None:
        if self._running and len(self._running) * len(self.board.ranged) > _RUNNING_EDGES:
            del self._running[next(iter(self._running))]
        self._running[step] = run, coin

    def _move(self, run: Run, coin: ScriptedCoin, answer: Values | None, script: list[Draw]) -> str | None:
        self._spend(1)
        if answer is not None:
            run.reveal(answer)
        coin.begin(script)
        return run.next()

    def _rerun(self, last: Step | None) -> tuple[Run, ScriptedCoin]:
        """A new game, played up to this step. It must go as it did before."""
        self._spend(len(self.board.ranged))
        coin = ScriptedCoin(self.limit // len(self.board.ranged))
        run = Run(self.strategy, self.board, coin, State(self.board, self._memo))
        for step in last._path() if last else ():
            element = self._move(run, coin, step._answer if step._parent else None, step._draws)
            if element != step.element or coin.draws != step._draws:
                raise played_differently(self.strategy)
        return run, coin

    def _spend(self, work: int, foreseen: int = 0) -> None:
        self._work += work
        if self._work + foreseen > self.limit:
            raise too_large(self.strategy, self.limit)


def expected_cost(
    strategy: AlgorithmSpec, board: BoardSpec, values: Values | None = None, *, limit: int = LIMIT, audit: bool = True
) -> Fraction:
    """The exact expected cost of a strategy in one scenario.

    Args:
        strategy: The algorithm, or its name. If it breaks a rule, Forfeit is raised.
        board: The board or its path. The algorithm must apply to it.
        values: The scenario; by default the board's true values.
        limit: The most moves to play, past which LimitError is raised.
        audit: Whether to play a user's games again to find hidden chance. Without that, a call is many times faster.

    Example:
        >>> print(algorithms.expected_cost("query-all", "examples/cycle-3.json", {"e0": 1, "e1": 1, "e2": "3/2"}))
        3
    """
    board = as_board(board)
    strategy = as_strategy(strategy, board)
    strategy.require(board)
    scenario, size, memo = board.values(values), len(board.ranged), dict[Hashable, bool]()
    repeats = Repeats(strategy, board) if audit else None

    def play(script: list[Draw]) -> tuple[list[Draw], State]:
        coin = ScriptedCoin(limit // size)
        coin.begin(script)
        run = Run(strategy, board, coin, ScenarioState(board, memo))
        while run.next() is not None:
            run.reveal(scenario)
            coin.answered()
        if coin.draws[: len(script)] != script:
            raise played_differently(strategy)
        return coin.draws, run.state

    def again() -> None:
        if (game := play(draws))[0] != draws or list(game[1].queries) != list(state.queries):
            raise played_differently(strategy)

    total, work, script = Fraction(0), 0, list[Draw]()
    while script or not work:
        draws, state = play(script)
        work += size + len(state.queries) + 1
        if work + untried(draws) * size > limit:
            raise too_large(strategy, limit)
        if repeats:
            repeats.audit(again)
        total += probability(draws) * state.cost if draws else state.cost
        script = next_script(draws)
    return total


def too_large(strategy: Strategy, limit: int) -> LimitError:
    return LimitError(
        f"the tree of {strategy.name} on this board is too large: walking it takes over {limit} moves; "
        "try a smaller board, or sample games with play or tournament"
    )
