"""The definitions, by brute force. Nothing here uses the rules or the solver under test."""

from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
from scipy.optimize import linprog

from explorable import Board, Edge


@lru_cache(maxsize=64)
def _exchanges(ends):
    """For each spanning tree, the pairs (e, f) with f outside it and e on f's cycle."""
    size = len({end for pair in ends for end in pair})
    trees = set()
    for tree in combinations(range(len(ends)), size - 1):
        graph = nx.MultiGraph([ends[e] for e in tree])
        if len(graph) == size and nx.is_tree(graph):
            trees.add(frozenset(tree))
    outside = {tree: [f for f in range(len(ends)) if f not in tree] for tree in trees}
    return [[(e, f) for e in tree for f in outside[tree] if tree - {e} | {f} in trees] for tree in trees]


def solved(board, revealed):
    """For mst, camera and star boards."""
    lower = [revealed.get(e.name, e.lower) for e in board.edges]
    upper = [revealed.get(e.name, e.upper) for e in board.edges]
    if board.problem != "star":
        trees = _exchanges(tuple((e.u, e.v) for e in board.edges))
        return any(all(upper[e] <= lower[f] for e, f in pairs) for pairs in trees)
    stars = [
        set(star)
        for centre in board.nodes
        for star in product(
            *([i for i, e in enumerate(board.edges) if {e.u, e.v} == {centre, v}] for v in board.nodes if v != centre)
        )
    ]
    return any(all(sum(upper[e] for e in a - b) <= sum(lower[e] for e in b - a) for b in stars) for a in stars)


def elements(board):
    """Each element with its cost and the names that it reveals."""
    hidden = [e for e in board.ranged if e.lower != e.upper]
    if board.problem == "camera":
        return {v.name: (v.cost, [e.name for e in hidden if v.name in (e.u, e.v)]) for v in board.vertices}
    if board.problem == "vertex-mst":
        return {v.name: (v.cost, [v.name]) for v in board.vertices if not isinstance(v.region, tuple)}
    return {e.name: (e.cost, [e.name]) for e in hidden}


def opt(board, values, solved=solved):
    """The cost of the cheapest set of queries that solves the board."""
    table = list(elements(board).values())
    subsets = [subset for size in range(len(table) + 1) for subset in combinations(table, size)]
    for subset in sorted(subsets, key=lambda subset: sum(cost for cost, _ in subset)):
        if solved(board, {name: values[name] for _, names in subset for name in names}):
            return Fraction(sum(cost for cost, _ in subset))
    raise AssertionError("querying everything must solve a board")


def all_weights(board):
    """Scenarios with each edge at every limit on the board, and between each two: finer than any outcome class."""
    limits = {end for e in board.edges for part in e.intervals for end in part if not isinstance(end, float)}
    cuts = sorted(limits or {Fraction(0)})
    probes = [cuts[0] - 1, *cuts, *((a + b) / 2 for a, b in pairwise(cuts)), cuts[-1] + 1]
    hidden = [e for e in board.edges if e.lower != e.upper]
    choices = [[w for w in probes if any(a < w < b for a, b in e.intervals)] for e in hidden]
    return [dict(zip((e.name for e in hidden), weights, strict=True)) for weights in product(*choices)]


def ratios(board, scenarios, solved=solved):
    """The deterministic ratio, exactly, and the randomized one in floats, with no reduction of the game."""
    table = elements(board)

    @cache
    def done(seen):
        return solved(board, dict(seen))

    def state(queried, w):
        return queried, frozenset((name, scenarios[w][name]) for element in queried for name in table[element][1])

    if done(frozenset()):
        return Fraction(1), 1.0
    best = [opt(board, values, lambda _, seen: done(frozenset(seen.items()))) for values in scenarios]
    alive = {}
    for size in range(len(table) + 1):
        for queried in combinations(table, size):
            for w in range(len(scenarios)):
                alive.setdefault(state(frozenset(queried), w), []).append(w)

    @cache
    def minimax(here):
        if done(here[1]):
            return sum(table[element][0] for element in here[0]) / min(best[w] for w in alive[here])
        return min(max(minimax(state(here[0] | {e}, w)) for w in alive[here]) for e in table if e not in here[0])

    return minimax(state(frozenset(), 0)), _flow_value(table, alive, best, done, state)


def _flow_value(table, alive, best, done, state):
    from scipy.sparse import lil_array

    rows = {here: row for row, here in enumerate(here for here in alive if not done(here[1]))}
    moves = [(here, e) for here in rows for e in table if e not in here[0]]
    flow, paid = lil_array((len(rows), len(moves) + 1)), lil_array((len(best), len(moves) + 1))
    for column, (here, e) in enumerate(moves):
        flow[rows[here], column] = 1
        for w in alive[here]:
            paid[w, column] = float(table[e][0] / best[w])
            if (after := state(here[0] | {e}, w)) in rows:
                flow[rows[after], column] = -1
    paid[:, -1] = -1
    start = np.eye(1, len(rows))[0]
    goal = np.eye(1, len(moves) + 1, len(moves))[0]
    result = linprog(goal, A_ub=paid.tocsr(), b_ub=np.zeros(len(best)), A_eq=flow.tocsr(), b_eq=start)
    assert result.status == 0, result.message
    return result.fun


def random_mst_board(rng, edges=5, vertices=None, top=4, costs=(1, 2, 3), known=0.15):
    """A connected multigraph with integer limits up to ``top``, so full of ties, and true weights in halves."""
    size = vertices or rng.randint(2, max(2, min(edges, 5)))
    ends = [(rng.randrange(v), v) for v in range(1, size)]
    ends += [tuple(rng.sample(range(size), 2)) for _ in range(edges - len(ends))]
    rng.shuffle(ends)
    made = []
    for i, (u, v) in enumerate(ends):
        lower, upper = [rng.randint(0, top)] * 2 if rng.random() < known else sorted(rng.sample(range(top + 1), 2))
        weight = lower if lower == upper else Fraction(rng.randrange(2 * lower + 1, 2 * upper), 2)
        made.append(Edge(f"e{i}", f"v{u}", f"v{v}", lower, upper, rng.choice(costs), weight))
    return Board(made)
