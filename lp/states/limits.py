"""How large a game is, known before any work on it, and how large it may be."""

import math

from explorable import LimitError
from explorable.formats.reading import BoardSpec, as_board
from explorable.scope import scope_of
from lp.states.alphabet import MAX_ELEMENTS, MAX_SCENARIOS, Alphabet, alphabet_of

MAX_CELLS = 2**29
"""States of a problem with a ``decider``, before any symmetry but the groups'. A cell takes four bytes."""
MAX_COMPILED_STATES = 150_000_000
"""The same states, after all symmetry."""
MAX_TABLE_SCENARIOS = 50_000_000
"""Before those symmetries, since the checker holds a number for each."""
MAX_REACHED, MAX_ARCS = 60_000_000, 300_000_000
"""The states that play can reach, and the answers that lead from one to another."""
MAX_RULE_STATES = 2_000_000
"""For any other game whose answers are independent, where the rule is called along the border of a table."""
MAX_STATES = 600_000
"""For the remaining games, whose states are visited in Python."""
MAX_PLAIN_STATES = 60_000
"""For the LP in cvxpy, which has every state and scenario in it."""
_MAX_STEPS = 10_000_000


def has_table(alphabet: Alphabet) -> bool:
    """Whether the states are found in a table with a cell for each, and not from a list of the scenarios."""
    spots = sum(math.comb(len(g) + len(a), len(g)) for g, a in zip(alphabet.groups, alphabet.answers, strict=True))
    return alphabet.independent and 0 < spots * max(map(len, alphabet.answers), default=0) <= _MAX_STEPS


def state_count(board: BoardSpec, grid: int | None = None) -> int:
    """An upper bound on the number of states of a board's game, with interchangeable elements counted and not listed.

    It takes no time to speak of.

    Args:
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.

    Example:
        >>> lp.state_count("examples/cycle-3.json") < 100
        True
    """
    board = as_board(board)
    return alphabet_of(board, scope_of(board, grid)).states


def require_within_limits(alphabet: Alphabet, plain: bool = False, symmetric: bool = False) -> None:
    """``symmetric`` says that further symmetries are yet to be sought, and that this is asked again then."""
    _require(alphabet, len(alphabet.group_of), MAX_ELEMENTS, "elements", plain)
    states = alphabet.states
    if plain or not has_table(alphabet):
        _require(alphabet, states, MAX_PLAIN_STATES if plain else MAX_STATES, "states", plain)
        _require(alphabet, alphabet.scenario_count(), MAX_SCENARIOS, "scenarios", plain)
    elif alphabet.decider is None:
        _require(alphabet, states, MAX_RULE_STATES, "states", plain)
    else:
        fits = symmetric or states // len(alphabet.symmetries) <= MAX_COMPILED_STATES
        _require(alphabet, states, MAX_CELLS if fits else MAX_COMPILED_STATES, "states", plain)
        _require(alphabet, alphabet.scenario_count(), MAX_TABLE_SCENARIOS, "scenarios", plain)


def _require(alphabet: Alphabet, size: int, most: int, what: str, plain: bool) -> None:
    if size > most:
        fewer = {"grid": "a smaller grid", "scenarios": "fewer scenarios"}.get(
            alphabet.scope.kind, "fewer distinct limits"
        )
        other = "the default method" if plain else "solve --time-limit for proven bounds"
        raise LimitError(
            f"this game has up to {_rounded(size)} {what}, and the limit is {most:,}; "
            f"try fewer open elements, {fewer}, or {other}"
        )


def require_room(states: int, arcs: int) -> None:
    """Asked when the states have been counted, before they are stored."""
    if states > MAX_REACHED or arcs > MAX_ARCS:
        raise LimitError(
            f"play can reach {states:,} states by {arcs:,} answers, and the limits are {MAX_REACHED:,} and "
            f"{MAX_ARCS:,}; try fewer open elements, or solve --time-limit for proven bounds"
        )


def _rounded(size: int) -> str:
    return f"{size:,}" if size < 10**15 else f"10^{size.bit_length() * 30103 // 100000 + 1}"
