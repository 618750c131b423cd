"""The boards on which the bounds for other problems are recomputed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

from explorable.board import Board, Scenario
from explorable.elements import Edge, Item


def _items(limits: Iterable[Sequence[int]]) -> tuple[Item, ...]:
    """Each has two limits, and maybe a cost."""
    return tuple(Item(f"e{index}", *map(Fraction, numbers)) for index, numbers in enumerate(limits))  # type: ignore[arg-type]


def _names(items: Iterable[Item]) -> tuple[str, ...]:
    return tuple(item.name for item in items)


def sorting(*limits: Sequence[int]) -> Board:
    return Board(problem="sorting", items=_items(limits))


def fan(leaves: int, predicted: bool = False) -> Board:
    """The least of a centre (0, 4) and leaves (2, 6). As predicted, the leaves show that it is the centre."""
    items = _items([(0, 4), *[(2, 6)] * leaves])
    if predicted:
        items = tuple(replace(item, prediction=Fraction(item.upper) - 1) for item in items)
    return Board(problem="orientation", items=items, sets=(_names(items),))


def uniform(*limits: Sequence[int], rank: int) -> Board:
    """The matroid in which any ``rank`` items are a basis."""
    items = _items(limits)
    return Board(problem="matroid", items=items, sets=tuple(combinations(_names(items), rank)))


def fano() -> Board:
    """The nonzero vectors of three bits. The unit vectors have the limits (0, 2), and the others (1, 3)."""
    items = _items((0, 2) if vector.bit_count() == 1 else (1, 3) for vector in range(1, 8))
    bases = (_names(items[v - 1] for v in (a, b, c)) for a, b, c in combinations(range(1, 8), 3) if a ^ b != c)
    return Board(problem="matroid", items=items, sets=tuple(bases))


def needle(size: int) -> Board:
    """A set of open items against one known item, with a scenario for each member that may be the heavy one."""
    items = _items([*[(0, 10)] * size, (9, 9)])
    *hay, known = _names(items)
    light = dict.fromkeys(hay, Fraction(1, 10))
    scenarios = tuple(Scenario(f"heavy-{name}", light | {name: Fraction(19, 2)}) for name in hay)
    return Board(problem="cheapest-set", items=items, sets=(tuple(hay), (known,)), scenarios=scenarios)


def closed(count: int) -> Board:
    """Parallel edges [0, 2]."""
    return Board(tuple(Edge(f"e{i}", "s", "t", Fraction(0), Fraction(2), closed=True) for i in range(count)))


def _staggered(rng: Random, top_cost: int) -> list[tuple[int, int, int]]:
    """Three to five intervals of one width. Where one holds another, queries are forced, which lowers the ratio."""
    lowers = sorted(rng.sample(range(7), rng.randint(3, 5)))
    return [(lower, lower + width, rng.randint(1, top_cost)) for width in [rng.randint(2, 3)] for lower in lowers]


def random_sorting(rng: Random, top_cost: int) -> Board:
    return sorting(*_staggered(rng, top_cost))


def random_orientation(rng: Random) -> Board:
    items = _items(_staggered(rng, 3))
    sets = {tuple(sorted(rng.sample(_names(items), rng.randint(2, 3)))) for _ in items}
    return Board(problem="orientation", items=items, sets=tuple(sorted(sets)))


def random_uniform(rng: Random) -> Board:
    limits = _staggered(rng, 3)
    return uniform(*limits, rank=rng.randint(1, len(limits) - 1))
