"""The upper bounds for ``mst``, tested by attacking each algorithm over all weights of small boards."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from random import Random

from adversary.claims.framework import ClaimRow, claim
from adversary.claims.mst_boards import all_cycles, cactus, multigraph, staggered_cycle
from adversary.opponents.attack.attacks import attack
from explorable.board import Board
from explorable.generators import families
from explorable.numbers import INF, Limit

_NOTE = "Each board is attacked over all its weights, by an oblivious adversary. Other boards are not covered."
_LIMIT = 5_000_000


def _worst(algorithm: str, boards: Iterable[Board]) -> list[Limit]:
    """The ratio on each board. An attack that could not finish shows no upper bound, so it counts as infinite."""
    return [found.ratio if (found := attack(board, algorithm, limit=_LIMIT)).exact else INF for board in boards]


def _formula(cycle: Board) -> Fraction:
    *others, f = cycle.edges
    q_x = sum(edge.cost for edge in others if edge.upper > f.lower)
    return 1 + q_x * f.cost / (q_x**2 + f.cost**2)


@claim("theorem-5", "RandomC has the ratio 3/2 on cacti, and 1 + qX·qf/(qX² + qf²) on a cycle", note=_NOTE)
def theorem_5(long: bool) -> Iterator[ClaimRow]:
    rng, bound = Random(5), Fraction(3, 2)
    edges, count = (4, 300) if long else (3, 30)

    cycles = [board for size in range(2, edges + 1) for board in all_cycles(size, top=3)]
    worst = max(_worst("random-c", cycles))
    basis = f"all {len(cycles)} cycles of 2 to {edges} edges with limits 0 to 3, unit costs"
    yield ClaimRow.tested("largest ratio on cycles", bound, worst, basis, holds=worst == bound)

    cacti = [cactus(rng, rng.randint(4, 5)) for _ in range(count)]
    worst = max(_worst("random-c", cacti))
    basis = f"{count} random cacti of 4 or 5 edges, costs 1 to 9"
    yield ClaimRow.tested("largest ratio on cacti", f"≤ {bound}", worst, basis, holds=worst <= bound)

    cycles = [staggered_cycle(rng, rng.randint(2, 4)) for _ in range(count)]
    equal = sum(found == _formula(board) for found, board in zip(_worst("random-c", cycles), cycles, strict=True))
    basis = f"{count} random preprocessed cycles of 2 to 4 edges, costs 1 to 9"
    yield ClaimRow.tested("cycles whose ratio is the formula", count, equal, basis, holds=equal == count)


@claim(
    "random",
    "RANDOM has the ratio 1 + 1/√2, and reaches it on a cycle",
    note=f"{_NOTE} RANDOM runs with a fraction in place of 1/√2, so the ratios are compared to five decimal places.",
)
def random(long: bool) -> Iterator[ClaimRow]:
    def side(ratio: Limit) -> int:
        """Whether a ratio is below, within or above 1 + 1/√2 ± 0.00001, decided on squares."""
        slack = Fraction(1, 10**5)
        return (2 * (ratio - 1 - slack) ** 2 > 1) - (2 * (ratio - 1 + slack) ** 2 < 1)

    (found,) = _worst("random", [families.triangle()])
    shown = f"{found} = {float(found):.5f}"
    yield ClaimRow.tested("ratio on a cycle", "1.70711", shown, "the triangle", holds=side(found) == 0)

    rng, (count, most) = Random(7), (400, 5) if long else (40, 4)
    worst = max(_worst("random", [multigraph(rng, rng.randint(3, most)) for _ in range(count)]))
    basis = f"{count} random multigraphs of 3 to {most} edges, costs 1 to 9"
    yield ClaimRow.tested("largest ratio", "≤ 1.70711", f"{float(worst):.5f}", basis, holds=side(worst) <= 0)
