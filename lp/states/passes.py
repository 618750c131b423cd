"""Sweeps over the states. Each runs compiled on machine numbers, and in Python on exact ones."""

import math
from typing import Any

from lp.states.compiled import compiled
from lp.states.dag import Dag


@compiled
def prices(dag: Dag, cost: Any, paid: Any, opt: Any) -> None:
    """Fill in what has been paid at each state, and the least OPT among the scenarios that agree with it."""
    for state in range(1, len(paid)):
        paid[state] = paid[dag.parent[state]] + cost[dag.letter[dag.via[state]]]
        opt[state] = paid[state]
    for state in range(dag.unsolved, dag.inner):
        move = dag.moves[state]
        for arc in range(dag.arcs[move], dag.arcs[move + 1]):
            opt[dag.child[arc]] = min(opt[dag.child[arc]], opt[state])
    for state in range(dag.inner - 1, -1, -1):
        move = dag.moves[state]
        opt[state] = opt[dag.child[dag.arcs[move]]]
        for arc in range(dag.arcs[move], dag.arcs[move + 1]):
            opt[state] = min(opt[state], opt[dag.child[arc]])


@compiled
def minimax(dag: Dag, paid: Any, opt: Any, end: Any, best: Any, worst: Any) -> None:
    """Fill in each state's best move, each move's worst arc, and the solved state where such play ends."""
    for state in range(dag.unsolved - 1, -1, -1):
        for move in range(dag.moves[state], dag.moves[state + 1]):
            high = -1
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                leaf = end[dag.child[arc]]
                if high < 0 or paid[leaf] * opt[high] > paid[high] * opt[leaf]:
                    high, worst[move] = leaf, arc
            low = end[state]
            if move == dag.moves[state] or paid[high] * opt[low] < paid[low] * opt[high]:
                end[state], best[state] = high, move


@compiled
def smallest(dag: Dag, paid: Any, opt: Any, end: Any, nodes: Any, best: Any) -> None:
    """After ``minimax``: change ``best`` to the smallest tree that keeps the ratio of the start."""
    for state in range(len(end) - 1, -1, -1):
        if paid[end[state]] * opt[end[0]] > paid[end[0]] * opt[end[state]]:
            nodes[state] = math.inf
        elif state < dag.unsolved:
            for move in range(dag.moves[state], dag.moves[state + 1]):
                size = 1.0
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    size += nodes[dag.child[arc]]
                if move == dag.moves[state] or size < nodes[state]:
                    nodes[state] = size
                    best[state] = move if size < math.inf else best[state]


@compiled
def forcing(dag: Dag, paid: Any, opt: Any, leaf: int, worst: Any, met: Any, needed: Any) -> None:
    """After ``minimax``: mark the scenarios in which an adversary that forces the ratio of the leaf can end.

    They are kept few by steering back to states that were met already, and by stopping once enough has been paid.
    """
    waiting = [0]
    while waiting:
        state = waiting.pop()
        if state >= dag.unsolved or paid[state] * opt[leaf] >= paid[leaf] * opt[state]:
            while state < dag.inner:
                arc = dag.arcs[dag.moves[state]]
                while opt[dag.child[arc]] > opt[state]:
                    arc += 1
                state = dag.child[arc]
            needed[state - dag.inner] = True
            continue
        for move in range(dag.moves[state], dag.moves[state + 1]):
            known = False
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                known |= met[dag.child[arc]]
            if not known:
                met[dag.child[worst[move]]] = True
                waiting.append(dag.child[worst[move]])


@compiled
def best_response(dag: Dag, cost: Any, mass: Any, value: Any, best: Any) -> None:
    """Backward induction against the scenarios' masses. ``best`` is left alone at states without any mass."""
    for state in range(dag.inner - 1, -1, -1):
        first = dag.moves[state]
        total = mass[dag.child[dag.arcs[first]]]
        for arc in range(dag.arcs[first] + 1, dag.arcs[first + 1]):
            total += mass[dag.child[arc]]
        mass[state] = total
        if total and state < dag.unsolved:
            for move in range(first, dag.moves[state + 1]):
                spent = total * cost[dag.letter[dag.arcs[move]]]
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    spent += value[dag.child[arc]]
                if move == first or spent < value[state]:
                    value[state], best[state] = spent, move


@compiled
def flow_down(dag: Dag, chance: Any, reach: Any) -> None:
    """Add up the algorithm's chances of all the ways to each state, given each move's chance at its state."""
    for state in range(dag.unsolved):
        if reach[state]:
            for move in range(dag.moves[state], dag.moves[state + 1]):
                if chance[move]:
                    flow = reach[state] * chance[move]
                    for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                        reach[dag.child[arc]] += flow


@compiled
def spread(dag: Dag, start: int, amount: Any) -> None:
    """Add the amount at each state from ``start`` on to the scenarios that agree with it."""
    for state in range(start, dag.inner):
        if amount[state]:
            move = dag.moves[state]
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                amount[dag.child[arc]] += amount[state]


@compiled
def contending(dag: Dag, cost: Any, mass: Any, value: Any, margin: float, reached: Any, kept: Any) -> None:
    """After ``best_response``: keep the moves within a margin of the best, wherever such moves lead with some mass."""
    for state in range(dag.inner):
        if reached[state] and mass[state]:
            for move in range(dag.moves[state], dag.moves[state + 1]):
                spent = mass[state] * cost[dag.letter[dag.arcs[move]]]
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    spent += value[dag.child[arc]]
                if state >= dag.unsolved or not spent > value[state] * (1 + margin):
                    kept[move] = True
                    for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                        reached[dag.child[arc]] = True


@compiled
def played(dag: Dag, kept: Any, reached: Any) -> None:
    """Of the kept moves, keep those that such moves lead to, and mark all states on the way."""
    for state in range(dag.inner):
        for move in range(dag.moves[state], dag.moves[state + 1]):
            kept[move] &= reached[state]
            for arc in range(dag.arcs[move], dag.arcs[move + 1] if kept[move] else 0):
                reached[dag.child[arc]] = True


@compiled
def leading(dag: Dag, kept: Any, wanted: Any) -> None:
    """Of the kept moves, keep those from which such moves lead to a wanted state, and mark all states on the way."""
    for state in range(dag.inner - 1, -1, -1):
        for move in range(dag.moves[state], dag.moves[state + 1]):
            leads = False
            for arc in range(dag.arcs[move], dag.arcs[move + 1] if kept[move] else 0):
                leads |= wanted[dag.child[arc]]
            kept[move] = leads
            wanted[state] |= leads


@compiled
def arrangements(dag: Dag, members: Any, count: Any) -> None:
    """Fill in the number of orders in which the groups can give each state's answers. ``count[0]`` must be one."""
    for state in range(dag.inner):
        for move in range(dag.moves[state], dag.moves[state + 1]):
            shown = members[dag.group[move]] - dag.hidden[move] + 1
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                count[dag.child[arc]] = count[state] * shown / (dag.repeat[arc] + 1)
