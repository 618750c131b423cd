"""The passes that write Yao's LP for a part of the game: some scenarios, and the *active* moves.

Only states with a choice between active moves get variables, one flow for each move. Everything between two choices
is folded into the coefficients. The passes run compiled in floats, and through ``py_func`` in exact numbers.
"""

import heapq
from typing import Any

import numpy as np

from lp.states.compiled import compiled
from lp.states.dag import Dag


@compiled
def visit(dag: Dag, active: Any, default: Any, counts: Any, mark: Any) -> Any:
    """For each scenario, given by its letter counts, the unsolved states that active moves can lead to.

    A state without an active move gets its default move. Returns the states of all scenarios, sorted within each,
    and where each scenario's begin. ``mark`` is scratch space that is zero before and after.
    """
    found, starts = [0], np.zeros(len(counts) + 1, np.int64)
    found.pop()
    for row in range(len(counts)):
        own = [0]
        for state in own:
            some = False
            for move in range(dag.moves[state], dag.moves[state + 1]):
                some |= active[move]
            if not some:
                active[default[state]] = True
            for move in range(dag.moves[state], dag.moves[state + 1]):
                if active[move]:
                    for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                        child = dag.child[arc]
                        if child < dag.unsolved and not mark[child] and counts[row, dag.letter[arc]] > dag.repeat[arc]:
                            mark[child] = 1
                            own.append(child)
        own.sort()
        for state in own:
            mark[state] = 0
        found.extend(own)
        starts[row + 1] = len(found)
    return np.array(found), starts


@compiled
def scenario_row(dag: Dag, cost: Any, active: Any, column: Any, count: Any, states: Any, work: Any, row: Any) -> None:
    """Fill in what a unit of flow on each column costs in one scenario, up to the next choices.

    ``work`` holds first the chance that a state agrees with the scenario, shuffled within its groups, and then the
    cost from that state to the next choice. It is zero before and after.
    """
    work[0] += 1
    for state in states:
        for move in range(dag.moves[state], dag.moves[state + 1]):
            if active[move]:
                if column[move] >= 0:
                    row[column[move]] = work[state]
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    matching = count[dag.letter[arc]] - dag.repeat[arc]
                    if matching > 0 and dag.child[arc] < dag.unsolved:
                        work[dag.child[arc]] = work[state] * matching / dag.hidden[move]
    for state in states[::-1]:
        work[state] *= 0
        for move in range(dag.moves[state], dag.moves[state + 1]):
            if active[move]:
                ahead = cost[dag.letter[dag.arcs[move]]]
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    matching = count[dag.letter[arc]] - dag.repeat[arc]
                    if matching > 0 and dag.child[arc] < dag.unsolved:
                        ahead = ahead + work[dag.child[arc]] * matching / dag.hidden[move]
                if column[move] >= 0:
                    row[column[move]] *= ahead
                else:
                    work[state] = ahead
    for state in states:
        work[state] *= 0


@compiled
def scenario_rows(
    dag: Dag, cost: Any, active: Any, column: Any, counts: Any, states: Any, starts: Any, work: Any, rows: Any
) -> None:
    for row in range(len(rows)):
        scenario_row(
            dag,
            cost,
            active,
            column,
            np.asarray(counts)[row],
            states[starts[row] : starts[row + 1]],
            work,
            np.asarray(rows)[row],
        )


@compiled
def feeds(dag: Dag, active: Any, column: Any, moves: Any, inside: Any, work: Any) -> Any:
    """For each column's move, the states with a choice that its flow comes to next, and in how many ways."""
    columns, targets, ways = [0], [0], [work[0]]
    for index in range(len(moves)):
        move, waiting = moves[index], [0]
        waiting.pop()
        amount = work[0] + 1
        while move >= 0:
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                child = dag.child[arc]
                if child < dag.unsolved and inside[child]:
                    if not work[child]:
                        heapq.heappush(waiting, child + 0)
                    work[child] += amount
            move = -1
            while waiting and move < 0:
                state = heapq.heappop(waiting)
                amount, move = work[state], dag.moves[state]
                work[state] = work[0]
                while not active[move]:
                    move += 1
                if column[move] >= 0:
                    columns.append(index)
                    targets.append(state)
                    ways.append(amount)
                    move = -1
    return columns[1:], targets[1:], ways[1:]


@compiled
def chances(dag: Dag, default: Any, flow: Any, chance: Any) -> None:
    """Turn flows into each move's chance at its state. A state without flow takes its default move."""
    for state in range(dag.unsolved):
        total = 0.0
        for move in range(dag.moves[state], dag.moves[state + 1]):
            total += flow[move]
        for move in range(dag.moves[state], dag.moves[state + 1]):
            chance[move] = flow[move] / total if total else move == default[state]


@compiled
def activate(dag: Dag, best: Any, regret: Any, slack: float, reached: Any, active: Any) -> int:
    """Activate the best move at each reached state and all that follows it. Returns the number of new moves.

    A move that is active already serves as well if its regret is below the slack. That keeps out the many moves
    that differ only in the order of their queries.
    """
    added = 0
    for state in range(dag.unsolved):
        if reached[state]:
            move, least = best[state], slack
            for other in range(dag.moves[state], dag.moves[state + 1]):
                if active[other] and regret[other] < least:
                    move, least = other, regret[other]
            added += not active[move]
            active[move] = True
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                reached[dag.child[arc]] = True
    return added


@compiled
def regrets(dag: Dag, cost: Any, mass: Any, value: Any, active: Any, regret: Any) -> None:
    """After ``best_response``: the share by which each active move raises its state's cost to go."""
    for state in range(dag.unsolved):
        for move in range(dag.moves[state], dag.moves[state + 1]):
            if active[move] and value[state]:
                spent = mass[state] * cost[dag.letter[dag.arcs[move]]]
                for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                    spent += value[dag.child[arc]]
                regret[move] = spent / value[state] - 1
