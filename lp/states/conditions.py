"""When a state is solved, as tables that compiled code can read, for any problem whose answers are independent.

A problem with a ``decider`` gives a small table for each group. Any other gives one large table, from its rule.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate, islice, pairwise, product, repeat, starmap
from random import Random
from typing import Any, NamedTuple

from explorable import LimitError
from explorable.problems.base import Values
from explorable.problems.needs import values_text
from explorable.spanning import ranks
from lp.states.alphabet import Alphabet
from lp.states.clock import SolverClock
from lp.states.lattice import MET, UNMET, Lattice, lattice_of, spots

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
    ranked = [tuple(islice(order, len(answers))) for answers in alphabet.answers]
    places = list(starmap(range, pairwise(accumulate(map(len, alphabet.groups), initial=0))))
    axes = [_axes(subject, places, limits, ranked) for subject in range(len(carriers))]
    entries = sum(
        math.prod([math.comb(len(bits) + len(kinds), len(bits)) for _, bits, _, kinds in own]) for own in axes
    )
    if entries > MAX_ENTRIES:
        raise LimitError(
            f"telling which states are solved takes a table of {entries:,} entries, and the limit is {MAX_ENTRIES:,}; "
            "try fewer open elements, or solve --time-limit for proven bounds"
        )
    return [_by_deciding(alphabet.decider, subject, places, own, clock) for subject, own in enumerate(axes)]


_Kinds = tuple[tuple[int, ...], ...]
_Axis = tuple[int, range, tuple[int, ...], _Kinds]
"""A group, the places of its members, the sides of a subject that they can lie on, and the answers for each side."""


def _axes(
    subject: int, places: list[range], limits: list[tuple[int, int]], weights: list[tuple[int, ...]]
) -> list[_Axis]:
    """The groups whose answers can put them beside the first member of the subject."""
    (lower, upper), found = limits[subject], []
    for group, (low, high) in enumerate(limits):
        if low < upper and lower < high:
            members, (sides, kinds) = places[group], _sides(weights[group], lower, upper)
            if sides and (members := members[1:] if group == subject else members):
                found.append((group, members, sides, kinds))
    return found


@lru_cache(maxsize=1024)
def _sides(weights: tuple[int, ...], lower: int, upper: int) -> tuple[tuple[int, ...], _Kinds]:
    """Side 0 is below the limits, and side 1 above them."""
    below = tuple(answer for answer, weight in enumerate(weights) if weight <= lower)
    above = tuple(answer for answer, weight in enumerate(weights) if weight >= upper)
    return tuple(side for side, own in enumerate((below, above)) if own), tuple(filter(None, (below, above)))


@lru_cache(maxsize=256)
def _masks(members: range, sides: tuple[int, ...], shift: int) -> list[int]:
    """For each spot of an axis, the members that lie below, and in the higher bits those that lie above."""
    found = []
    for counts in spots(len(members), len(sides)).counts:
        bits, start = 0, members.start
        for side, count in zip(sides, counts, strict=True):
            bits, start = bits | ((1 << count) - 1) << (start + side * shift), start + count
        found.append(bits)
    return found


def _by_deciding(
    decided: Callable[[int, int, int], bool], subject: int, places: list[range], axes: list[_Axis], clock: SolverClock
) -> Condition:
    groups, members, sides, kinds = zip(*axes, strict=True) if axes else ((),) * 4
    lattice = lattice_of(tuple(map(len, members)), tuple(map(len, sides)))
    e, shift = places[subject].start, places[-1].stop
    masks, below = list(map(_masks, members, sides, repeat(shift))), (1 << shift) - 1

    def test(cell: int) -> bool:
        clock.tick()
        bits = sum(map(list.__getitem__, masks, lattice.digits(cell)))
        return decided(e, bits & below, bits >> shift)

    if lattice.cells <= _FEW:
        cells = map(sum, product(*reversed(masks)))
        table = bytearray([MET if decided(e, bits & below, bits >> shift) else UNMET for bits in cells])
    else:
        table = lattice.tabulate(test)
    return Condition(subject, groups, kinds, lattice, table)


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
