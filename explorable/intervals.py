"""A heaviest set of intervals that do not overlap."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence


def heaviest_disjoint(
    offered: Iterable[int], lower: Sequence[int], upper: Sequence[int], weight: Sequence[int]
) -> list[int]:
    """The best choice among the offered intervals, by dynamic programming. They may touch."""
    order = sorted(offered, key=upper.__getitem__)
    before = [bisect_right(order, lower[e], key=upper.__getitem__) for e in order]
    best = [0]  # best[i]: among the first i of them
    for e, earlier in zip(order, before, strict=True):
        best.append(max(best[-1], best[earlier] + weight[e]))
    chosen, i = [], len(order)
    while i:
        if best[i] == best[i - 1]:
            i -= 1
        else:
            chosen.append(order[i - 1])
            i = before[i - 1]
    return chosen
