"""Yao's LP as on paper, in cvxpy: every state, every scenario, and no symmetry."""

import warnings

import numpy as np

from explorable import InputError, SolverError
from explorable.errors import suggest
from lp.proofs.bounds import LowerBound, UpperBound
from lp.solving.recovery import solve_randomized
from lp.solving.yao import Yao
from lp.states.clock import SolverClock
from lp.states.space import Floats, StateSpace

_AGREEMENT = 1e-3


def solve_plainly(space: StateSpace, solver: str | None) -> tuple[LowerBound, UpperBound]:
    """Most solvers return no basis. So their answer seeds the exact step, which must confirm their value."""
    try:
        return _confirmed(space, (solver or "HIGHS").upper())
    except SolverError:
        if not space.far_apart:
            raise
        costs = {element: space.alphabet.costs[group] for element, group in space.alphabet.group_of.items()}
        cheap, dear = min(costs, key=costs.__getitem__), max(costs, key=costs.__getitem__)
        raise SolverError(
            f"the costs of {cheap!r} and {dear!r} are too far apart for cvxpy, which works in floats; "
            "leave out --method and --solver, since the default method takes any costs"
        ) from None


def _confirmed(space: StateSpace, solver: str) -> tuple[LowerBound, UpperBound]:
    value, flows, distribution = _optimise(space, solver)
    yao = Yao(space.tempered(), SolverClock())
    yao.include(np.flatnonzero(distribution > 1e-6))
    yao.active[np.flatnonzero(flows > 1e-6)] = True
    lower, upper = solve_randomized(yao)
    if not abs(value - lower.value) <= _AGREEMENT * lower.value:
        raise SolverError(f"the solver's value {value:.6g} does not survive the exact check; try another solver")
    return lower, upper


def _optimise(space: StateSpace, solver: str) -> tuple[float, Floats, Floats]:
    import cvxpy as cp
    from scipy import sparse

    if solver not in cp.installed_solvers():
        raise InputError(f"solver: {solver!r} is not installed; {suggest(solver, cp.installed_solvers())}")
    dag, prices = space.dag, space.floats
    moves = np.arange(dag.moves[dag.unsolved])
    shape, owners = (dag.size, len(moves)), dag.owners(moves)
    leaves = sparse.csr_array((np.ones(len(moves)), (owners, moves)), shape)
    arcs = dag.arcs[: len(moves) + 1]
    enters = sparse.csr_array((np.ones(arcs[-1]), dag.child[: arcs[-1]], arcs), shape[::-1]).T.tocsr()
    agrees = sparse.csr_array(_agreeing(space), (space.count, dag.size))
    cost = agrees @ leaves @ sparse.diags_array(prices.cost[dag.letter[arcs[:-1]]])
    opt, start = prices.opt[dag.inner :], np.eye(1, dag.unsolved)[0]

    flow, ratio = cp.Variable(len(moves), nonneg=True), cp.Variable()
    keeps_flow = (leaves - enters)[: dag.unsolved] @ flow == start
    keeps_ratio = cp.multiply(cost @ flow, 1 / opt.clip(1e-300)) <= ratio
    problem = cp.Problem(cp.Minimize(ratio), [keeps_flow, keeps_ratio])
    try:
        with warnings.catch_warnings(action="ignore"):
            problem.solve(solver=solver)
    except (cp.SolverError, ValueError) as error:
        raise SolverError(f"{solver} failed on the LP: {error}") from None
    if problem.status != cp.OPTIMAL:
        raise SolverError(f"{solver} failed on the LP: its status is {problem.status}")
    return float(problem.value), np.asarray(flow.value), np.asarray(keeps_ratio.dual_value)


def _agreeing(space: StateSpace) -> tuple[Floats, tuple[list[int], list[int]]]:
    """The pairs of a scenario and a state that agree, as the entries of a sparse matrix."""
    dag = space.dag.for_python()
    below = {dag.inner + scenario: [scenario] for scenario in range(space.count)}
    for state in reversed(range(dag.inner)):
        move = dag.moves[state]
        below[state] = [w for child in dag.child[dag.arcs[move] : dag.arcs[move + 1]] for w in below[child]]
    scenarios = [w for state in range(dag.unsolved) for w in below[state]]
    return np.ones(len(scenarios)), (scenarios, [state for state in range(dag.unsolved) for _ in below[state]])
