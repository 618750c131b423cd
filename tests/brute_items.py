"""The problems on items, and closed and finite sets, by brute force from the definitions."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, product

import brute

from explorable import Board, Item, Vertex
from explorable.problems import PROBLEMS

ON_ITEMS = ("sorting", "selection", "orientation", "matroid", "cheapest-set")


def solved(board, revealed):
    if not board.items:
        return brute.solved(board, revealed)
    lower = {e.name: revealed.get(e.name, e.lower) for e in board.items}
    upper = {e.name: revealed.get(e.name, e.upper) for e in board.items}

    def before(a, others):
        return all(upper[a] <= lower[b] for b in others if b != a)

    if board.problem == "sorting":
        return all(before(a, [b]) or before(b, [a]) for a, b in combinations(lower, 2))
    if board.problem == "selection":
        return any(
            all(before(b, [a]) for b in lighter) and before(a, lower.keys() - lighter)
            for a in lower
            for lighter in combinations(lower.keys() - {a}, board.extra["k"] - 1)
        )
    if board.problem == "orientation":
        return all(any(before(a, members) for a in members) for members in board.sets)
    sets = list(map(set, board.sets))
    return any(all(sum(upper[e] for e in a - b) <= sum(lower[e] for e in b - a) for b in sets) for a in sets)


def opt(board, values, solved=solved):
    return brute.opt(board, values, solved)


def probes(board):
    """For each unknown, its weights at every limit on the board and between each two."""
    numbers = [x for e in board.ranged for x in (e.lower, e.upper, *e.among, *sum(e.within, ()))]
    cuts = sorted({x for x in numbers if not isinstance(x, float)} or {Fraction(0)})
    weights = [cuts[0] - 1, *cuts, *((a + b) / 2 for a, b in pairwise(cuts)), cuts[-1] + 1]
    return {e.name: [w for w in weights if e.contains(w)] for e in board.ranged if not e.known}


def all_weights(board):
    choices = probes(board)
    return [dict(zip(choices, row, strict=True)) for row in product(*choices.values())]


def random_set(rng, top=4, open_only=False):
    """The keywords of a set with whole limits up to ``top``, so full of ties."""
    kind, (lower, upper) = rng.random(), sorted(rng.sample(range(top + 1), 2))
    if kind < 0.1:
        return {"lower": lower, "upper": lower}
    if kind < 0.15:
        return {"lower": lower, "upper": "inf"} if rng.random() < 0.5 else {"lower": "-inf", "upper": upper}
    if kind < 0.5 or open_only:
        return {"lower": lower, "upper": upper}
    if kind < 0.8:
        return {"lower": lower, "upper": upper, "closed": rng.choice([True, "lower", "upper"])}
    return {"lower": lower, "upper": upper, "among": (lower, upper, rng.randint(lower, upper))}


def random_board(rng, problem, size=4, top=4, open_only=False, costs=(1, 2, 3)):
    """A board of items or, for mst, star and camera, of edges."""
    if problem not in ON_ITEMS:
        edges = brute.random_mst_board(rng, size, 3 if problem == "star" else None).edges
        costs, nodes = (1,) if problem == "camera" else costs, sorted({end for e in edges for end in (e.u, e.v)})
        edges = [replace(e, weight=None, cost=rng.choice(costs), **random_set(rng, top, open_only)) for e in edges]
        return Board(edges, problem, [Vertex(v, cost=rng.randint(1, 3)) for v in nodes if problem == "camera"])
    items = [Item(name, cost=rng.choice(costs), **random_set(rng, top, open_only)) for name in "abcdefghij"[:size]]
    keys = PROBLEMS[problem].random_keys([item.name for item in items], rng)
    return Board(problem=problem, items=items, sets=keys.pop("sets", ()), extra=keys)
