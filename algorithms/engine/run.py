"""One game of a strategy, a move at a time."""

from algorithms.engine.coin import Coin, TooMuchChance
from algorithms.engine.forfeit import Forfeit
from algorithms.engine.protocol import Moves, Strategy
from algorithms.engine.state import State
from algorithms.engine.view import View
from explorable.board import Board
from explorable.errors import LimitError, RuleError, SolverError, suggest
from explorable.loading import describe
from explorable.problems.base import Values

_STOP = object()


class Run:
    """Call ``next`` for a query and ``reveal`` to answer it, until ``next`` gives None.

    It checks the strategy's side of the rules. The caller vouches for the answers, and that the strategy applies.
    """

    def __init__(self, strategy: Strategy, board: Board, coin: Coin, state: State | None = None) -> None:
        self.strategy, self.coin = strategy, coin
        self.state = state or State(board)
        self.view = View(self.state)
        self._moves: Moves | None = None
        self._asked = ""

    def next(self) -> str | None:
        """The element that it queries now, or None if it stops on a solved board. Anything else raises Forfeit."""
        name, state = self.strategy.name, self.state
        try:
            if self._moves is None:
                self._moves = self.strategy.play(self.view, self.coin)
            move = next(self._moves, _STOP)
        except TooMuchChance as stop:
            raise LimitError(f"{name}: {stop}") from None
        except (Forfeit, LimitError, RuleError, SolverError):
            raise
        except (Exception, SystemExit) as error:
            raise Forfeit("exception", f"{name} raised {describe(error)}") from error
        if move is _STOP:
            if not state.solved:
                raise Forfeit(
                    "early-stop", f"{name} stopped before move {len(state.queries) + 1}, on an unsolved board"
                )
            return None
        if not isinstance(move, str):
            raise Forfeit("illegal-move", f"{name} yielded {move!r:.60}, but a query is the name of one element")
        if move in state.queries or move not in state.board.game.costs:
            raise Forfeit("illegal-move", f"{name} queried {move!r:.60}, {self._fault(move)}")
        self._asked = move
        return move

    def reveal(self, values: Values) -> None:
        """Answer the last query, from a mapping that has at least the unknowns in ``view.hidden(element)``."""
        self.state.reveal(self._asked, values)

    def _fault(self, move: str) -> str:
        game = self.state.board.game
        if move in self.state.queries:
            return "which it had queried before"
        if move in game.carriers and game.carriers[move].known:
            return "which is known from the start"
        return f"which is not an element that can be queried; {suggest(move, game.costs)}"
