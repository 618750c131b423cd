"""Yao's LP on a part of the game, in floats for HiGHS and in exact numbers for the last step.

Minimise z over flows x ≥ 0. Each scenario has the row z − (expected cost / OPT) ≥ 0, whose dual is its probability.
Each state with a choice has the row (flow out) − (flow in) ≥ 0, and the start has (flow out) ≥ 1.
"""

from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq

from lp.solving import folding
from lp.states.space import Floats, Ints, StateSpace


class Program:
    """The columns are ``moves`` and then z. The rows are ``scenarios`` and then ``states``."""

    def __init__(self, space: StateSpace, scenarios: dict[int, Ints], active: Ints, default: Ints) -> None:
        """Scenarios come with their letter counts. States that they reach get their default move if they have none."""
        self.space, dag = space, space.dag
        self.scenarios, self._counts = np.array(list(scenarios)), np.array(list(scenarios.values()))
        self._visited, self._starts = folding.visit(dag, active, default, self._counts, np.zeros(dag.size, np.int8))
        self._active = active.copy()
        self._inside = np.zeros(dag.size, bool)
        self._inside[self._visited] = True
        moves = np.flatnonzero(active)
        owners = dag.owners(moves)
        moves, owners = moves[self._inside[owners]], owners[self._inside[owners]]
        choice = (np.bincount(owners)[owners] > 1) | (owners == 0)
        self.fixed, self.moves, self.owners = moves[~choice], moves[choice], owners[choice]
        self.states = np.unique(self.owners)
        self.height, self.width = len(self.scenarios) + len(self.states), len(self.moves) + 1
        self._column = np.full(len(active), -1, np.int32)
        self._column[self.moves] = np.arange(len(self.moves))

    def _states_of(self, row: int) -> Ints:
        return self._visited[self._starts[row] : self._starts[row + 1]]

    @cached_property
    def matrix(self) -> tuple[Ints, Ints, Floats]:
        """Row starts, columns and values. Flows are divided by their upper bounds, which keeps them in scale."""
        space, dag, width = self.space, self.space.dag, len(self.moves)
        work, costs = np.zeros(dag.size), np.zeros((len(self.scenarios), width + 1))
        folding.scenario_rows(
            dag, space.floats.cost, self._active, self._column, self._counts, self._visited, self._starts, work, costs
        )
        scale = space.orders[self.owners]
        costs[:, :-1] *= -scale / space.floats.opt[dag.inner + self.scenarios][:, None]
        costs[:, -1] = 1
        cost_rows, cost_columns = np.nonzero(costs)
        fed, targets, ways = folding.feeds(dag, self._active, self._column, self.moves, self._inside, work)
        fed, targets = np.array(fed, int), np.array(targets, int)
        rows = np.concatenate(
            [cost_rows, len(costs) + self.states.searchsorted(np.concatenate([self.owners, targets]))]
        )
        columns = np.concatenate([cost_columns, np.arange(width), fed])
        inflow = -np.array(ways) * scale[fed] / space.orders[targets]
        values = np.concatenate([costs[cost_rows, cost_columns], np.ones(width), inflow])
        order = rows.argsort(kind="stable")
        return rows[order].searchsorted(np.arange(self.height + 1)), columns[order], values[order]

    def unscaled(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """A primal and a dual solution for ``matrix`` as ones for the exact rows."""
        space = self.space
        opts = space.whole.opt[space.dag.inner + self.scenarios].astype(float)
        return x * np.append(space.orders[self.owners], 1), y / np.append(opts, space.orders[self.states])

    def exact_row(self, row: int) -> dict[int, Any]:
        """A row by column, unscaled. A scenario's row is multiplied by its OPT."""
        if row >= len(self.scenarios):
            return self._flow_rows[int(self.states[row - len(self.scenarios)])]
        dag, whole, states = self.space.dag.for_python(), self.space.whole, self._states_of(row).tolist()
        work: dict[int, Any] = defaultdict(fmpq)
        costs: dict[int, Any] = {}
        count, cost = self._counts[row].tolist(), list(map(fmpq, whole.cost.tolist()))
        folding.scenario_row.py_func(dag, cost, self._active.data, self._column.data, count, states, work, costs)
        opt = fmpq(int(whole.opt[dag.inner + self.scenarios[row]]))
        return {column: -spent for column, spent in costs.items()} | {len(self.moves): opt}

    @cached_property
    def _flow_rows(self) -> dict[int, dict[int, Any]]:
        rows: dict[int, dict[int, Any]] = defaultdict(dict)
        for column, state in enumerate(self.owners.tolist()):
            rows[state][column] = fmpq(1)
        arrays = (part.data for part in (self._active, self._column, self.moves, self._inside))
        for column, state, ways in zip(
            *folding.feeds.py_func(self.space.dag.for_python(), *arrays, defaultdict(int)), strict=True
        ):
            rows[int(state)][column] = fmpq(-ways)
        return rows
