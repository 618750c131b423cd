"""How large a game is, known before any work on it, and how large it may be."""

from explorable import Board, LimitError
from explorable.scope import scope_of
from lp.states.alphabet import Alphabet, alphabet_of

MAX_COMPILED_STATES = 50_000_000
"""For ``mst`` over all weights, where the states are visited by compiled code."""
MAX_STATES = 600_000
"""For every other game."""
MAX_PLAIN_STATES = 60_000
"""For the LP in cvxpy, which has every state and scenario in it."""
MAX_SCENARIOS = 100_000
MAX_ELEMENTS = 1000


def is_compiled(alphabet: Alphabet) -> bool:
    return alphabet.board.problem == "mst" and alphabet.scope.kind == "all-weights"


def state_count(board: Board, grid: int | None = None) -> int:
    """An upper bound on the number of states of a board's game, after symmetry. It takes no time to speak of."""
    return alphabet_of(board, scope_of(board, grid)).state_count()


def require_within_limits(alphabet: Alphabet, plain: bool = False) -> None:
    compiled = is_compiled(alphabet) and not plain
    limit = MAX_COMPILED_STATES if compiled else MAX_PLAIN_STATES if plain else MAX_STATES
    sizes = [(len(alphabet.group_of), MAX_ELEMENTS, "elements"), (alphabet.state_count(), limit, "states")]
    if not compiled:
        sizes.append((alphabet.scenario_count(), MAX_SCENARIOS, "scenarios"))
    for size, most, what in sizes:
        if size > most:
            fewer = {"grid": "a smaller grid", "scenarios": "fewer scenarios"}.get(
                alphabet.scope.kind, "fewer distinct limits"
            )
            other = "the default method" if plain else "solve --time-limit for proven bounds"
            raise LimitError(
                f"this game has up to {_rounded(size)} {what}, and the limit is {most:,}; "
                f"try fewer open elements, {fewer}, or {other}"
            )


def _rounded(size: int) -> str:
    return f"{size:,}" if size < 10**15 else f"10^{size.bit_length() * 30103 // 100000 + 1}"
