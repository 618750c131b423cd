"""The keys that many problems have, ``sets`` and ``k``: random ones, small changes, and their symmetry."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from explorable.board import Board


def random_keys(keys: Collection[str], names: Sequence[str], rng: Random) -> dict[str, Any]:
    drawn: dict[str, Any] = {}
    if "k" in keys:
        drawn["k"] = rng.randint(1, len(names))
    if "sets" in keys:
        sizes = (min(len(names), rng.randint(2, 4)) for _ in range(rng.randint(2, max(2, len(names)))))
        sets = [set(rng.sample(range(len(names)), size)) for size in sizes]
        for e in sorted(set(range(len(names))).difference(*sets)):
            rng.choice(sets).add(e)
        drawn["sets"] = [[names[e] for e in members] for members in sorted({tuple(sorted(each)) for each in sets})]
    return drawn


def changed_keys(
    keys: Mapping[str, Any], fresh: Mapping[str, Any], names: Sequence[str], rng: Random
) -> dict[str, Any]:
    """One set gains or loses a member, comes or goes; or another key takes its ``fresh`` value."""
    if not fresh:
        return dict(keys)
    key = rng.choice(sorted(fresh))
    if key != "sets" or not keys.get(key):
        return {**keys, key: fresh[key]}
    sets = [set(members).intersection(names) for members in keys[key]]
    kind = rng.random()
    if kind < 0.6:
        rng.choice(sets).symmetric_difference_update([rng.choice(names)])
    elif kind < 0.8:
        rng.choice(sets).clear()
    else:
        sets.append(set(rng.choice(fresh[key])))
    ordered = dict.fromkeys(tuple(filter(members.__contains__, names)) for members in sets if members)
    return {**keys, key: [list(members) for members in ordered] or fresh[key]}


def alike_in_the_sets(board: "Board", elements: Iterable[str]) -> list[list[str]]:
    """Groups of equal elements, any two of which can be exchanged without changing the board's family of sets."""
    family, ranged = set(map(frozenset, board.sets)), {each.name: each for each in board.ranged}
    having: dict[str, list[frozenset[str]]] = {name: [] for name in ranged}
    for members in family:
        for name in members:
            having[name].append(members)
    kinds: dict[Hashable, list[list[str]]] = {}
    groups: list[list[str]] = []
    for e in elements:
        for group in (similar := kinds.setdefault((ranged[e].likeness, len(having[e])), [])):
            if all(group[0] in members or members - {e} | {group[0]} in family for members in having[e]):
                group.append(e)
                break
        else:
            groups.append([e])
            similar.append(groups[-1])
    return groups
