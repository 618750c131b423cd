"""The states of an ``mst`` board over all weights, by compiled passes over a table with a cell for every state.

Each group's part of a state is a *spot*: how many of its members have shown each answer. A cell's index has the
groups' spots as digits, and spots are numbered by size, so revealing more always leads to a later cell.
"""

from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from explorable.spanning import ranks
from explorable.union_find import UnionFind
from lp.states.alphabet import Alphabet
from lp.states.compiled import compiled
from lp.states.dag import Dag


class _Table(NamedTuple):
    radix: Any  # group: its number of spots
    stride: Any
    first_spot: Any  # group: its first row in the next three arrays
    hidden: Any  # spot: the members still hidden
    counts: Any  # spot, answer: the members that showed it
    step: Any  # spot, answer: the rise in the cell's index when one more shows it
    first_letter: Any


class _Graph(NamedTuple):
    size: int
    ends: Any  # edge: its two vertices; the members of the groups come first, in order
    lower: Any
    upper: Any
    weight: Any  # letter: its rank among the limits


def build_mst(alphabet: Alphabet) -> Dag:
    table = _table(alphabet)
    solved, forced = _classify(table, _graph(alphabet))
    return Dag(*_extract(table, solved, forced))


@lru_cache(maxsize=64)
def _spots(members: int, answers: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    spots = [(0,) * answers]
    number, steps = {spots[0]: 0}, []
    for index, spot in enumerate(spots):
        steps.append([0] * answers)
        for answer in range(answers if sum(spot) < members else 0):
            after = (*spot[:answer], spot[answer] + 1, *spot[answer + 1 :])
            if after not in number:
                number[after] = len(spots)
                spots.append(after)
            steps[-1][answer] = number[after] - index
    return np.array(spots), np.array(steps)


def _table(alphabet: Alphabet) -> _Table:
    sizes, widths = list(map(len, alphabet.groups)), list(map(len, alphabet.answers))
    parts = list(map(_spots, sizes, widths))
    radix = [len(counts) for counts, _ in parts]
    stride, first = list(accumulate(radix, int.__mul__, initial=1)), list(accumulate(radix, initial=0))
    counts, step = np.zeros((2, first[-1], max(widths)), dtype=np.int64)
    for group, (own_counts, own_steps) in enumerate(parts):
        counts[first[group] : first[group + 1], : widths[group]] = own_counts
        step[first[group] : first[group + 1], : widths[group]] = own_steps * stride[group]
    hidden = np.repeat(sizes, radix) - counts.sum(axis=1)
    return _Table(np.array(radix), np.array(stride), np.array(first), hidden, counts, step, np.cumsum([0, *widths]))


def _graph(alphabet: Alphabet) -> _Graph:
    """The undecided edges, and those others that can matter, with every limit and weight replaced by its rank."""
    board = alphabet.board
    index = {edge.name: i for i, edge in enumerate(board.edges)}
    live = [index[name] for name in alphabet.group_of]
    settled = sorted(set(range(len(index))).difference(live), key=lambda e: board.edges[e].lower)
    # Settled edges lie at their lower limits. One that closes a cycle among them is in no tree, and one that joins
    # two parts even after all undecided edges is in every tree.
    alone, after_live, merged = (UnionFind(len(board.nodes)) for _ in range(3))
    for e in live:
        after_live.union(*board.ends[e])
    kept = []
    for e in settled:
        if alone.union(*board.ends[e]):
            if after_live.union(*board.ends[e]):
                merged.union(*board.ends[e])
            else:
                kept.append(e)
    vertices: dict[int, int] = {}
    ends = [[vertices.setdefault(merged.find(end), len(vertices)) for end in board.ends[e]] for e in live + kept]
    limits = [board.edges[e].lower for e in live + kept] + [board.edges[e].upper for e in live]
    weights: list[Any] = [answer[0] for _, answer in alphabet.pairs]
    order, count = np.array(ranks(limits + weights)), len(ends)
    upper = np.concatenate([order[count : len(limits)], order[len(live) : count]])
    return _Graph(len(vertices), np.array(ends), order[:count], upper, order[len(limits) :])


@compiled
def _joined(graph: _Graph, parts: Any, edge: int, limits: Any, bound: int) -> bool:
    """Whether other edges, each with its limit below the bound, join this edge's ends."""
    for vertex in range(graph.size):
        parts[vertex] = vertex
    for other in range(len(limits) + 1):
        asking = other == len(limits)
        if asking or (other != edge and limits[other] < bound):
            u, v = graph.ends[edge if asking else other, 0], graph.ends[edge if asking else other, 1]
            while parts[u] != u:
                parts[u] = parts[parts[u]]
                u = parts[u]
            while parts[v] != v:
                parts[v] = parts[parts[v]]
                v = parts[v]
            if asking:
                return u == v
            parts[u] = v
    return False


@compiled
def _classify(table: _Table, graph: _Graph) -> Any:
    """For each cell, whether it is solved, and as bits the groups whose hidden members every scenario needs queried."""
    groups, cells = len(table.radix), table.stride[-1]
    solved, forced = np.zeros(cells, np.bool_), np.zeros(cells, np.int32)
    spot = table.first_spot[1:] - 1
    lower, upper = graph.lower.copy(), graph.upper.copy()
    parts, probe = np.zeros(graph.size, np.int64), np.zeros(groups, np.int64)
    changed = groups - 1
    for cell in range(cells - 1, -1, -1):
        edge = 0
        for g in range(changed + 1):  # bring the limits up to date; probe[g] is a hidden member, if there is one
            for answer in range(table.first_letter[g + 1] - table.first_letter[g]):
                for _ in range(table.counts[spot[g], answer]):
                    lower[edge] = upper[edge] = graph.weight[table.first_letter[g] + answer]
                    edge += 1
            probe[g] = edge
            for _ in range(table.hidden[spot[g]]):
                lower[edge], upper[edge] = graph.lower[edge], graph.upper[edge]
                edge += 1

        # A need that holds after each answer of another element held before. Two groups cover all the bits.
        done, needed, met, left = True, 0, 0, 0
        for g in range(groups):
            if table.hidden[spot[g]] and met < 2:
                met, left, common = met + 1, left + table.hidden[spot[g]], -1
                for answer in range(table.first_letter[g + 1] - table.first_letter[g]):
                    common &= forced[cell + table.step[spot[g], answer]]
                    done &= solved[cell + table.step[spot[g], answer]]
                needed |= common
        for g in range(groups):
            if done and table.hidden[spot[g]]:
                e = probe[g]
                done = _joined(graph, parts, e, upper, lower[e] + 1) or not _joined(graph, parts, e, lower, upper[e])
                if left == 1 and not done:
                    needed = 1 << g
        solved[cell], forced[cell] = done, needed

        changed = 0
        while cell and spot[changed] == table.first_spot[changed]:
            spot[changed] = table.first_spot[changed + 1] - 1
            changed += 1
        spot[changed] -= 1
    return solved, forced


@compiled
def _offered(table: _Table, solved: Any, forced: Any, cell: int, spot: Any, offered: Any) -> int:
    """Fill in a cell's spots and the groups that may be queried there; return the number of those."""
    count, rest = 0, cell
    for g in range(len(spot)):
        spot[g] = table.first_spot[g] + rest % table.radix[g]
        rest //= table.radix[g]
        if table.hidden[spot[g]]:
            offered[count] = g
            count += 1
            if solved[cell] or forced[cell] >> g & 1:
                offered[0] = g
                return 1
    return count


@compiled
def _extract(table: _Table, solved: Any, forced: Any) -> Any:
    """Number the cells that play can reach, and write out their moves."""
    cells = len(solved)
    spot, offered = np.zeros_like(table.radix), np.zeros_like(table.radix)
    number = np.full(cells, -1, np.int32)
    number[0] = 0
    ahead = np.zeros(4, np.int32)  # unsolved, other inner states and scenarios are numbered apart, in that order
    kind = np.zeros(cells, np.int8)
    move_count = arc_count = 0
    for cell in range(cells):
        if number[cell] >= 0:
            count = _offered(table, solved, forced, cell, spot, offered)
            kind[cell] = 2 if count == 0 else 1 if solved[cell] else 0
            number[cell] = ahead[kind[cell] + 1]
            ahead[kind[cell] + 1] += 1
            move_count += count
            for g in offered[:count]:
                for answer in range(table.first_letter[g + 1] - table.first_letter[g]):
                    number[cell + table.step[spot[g], answer]] = 0
                    arc_count += 1
    ahead[2] += ahead[1]
    size = ahead[2] + ahead[3]
    cell_of = np.zeros(size, np.int32)
    for cell in range(cells):
        if number[cell] >= 0:
            number[cell] += ahead[kind[cell]]
            cell_of[number[cell]] = cell

    moves, arcs = np.zeros(size + 1, np.int32), np.zeros(move_count + 1, np.int32)
    group, hidden = np.zeros(move_count, np.int16), np.zeros(move_count, np.int16)
    child, letter, repeat = np.zeros(arc_count, np.int32), np.zeros(arc_count, np.int32), np.zeros(arc_count, np.int16)
    parent, via = np.zeros(size, np.int32), np.zeros(size, np.int32)
    move = arc = 0
    for state in range(size):
        for g in offered[: _offered(table, solved, forced, cell_of[state], spot, offered)]:
            group[move], hidden[move] = g, table.hidden[spot[g]]
            for answer in range(table.first_letter[g + 1] - table.first_letter[g]):
                child[arc] = number[cell_of[state] + table.step[spot[g], answer]]
                letter[arc], repeat[arc] = table.first_letter[g] + answer, table.counts[spot[g], answer]
                parent[child[arc]], via[child[arc]] = state, arc
                arc += 1
            move += 1
            arcs[move] = arc
        moves[state + 1] = move
    return int(ahead[1]), int(ahead[2]), moves, group, hidden, arcs, child, letter, repeat, parent, via
