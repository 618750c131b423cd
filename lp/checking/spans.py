"""Both sides of a ratio on one stretch of a parameter's range.

A *mask* is a set of queries, with a bit for each element. A *crowd* is a set of scenarios, with a bit for each.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from operator import or_
from typing import Any, TypeVar

from .game import FiniteGame
from .limits import MAX_ENVELOPE, MAX_SWEPT_SCENARIOS
from .polynomials import ONE, Polynomial, Stretch, minus, plus, read_polynomial, times, total
from .reading import listed, record, require, within
from .states import States

Row = tuple[int, ...]
"""A scenario: the index of each element's answer."""
T = TypeVar("T")


class Masks:
    """What does not depend on the parameter: the scenarios, the masks that solve them, and what each tree asks."""

    def __init__(self, game: FiniteGame, prices: Sequence[Polynomial], trees: list[Any]) -> None:
        self.game, self.prices, self._trees, self._states = game, prices, trees, States(game)
        self.elements, self.everything = range(len(game.elements)), len(prices) - 1
        self.rows = {row: w for w, row in enumerate(self._rows())}
        self._solved, self.asked = cache(self._states.solved), cache(self._asked)
        answering, least = defaultdict(list), defaultdict(list)
        for row, w in self.rows.items():
            for pair in enumerate(row):
                answering[pair].append(w)
            for mask in self._minimal(row):
                least[mask].append(w)
        self._answering = {pair: _crowd(scenarios) for pair, scenarios in answering.items()}
        self.minimal = {mask: _crowd(scenarios) for mask, scenarios in least.items()}
        """Where each mask solves the board, and no part of it does. In each scenario, one of these is OPT."""
        self.everyone = (1 << len(self.rows)) - 1

    def _rows(self) -> list[Row]:
        game = self.game
        if game.listed is not None:
            return [tuple(a for (a,) in w) for w in game.listed]
        rows: list[Row] = [()]
        for done, group in enumerate(game.groups, 1):
            hidden = ((),) * (len(game.groups) - done)
            within(len(rows) * (1 if game.overlapping else len(group.answers)), MAX_SWEPT_SCENARIOS, "scenarios")
            longer = ((*row, a) for row in rows for a in range(len(group.answers)))
            rows = [row for row in longer if not game.overlapping or game.consistent(tuple(zip(row)) + hidden)]
        return rows

    def solves(self, mask: int, row: Row) -> bool:
        letters = self._states.letters
        return self._solved(self._states.start + sum(letters[e][a] for e, a in enumerate(row) if mask >> e & 1))

    def _minimal(self, row: Row) -> Iterable[int]:
        letters = [(1 << e, self._states.letters[e][a]) for e, a in enumerate(row)]
        layer = {self.everything: self._states.start + sum(letter for _, letter in letters)}
        require(self._solved(layer[self.everything]), "a scenario is not solved even with every query")
        while layer:
            above, layer = layer, {}
            for mask, state in above.items():
                fewer = {mask ^ bit: state - a for bit, a in letters if mask & bit and self._solved(state - a)}
                layer |= fewer
                if not fewer:
                    yield mask

    def _asked(self, index: int) -> dict[int, int]:
        """The crowd in which a tree makes just the queries of each mask. These must solve the board there."""
        nodes, asked = listed(self._trees[index], "a tree"), defaultdict[int, int](int)
        playing = {(0, 0): self.everyone}
        while playing:
            reached, playing = playing, defaultdict(int)
            for (node, mask), crowd in reached.items():
                require(type(node) is int and 0 <= node < len(nodes), "a bad node number")
                e, after = self.game.elements.index(nodes[node]["query"]), nodes[node]["next"]
                require(not mask >> e & 1, "a tree queries an element twice")
                for a in range(len(self.game.groups[e].answers)):
                    if part := crowd & self._answering.get((e, a), 0):
                        if str(a) in after:
                            playing[after[str(a)], mask | 1 << e] |= part
                        else:
                            asked[mask | 1 << e] |= part
        for mask, crowd in asked.items():
            solved = reduce(or_, (each for least, each in self.minimal.items() if least & mask == least), 0)
            require(not crowd & ~solved, "a tree stops while the board is unsolved")
        return asked

    def induct(self, rows: Iterable[Row], solved: Callable[[int, list[Row]], T], unsolved: Callable[[Any], T]) -> T:
        """Backward induction where only these scenarios occur. ``unsolved`` gets each query's results, by answer."""
        known: dict[tuple[int, Row], T] = {}
        needs = cache(lambda e, row: not self.solves(self.everything ^ 1 << e, row))

        def visit(mask: int, alive: list[Row]) -> T:
            if (key := (mask, alive[0])) not in known:
                if self.solves(mask, alive[0]):
                    known[key] = solved(mask, alive)
                else:
                    hidden = [e for e in self.elements if not mask >> e & 1]
                    forced = [e for e in hidden if all(needs(e, row) for row in alive)]  # fact 3
                    known[key] = unsolved([after(mask, alive, e) for e in forced[:1] or hidden])
            return known[key]

        def after(mask: int, alive: list[Row], e: int) -> list[T]:
            return [visit(mask | 1 << e, [row for row in alive if row[e] == a]) for a in {row[e] for row in alive}]

        return visit(0, list(rows))


def _crowd(scenarios: list[int]) -> int:
    digits = bytearray(b"0" * (scenarios[-1] + 1))
    for w in scenarios:
        digits[w] = ord("1")
    return int(digits[::-1], 2)


class SpanCheck:
    """Each inequality is shown for the whole stretch. A ratio is continuous in the costs, which covers its ends."""

    def __init__(self, masks: Masks, stretch: Stretch, ratio: tuple[Polynomial, Polynomial], randomized: bool) -> None:
        self._masks, self._holds, self._randomized = masks, stretch.holds, randomized
        self._top, self._bottom = ratio

    def run(self, adversary: Any, algorithm: Any) -> None:
        if 0 in self._masks.minimal:
            require(self._top == self._bottom, "a board that starts solved has the ratio 1")
        else:
            self._from_below(listed(adversary, "an adversary"))
            self._from_above(listed(algorithm, "an algorithm"))

    def _weight(self, raw: Any) -> Polynomial:
        weight = read_polynomial(raw)
        require(weight and self._holds(weight), "a weight is zero, or turns negative")
        return weight

    def _from_above(self, entries: list[Any]) -> None:
        """Trees are drawn in proportion to their weights. Their cost stays within the ratio of each solving mask."""
        masks = self._masks
        require(len(entries) == 1 or (entries and self._randomized), "the algorithm has no tree, or too many")
        spent: dict[Polynomial, int] = {(): masks.everyone}
        weights: Polynomial = ()
        for raw in entries:
            entry = record(raw, "a tree's entry", ("tree", "weight"))
            require(type(entry["tree"]) is int and entry["tree"] >= 0, "a bad tree number")
            weights = plus(weights, weight := self._weight(entry["weight"]))
            scaled = times(weight, self._bottom)
            costs = [(times(scaled, masks.prices[mask]), crowd) for mask, crowd in masks.asked(entry["tree"]).items()]
            before, spent = spent, defaultdict(int)
            for so_far, crowd in before.items():
                for cost, others in costs:
                    if both := crowd & others:
                        spent[plus(so_far, cost)] |= both
        for mask, crowd in masks.minimal.items():
            allowed = times(times(self._top, weights), masks.prices[mask])
            kept = all(self._holds(minus(allowed, cost)) for cost, others in spent.items() if crowd & others)
            require(kept, "the algorithm does not keep the ratio throughout")

    def _from_below(self, entries: list[Any]) -> None:
        masks, opt, weights = self._masks, dict[Row, Polynomial](), dict[Row, Polynomial]()
        for raw in entries:
            entry = record(raw, "a scenario", ("answers", "opt", *["weight"] * self._randomized))
            row = tuple(listed(entry["answers"], "answers"))
            require(all(type(a) is int for a in row) and row in masks.rows, "a scenario is outside the scope")
            mask = sum(1 << masks.game.elements.index(e) for e in set(listed(entry["opt"], "opt")))
            require(masks.solves(mask, row), "a scenario's opt does not solve the board")
            opt[row], weights[row] = masks.prices[mask], self._weight(entry["weight"]) if self._randomized else ONE
        require(0 < len(opt) == len(entries), "the adversary has no scenarios, or a repeated one")
        forced = self._oblivious(opt, weights) if self._randomized else self._adaptive(opt)
        require(forced, "the adversary does not force the ratio throughout")

    def _reaches(self, cost: Polynomial, opt: Polynomial) -> bool:
        return self._holds(minus(times(cost, self._bottom), times(opt, self._top)))

    def _adaptive(self, opt: dict[Row, Polynomial]) -> bool:
        """Each query has an answer after which the game must end in a scenario with at least the ratio."""
        return self._masks.induct(
            opt,
            lambda mask, alive: any(self._reaches(self._masks.prices[mask], opt[row]) for row in alive),
            lambda queries: all(map(any, queries)),
        )

    def _oblivious(self, opt: dict[Row, Polynomial], weights: dict[Row, Polynomial]) -> bool:
        """A scenario's chance is in proportion to its weight times its opt, so E[cost / opt] is a quotient of sums.

        A state keeps the weighted cost of each subtree, unless another one's is nowhere higher.
        """

        def lowest(costs: Iterable[Polynomial]) -> list[Polynomial]:
            kept: list[Polynomial] = []
            for cost in dict.fromkeys(costs):
                if not any(self._holds(minus(cost, other)) for other in kept):
                    kept = [other for other in kept if not self._holds(minus(other, cost))] + [cost]
                    within(len(kept), MAX_ENVELOPE, "best responses at one state")
            return kept

        def together(first: list[Polynomial], second: list[Polynomial]) -> list[Polynomial]:
            return lowest(plus(a, b) for a in first for b in second)

        costs = self._masks.induct(
            opt,
            lambda mask, alive: [times(self._masks.prices[mask], total(map(weights.__getitem__, alive)))],
            lambda queries: lowest(cost for answers in queries for cost in reduce(together, answers)),
        )
        all_opt = total(times(weights[row], opt[row]) for row in opt)
        return all(self._reaches(cost, all_opt) for cost in costs)
