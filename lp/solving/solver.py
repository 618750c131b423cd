"""Solving a board: the one function that puts the parts together."""

from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from typing import Literal

from explorable import InputError, LimitError, SolverError
from explorable.errors import suggest
from explorable.formats.reading import BoardSpec, as_board
from explorable.progress import watched
from explorable.scope import scope_of
from lp.progress import Gap
from lp.proofs.bounds import LowerBound, prove_lower
from lp.proofs.plan import QueryPlan, plan_of
from lp.proofs.solution import Given, Proofs, Solution
from lp.solving.beyond import beyond_reach
from lp.solving.minimax import MinimaxTable
from lp.solving.plain import solve_plainly
from lp.solving.recovery import rounded_upper, solve_randomized
from lp.solving.yao import Progress, Yao
from lp.states.alphabet import alphabet_of
from lp.states.clock import OutOfTime, SolverClock
from lp.states.space import StateSpace, space_of

METHODS = ("fast", "cvxpy")


@watched(Gap)
def solve(
    board: BoardSpec,
    *,
    grid: int | None = None,
    method: str | None = None,
    solver: str | None = None,
    time_limit: float | None = None,
    interruptible: bool = False,
    progress: Progress | None = None,
    symmetry: bool | Literal["groups"] = True,
    traps: bool = True,
) -> Solution:
    """The best deterministic and randomized ratios of a board, as exact fractions, with both sides' strategies.

    Args:
        board: The board, or the path of its file.
        grid: The size of the grid, for a problem that needs one.
        method: ``"fast"``, or ``"cvxpy"`` for the plain LP.
        solver: Any installed solver of cvxpy. Naming one implies that method.
        time_limit: After so many seconds the search stops and what it has found is proved, so the result may hold
            bounds only. With a time limit, a board past the size limit gets lower bounds, and upper bounds from the
            best guarantees of the built-in algorithms.
        interruptible: Whether Ctrl-C does the same as the time limit.
        progress: ``progress(seconds, lower, upper)`` is called each round with float estimates of the randomized ratio.
        symmetry: Without it, every element is told from every other, which gives the same ratios more slowly. With
            ``"groups"``, the solver counts interchangeable elements, but seeks no other symmetry.
        traps: Whether the lower bounds past the size limit may come from traps. Without them they are mostly weaker,
            but come from a short list of scenarios.

    Example:
        >>> lp.solve("examples/cycle-3.json")
        deterministic ratio: 3/2, exact
        randomized ratio: 11/8, exact, against an oblivious adversary
        scope: all real weights
    """
    board = as_board(board)
    method = method or ("cvxpy" if solver else "fast")
    if method not in METHODS:
        raise InputError(f"method: {method!r} is unknown; {suggest(method, METHODS)}")
    plain = method == "cvxpy"
    if solver and not plain:
        raise InputError("solver: only the method cvxpy takes one")
    if time_limit is not None and (plain or not 0 < time_limit < float("inf")):
        raise InputError("time limit: must be a number of seconds above zero, and needs the method fast")
    clock = SolverClock(time_limit)
    with clock.catching_interrupt(interruptible and not plain):
        try:
            alphabet = alphabet_of(board, scope := scope_of(board, grid), symmetry=bool(symmetry) and not plain)
            space = space_of(alphabet, clock, plain, symmetric=symmetry is True and not plain)
        except (LimitError, OutOfTime):
            if time_limit is None and not clock.expired:
                raise
            return beyond_reach(board, grid, clock, progress, traps)

        table = MinimaxTable(space)
        proofs: dict[str, Proofs] = {"deterministic": (table.lower(), upper := table.upper())}
        if not space.dag.unsolved:
            lower = prove_lower(space, {0: Fraction(1)}, table.best)
        elif plain:
            lower, upper = solve_plainly(space, solver)
        else:
            lower, mixed = solve_randomized(Yao(space.tempered(), clock, progress))
            upper = mixed if mixed.value <= upper.value else upper

    given = None
    if scope.listed and board.scenarios[0].probability is not None:
        proof, response = _against_given(space)
        proofs["given"] = proof, None
        optimal = False if proof.value < lower.value else True if proof.value == upper.value else None
        given = Given(proof.value, response.strategy("best-response", shuffle=False), optimal)
        lower = proof if proof.value >= lower.value else lower
    proofs["randomized"] = lower, upper
    return Solution(space.alphabet, proofs, f"cvxpy with {solver or 'HIGHS'}" if plain else method, given)


def _against_given(space: StateSpace) -> tuple[LowerBound, QueryPlan]:
    """What the board's own probabilities prove, and the best response to them."""
    alphabet, best = space.alphabet, space.first_moves()
    number = {tuple(space.letters(scenario)): scenario for scenario in range(space.count)}
    weights: dict[int, Fraction] = defaultdict(Fraction)
    for scenario, values in zip(alphabet.board.scenarios, alphabet.scope.listed, strict=True):
        weights[number[alphabet.word(values)]] += scenario.probability or 0
    return prove_lower(space, weights, best), plan_of(space, best, {})


def at_most(board: BoardSpec, bound: Fraction, *, grid: int | None = None) -> bool:
    """Whether the randomized ratio is at most the bound, exactly. Much faster than ``solve`` if it is well below.

    Args:
        board: The board, or the path of its file.
        bound: The ratio to compare with.
        grid: The size of the grid, for a problem that needs one.

    Example:
        >>> from fractions import Fraction
        >>> lp.at_most("examples/cycle-3.json", Fraction(3, 2))
        True
    """
    board = as_board(board)
    space = space_of(alphabet_of(board, scope_of(board, grid)), clock := SolverClock())
    if MinimaxTable(space).value <= bound:
        return True
    if bound < 1:
        return False
    yao, bar = Yao(space, clock), float(bound) - 1e-6
    if yao.upper > bar:
        with suppress(SolverError):
            yao.converge(central=not yao.whole, beat=bar)
    return (yao.upper <= bar and rounded_upper(yao).value <= bound) or solve_randomized(Yao(space.tempered(), clock))[
        1
    ].value <= bound
