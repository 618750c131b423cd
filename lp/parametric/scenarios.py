"""What a game is like whatever its costs: its scenarios, the queries that solve each, and what a tree asks in each.

A set of queries is a *mask*, with a bit for each element.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache, reduce
from operator import and_
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from explorable import LimitError
from explorable.problems.base import Values
from lp.proofs.plan import QueryPlan
from lp.states.alphabet import Alphabet

MAX_ELEMENTS = 12
MAX_SCENARIOS = 300_000

Ints: TypeAlias = NDArray[Any]
T = TypeVar("T")


class ScenarioTable:
    """All scenarios of an alphabet without symmetry, by number."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet, self.elements = alphabet, [element for (element,) in alphabet.groups]
        for size, most, what in (
            (len(self.elements), MAX_ELEMENTS, "elements that matter"),
            (alphabet.scenario_count(), MAX_SCENARIOS, "scenarios"),
        ):
            if size > most:
                raise LimitError(
                    f"this game has {size:,} {what}, and the limit for a whole range of costs is {most:,}; "
                    "give the parameter one or several values with --set"
                )
        self.words = list(alphabet.words())
        self._number = {word: number for number, word in enumerate(self.words)}
        self.letters = np.array(self.words, int).reshape(len(self.words), len(self.elements))
        self.bits = [1 << element for element in range(len(self.elements))]
        self.everything = sum(self.bits)
        self._states = lru_cache(4)(self._listed_states)

    def number(self, values: Values) -> int:
        return self._number[self.alphabet.word(values)]

    def members(self, mask: int) -> list[int]:
        return [element for element, bit in enumerate(self.bits) if mask & bit]

    @cached_property
    def solves(self) -> Ints:
        """By mask and scenario. The rule is asked only about states that stay solved whatever one more query shows."""
        alphabet, table = self.alphabet, np.ones((self.everything + 1, len(self.words)), bool)
        for mask in reversed(range(self.everything)):
            table[mask] = table[[mask | bit for bit in self.bits if not mask & bit]].all(axis=0)
            if not table[mask].any():
                continue
            shown, states = self.members(mask), np.zeros(len(self.words), int)
            first = np.zeros(1, int)
            for element in shown:
                codes = states * len(alphabet.pairs) + self.letters[:, element]
                _, first, states = np.unique(codes, return_index=True, return_inverse=True)
            solved = np.ones(len(first), bool)
            solved[states[~table[mask]]] = False
            for state in np.flatnonzero(solved):
                assigned = {self.elements[element]: self.words[first[state]][element] for element in shown}
                solved[state] = alphabet.board.game.solved(alphabet.reveal(assigned))
            table[mask] = solved[states]
        return table

    @cached_property
    def minimal(self) -> tuple[Ints, Ints]:
        """Masks and scenarios, in pairs: the mask solves the scenario, and no part of it does. One of these is OPT."""
        table = self.solves.copy()
        for mask in range(self.everything + 1):
            for element in self.members(mask):
                table[mask] &= ~self.solves[mask ^ self.bits[element]]
        masks, scenarios = np.nonzero(table)
        return masks, scenarios

    def solving(self, scenario: int) -> list[int]:
        masks, scenarios = self.minimal
        return list(masks[scenarios == scenario].tolist())

    def asked(self, tree: QueryPlan) -> Ints:
        """The mask of a tree's queries in each scenario."""
        stop = len(tree.nodes)
        following = np.full((stop + 1, len(self.alphabet.pairs)), stop)
        for node, (option,) in enumerate(tree.nodes):
            following[node, list(option.after)] = list(option.after.values())
        element = np.array([*(option.group for (option,) in tree.nodes), 0])
        nodes, masks = np.zeros((2, len(self.words)), int)
        for _ in self.elements:
            masks |= (nodes < stop) << element[nodes]
            nodes = following[nodes, self.letters[np.arange(len(nodes)), element[nodes]]]
        return masks.astype(np.int16)

    def induct(
        self,
        scenarios: Iterable[int],
        solved: Callable[[int, Sequence[int]], T],
        unsolved: Callable[[list[list[T]]], T],
    ) -> T:
        """Backward induction over the game in which only these scenarios occur.

        A solved state gets ``solved(mask, the scenarios left)``. Any other gets ``unsolved`` of a list that has, for
        each move, the results after its answers. A forced query is the only move at its state.
        """
        results: list[T] = []
        for mask, alive, moves in self._states(tuple(scenarios)):
            results.append(unsolved([[results[i] for i in move] for move in moves]) if moves else solved(mask, alive))
        return results[-1]

    def _listed_states(self, scenarios: tuple[int, ...]) -> list[tuple[int, Sequence[int], list[list[int]]]]:
        """Each state's mask, scenarios and moves, after the states that it leads to. A move lists their places."""
        states: list[tuple[int, Sequence[int], list[list[int]]]] = []
        places: dict[tuple[int, int], int] = {}
        needed = {w: sum(bit for bit in self.bits if not self.solves[self.everything ^ bit, w]) for w in scenarios}

        def visit(mask: int, alive: Sequence[int]) -> int:
            if (key := (mask, alive[0])) not in places:
                hidden = 0 if self.solves[mask, alive[0]] else self.everything ^ mask
                options = self.members(reduce(and_, map(needed.__getitem__, alive), hidden))[:1] or self.members(hidden)
                states.append((mask, alive, [answers(mask, alive, element) for element in options]))
                places[key] = len(states) - 1
            return places[key]

        def answers(mask: int, alive: Sequence[int], element: int) -> list[int]:
            parts: dict[int, list[int]] = {}
            for scenario in alive:
                parts.setdefault(self.words[scenario][element], []).append(scenario)
            return [visit(mask | self.bits[element], part) for part in parts.values()]

        visit(0, scenarios)
        return states
