"""Minimum spanning stars with uncertain edge weights (MSS-U)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from explorable.errors import InputError
from explorable.numbers import Limit
from explorable.problems.sums import CheapestSum, Duel


class Star(CheapestSum):
    """Name a lightest spanning star. Where edges are parallel, each choice among them is a star of its own."""

    layout = "graph"
    keys = ()
    centres = 2
    goal = "a lightest spanning star"

    def validate(self) -> None:
        if not self.spokes:
            raise InputError("the graph has no spanning star: no vertex is joined to all the others")

    @cached_property
    def spokes(self) -> Mapping[str, Mapping[str, Sequence[int]]]:
        """For each centre and each other vertex, the indices of the edges that join the two."""
        around: dict[str, dict[str, list[int]]] = {name: {} for name in self.board.nodes}
        for index, edge in enumerate(self.board.edges):
            around[edge.u].setdefault(edge.v, []).append(index)
            around[edge.v].setdefault(edge.u, []).append(index)
        return {name: spokes for name, spokes in around.items() if len(spokes) == len(around) - 1}

    def lightest(self, weight: Sequence[int], lower: Sequence[Limit]) -> tuple[list[int], Iterable[Duel]]:
        stars = {
            centre: {leaf: min(spoke, key=weight.__getitem__) for leaf, spoke in spokes.items()}
            for centre, spokes in self.spokes.items()
        }
        centre, star = min(stars.items(), key=lambda item: sum(weight[e] for e in item[1].values()))
        return list(star.values()), self._duels(centre, star, lower)

    def _duels(self, centre: str, star: Mapping[str, int], lower: Sequence[Limit]) -> Iterator[Duel]:
        """The star against each exchange of one parallel edge, and against the lowest star of each other centre."""
        for leaf, e in star.items():
            yield from (([e], [f]) for f in self.spokes[centre][leaf] if f != e)
        for rival, spokes in self.spokes.items():
            if rival != centre:
                theirs = [min(spoke, key=lower.__getitem__) for leaf, spoke in spokes.items() if leaf != centre]
                yield [e for leaf, e in star.items() if leaf != rival], theirs

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        """Equal edges that lie in the same stars, or that are parallel."""
        edges = {edge.name: edge for edge in self.board.edges}
        groups: dict[object, list[str]] = {}
        for edge in map(edges.__getitem__, elements):
            hubs = [(end, leaf) for end, leaf in ((edge.u, edge.v), (edge.v, edge.u)) if end in self.spokes]
            place = frozenset((end, leaf if len(self.spokes[end][leaf]) > 1 else None) for end, leaf in hubs)
            groups.setdefault((edge.likeness, place), []).append(edge.name)
        return list(groups.values())
