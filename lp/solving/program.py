"""Yao's LP on a part of the game, in floats for HiGHS and in exact numbers for the last step.

Minimise z over flows x ≥ 0. Each scenario has the row z − (expected cost / OPT) ≥ 0, whose dual is its probability.
Each state with a choice has the row (flow out) − (flow in) ≥ 0, and the start has (flow out) ≥ 1.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from lp.solving import folding
from lp.states.space import Floats, Ints, StateSpace

_FLOAT = np.dtype(float)


class Basis(NamedTuple):
    """The tight rows of a vertex, and as many basic columns."""

    rows: list[int]
    columns: list[int]


@dataclass(frozen=True)
class FloatOptimum:
    x: Floats
    y: Floats
    rows: Ints
    columns: Ints
    """At a vertex, the tight rows and basic columns. At a central point, those with a positive dual or value."""
    error: float = 0
    """About how far it may be from feasible and optimal."""

    @property
    def value(self) -> float:
        return float(self.x[-1])

    @property
    def basis(self) -> Basis:
        return Basis(self.rows.tolist(), self.columns.tolist())


class Program:
    """The columns are ``moves`` and then z. The rows are ``scenarios`` and then ``states``."""

    def __init__(self, space: StateSpace, scenarios: dict[int, Ints], active: Ints, default: Ints) -> None:
        """Scenarios come with their letter counts. States that they reach get their default move if they have none."""
        self.space, dag = space, space.dag
        self.scenarios, self._counts = np.array(list(scenarios)), np.array(list(scenarios.values()))
        self._default, self._slot = default, np.zeros(dag.size, np.int32)
        states, *entries = folding.visit(dag, active, default, self._counts, space.frames, self._slot, 1.0, _FLOAT)
        self._visited, self._active = folding.Visited(np.sort(states)[::-1].copy(), *entries), active.copy()
        moves = np.flatnonzero(active)
        owners = dag.owners(moves)
        moves, owners = moves[self._slot[owners] > 0], owners[self._slot[owners] > 0]
        places = self._slot[owners]
        choice = (np.bincount(places)[places] > 1) | (owners == 0)
        self.fixed, self.moves, self.owners = moves[~choice], moves[choice], owners[choice]
        self.states = np.unique(self.owners)
        self.height, self.width = len(self.scenarios) + len(self.states), len(self.moves) + 1
        self._own_row = np.full(len(states) + 1, -1)
        self._own_row[self._slot[self.states]] = np.arange(len(self.scenarios), self.height)

    def _columns(self, run: Any, cost: Any, visited: folding.Visited, kind: Any) -> tuple[Ints, Ints, Any]:
        work = np.zeros(self.height, kind)
        moves, rows, amounts = run(self.space.dag, cost, self._active, self._slot, visited, self._own_row, work, kind)
        return rows, self.moves.searchsorted(moves), amounts

    @cached_property
    def _opts(self) -> Floats:
        return self.space.floats.opt[self.space.dag.inner + self.scenarios]

    @cached_property
    def matrix(self) -> tuple[Ints, Ints, Floats]:
        """Rows, columns and values, by column. Flows are divided by their upper bounds, which keeps them in scale."""
        space, count, last = self.space, len(self.scenarios), len(self.moves)
        rows, columns, amounts = self._columns(folding.columns, space.floats.cost, self._visited, _FLOAT)
        divisors = np.concatenate([self._opts * len(space.frames), space.orders[self.states]])
        values = np.concatenate([-amounts * space.orders[self.owners][columns] / divisors[rows], np.ones(last + count)])
        rows = np.concatenate([rows, self._own_row[self._slot[self.owners]], np.arange(count)])
        columns = np.concatenate([columns, np.arange(last), np.full(count, last)])
        order = columns.argsort(kind="stable")
        return rows[order], columns[order], values[order]

    def carried(self, earlier: "Program", basis: Basis) -> Basis:
        """The basis of an earlier, smaller program that gives the same strategy and distribution in this one."""
        rows, columns = np.array(basis.rows, int), np.array(basis.columns, int)
        count, fresh = len(earlier.scenarios), ~np.isin(self.owners, earlier.states)
        states = np.append(earlier.states[rows[rows >= count] - count], np.unique(self.owners[fresh]))
        # A state that had no choice goes on with the move that it had or, if it was not met, with its first.
        order = np.flatnonzero(fresh)[np.argsort(~np.isin(self.moves[fresh], earlier.fixed), kind="stable")]
        kept = order[np.unique(self.owners[order], return_index=True)[1]]
        places = np.append(self.moves.searchsorted(earlier.moves), len(self.moves))
        return Basis(
            [*rows[rows < count].tolist(), *(len(self.scenarios) + self.states.searchsorted(states)).tolist()],
            [*places[columns].tolist(), *kept.tolist()],
        )

    def unscaled(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """A primal and a dual solution for ``matrix`` as ones for the exact rows."""
        space = self.space
        units = np.array(self.units, float)
        return x * np.append(space.orders[self.owners], 1), y / np.append(units, space.orders[self.states])

    @cached_property
    def units(self) -> list[int]:
        """What each scenario's exact row is multiplied by: its OPT, times the number of symmetries."""
        space = self.space
        return [opt * len(space.frames) for opt in space.whole.opt[space.dag.inner + self.scenarios].tolist()]

    def exact_rows(self, wanted: Iterable[int]) -> dict[int, dict[int, Any]]:
        """These rows by column, unscaled."""
        space, count = self.space, len(self.scenarios)
        states, starts, scenario, chance = self._visited
        chance = np.ones(len(chance), object)
        if space.grouped:
            given = self._active, self._default, self._counts, space.frames, np.zeros_like(self._slot), fmpq(1), object
            chance = folding.visit.in_python(space.dag, *given)[-1]
        found = {row: {len(self.moves): fmpq(self.units[row])} if row < count else {} for row in wanted}
        kept = np.flatnonzero(np.isin(scenario, list(found)))
        visited = folding.Visited(states, kept.searchsorted(starts), scenario[kept], chance[kept])
        cells = self._columns(folding.columns.in_python, space.whole.cost, visited, object)
        for row, column, amount in zip(*(part.tolist() for part in cells), strict=True):
            if row in found:
                found[row][column] = fmpq(-amount)
        for column, row in enumerate(self._own_row[self._slot[self.owners]].tolist()):
            if row in found:
                found[row][column] = fmpq(1)
        return found
