"""The symmetries of a game that exchange whole groups, found from its conditions alone.

A monotone condition is fixed by the least cells that meet it. These make a coloured graph, and a permutation of the
groups that extends to an automorphism of that graph keeps every condition, and so keeps which states are solved.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace

from lp.states.alphabet import Alphabet, closure
from lp.states.conditions import Condition

MAX_SYMMETRIES = 2_000
"""Of a larger group, a subgroup is used."""


def with_symmetries(alphabet: Alphabet, conditions: Sequence[Condition]) -> Alphabet:
    """The same alphabet with generators. Each maps a group to one of the same size, cost, set and answers."""
    carriers = alphabet.board.game.carriers
    colours: list[Hashable] = [
        ("group", len(members), getattr(carriers[members[0]], "likeness", members), cost, answers)
        for members, cost, answers in zip(alphabet.groups, alphabet.costs, alphabet.answers, strict=True)
    ]
    if len(set(colours)) == len(colours):
        return alphabet
    links: list[tuple[int, int]] = []
    atoms: dict[tuple[int, tuple[int, ...], int], int] = {}  # a group shows answers of one kind so many times

    def add(colour: Hashable, neighbours: Sequence[int]) -> int:
        links.extend((len(colours), other) for other in neighbours)
        colours.append(colour)
        return len(colours) - 1

    for each in conditions:
        for cell in each.lattice.least(each.table):
            shown = [(each.groups[axis], each.kinds[axis][kind], n) for axis, kind, n in each.lattice.counts(cell)]
            atoms |= {atom: add(atom[1:], atom[:1]) for atom in shown if atom not in atoms}
            add("least", [*map(atoms.__getitem__, shown), *[each.subject] * (each.subject >= 0)])

    count, kept = len(alphabet.groups), list[tuple[int, ...]]()
    for automorphism in _automorphisms(colours, links, count):
        if closure([*kept, tuple(automorphism[:count])], count, MAX_SYMMETRIES) is not None:
            kept.append(tuple(automorphism[:count]))
    return replace(alphabet, generators=tuple(kept))


def _automorphisms(colours: Sequence[Hashable], links: list[tuple[int, int]], count: int) -> list[list[int]]:
    """Generators. igraph is slow to import, so it is spared where the first vertices plainly all differ."""
    numbers: dict[Hashable, int] = {}
    plain = refined = [numbers.setdefault(colour, len(numbers)) for colour in colours]
    for _ in range(4):
        around = [Counter[int]() for _ in colours]
        for u, v in links:
            around[u][refined[v]] += 1
            around[v][refined[u]] += 1
        pairs = zip(refined, around, strict=True)
        refined = [numbers.setdefault((own, frozenset(near.items())), len(numbers)) for own, near in pairs]
        if len(set(refined[:count])) == count:
            return []
    import igraph

    return list(igraph.Graph(len(colours), links).automorphism_group(color=plain))
