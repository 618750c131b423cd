"""Symmetries beyond the groups. Each is tried on the game itself, so no rule has to know any."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Any, TypeAlias

from .game import Answers, FiniteGame, multisets
from .limits import MAX_RULED_STATES, MAX_SYMMETRIES
from .reading import listed, require, within
from .states import HiddenTest, States

Permutation: TypeAlias = tuple[int, ...]
"""For each group, the one that it is mapped onto. An answer keeps its index."""


def moved(shown: Answers, permutation: Permutation) -> Answers:
    return tuple(part for _, part in sorted(zip(permutation, shown, strict=True)))


def image_letters(states: States, symmetries: Sequence[Permutation]) -> list[dict[int, tuple[int, ...]]]:
    """By group and answer, what it adds to each image of a state."""
    letters = states.letters
    return [{a: tuple(letters[each[g]][a] for each in symmetries) for a in own} for g, own in enumerate(letters)]


def symmetries_of(game: FiniteGame, raw: Any) -> list[Permutation]:
    """Verify the generators, and give all that they generate, with the identity first."""
    generators = {_read(game, each) for each in listed(raw, "symmetries")}
    found = [tuple(range(len(game.groups)))]
    if generators:
        require(game.independent, "symmetries need answers that are independent")
        game.require_within_limits()
        known = set(found)
        for permutation in found:
            products = {tuple(generator[g] for g in permutation) for generator in generators} - known
            found += products
            known |= products
            within(len(found), MAX_SYMMETRIES, "symmetries")
        states = States(game)
        for generator in generators:
            require(_keeps_what_is_solved(states, generator), "a generator is not a symmetry of the game")
    return found


def _read(game: FiniteGame, images: Any) -> Permutation:
    require(isinstance(images, Mapping) and images.keys() <= set(game.elements), "a generator moves no elements")
    place = {tuple(group.members): g for g, group in enumerate(game.groups)}
    permutation = tuple(place.get(tuple(images.get(e, e) for e in members), -1) for members in place)
    require(sorted(permutation) == list(place.values()), "a generator does not map the groups onto each other")
    for group, image in zip(game.groups, map(game.groups.__getitem__, permutation), strict=True):
        alike = (group.cost, len(group.answers)) == (image.cost, len(image.answers))
        require(alike, "a generator changes a cost, or a number of answers")
    return permutation


def _keeps_what_is_solved(states: States, permutation: Permutation) -> bool:
    groups, conditions = states.game.groups, states.conditions
    if "" in conditions:
        return _agree(states, permutation, conditions[""], conditions[""], None)
    own = [conditions.get(group.reveals[-1][0]) for group in groups]
    require(all(len(group.reveals[-1]) == 1 for group in groups), "symmetries need queries of one value each")
    for g, (first, second) in enumerate(zip(own, map(own.__getitem__, permutation), strict=True)):
        if (first or second) and not (first and second and _agree(states, permutation, first, second, g)):
            return False
    return True


def _agree(states: States, permutation: Permutation, first: HiddenTest, second: HiddenTest, asker: int | None) -> bool:
    """Whether each state meets one condition exactly if its image meets the other. The asker keeps a hidden member."""
    effects = []  # for each group, the pairs of what its answers can add to the bits that the two conditions read
    for g, group in enumerate(states.game.groups):
        here, there = states.letters[g], states.letters[permutation[g]]
        parts = multisets(list(here), len(group.members) - (g == asker))
        sums = ((sum(here[a] for a in part), sum(there[a] for a in part)) for part in parts)
        effects.append({(a & first.relevant, b & second.relevant) for a, b in sums})
    within(prod(map(len, effects)), MAX_RULED_STATES, "states on which a symmetry must be tried")
    return all(
        first.holds(sum(a for a, _ in pairs)) == second.holds(sum(b for _, b in pairs)) for pairs in product(*effects)
    )
