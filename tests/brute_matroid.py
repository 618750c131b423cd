"""Minimum bases under uncertainty, from the definitions and with none of the project's code.

A matroid is its set of bases. A state is a pair of limits for each element: an open interval, or one value twice.
"""

from itertools import combinations, product


def of_graph(ends):
    nodes = {end for edge in ends for end in edge}

    def spans(edges):
        reached = {min(nodes)}
        for _ in edges:
            reached.update(*(ends[e] for e in edges if not reached.isdisjoint(ends[e])))
        return reached == nodes

    return {frozenset(edges) for edges in combinations(range(len(ends)), len(nodes) - 1) if spans(edges)}


def random_graph(rng, size, rank):
    """Its first ``rank`` edges are a spanning tree. Others may be parallel."""
    tree = [(rng.randrange(v), v) for v in range(1, rank + 1)]
    return tree + [tuple(rng.sample(range(rank + 1), 2)) for _ in range(size - rank)]


def random_paving(rng, size, rank):
    """All sets of ``rank`` elements, but for some of which no two differ in one element. Most are not graphic."""
    first, *others = map(frozenset, combinations(range(size), rank))
    missing = []
    for each in sorted(others, key=lambda each: len(each - first) + 2 * rng.random()):
        if all(len(each - other) > 1 for other in missing):
            missing.append(each)
    return {first, *others} - set(missing)


def random_state(rng, size, rank, top, odd=0.08):
    """Mostly with the first elements as the lighter basis, and now and then with a known or forced element."""

    def limits(e):
        if rng.random() < odd:
            return tuple(sorted(rng.choices(range(top + 2), k=2)))
        return (0, rng.randint(top - 1, top)) if e < rank else (rng.randint(1, top - 2), top + 1)

    return [limits(e) for e in range(size)]


def weights(lower, upper):
    """All that whole limits can tell apart. Halves are exact as floats."""
    return [w / 2 for w in range(2 * lower + 1, 2 * upper)] or [lower]


def reveal(state, scenario, queries):
    return [(scenario[e],) * 2 if e in queries else limits for e, limits in enumerate(state)]


def conflicts(bases, state, basis):
    return list(_conflicts(bases, state, basis))


def _conflicts(bases, state, basis):
    pairs = product(sorted(basis), (f for f in range(len(state)) if f not in basis))
    return ((e, f) for e, f in pairs if state[e][1] > state[f][0] and basis - {e} | {f} in bases)


def is_witness(bases, state, scenario, elements):
    """Whether the board stays unsolved if all but these are queried."""
    return not solved(bases, reveal(state, scenario, set(range(len(state))) - set(elements)))


def lower_basis(bases, state):
    """Minimum for the lower limits, with known elements first among equals."""
    return min(bases, key=lambda basis: sorted((state[e][0], state[e][0] < state[e][1], e) for e in basis))


def solved(bases, state):
    return not all(any(_conflicts(bases, state, basis)) for basis in bases)


def forced(bases, state):
    """The element that the rule of docs/theory.md calls forced, if any."""
    pairs = conflicts(bases, state, lower_basis(bases, state))
    heavy = sorted((state[e][1], e) for e, f in pairs if state[e][1] >= state[f][1])
    return heavy[-1][1] if heavy else next((f for e, f in pairs if state[e][0] == state[f][0]), None)


def after_forced(bases, state, scenario):
    while (e := forced(bases, state)) is not None:
        assert is_witness(bases, state, scenario, [e])
        state = reveal(state, scenario, [e])
    return state


def bypasses(state, pairs):
    """Each as its list of elements, by trying all paths."""
    paths = [[e, f] for e, f in pairs]
    for path in paths:
        for g, h in product(range(len(state)), repeat=2):
            if (g, path[-1]) in pairs and (g, h) in pairs and g not in path and h not in path:
                paths.append([*path, g, h])
    return [
        [e, *inner, f]
        for e, *inner, f in paths
        if inner
        and max(state[h][0] for h in inner[::2]) < state[f][0] < state[e][1] < min(state[g][1] for g in inner[1::2])
    ]


def component(pairs, e):
    reached = {e}
    for _ in pairs:
        reached.update(*(pair for pair in pairs if not reached.isdisjoint(pair)))
    return reached
