"""Many overlapping intervals: each one's chance to be left out, from a small LP, and a way to draw by those chances.

Intervals that share a point are a clique, and these cliques say all about an interval graph. Chances can be drawn
if they sum to at most 1 in each, and a heaviest independent set weighs as much as a lightest cover by them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate

import numpy as np
from scipy import optimize, sparse

from algorithms.engine.coin import Uniform
from explorable.errors import LimitError
from explorable.intervals import heaviest_disjoint
from explorable.numbers import Limit

MAX_OVERLAPS = 2_000_000
"""The most that the sizes of the cliques may sum to."""
_UNIT = 1 << 48


def spared_intervals(limits: Sequence[tuple[Limit, Limit]], cost: tuple[int, ...], b: Uniform) -> list[int] | None:
    """Disjoint intervals to leave out; or None if the floats were too coarse to prove the ratio 3/2."""
    points: list[Limit] = []  # each maximal clique lies just below one of these
    starts = sorted(lower for lower, _ in limits)
    for upper in sorted(upper for _, upper in limits):
        if not points or bisect_left(starts, upper) > bisect_left(starts, points[-1]):
            points.append(upper)
    spans = tuple((bisect_right(points, lower), bisect_right(points, upper)) for lower, upper in limits)
    if (shares := _shares(spans, cost)) is None:
        return None
    cuts = sorted({end for pieces in shares for piece in pieces for end in piece} - {0, _UNIT})
    place = bisect_left(cuts, True, key=lambda cut: b < Fraction(cut, _UNIT))
    drawn = cuts[place - 1] if place else 0
    chosen = [e for e, pieces in enumerate(shares) if any(start <= drawn < end for start, end in pieces)]
    taken = {clique for e in chosen for clique in range(*spans[e])}
    for e in sorted(range(len(cost)), key=lambda e: -cost[e]):  # leaving out more never hurts
        if taken.isdisjoint(range(*spans[e])):
            taken.update(range(*spans[e]))
            chosen.append(e)
    return chosen


@lru_cache(maxsize=16)
def _shares(spans: tuple[tuple[int, int], ...], cost: tuple[int, ...]) -> list[list[tuple[int, int]]] | None:
    """For each interval, given as a range of cliques, the parts of [0, _UNIT) for which it is left out."""
    if (size := sum(end - start for start, end in spans)) > MAX_OVERLAPS:
        raise LimitError(f"cover: the items' cliques have {size:,} members in all, and the limit is {MAX_OVERLAPS:,}")
    chance, steps = _chances(spans, cost), [0] * (max(end for _, end in spans) + 1)
    for (start, end), amount in zip(spans, chance, strict=True):
        steps[start] += amount
        steps[end] -= amount
    fullest = max(_UNIT, *accumulate(steps))
    chance = [amount * _UNIT // fullest for amount in chance]
    excess = [price * (3 * _UNIT // 2 - amount) for price, amount in zip(cost, chance, strict=True)]
    starts, ends = zip(*spans, strict=True)
    worst = heaviest_disjoint(range(len(cost)), starts, ends, excess)
    if 2 * sum(map(excess.__getitem__, worst)) > _UNIT * sum(cost):
        return None

    shares: list[list[tuple[int, int]]] = [[] for _ in spans]
    free, holding = [(0, _UNIT)], list[int]()
    for e in sorted(range(len(spans)), key=spans.__getitem__):
        free += (piece for g in holding if spans[g][1] <= spans[e][0] for piece in shares[g])
        holding = [g for g in holding if spans[g][1] > spans[e][0]] + [e]
        while chance[e]:
            start, end = free.pop()
            shares[e].append((start, cut := min(end, start + chance[e])))
            chance[e] -= cut - start
            free += [(cut, end)] * (cut < end)
    return shares


def _chances(spans: Sequence[tuple[int, int]], cost: Sequence[int]) -> list[int]:
    """Minimise R over chances x and a cover y: y covers c · (R − x) on each interval, and sums to (R − 1) · c(V)."""
    top, count = max(cost), len(cost)
    price = np.array([each / top for each in cost])
    rows, columns = zip(*((e, clique) for e, span in enumerate(spans) for clique in range(*span)), strict=True)
    member = sparse.csr_array((np.ones(len(rows)), (rows, columns)))
    cliques = member.shape[1]
    matrix = sparse.block_array(
        [
            [member.T, None, None],
            [sparse.diags_array(-price), -member, price[:, None]],
            [None, np.ones((1, cliques)), np.array([[-price.sum()]])],
        ]
    )
    goal = np.eye(1, count + cliques + 1, count + cliques)[0]
    result = optimize.linprog(goal, A_ub=matrix, b_ub=[*[1] * cliques, *[0] * count, -price.sum()])
    return [0] * count if result.x is None else [max(0, round(x * _UNIT)) for x in result.x[:count]]
