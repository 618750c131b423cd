"""Sound algorithms for the other problems, each with one small change."""

from itertools import combinations

from algorithms import strategy
from algorithms.engine.witnesses import Purse, by_limits
from explorable.spanning import RootedTree, kruskal


def overlapping(view, names):
    pairs = combinations(sorted(names, key=by_limits(view)), 2)
    return [(a, b) for a, b in pairs if view.upper(a) > view.lower(b)]


def hidden(view, names):
    return [name for name in names if name in view.open]


@strategy(problems="sorting")
def sort_cheaper(view, coin):
    """Queries the cheaper of two items that overlap, and forgets what it has paid."""
    while pairs := overlapping(view, view.board.game.carriers):
        yield min(hidden(view, pairs[0]), key=view.cost)


@strategy(problems="sorting")
def sort_by_flips(view, coin):
    """A fair coin for each overlap, with forced items first. That gives 3/2 on a pair."""
    while pairs := overlapping(view, view.board.game.carriers):
        yield coin.choice(min((hidden(view, pair) for pair in pairs), key=len))


@strategy(problems="selection")
def select_by_pairs(view, coin):
    """Takes the k-th item and one that overlaps it for a witness set."""
    purse, items = Purse(view), list(view.board.game.carriers)
    while not view.solved:
        middle = sorted(items, key=by_limits(view))[view.board.k - 1]
        yield purse.choose(next(pair for pair in overlapping(view, items) if middle in pair))


@strategy(problems="orientation")
def orient_last_pair(view, coin):
    """Takes the last two members of a set that overlap for a witness set, in place of the first two."""
    purse = Purse(view)
    for members in view.board.sets:
        while (pairs := overlapping(view, members)) and pairs[0][0] == min(members, key=by_limits(view)):
            yield purse.choose(pairs[-1])


@strategy(problems="matroid")
def matroid_last_circuit(view, coin):
    """Starts with the heaviest item outside the lightest basis, in place of the lightest."""
    purse, bases = Purse(view), list(map(set, view.board.sets))
    while not view.solved:
        rising = sorted(view.board.game.carriers, key=by_limits(view))
        basis = min(bases, key=lambda each: sorted(map(rising.index, each)))
        swaps = [(e, f) for f in rising if f not in basis for e in rising if e in basis and basis - {e} | {f} in bases]
        yield purse.choose([(e, f) for e, f in swaps if view.upper(e) > view.lower(f)][-1])


@strategy(problems="cheapest-set")
def leader_only(view, coin):
    """Queries the cheapest item of the set with the least sum of lower limits, and never pays towards a rival."""
    while not view.solved:
        order = sorted(view.board.sets, key=lambda members: sum(map(view.lower, members)))
        yield min(next(filter(None, (hidden(view, members) for members in order))), key=view.cost)


def doubtful_ends(view):
    """The hidden ends of the two edges that U-RED would query next."""
    board, (lower, upper) = view.board, view.board.game.limits(view.revealed)
    rising = sorted(range(len(lower)), key=lambda e: (lower[e], upper[e]))
    tree = kruskal(len(board.nodes), board.ends, rising)
    rooted = RootedTree(len(board.nodes), board.ends, tree)
    cycles = ([f, *rooted.path(*board.ends[f])] for f in rising if f not in tree)
    cycle = next(cycle for cycle in cycles if any(upper[e] > lower[cycle[0]] for e in cycle[1:]))
    edges = [board.edges[e] for e in sorted(cycle, key=lambda e: (upper[e], lower[e]))[-2:] if lower[e] < upper[e]]
    return hidden(view, [end for edge in edges for end in (edge.u, edge.v)])


@strategy(problems=("vertex-mst", "camera"))
def cheapest_end(view, coin):
    """Local ratio on the ends of two edges, but it forgets what it has paid."""
    while not view.solved:
        yield min(doubtful_ends(view), key=view.cost)
