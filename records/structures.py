"""One-sided boards of matroids, each given by a matrix: the small ones in full, and larger ones with symmetry.

The matrix has a row for each item of a basis and a column for each other item. Entries outside the conflicts change
nothing, and neither does a second component of the conflicts, so both are left out: see docs/theory.md.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx
import numpy as np
from flint import nmod_mat

from explorable import Board, Item

Matrix = tuple[tuple[int, ...], ...]


class Structure(NamedTuple):
    """The rows have these upper limits, and the columns these lower ones. Items with one limit have one cost."""

    upper: tuple[int, ...]
    lower: tuple[int, ...]
    matrix: Matrix
    field: int = 2
    flat: bool = False
    """Whether each side has one set instead, so that the conflicts are the same, but there is no bypass."""

    def bases(self) -> list[tuple[int, ...]]:
        """The rows are numbered first."""
        rank = len(self.upper)
        vectors = np.hstack([np.eye(rank, dtype=int), self.matrix]).T.tolist()
        sets = combinations(range(len(vectors)), rank)
        return [each for each in sets if nmod_mat([vectors[item] for item in each], self.field).det()]

    def board(self) -> Board:
        """Each item costs its inner limit, which tells the costs apart."""
        top, flat = max(self.upper) + 1, self.flat
        items = [Item(f"e{i}", 0, top - 1 if flat else limit, limit) for i, limit in enumerate(self.upper)]
        items += [Item(f"f{i}", 1 if flat else limit, top, limit) for i, limit in enumerate(self.lower)]
        sets = [[items[item].name for item in basis] for basis in self.bases()]
        return Board(items=items, problem="matroid", sets=sets)

    def conflicts(self) -> list[tuple[int, int]]:
        return [(e, f) for e, row in enumerate(self.matrix) for f, entry in enumerate(row) if entry]

    def has_bypass(self) -> bool:
        """One of four items. If no two limits are equal, a shortest bypass has no more."""
        return not self.flat and any(
            self.matrix[e][near] and self.lower[near] < self.lower[last] < self.upper[first] < self.upper[e]
            for (first, near), (e, last) in product(self.conflicts(), repeat=2)
        )

    def mirrored(self) -> "Structure":
        """The dual matroid with the weights turned round, which is the same game."""
        top = max(self.upper) + 1
        upper, lower = (tuple(top - limit for limit in reversed(side)) for side in (self.lower, self.upper))
        return Structure(upper, lower, _frozen(np.array(self.matrix)[::-1, ::-1].T), self.field)


def _frozen(matrix: np.ndarray) -> Matrix:
    return tuple(map(tuple, matrix.tolist()))


def connected(size: int) -> Iterator[Structure]:
    """The binary structures with distinct inner limits and connected conflicts, less their mirror images."""
    limits = range(1, size + 1)
    for upper in (each for rank in range(1, size) for each in combinations(limits, rank)):
        lower = tuple(limit for limit in limits if limit not in upper)
        for entries in product(*((0, 1) if low < high else (0,) for high in upper for low in lower)):
            structure = Structure(upper, lower, _frozen(np.reshape(entries, (len(upper), -1))))
            graph = _graph(structure)
            if len(graph) == size and nx.is_connected(graph) and structure <= structure.mirrored():
                yield structure


def _graph(structure: Structure) -> nx.Graph:
    return nx.Graph([(("row", e), ("column", f)) for e, f in structure.conflicts()])


def over(field: int, structure: Structure) -> Iterator[Structure]:
    """Each matroid with these conflicts that a prime field has. Scaling sets a spanning tree of the entries to 1."""
    tree, seen = nx.minimum_spanning_tree(_graph(structure)), set()
    free = [(e, f) for e, f in structure.conflicts() if not tree.has_edge(("row", e), ("column", f))]
    for entries in product(range(1, field), repeat=len(free)):
        matrix = np.array(structure.matrix)
        for place, entry in zip(free, entries, strict=True):
            matrix[place] = entry
        other = structure._replace(matrix=_frozen(matrix), field=field)
        if (bases := tuple(other.bases())) not in seen:
            seen.add(bases)
            yield other


def static(size: int) -> Iterator[Structure]:
    """One structure without a bypass for each connected bipartite graph of conflicts, of up to 7 items."""
    for graph in nx.graph_atlas_g():
        if len(graph) == size and nx.is_connected(graph) and nx.is_bipartite(graph):
            rows, columns = map(sorted, nx.bipartite.sets(graph))
            matrix = tuple(tuple(int(graph.has_edge(e, f)) for f in columns) for e in rows)
            limits = tuple(range(1, size + 1))
            yield Structure(limits[len(columns) :], limits[: len(columns)], matrix, flat=True)


def blown_up(size: int) -> Iterator[Structure]:
    """The bypass e′–f–e–f′ with one or n copies of each item, so that it has this size, less mirror images.

    Between two items with n copies each, the conflicts form a matching, a ring or a complete graph. Between e′ and f′
    there may also be none, so that an exchange creates a conflict instead of removing one.
    """
    for copies in range(2, size):
        for first, near, middle, last in product((1, copies), repeat=4):
            if first + near + middle + last != size or (first, middle) > (last, near):
                continue
            corners = [np.zeros((first, last), int), *_blocks(first, last)]
            for a, b, c, d in product(_blocks(first, near), corners, _blocks(middle, near), _blocks(middle, last)):
                matrix = _frozen(np.block([[a, b], [c, d]]))
                yield Structure((3,) * first + (4,) * middle, (1,) * near + (2,) * last, matrix)


def _blocks(rows: int, columns: int) -> list[np.ndarray]:
    full, matching = np.ones((rows, columns), int), np.eye(rows, dtype=int)
    if rows != columns or rows == 1:
        return [full]
    return [full, matching, *[matching + np.roll(matching, 1, axis=1)] * (rows > 2)]
