"""Plausible mst algorithms that do not keep the ratio hoped for.

All work on conflicts: an edge of the lower limit tree, and an edge outside it whose cycle it lies on and overlaps.
Most overlook that a query elsewhere can exchange two edges, and so end a conflict without a query of either side.
"""

from fractions import Fraction
from itertools import combinations

from algorithms import strategy
from explorable.spanning import RootedTree, kruskal


def conflicts(view):
    board, names = view.board, [edge.name for edge in view.board.edges]
    limits = [(view.lower(name), view.upper(name)) for name in names]
    rising = sorted(range(len(names)), key=lambda e: (limits[e][0], limits[e][0] < limits[e][1], -limits[e][1]))
    tree = kruskal(len(board.nodes), board.ends, rising)
    rooted = RootedTree(len(board.nodes), board.ends, tree)
    pairs = ((e, f) for f in range(len(names)) if f not in tree for e in rooted.path(*board.ends[f]))
    return [(names[e], names[f]) for e, f in pairs if limits[e][1] > limits[f][0]]


def settled(view):
    """Query what every solving set holds. The result is the conflicts that remain."""
    while True:
        pairs = conflicts(view)
        if not (forced := [e for e, f in pairs if view.upper(e) >= view.upper(f)]):
            return pairs
        yield max(forced, key=view.upper)


def by_plans(view, plan, order=None):
    """Plan a cover of the conflicts and query it, but skip an edge that is no longer in one."""
    pairs = yield from settled(view)
    while pairs:
        for e in sorted(sorted(plan(pairs)), key=order):
            if any(e in pair for pair in pairs):
                yield e
                pairs = yield from settled(view)


def by_steps(view, pick):
    while pairs := (yield from settled(view)):
        yield pick(pairs)


def price(view, edges):
    return sum(map(view.cost, edges))


def tree_sides(pairs):
    inside = sorted({e for e, _ in pairs})
    return [set(side) for size in range(len(inside) + 1) for side in combinations(inside, size)]


def cover(view, pairs):
    covers = (side | {f for e, f in pairs if e not in side} for side in tree_sides(pairs))
    return min(covers, key=lambda edges: price(view, edges))


def drawn_cover(view, pairs, threshold):
    """Peel off the block whose outer side is cheapest for its tree side, and take one side at RandomC's odds."""
    chosen = set()
    while pairs:
        blocks = [(side, {f for e, f in pairs if e in side}) for side in tree_sides(pairs)[1:]]
        inside, outside = min(blocks, key=lambda block: (price(view, block[1]) / price(view, block[0]), -len(block[0])))
        a, b = price(view, inside), price(view, outside)
        chosen |= inside if threshold < b * b / (a * a + b * b) else outside
        pairs = [(e, f) for e, f in pairs if e not in inside and f not in outside]
    return chosen


def in_lowest_conflict(view, pairs, chosen):
    e, f = min(pairs, key=lambda pair: (view.lower(pair[1]), -view.upper(pair[0])))
    return e if e in chosen else f


def paying(view, urgency):
    """Local ratio: both edges of the most urgent conflict pay alike, and the first that is paid for is queried."""
    owed = {e: view.cost(e) for e in view.open}

    def pick(pairs):
        pair = min(pairs, key=lambda pair: urgency([owed[e] for e in pair]))
        payment = min(owed[e] for e in pair)
        owed.update({e: owed[e] - payment for e in pair})
        return min(pair, key=owed.get)

    return by_steps(view, pick)


@strategy(problems="mst")
def cheapest_cover(view, coin):
    yield from by_plans(view, lambda pairs: cover(view, pairs))


@strategy(problems="mst")
def cover_cheap_first(view, coin):
    yield from by_plans(view, lambda pairs: cover(view, pairs), view.cost)


@strategy(problems="mst")
def cover_replanned(view, coin):
    yield from by_steps(view, lambda pairs: min(sorted(cover(view, pairs)), key=view.cost))


@strategy(problems="mst")
def cover_from_below(view, coin):
    yield from by_steps(view, lambda pairs: in_lowest_conflict(view, pairs, cover(view, pairs)))


@strategy(problems="mst")
def one_threshold(view, coin):
    threshold = coin.uniform()
    yield from by_plans(view, lambda pairs: drawn_cover(view, pairs, threshold))


@strategy(problems="mst")
def threshold_cheap_first(view, coin):
    threshold = coin.uniform()
    yield from by_plans(view, lambda pairs: drawn_cover(view, pairs, threshold), view.cost)


@strategy(problems="mst")
def threshold_replanned(view, coin):
    threshold = coin.uniform()
    yield from by_steps(view, lambda pairs: min(sorted(drawn_cover(view, pairs, threshold)), key=view.cost))


@strategy(problems="mst")
def one_side(view, coin):
    """The tree's side of a connected set of conflicts, or the other side, at RandomC's odds."""

    def plan(pairs):
        joined = set(pairs[0])
        for _ in pairs:
            joined = joined.union(*(pair for pair in pairs if joined.intersection(pair)))
        inside = joined.intersection(e for e, _ in pairs)
        a, b = price(view, inside), price(view, joined - inside)
        return inside if coin.flip(b * b / (a * a + b * b)) else joined - inside

    yield from by_plans(view, plan)


@strategy(problems="mst")
def pay_least_first(view, coin):
    yield from paying(view, min)


@strategy(problems="mst")
def pay_cheap_pairs_first(view, coin):
    yield from paying(view, max)


@strategy(problems="mst")
def most_conflicts(view, coin):
    """The edge with the most conflicts for its cost."""

    def pick(pairs):
        ends = [e for pair in pairs for e in pair]
        return max(sorted(ends), key=lambda e: ends.count(e) / view.cost(e))

    yield from by_steps(view, pick)


@strategy(problems="mst")
def flip_each_conflict(view, coin):
    """RandomC's odds for the lowest conflict alone."""

    def pick(pairs):
        e, f = min(pairs, key=lambda pair: (view.lower(pair[1]), -view.upper(pair[0])))
        return e if coin.flip(Fraction(view.cost(f) ** 2, view.cost(e) ** 2 + view.cost(f) ** 2)) else f

    yield from by_steps(view, pick)


@strategy(problems="mst")
def threshold_dear_first(view, coin):
    threshold = coin.uniform()
    yield from by_steps(view, lambda pairs: max(sorted(drawn_cover(view, pairs, threshold)), key=view.cost))
