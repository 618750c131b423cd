"""The states of a game with independent answers, by compiled passes over a table with a cell for every state.

Of the cells that a symmetry maps onto each other, the last stands for all.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from lp.states.alphabet import Alphabet
from lp.states.compiled import compiled
from lp.states.conditions import Condition
from lp.states.dag import Dag
from lp.states.lattice import MET, Spots, lattice_of
from lp.states.limits import require_room

_SOLVED = 1 << 30
"""A cell holds this bit, and a lower one for each group."""


class _Cells(NamedTuple):
    first_spot: Any  # group: its first row in the next three arrays
    hidden: Any  # spot: the members still hidden
    shown: Any  # spot, answer: the members that showed it
    step: Any  # spot, answer: the rise in the spot's number when one more shows it
    first_letter: Any
    stride: Any  # symmetry, group: the stride of the group's image; the identity comes first


def build_table(alphabet: Alphabet, conditions: Sequence[Condition]) -> Dag:
    lattice = lattice_of(tuple(map(len, alphabet.groups)), tuple(map(len, alphabet.answers)))
    stride = np.array([[lattice.stride[group] for group in each] for each in alphabet.symmetries])
    cells = _Cells._make([*_rows(tuple(lattice.axes)), stride])
    first = cells.first_spot.tolist()
    digits = np.zeros((len(conditions), first[-1]), np.int64)
    for row, each in enumerate(conditions):
        for group, kinds, axis, step in zip(each.groups, each.kinds, each.lattice.axes, each.lattice.stride):  # noqa: B905
            digits[row, first[group] : first[group + 1]] = _projection(lattice.axes[group], kinds, axis, step)
    offsets = np.array([0, *accumulate(len(each.table) for each in conditions)])
    tables = np.frombuffer(b"".join(each.table for each in conditions), np.uint8)

    info = np.zeros(lattice.cells, np.int32)
    _classify(cells, np.array([each.subject for each in conditions]), digits, offsets, tables, info)
    counts = np.zeros(5, np.int64)
    _reach(cells, info, counts)
    unsolved, solved, scenarios, moves, arcs = counts.tolist()
    require_room(size := unsolved + solved + scenarios, arcs)
    dag = Dag(
        unsolved,
        unsolved + solved,
        moves=np.zeros(size + 1, np.int32),
        group=np.zeros(moves, np.int16),
        hidden=np.zeros(moves, np.int16),
        arcs=np.zeros(moves + 1, np.int32),
        child=np.zeros(arcs, np.int32),
        letter=np.zeros(arcs, np.int32),
        repeat=np.zeros(arcs, np.int16),
        parent=np.zeros(size, np.int32),
        via=np.zeros(size, np.int32),
        turn=np.zeros(arcs, np.int16),
        image=np.array(alphabet.images, np.int32),
        copies=np.zeros(size, np.int16),
    )
    _write(cells, info, np.zeros(size, np.int32), np.zeros(size, np.int32), dag)
    return dag


@lru_cache(maxsize=64)
def _rows(axes: tuple[Spots, ...]) -> tuple[Any, ...]:
    first, widths = np.cumsum([0, *(len(axis.counts) for axis in axes)]), [axis.step.shape[1] for axis in axes]
    shown, step = np.zeros((2, first[-1], max(widths)), np.int32)
    for axis, start, end, width in zip(axes, first, first[1:], widths, strict=False):
        shown[start:end, :width], step[start:end, :width] = axis.shown, axis.step
    return first, np.concatenate([axis.hidden for axis in axes]), shown, step, np.cumsum([0, *widths])


@lru_cache(maxsize=256)
def _projection(own: Spots, kinds: tuple[tuple[int, ...], ...], axis: Spots, stride: int) -> Any:
    """For each spot of a group, what it adds to a condition's cell. A subject with no hidden member adds nothing."""
    by_kind = np.stack([own.shown[:, list(kind)].sum(axis=1) for kind in kinds], axis=1)
    return np.array([axis.number.get(counts, 0) for counts in map(tuple, by_kind.tolist())]) * stride


@compiled
def _classify(cells: _Cells, subjects: Any, digits: Any, offsets: Any, tables: Any, info: Any) -> None:
    """For each cell, whether it is solved, and as bits the groups whose hidden members every scenario needs queried."""
    first_spot, hidden, _, step, first_letter, stride = cells
    groups = len(first_spot) - 1
    spot = [first_spot[g + 1] - 1 for g in range(groups)]
    for cell in range(len(info) - 1, -1, -1):
        # A need that holds after each answer of another element held before. Two groups cover all the bits.
        done, needed, met, left, last = _SOLVED, 0, 0, 0, 0
        for g in range(groups):
            if hidden[spot[g]]:
                met, left, last, common = met + 1, left + hidden[spot[g]], g, -1
                for answer in range(first_letter[g + 1] - first_letter[g]):
                    common &= info[cell + step[spot[g], answer] * stride[0, g]]
                done, needed = done & common, needed | common
                if met == 2:
                    break
        needed &= _SOLVED - 1
        if needed:
            done = 0
        for c in range(len(subjects) if done else 0):
            if subjects[c] < 0 or hidden[spot[subjects[c]]]:
                entry = offsets[c]
                for g in range(groups):
                    entry += digits[c, spot[g]]
                if tables[entry] != MET:
                    done, needed = 0, 1 << last if left == 1 else 0
                    break
        info[cell] = done | needed

        g = 0
        while cell and spot[g] == first_spot[g]:
            spot[g] = first_spot[g + 1] - 1
            g += 1
        spot[g] -= 1


@compiled
def _locate(first_spot: Any, stride: Any, cell: int, spot: Any, images: Any) -> None:
    """Fill in a cell's spots, and its image under each symmetry."""
    for turn in range(len(images)):
        images[turn] = 0
    for g in range(len(spot)):
        cell, digit = divmod(cell, first_spot[g + 1] - first_spot[g])
        spot[g] = first_spot[g] + digit
        for turn in range(len(images) if digit else 0):
            images[turn] += digit * stride[turn, g]


@compiled
def _next(stride: Any, images: Any, g: int, step: int) -> tuple[int, int]:
    """The cell that stands for the state after a step of group g, and a symmetry that leads there."""
    child, best = 0, 0
    for turn in range(len(images)):
        if images[turn] + step * stride[turn, g] > child:
            child, best = images[turn] + step * stride[turn, g], turn
    return child, best


@compiled
def _reach(cells: _Cells, info: Any, counts: Any) -> None:
    """Mark the cells that play can reach, by a sign, with the groups on offer there in place of the needed ones.

    Counts the unsolved states, the other inner ones, the scenarios, the moves and the arcs.
    """
    first_spot, hidden, _, step, first_letter, stride = cells
    spot, images = [0] * (len(first_spot) - 1), [0] * len(stride)
    info[0] = ~info[0]
    for cell in range(len(info)):
        if info[cell] < 0:
            _locate(first_spot, stride, cell, spot, images)
            known, offered = ~info[cell], 0
            for g in range(len(spot)):
                if hidden[spot[g]]:
                    offered |= 1 << g
                    if known & (_SOLVED | 1 << g):
                        offered = 1 << g
                        break
            info[cell] = ~(known & _SOLVED | offered)
            counts[2 if not offered else 1 if known & _SOLVED else 0] += 1
            for g in range(len(spot)):
                if offered >> g & 1:
                    counts[3] += 1
                    counts[4] += first_letter[g + 1] - first_letter[g]
                    for answer in range(first_letter[g + 1] - first_letter[g]):
                        child = _next(stride, images, g, step[spot[g], answer])[0]
                        if info[child] >= 0:
                            info[child] = ~info[child]


@compiled
def _write(cells: _Cells, info: Any, cell_of: Any, offers: Any, dag: Dag) -> None:
    """Number the marked cells, and write out their moves."""
    first_spot, hidden, shown, step, first_letter, stride = cells
    spot, images, ahead = [0] * (len(first_spot) - 1), [0] * len(stride), [0, dag.unsolved, dag.inner]
    for cell in range(len(info)):
        if info[cell] < 0:
            offered = ~info[cell] & (_SOLVED - 1)
            kind = 2 if not offered else 1 if ~info[cell] & _SOLVED else 0
            info[cell], cell_of[ahead[kind]], offers[ahead[kind]] = ahead[kind], cell, offered
            ahead[kind] += 1

    move = arc = 0
    for state in range(len(cell_of)):
        _locate(first_spot, stride, cell_of[state], spot, images)
        dag.copies[state] = len(images) // images.count(images[0])
        for g in range(len(spot)):
            if offers[state] >> g & 1:
                dag.group[move], dag.hidden[move] = g, hidden[spot[g]]
                for answer in range(first_letter[g + 1] - first_letter[g]):
                    cell, dag.turn[arc] = _next(stride, images, g, step[spot[g], answer])
                    dag.child[arc], dag.letter[arc] = info[cell], first_letter[g] + answer
                    dag.repeat[arc], dag.parent[info[cell]], dag.via[info[cell]] = shown[spot[g], answer], state, arc
                    arc += 1
                move += 1
                dag.arcs[move] = arc
        dag.moves[state + 1] = move
