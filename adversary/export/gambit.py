"""The oblivious game of a board, in the extensive form (.efg) that Gambit and OpenSpiel read.

The adversary picks a scenario. The algorithm sees only its own queries and their answers, queries until the board is
solved, and pays the ratio. So the adversary's value is the randomized ratio within the scope.
"""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count

from explorable.board import Board
from explorable.errors import LimitError
from explorable.formats.reading import BoardSpec, as_board
from explorable.labels import Evidence
from explorable.numbers import Value, ratio, text
from explorable.problems.base import Values
from explorable.scope import Scope, scope_of

MAX_NODES = 1_000_000
MAX_ELEMENTS = 20
_MAX_INTEGER = 2**31 - 1
"""OpenSpiel reads a fraction as two 32-bit integers."""

Queried = frozenset[str]
History = tuple[tuple[str, tuple[Value, ...]], ...]


def efg(board: BoardSpec, grid: int | None = None) -> str:
    """The text of the .efg file. Raises LimitError past MAX_ELEMENTS elements or MAX_NODES nodes.

    Args:
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.

    Example:
        >>> from adversary.export import efg
        >>> efg("examples/pair.json").split()[:2]
        ['EFG', '2']
    """
    board = as_board(board)
    if len(board.game.costs) > MAX_ELEMENTS:
        raise _too_large(f"{len(board.game.costs)} elements", MAX_ELEMENTS)
    scope = scope_of(board, grid)
    unsolved = _unsolved_sets(board, scope)
    names = [each.name for each in board.scenarios] if scope.listed else map(_spelled, scope.scenarios())
    worth = _label(str(Evidence(scope.kind, rests_on=board.game.rests_on)).replace(";", ","))
    comment = f"The payoff to the adversary is cost / OPT. Scope: {scope}. As the board's ratio, the value is {worth}."
    lines = [
        f'EFG 2 R "{_label(board.name)}" {{ "Adversary" "Algorithm" }} "{comment}"',
        f'p "" 1 1 "" {_actions(names)} 0',
    ]
    writer = _Writer(board)
    for values, sets in zip(scope.scenarios(), unsolved, strict=True):
        lines += writer.subtree(values, sets)
    return "\n".join(lines) + "\n"


def _unsolved_sets(board: Board, scope: Scope) -> list[set[Queried]]:
    """For each scenario, the sets of queries after which the game goes on.

    All scenarios advance one query at a time, and a level's nodes are counted before any of them is looked at, so a
    game that is too large is refused early.
    """
    game, size = board.game, len(board.game.costs)
    start: set[Queried] = set() if game.solved({}) else {frozenset()}
    # A scenario has a node for each order of each unsolved set, and the first query's nodes below those.
    if scope.count * (1 + len(start) * size) >= MAX_NODES:
        raise _too_large(f"{scope.count:,} scenarios, and so over {MAX_NODES:,} nodes", MAX_NODES)
    levels = [start] * scope.count
    unsolved = [set(start) for _ in levels]
    nodes, orders = 1 + scope.count, 1
    known: dict[frozenset[tuple[str, Value]], bool] = {}

    def solved(queried: Queried, values: Values) -> bool:
        revealed = game.seen(list(queried), values)
        state = frozenset(revealed.items())
        if state not in known:
            known[state] = game.solved(revealed)
        return known[state]

    for depth in range(size):
        nodes += orders * sum(map(len, levels)) * (size - depth)
        if nodes > MAX_NODES:
            raise _too_large(f"{nodes:,} nodes or more", MAX_NODES)
        orders *= depth + 1
        for i, values in enumerate(scope.scenarios()):
            larger = {queried | {element} for queried in levels[i] for element in game.costs if element not in queried}
            levels[i] = {queried for queried in larger if not solved(queried, values)}
            unsolved[i] |= levels[i]
    return unsolved


class _Writer:
    """Numbers information sets and outcomes across the scenarios' subtrees."""

    def __init__(self, board: Board) -> None:
        self._game = board.game
        self._sets: dict[History, str] = {}
        self._outcomes = count(1)

    def subtree(self, values: Values, unsolved: set[Queried]) -> Iterator[str]:
        game, opt = self._game, self._game.opt(values).cost
        answers = {element: tuple(values[name] for name in game.reveals(element)) for element in game.costs}
        stack: list[History] = [()]
        while stack:
            history = stack.pop()
            queried = frozenset(element for element, _ in history)
            if queried in unsolved:
                rest = [element for element in game.costs if element not in queried]
                if history not in self._sets:
                    self._sets[history] = f'p "" 2 {len(self._sets) + 1} "" {_actions(rest)} 0'
                yield self._sets[history]
                stack += [(*history, (element, answers[element])) for element in reversed(rest)]
            else:
                payoff = Fraction(ratio(sum((game.costs[element] for element in queried), Fraction(0)), opt))
                if payoff.numerator > _MAX_INTEGER:
                    raise LimitError(f"the ratio {payoff} does not fit the 32 bits of .efg; round the board's costs")
                yield f't "" {next(self._outcomes)} "" {{ {payoff} {-payoff} }}'


def _spelled(values: Values) -> str:
    return " ".join(f"{name}={text(value)}" for name, value in values.items()) or "known"


def _label(name: str) -> str:
    """The format has no escapes that both readers accept, so any doubtful character is spelled as its code point."""
    return re.sub(r"[^\w =/().,:+'-]|^ | $| (?= )", lambda match: f"[U+{ord(match[0]):04X}]", name, flags=re.ASCII)


def _actions(names: Iterable[str]) -> str:
    return "{ " + " ".join(f'"{_label(name)}"' for name in names) + " }"


def _too_large(size: str, limit: int) -> LimitError:
    return LimitError(
        f"the game has {size}, and .efg is written for at most {limit:,}; "
        "try a smaller board or grid, or `adversary solve`, which needs no game tree"
    )
