"""The solver's optimal players: its two algorithms, Yao's distribution and the minimax adversary."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from adversary.opponents.oblivious import drawing
from adversary.opponents.protocol import Opponent, Setting, Start, always, built_in
from algorithms import Coin, Strategy, View, strategy
from explorable.board import Board
from explorable.problems.base import Values

if TYPE_CHECKING:
    import lp


@lru_cache(maxsize=4)
def _solution(board: Board, grid: int | None) -> "lp.Solution":
    import lp

    return lp.solve(board, grid=grid)


@lru_cache(maxsize=4)
def _minimax(board: Board, grid: int | None) -> "lp.Minimax":
    import lp

    return lp.Minimax(board, grid)


@strategy(randomized=False)
def best_deterministic(view: View, coin: Coin) -> Iterator[str]:
    """The solver's decision tree, which has the least worst ratio on the board."""
    yield from _minimax(view.board, None).strategy(view, coin)


@strategy
def best_randomized(view: View, coin: Coin) -> Iterator[str]:
    """The solver's mixture of decision trees, which has the least expected ratio against an oblivious adversary."""
    yield from _solution(view.board, None).randomized_strategy(view, coin)


def fitted(algorithm: Strategy, board: Board, grid: int | None) -> Strategy:
    """The solver's algorithm for this board's scope, which a view does not show. Any other algorithm as it is."""
    if algorithm is best_deterministic:
        return _minimax(board, grid).strategy
    if algorithm is best_randomized:
        return _solution(board, grid).randomized_strategy
    return algorithm


@built_in("yao", adaptive=False)
def yao(setting: Setting) -> Start:
    """Draws from the solver's distribution, against which nobody expects less than the randomized ratio."""
    return drawing(setting.board, _solution(setting.board, setting.grid).distribution)


@dataclass(frozen=True)
class _Minimax(Opponent):
    table: "lp.Minimax"

    def answer(self, view: View, element: str) -> Values:
        return self.table.answer(view.queries, view.revealed, element)

    def finish(self, view: View) -> Values:
        return self.table.finish(view.queries, view.revealed)


@built_in("minimax", adaptive=True)
def minimax(setting: Setting) -> Start:
    """Forces the deterministic ratio on any algorithm, with or without coins."""
    return always(_Minimax(_minimax(setting.board, setting.grid)))
