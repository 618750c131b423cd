"""The scope of a result: the scenarios over which it was computed."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Literal

from explorable.board import Board
from explorable.errors import InputError, LimitError
from explorable.numbers import Value
from explorable.outcomes import Outcomes

MAX_GRID = 100
MAX_UNDECIDED = 1000
MAX_DISTINCT_SETS = 200


@dataclass(frozen=True)
class Scope:
    """Either a list of scenarios (``listed``), or every combination of the ``choices`` of each unknown."""

    kind: Literal["all-weights", "scenarios", "grid"]
    choices: Mapping[str, tuple[Value, ...]] = field(default_factory=dict)
    listed: tuple[Mapping[str, Value], ...] = ()
    classes: Mapping[str, Outcomes] = field(default_factory=dict)
    """For ``all-weights``, the unknowns that matter. Any other has one choice, and no value of it matters."""
    grid: int | None = None

    @property
    def count(self) -> int:
        return len(self.listed) if self.kind == "scenarios" else math.prod(map(len, self.choices.values()))

    def scenarios(self) -> Iterator[Mapping[str, Value]]:
        if self.kind == "scenarios":
            return iter(self.listed)
        return (dict(zip(self.choices, values, strict=True)) for values in product(*self.choices.values()))

    def __str__(self) -> str:
        if self.kind == "all-weights":
            return "all real weights"
        what = f"{self.count} listed scenario{'s' * (self.count != 1)}"
        what = f"a grid of size {self.grid}" if self.kind == "grid" else f"the {what}"
        return f"{what}, so a lower bound for the board over all values"


def scope_of(board: Board, grid: int | None = None) -> Scope:
    """A grid if one is asked for; else the board's scenarios if it lists any; else all real weights."""
    game = board.game
    game.audit()
    if grid is not None:
        if game.compares:
            raise InputError(
                f"grid: a {board.problem} board needs none; without scenarios, all real weights are covered"
            )
        if not 1 <= grid <= MAX_GRID:
            raise InputError(f"grid: the size must be between 1 and {MAX_GRID}, found {grid}")
        return Scope("grid", {name: unknown.grid(grid) for name, unknown in game.unknowns.items()}, grid=grid)
    if board.scenarios:
        return Scope("scenarios", listed=tuple(board.values(scenario) for scenario in board.scenarios))
    if not game.compares:
        raise InputError(f"a {board.problem} board needs scenarios: list some in the file, or give a grid (--grid 2)")
    if len(game.unknowns) > MAX_DISTINCT_SETS:
        sets = [(each.intervals, each.points) for each in game.undecided()]
        if len(sets) > MAX_UNDECIDED or len(set(sets)) > MAX_DISTINCT_SETS:
            raise LimitError(
                f"the board has {len(sets):,} undecided {board.ranged[0].kind}s with {len(set(sets)):,} different "
                f"sets, and the limit for covering all weights is {MAX_UNDECIDED:,} with {MAX_DISTINCT_SETS}; "
                "try a smaller board, or single games with play"
            )
    classes = game.outcomes()
    choices = {name: classes[name].weights if name in classes else e.grid(1)[:1] for name, e in game.unknowns.items()}
    return Scope("all-weights", choices, classes=classes)
