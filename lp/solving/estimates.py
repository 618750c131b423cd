"""Quick ratios in floats, for searches. Nothing here is proven: solve a find again before stating it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from explorable.formats.reading import BoardSpec, as_board
from explorable.scope import scope_of
from lp.solving.minimax import MinimaxTable
from lp.solving.mixing import Mixture, best_mixture
from lp.solving.yao import Yao
from lp.states.alphabet import alphabet_of
from lp.states.clock import SolverClock
from lp.states.space import space_of


@dataclass(frozen=True)
class Estimate:
    """A board's ratios in floats, with no proof.

    Args:
        deterministic, randomized: The two ratios.
        beaten: Unless it is true, the work stopped early and ``randomized`` is only an upper estimate.
    """

    deterministic: float
    randomized: float
    beaten: bool
    _yao: Yao | Mixture | None = None

    @cached_property
    def cost_gradient(self) -> Mapping[str, float]:
        """The derivative of the randomized ratio in each element's cost, with both sides' strategies held fixed.

        Interchangeable elements share their group's derivative equally. It is empty if no LP was solved.
        """
        if self._yao is None:
            return {}
        play, space, chance = self._yao, self._yao.space, self._yao.chance
        dag, alphabet = space.dag, space.alphabet
        (ratios, reach), mass = space.ratios(chance), space.respond(play.distribution, space.first_moves())[1]
        owners = dag.owners(np.arange(len(dag.group)))
        slopes = np.bincount(dag.group, (reach * mass)[owners] * chance)
        for scenario in np.flatnonzero(play.distribution).tolist():
            for element in alphabet.board.game.opt(space.values(scenario)).queries:
                share = play.distribution[scenario] / space.floats.opt[dag.inner + scenario]
                slopes[alphabet.group_of[element]] -= share * ratios[scenario]
        total = sum(alphabet.costs[group] for group in alphabet.group_of.values())
        found = {e: float(slopes[g]) / len(alphabet.groups[g]) / float(total) for e, g in alphabet.group_of.items()}
        return {element: found.get(element, 0.0) for element in alphabet.board.game.costs}


def estimate(
    board: BoardSpec, *, grid: int | None = None, randomized: bool = True, beat: float | None = None
) -> Estimate:
    """A board's ratios in floats.

    Args:
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.
        randomized: Whether the randomized ratio is asked for.
        beat: Stop as soon as the ratio asked for is seen not to exceed this.

    Example:
        >>> print(round(lp.estimate("examples/cycle-3.json").randomized, 3))
        1.375
    """
    board = as_board(board)
    space, bar = space_of(alphabet_of(board, scope_of(board, grid)), clock := SolverClock()), float(beat or 0)
    deterministic = float(MinimaxTable(space).value)
    if not randomized or deterministic <= max(bar, 1):
        return Estimate(deterministic, deterministic, deterministic > bar)
    play = best_mixture(space, bar) or Yao(space, clock)
    if isinstance(play, Yao) and play.upper > bar:
        play.converge(central=not play.whole, beat=bar)
    return Estimate(deterministic, min(play.upper, deterministic), play.upper > bar, play)
