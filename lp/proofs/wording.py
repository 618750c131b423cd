"""A solution in words."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from algorithms import DecisionTree, Strategy, unfold
from algorithms.engine.outline import folded_lines
from explorable.display import Block, ShownTable
from explorable.errors import LimitError
from explorable.numbers import text
from explorable.terminal import values_text

if TYPE_CHECKING:
    from lp.proofs.solution import Solution

_ROWS, _LINES, _MOVES = 12, 80, 200_000


def distribution_blocks(solution: "Solution") -> Iterator[Block]:
    yield ("\nThe adversary's distribution" + (", each row shuffled within these groups:" if solution.groups else ":"))
    for group in solution.groups:
        yield "  " + ", ".join(group if len(group) < 9 else [*group[:3], "...", group[-1]]) + " are interchangeable"
    names = list(solution.scope.classes or solution.board.game.unknowns)
    rows = [
        (s.name, _short(s.probability or Fraction(0)), _cut(values_text({name: s.values[name] for name in names})))
        for s in solution.orbits[:_ROWS]
    ]
    yield ShownTable(("scenario", "probability", "values"), rows)
    if decided := len(solution.board.game.unknowns) - len(names):
        yield f"not shown: {decided:,} decided from the start, whose values don't matter"
    if len(solution.orbits) > _ROWS:
        yield f"and {len(solution.orbits) - _ROWS} more; --json lists them all"


def tree_blocks(solution: "Solution") -> Iterator[Block]:
    for name, tree in trees_of(solution, _MOVES).items():
        title = f"\n{'An optimal' if solution.bounds[name].value else 'The best found'} {name} algorithm"
        title += "" if solution.scope.kind == "all-weights" else " within the scope"
        if tree is None:
            yield f"{title} is too large to print; --certificate holds it."
        else:
            yield "\n".join([f"{title}:", *folded_lines(tree, most=_LINES)])


def trees_of(solution: "Solution", moves: int) -> dict[str, DecisionTree | None]:
    names = [name for name, bounds in solution.bounds.items() if bounds.upper and not bounds.guarantor]
    return {name: tree_of(solution, getattr(solution, f"{name}_strategy"), moves) for name in names}


def tree_of(solution: "Solution", strategy: Strategy, moves: int) -> DecisionTree | None:
    try:
        return unfold(strategy, solution.board, grid=solution.scope.grid, limit=moves)
    except LimitError:
        return None


def _short(probability: Fraction) -> str:
    return text(probability) if probability.denominator < 10**9 else f"about {float(probability):.6g}"


def _cut(line: str) -> str:
    return line if len(line) <= 200 else line[:200].rpartition(", ")[0] + ", ..."
