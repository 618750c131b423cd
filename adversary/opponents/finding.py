"""Finding an algorithm by name, the solver's two included."""

import os
from collections.abc import Mapping

import algorithms
from adversary.opponents.optimal import best_deterministic, best_randomized, fitted
from algorithms import Strategy
from algorithms.engine.catalogue import AlgorithmSpec
from explorable.errors import InputError, suggest
from explorable.formats.reading import BoardSpec, as_board

_OPTIMAL = {each.name: each for each in (best_deterministic, best_randomized)}


def built_in_algorithms() -> Mapping[str, Strategy]:
    """Each built-in algorithm by name, the solver's two included.

    Example:
        >>> "best-randomized" in adversary.built_in_algorithms()
        True
    """
    return {**algorithms.built_in(), **_OPTIMAL}


def find_algorithm(spec: AlgorithmSpec, board: BoardSpec | None = None, grid: int | None = None) -> Strategy:
    """An algorithm as a ``Strategy``, the solver's two included.

    Args:
        spec: A built-in name, ``FILE.py:NAME``, the path of a saved tree, or a function, strategy or tree itself.
            Parameters follow a name, as in ``random(alpha=1/2)``.
        board: A board or its path. An algorithm that does not apply to it is refused, and the solver's two are solved
            for its scope.
        grid: The size of the grid, for a problem that needs one.

    Example:
        >>> adversary.find_algorithm("best-randomized", "examples/cycle-3.json").randomized
        True
    """
    if isinstance(spec, str) and spec in _OPTIMAL:
        found = _OPTIMAL[spec]
    elif isinstance(spec, str) and spec.partition("(")[0] in _OPTIMAL:
        raise InputError(f"{spec}: the solver's algorithms have no parameters")
    elif isinstance(spec, str) and _is_a_word(spec) and spec not in (known := built_in_algorithms()):
        raise InputError(f"algorithm {spec!r} is unknown; {suggest(spec, known)} (your own is FILE.py:NAME)")
    else:
        found = algorithms.find(spec)
    if board is None:
        return found
    board = as_board(board)
    found.require(board)
    return fitted(found, board, grid)


def _is_a_word(spec: str) -> bool:
    return "." not in spec and "(" not in spec and not os.path.exists(spec)
