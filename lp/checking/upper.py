"""Upper bounds: the worst ratio of the algorithm's tree, over every scenario of the scope."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache, reduce
from operator import add
from typing import Any, NamedTuple

from .boxes import Amounts, Boxes, Merge
from .game import FiniteGame, orders
from .limits import MAX_HELD
from .reading import common_multiple, listed, number, require, within
from .states import States
from .symmetry import Permutation, image_letters

STOP = -1
"""In place of a node."""


class Choice(NamedTuple):
    group: int
    chance: Fraction
    after: Mapping[int, int]
    """The next node for each answer. The tree stops at any other."""


def read_tree(game: FiniteGame, raw: Any, randomized: bool) -> list[list[Choice]]:
    place = {group.members[0]: g for g, group in enumerate(game.groups)}
    indices = [{str(a): a for a in range(len(group.answers))} for group in game.groups]
    nodes: list[list[Choice]] = []
    for options in listed(raw, "a tree"):
        nodes.append([])
        for option in listed(options, "a node"):
            require(option["query"] in place, "a node queries what is not the first element of a group")
            g, after = place[option["query"]], option["next"]
            require(all(type(n) is int and 0 <= n < len(raw) for n in after.values()), "a bad node number")
            require(after.keys() <= indices[g].keys(), "a node follows an unknown answer")
            nodes[-1].append(Choice(g, number(option["chance"]), {indices[g][a]: n for a, n in after.items()}))
        chances = [choice.chance for choice in nodes[-1]]
        if chances != [1]:
            common_multiple(chance.denominator for chance in chances)
            require(randomized and sum(chances) == 1 and min(chances) > 0, "a node has bad chances")
    return nodes


def upper_bound(
    states: States, nodes: Sequence[Sequence[Choice]], randomized: bool, symmetries: Sequence[Permutation]
) -> Fraction:
    """The states must be those of all answers, which must cover the scope."""
    if states.solved(states.start):
        require(not nodes, "the tree queries a board that is solved")
        return Fraction(1)
    require(nodes, "the tree stops while the board is unsolved")
    merge: Merge = add if randomized else max
    boxes = Boxes(states, sum(map(len, nodes)))
    costs, unit = _play(states, boxes, nodes, merge)
    costs = boxes.scenarios(costs, merge, every=randomized and len(symmetries) > 1)
    if randomized and len(states.game.groups) < len(states.game.elements):  # a scenario holds its arrangements' sum
        counts = {w: orders(states.shown(w)) for w in costs}
        common = common_multiple(counts.values())
        costs, unit = {w: cost * (common // counts[w]) for w, cost in costs.items()}, unit * common
    if len(symmetries) > 1:
        costs, unit = _by_orbit(states, costs, symmetries, merge), unit * (len(symmetries) if randomized else 1)
    return _worst_of_all(states, costs) / unit


def _play(states: States, boxes: Boxes, nodes: Sequence[Sequence[Choice]], merge: Merge) -> tuple[Amounts, int]:
    """The tree's cost in boxes that hide nothing, and the unit. Play goes on in all at once, one query a round.

    Where the tree has stopped, the rest is revealed for free. What then reaches a box is merged: a randomized
    tree's chances times costs add up to its expected cost, and a deterministic one is charged the largest.
    """
    possible, unit = _possible(states), 1
    playing: dict[int, Amounts] = {0: {states.start: 1}}
    spent: Amounts = {}
    all_done = sum(states.done)

    @cache
    def next_letters(done: int) -> list[int]:
        g = next(g for g, bit in enumerate(states.done) if not done & bit)
        return boxes.letters(g, tuple(states.letters[g]))

    for _ in states.game.elements:
        # The unit shrinks just enough to keep every chance whole.
        mixed = [(nodes[node], here) for node, here in playing.items() if len(nodes[node]) > 1]
        scale = common_multiple(
            (chance * choice.chance).denominator
            for own, here in mixed
            for chance in set(here.values())
            for choice in own
        )
        unit = common_multiple([unit * scale])

        earlier, spent = spent, {}
        for state, cost in earlier.items():
            cost *= scale
            for letter in next_letters(state & all_done):
                child = state + letter
                spent[child] = merge(spent[child], cost) if child in spent else cost

        reached, playing = playing, defaultdict(dict)
        for node, here in reached.items():
            for g, share, after in nodes[node]:
                require(not any(map(states.done[g].__and__, here)), "the tree queries an element twice")
                top, bottom = share.numerator * scale, share.denominator
                onward = here if top == bottom else {state: chance * top // bottom for state, chance in here.items()}
                leading = defaultdict(list)
                for answer in states.letters[g]:
                    leading[after.get(answer, STOP)].append(answer)
                for later, answers in leading.items():
                    for letter in boxes.letters(g, tuple(answers)):
                        _pour(playing[later], {state + letter: chance for state, chance in onward.items()}, merge)
        if possible:
            spent, playing = _only(spent, possible), {node: _only(here, possible) for node, here in playing.items()}
        within(len(spent) + sum(map(len, playing.values())), MAX_HELD, "states that a tree reaches in one round")

        stopped = playing.pop(STOP, {})
        require(all(map(states.solved, stopped)), "the tree stops while the board is unsolved")
        _pour(spent, {state: chance * states.paid(state) for state, chance in stopped.items()}, merge)
    require(not any(playing.values()), "the tree queries an element twice")
    return spent, unit


def _pour(into: Amounts, more: Amounts, merge: Merge) -> None:
    for state in more.keys() & into.keys():
        more[state] = merge(into[state], more[state])
    into.update(more)


def _only(amounts: Amounts, test: Callable[[int], bool]) -> Amounts:
    return {state: amount for state, amount in amounts.items() if test(state)}


def _possible(states: States) -> Callable[[int], bool] | None:
    """A test for whether some scenario agrees with a state, or None if one always does."""
    game = states.game
    if game.listed is None:
        return (lambda state: game.consistent(states.shown(state))) if game.overlapping else None
    found = set(map(states.of, game.listed))
    for g, letters in enumerate(states.letters):
        layer = found
        while layer := {state - letters[a] for state in layer for a in set(states.shown_by(state, g))} - found:
            found |= layer
    return found.__contains__


def _by_orbit(states: States, costs: Amounts, symmetries: Sequence[Permutation], merge: Merge) -> Amounts:
    """One scenario of each orbit, since all have the same OPT, with the merged costs of the images that are given."""
    merged, letters, start = {}, image_letters(states, symmetries), [states.start] * len(symmetries)
    while costs:
        w, cost = costs.popitem()
        parts = [own[a] for own, answers in zip(letters, states.shown(w), strict=True) for a in answers]
        images = list(map(sum, zip(start, *parts, strict=True)))
        orbit = {image: costs.pop(image, 0) for image in set(images) - {w}} | {w: cost}
        merged[w] = reduce(merge, map(orbit.__getitem__, images))
    return merged


def _floors(states: States, scenarios: Collection[int]) -> list[int]:
    """What OPT pays at least in each scenario: the cost of the elements that all the others leave undecided."""
    own = {condition.excused: condition for condition in states.conditions.values()}
    floors = [0] * len(scenarios)
    for group, done, each in zip(states.game.groups, states.done, states.prices, strict=True):
        if done in own:
            (_, relevant, holds), price = own[done], len(group.members) * each
            floors = [low if holds(w & relevant) else low + price for w, low in zip(scenarios, floors, strict=True)]
    return floors


def _worst_of_all(states: States, costs: Amounts) -> Fraction:
    """Take the scenarios in growing batches, and pass over those that cannot beat the worst ratio so far."""
    by_floor: dict[int, list[int]] = defaultdict(list)
    for w, floor in zip(costs, _floors(states, costs), strict=True):
        by_floor[floor].append(w)
    for scenarios in by_floor.values():
        scenarios.sort(key=costs.__getitem__)
    worst, size = Fraction(0), 1
    while batch := {w: costs[w] for scenarios in by_floor.values() for w in scenarios[-size:]}:
        worst = _worst(states, batch, range(len(states.letters)), worst)
        for floor, scenarios in by_floor.items():
            del scenarios[-size:]
            del scenarios[: bisect_right(scenarios, int(worst * floor), key=costs.__getitem__)]
        size *= 32
    return worst


def _worst(states: States, costs: Amounts, groups: Sequence[int], worst: Fraction) -> Fraction:
    """Compare with every set of queries that solves a scenario, by hiding one more member of one of these groups.

    All the states have the same hidden elements, and each has the largest cost of a scenario that agrees with it. What
    cannot be hidden in any of them cannot be hidden later either.
    """
    sample = next(iter(costs))
    least = states.paid(sample)
    worst, spare = max(worst, Fraction(max(costs.values()), least)), []
    for g in groups:
        if shown := len(states.shown_by(sample, g)):
            letters, fewer = states.letters[g], dict[int, int]()
            for state, cost in costs.items():
                for answer in set(states.shown_by(state, g)):
                    if fewer.get(smaller := state - letters[answer], 0) < cost:
                        fewer[smaller] = cost
            if fewer := _only(fewer, states.solved):
                spare.append(g)
                least -= shown * states.prices[g]
                harmless = int(worst * least)
                if fewer := {state: cost for state, cost in fewer.items() if cost > harmless}:
                    worst = _worst(states, fewer, spare, worst)
    return worst
