"""The passes that write Yao's LP for a part of the game: some scenarios, and the *active* moves.

Only states with a choice between active moves get variables, one flow for each move. Everything between two choices
is folded into the coefficients. The passes run compiled in floats, and in Python in exact numbers.
"""

from typing import Any, NamedTuple

import numpy as np

from lp.states.compiled import compiled
from lp.states.dag import Dag


class Visited(NamedTuple):
    states: Any
    starts: Any
    scenario: Any
    chance: Any


@compiled
def visit(dag: Dag, active: Any, default: Any, counts: Any, frames: Any, slot: Any, one: Any, kind: Any) -> Any:
    """The unsolved states that active moves can lead to in the scenarios, which are given by their letter counts.

    A state without an active move gets its default move. Each state has a list of *entries*, which are the scenarios
    that agree with it, each under a symmetry, and with the chance that it agrees once it is shuffled within the groups.
    Returns the states, where the entries of each begin, and their scenarios and chances. ``slot`` is zero
    before, and then holds each state's place in the list, counted from one.
    """
    turns = len(frames)
    states, starts, slot[0] = [0], [0, len(counts) * turns], 1
    scenario, frame = [entry // turns for entry in range(starts[1])], [entry % turns for entry in range(starts[1])]
    chance = [one] * starts[1]
    for state in states:
        some = False
        for move in range(dag.moves[state], dag.moves[state + 1]):
            some |= active[move]
        active[default[state]] |= not some
        for move in range(dag.moves[state], dag.moves[state + 1]):
            for arc in range(dag.arcs[move], dag.arcs[move + 1] if active[move] else 0):
                child, letter, hidden = dag.child[arc], dag.letter[arc], dag.hidden[move]
                if child < dag.unsolved and not slot[child]:
                    for entry in range(starts[slot[state] - 1], starts[slot[state]]):
                        matching = counts[scenario[entry], dag.image[frame[entry], letter]] - dag.repeat[arc]
                        if matching > 0:
                            scenario.append(scenario[entry])
                            frame.append(frames[frame[entry], dag.turn[arc]])
                            chance.append(chance[entry] if matching == hidden else chance[entry] * matching / hidden)
                    if len(scenario) > starts[-1]:
                        states.append(child + 0)
                        starts.append(len(scenario))
                        slot[child] = len(states)
    return np.array(states), np.array(starts), np.array(scenario), np.array(chance, kind)


@compiled
def columns(dag: Dag, cost: Any, active: Any, slot: Any, visited: Visited, own_row: Any, work: Any, kind: Any) -> Any:
    """What a unit of flow on each active move at a state with a choice adds to each row, up to the next choices.

    A scenario's row gets the expected cost. The row of a state with a choice, which ``own_row`` has by slot, gets the
    number of ways in which the flow comes there. ``visited`` has the states from last to first, and then the entries.
    Returns the moves, rows and amounts. ``work`` has a zero for each row, before and after.
    """
    states, starts, scenario, chance = visited
    zero, touched = work[0], [0] * (2 * len(work))
    moves, rows, amounts = [0], [0], [zero]
    ahead_rows, ahead = [0], [zero]  # the same for each state without a choice
    begin, end = [0] * len(starts), [0] * len(starts)
    for state in states:
        place = slot[state]
        for move in range(dag.moves[state], dag.moves[state + 1]):
            if not active[move]:
                continue
            count = 0
            for entry in range(starts[place - 1], starts[place]):
                if not count or touched[count - 1] != scenario[entry]:
                    touched[count], count = scenario[entry], count + 1
                work[scenario[entry]] += chance[entry] * cost[dag.letter[dag.arcs[move]]]
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                for entry in range(begin[slot[dag.child[arc]]], end[slot[dag.child[arc]]]):
                    if not work[ahead_rows[entry]]:
                        touched[count], count = ahead_rows[entry], count + 1
                    work[ahead_rows[entry]] += ahead[entry]
            begin[place] = len(ahead)
            for index in range(count):
                row = touched[index]
                if work[row] and own_row[place] >= 0:
                    moves.append(move)
                    rows.append(row)
                    amounts.append(work[row])
                elif work[row]:
                    ahead_rows.append(row)
                    ahead.append(work[row])
                work[row] = zero
            if own_row[place] >= 0:
                ahead_rows.append(own_row[place])
                ahead.append(zero + 1)
            end[place] = len(ahead)
    return np.array(moves)[1:], np.array(rows)[1:], np.array(amounts, kind)[1:]


@compiled
def chances(dag: Dag, default: Any, flow: Any, reached: Any, chance: Any) -> None:
    """Turn flows into each move's chance at the states that they reach. A state without flow takes its default move."""
    for state in range(dag.unsolved):
        if reached[state]:
            total = 0.0
            for move in range(dag.moves[state], dag.moves[state + 1]):
                total += flow[move]
            for move in range(dag.moves[state], dag.moves[state + 1]):
                chance[move] = flow[move] / total if total else move == default[state]
                for arc in range(dag.arcs[move], dag.arcs[move + 1] if chance[move] else 0):
                    reached[dag.child[arc]] = True


@compiled
def activate(dag: Dag, cost: Any, mass: Any, value: Any, best: Any, slack: float, reach: Any, active: Any) -> int:
    """After ``best_response``: activate the best moves that gain more than the slack. Returns how many are new.

    A gain is what the move saves over the best active one, times the flow into its state. That is the ``reach`` of the
    present strategy, or of one that changes to the better moves on its way. Weighing by flow keeps out the many moves
    that differ only in the order of their queries, or lie where play hardly comes.
    """
    added, onward = 0, np.zeros(len(reach))
    for state in range(dag.unsolved):
        flow = max(reach[state], onward[state])
        if flow and mass[state]:
            move, least = best[state], value[state] + slack / flow
            for other in range(dag.moves[state], dag.moves[state + 1]):
                if active[other]:
                    spent = mass[state] * cost[dag.letter[dag.arcs[other]]]
                    for arc in range(dag.arcs[other], dag.arcs[other + 1]):
                        spent += value[dag.child[arc]]
                    if spent < least:
                        move, least = other, spent
            added += not active[move]
            active[move] = True
            for arc in range(dag.arcs[move], dag.arcs[move + 1]):
                onward[dag.child[arc]] += flow
    return added


@compiled
def follow(dag: Dag, best: Any, reached: Any, active: Any) -> int:
    """Activate the best move at each reached state and all that follows it. Returns how many are new."""
    added = 0
    for state in range(dag.unsolved):
        if reached[state]:
            added += not active[best[state]]
            active[best[state]] = True
            for arc in range(dag.arcs[best[state]], dag.arcs[best[state] + 1]):
                reached[dag.child[arc]] = True
    return added
