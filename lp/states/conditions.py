"""When a state is solved, as tables that compiled code can read, for any problem whose answers are independent.

A problem with a ``decider`` gives a small table for each group. Any other gives one large table, from its rule.
"""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, product
from random import Random
from typing import Any, NamedTuple

from explorable import LimitError
from explorable.problems.base import Values
from explorable.problems.needs import values_text
from explorable.spanning import ranks
from lp.states.alphabet import Alphabet
from lp.states.clock import SolverClock
from lp.states.lattice import MET, UNMET, Lattice

MAX_ENTRIES = 200_000_000
_FEW = 32
"""Cells. Testing so few is quicker than inferring some of them."""
_SPOT_CHECKS = 400


class Condition(NamedTuple):
    """What a solved state meets. It tells the answers of a group apart only by their *kind*, and ignores some."""

    subject: int
    """The condition applies while this group has a hidden member, or always if this is -1."""
    groups: Sequence[int]
    """The group on each axis of the lattice."""
    kinds: Sequence[tuple[tuple[int, ...], ...]]
    """For each axis, the answers of each kind."""
    lattice: Lattice
    table: bytes | bytearray


def conditions_of(alphabet: Alphabet, clock: SolverClock) -> list[Condition]:
    if alphabet.decider is None:
        return [_by_the_rule(alphabet, clock)]
    carriers: list[Any] = [alphabet.board.game.carriers[members[0]] for members in alphabet.groups]
    weights: list[Any] = [answer[0] for _, answer in alphabet.pairs]
    order = iter(ranks([limit for each in carriers for limit in (each.lower, each.upper)] + weights))
    limits = [(next(order), next(order)) for _ in carriers]
    ranked = [[next(order) for _ in answers] for answers in alphabet.answers]
    axes = [_sides(alphabet, subject, limits, ranked) for subject in range(len(carriers))]
    entries = sum(math.prod(math.comb(len(bits) + len(sides), len(bits)) for _, bits, sides in own) for own in axes)
    if entries > MAX_ENTRIES:
        raise LimitError(
            f"telling which states are solved takes a table of {entries:,} entries, and the limit is {MAX_ENTRIES:,}; "
            "try fewer open elements, or solve --time-limit for proven bounds"
        )
    return [_by_deciding(alphabet, alphabet.decider, subject, own, clock) for subject, own in enumerate(axes)]


_Axis = tuple[int, range, dict[bool, tuple[int, ...]]]
"""A group, the places of its members, and its answers that lie above (True) or below (False) a subject."""


def _sides(alphabet: Alphabet, subject: int, limits: list[tuple[int, int]], weights: list[list[int]]) -> list[_Axis]:
    """The groups whose answers can put them beside the first member of the subject."""
    (lower, upper), found = limits[subject], []
    first = list(accumulate(map(len, alphabet.groups), initial=0))
    for group, (low, high) in enumerate(limits):
        places = range(first[group] + (group == subject), first[group + 1])
        if places and low < upper and lower < high:
            below = tuple([answer for answer, weight in enumerate(weights[group]) if weight <= lower])
            above = tuple([answer for answer, weight in enumerate(weights[group]) if weight >= upper])
            if below or above:
                found.append((group, places, {side: own for side, own in ((False, below), (True, above)) if own}))
    return found


def _by_deciding(
    alphabet: Alphabet, decided: Callable[[int, int, int], bool], subject: int, axes: list[_Axis], clock: SolverClock
) -> Condition:
    lattice = Lattice([len(places) for _, places, _ in axes], [len(sides) for _, _, sides in axes])
    e, shift = sum(map(len, alphabet.groups[:subject])), len(alphabet.group_of)

    def mask(places: range, sides: Sequence[bool], counts: Sequence[int]) -> int:
        """The members that lie below, and in the higher bits those that lie above."""
        bits, start = 0, places.start
        for side, count in zip(sides, counts, strict=True):
            bits, start = bits | ((1 << count) - 1) << (start + side * shift), start + count
        return bits

    masks = [
        [mask(places, list(sides), counts) for counts in axis.counts]
        for (_, places, sides), axis in zip(axes, lattice.axes, strict=True)
    ]

    def passes(bits: int) -> bool:
        return decided(e, bits & ((1 << shift) - 1), bits >> shift)

    def test(cell: int) -> bool:
        clock.tick()
        return passes(sum(map(list.__getitem__, masks, lattice.digits(cell))))

    if lattice.cells <= _FEW:
        table = bytearray([MET if passes(sum(parts)) else UNMET for parts in product(*reversed(masks))])
    else:
        table = lattice.tabulate(test)
    return Condition(subject, [g for g, _, _ in axes], [tuple(sides.values()) for _, _, sides in axes], lattice, table)


def _by_the_rule(alphabet: Alphabet, clock: SolverClock) -> Condition:
    """Inference would never notice a rule that is not monotone, so a user's is also asked about some inferred cells."""
    game, widths = alphabet.board.game, list(map(len, alphabet.answers))
    lattice, first = Lattice(list(map(len, alphabet.groups)), widths), list(accumulate(widths, initial=0))
    asked: dict[int, bool] = {}

    def state(cell: int) -> Values:
        letters = [first[group] + answer for group, answer, count in lattice.counts(cell) for _ in range(count)]
        return alphabet.reveal(alphabet.assign(letters))

    def test(cell: int) -> bool:
        clock.tick()
        asked[cell] = game.solved(revealed := state(cell))
        if not asked[cell] and len(revealed) == len(alphabet.group_of):
            raise unsolvable(alphabet, revealed)
        return asked[cell]

    table = lattice.tabulate(test)
    for cell in () if game.built_in else Random(0).sample(range(lattice.cells), min(lattice.cells, _SPOT_CHECKS)):
        if cell not in asked and (solved := test(cell)) != (table[cell] == MET):
            other = next(c for c in lattice.cone(cell, up=solved).tolist() if asked.get(c, solved) != solved)
            raise not_monotone(alphabet, state(min(cell, other)), state(max(cell, other)))
    return Condition(-1, range(len(widths)), [tuple((a,) for a in range(width)) for width in widths], lattice, table)


def unsolvable(alphabet: Alphabet, values: Values) -> Exception:
    return alphabet.board.game.fault(
        f"its rule gives no solution although everything is revealed: {values_text(values)}"
    )


def not_monotone(alphabet: Alphabet, solved: Values, later: Values) -> Exception:
    return alphabet.board.game.fault(
        f"its rule is not monotone: it gives a solution with {values_text(solved)} revealed, "
        f"but none with {values_text(later)}"
    )
