"""What a trap is worth to the adversary, from the costs of its centre and its leaves."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple


class Worth(NamedTuple):
    """What an algorithm is made to waste, and the cost that OPT then saves by leaving elements out."""

    waste: Fraction
    saved: Fraction


def chances(costs: Sequence[Fraction]) -> list[Fraction]:
    """For the centre and then each leaf, the chance that it springs the trap.

    Starting at the centre then wastes as much on average as going through the leaves, in whatever order.
    """
    centre, *leaves = costs
    total = sum(leaves, Fraction(0))
    scan = (total**2 + sum(cost * cost for cost in leaves)) / (2 * total)
    first = scan / (centre + scan)
    return [first, *((1 - first) * cost / total for cost in leaves)]


def worth(costs: Sequence[Fraction]) -> tuple[Worth, Worth]:
    """Against deterministic algorithms, which waste the side that they finish first, and against randomized ones.

    An element without leaves is just left out.
    """
    centre, leaves = costs[0], sum(costs[1:], Fraction(0))
    if not leaves:
        return (Worth(Fraction(0), centre),) * 2
    first, cheaper = chances(costs)[0], min(centre, leaves)
    return Worth(cheaper, cheaper), Worth(first * centre, first * centre + (1 - first) * leaves)
