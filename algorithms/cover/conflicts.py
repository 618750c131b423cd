"""For each problem: make the queries that every solving set holds, and return the conflicts that remain."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from heapq import nsmallest

from algorithms.engine.view import View
from algorithms.engine.witnesses import by_limits
from algorithms.mst.steps import Graph
from algorithms.selection.window import centre
from explorable.board import Board
from explorable.per_board import per_board


@dataclass(frozen=True)
class Conflicts:
    """Pairs of hidden elements that stand in each other's way. If the pairs stay, each solving set covers them."""

    neighbours: dict[str, list[str]]
    overlaps: bool = False
    """Whether two elements conflict exactly when they overlap."""
    inside: frozenset[str] = frozenset()
    """In a graph or matroid, those that lie in the lower limit tree or basis."""

    def parts(self) -> Iterator["Conflicts"]:
        """The connected components. In each, an element comes after one of its neighbours."""
        seen: set[str] = set()
        for first in self.neighbours:
            if first not in seen:
                seen.add(first)
                for e in (members := [first]):
                    members += (fresh := [g for g in self.neighbours[e] if g not in seen])
                    seen.update(fresh)
                yield Conflicts({e: self.neighbours[e] for e in members}, self.overlaps, self.inside)


def _joined(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    neighbours: dict[str, dict[str, None]] = {}
    for e, f in pairs:
        neighbours.setdefault(e, {})[f] = neighbours.setdefault(f, {})[e] = None
    return {e: list(others) for e, others in neighbours.items()}


def in_sorting(view: View) -> Generator[str, None, Conflicts]:
    """An item is forced if a known weight lies strictly inside its limits. One sweep by L finds them, in rounds."""
    items = list(view.board.game.carriers)
    while True:
        items.sort(key=by_limits(view))
        pairs, forced, reaching = list[tuple[str, str]](), list[str](), list[str]()
        for e in items:
            reaching = [g for g in reaching if view.upper(g) > view.lower(e)]
            if e in view.open:
                pairs += ((g, e) for g in reaching)
                reaching.append(e)
            else:
                forced += reaching
                reaching = []
        if not forced:
            return Conflicts(_joined(pairs), overlaps=True)
        yield from forced


def in_orientation(view: View) -> Generator[str, None, Conflicts]:
    """A set's first member by L is forced if another's whole range ends inside its own; else it conflicts with all
    that it overlaps."""
    while True:
        pairs, before = list[tuple[str, str]](), len(view.queries)
        for members in view.board.sets:
            while True:
                (first,) = nsmallest(1, members, key=by_limits(view))
                rivals = [g for g in members if g != first and view.lower(g) < view.upper(first)]
                if all(view.upper(g) > view.upper(first) for g in rivals):
                    break
                yield first
            pairs += ((first, g) for g in rivals)
        if len(view.queries) == before:
            return Conflicts(_joined(pairs))


def in_selection(view: View) -> Generator[str, None, Conflicts]:
    """An item that spans the k-th L and the k-th U is forced, or it conflicts with all that it overlaps."""
    while (found := centre(view)) and found.forced:
        yield found.item
    return Conflicts(_joined((found.item, g) for g in found.rivals) if found else {})


def in_a_tree(view: View) -> Generator[str, None, Conflicts]:
    """An edge f outside the lower limit tree conflicts with each e on its cycle that has U(e) > L(f)."""
    graph = Graph(view)
    tree = yield from graph.preprocess()
    pairs = [
        (graph.names[e], graph.names[f]) for f in graph.outside(tree) for e in sorted(tree.above(f, graph.lower[f]))
    ]
    return Conflicts(_joined(pairs), inside=frozenset(e for e, _ in pairs))


def in_a_matroid(view: View) -> Generator[str, None, Conflicts]:
    """As in a tree. A member of the lower limit basis is forced if it has the largest U on a circuit in conflict; if
    none is, an item outside is forced if it conflicts with one of the same L."""
    bases, lower, upper = _bases(view.board), view.lower, view.upper
    while True:
        fitting, items = list(bases), sorted(view.board.game.carriers, key=lambda e: (lower(e), e in view.open))
        for e in items:
            fitting = [basis for basis in fitting if e in basis] or fitting
        (basis,) = fitting
        overlapping = ((e, f) for e in items if e in basis for f in items if f not in basis and upper(e) > lower(f))
        pairs = [(e, f) for e, f in overlapping if basis - {e} | {f} in bases]
        if heavy := [e for e, f in pairs if upper(e) >= upper(f)]:
            yield max(heavy, key=upper)
        elif light := [f for e, f in pairs if lower(e) == lower(f)]:
            yield light[0]
        else:
            return Conflicts(_joined(pairs), inside=frozenset(e for e, _ in pairs))


@per_board
def _bases(board: Board) -> set[frozenset[str]]:
    return set(map(frozenset, board.sets))


FORCED: dict[str, Callable[[View], Generator[str, None, Conflicts]]] = {
    "sorting": in_sorting,
    "orientation": in_orientation,
    "selection": in_selection,
    "mst": in_a_tree,
    "matroid": in_a_matroid,
}
