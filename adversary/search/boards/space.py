"""The class of boards that a search looks through."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from adversary.search.boards.graphs import CLASSES, Graph, belongs, has_parallel_edges, order
from adversary.search.boards.sketch import Sketch
from explorable import Board, InputError, LimitError
from explorable.errors import suggest
from explorable.problems import PROBLEMS
from explorable.problems.vertex_mst import RULES

MAX_EDGES = 30
MAX_SPREAD = 10**6
STATES = 8000


@dataclass(frozen=True)
class Space:
    """Boards of one problem with at most so many edges and vertices, and with whole costs from 1 to ``spread``.

    ``graphs`` is one of the CLASSES, or the one graph that all the boards have. A board whose game has more than
    ``states`` states is passed over.
    """

    problem: str
    graphs: str | Graph
    edges: int
    vertices: int
    spread: int = 1
    rule: str = "intervals"
    states: int = STATES

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise InputError(f"problem: {self.problem!r} is unknown; {suggest(self.problem, PROBLEMS)}")
        if isinstance(self.graphs, str) and self.graphs not in CLASSES:
            raise InputError(f"graphs: {self.graphs!r} is neither a class nor a file; {suggest(self.graphs, CLASSES)}")
        for name, size in (("edges", self.edges), ("vertices", self.vertices)):
            if size < len(self.smallest_cycle):
                raise InputError(
                    f"{name}: a {self.problem} search needs {len(self.smallest_cycle)} or more, found {size}"
                )
        if self.edges > MAX_EDGES:
            raise LimitError(f"edges: a search takes at most {MAX_EDGES}, found {self.edges}; each board is solved")
        if not 1 <= self.spread <= MAX_SPREAD:
            raise InputError(f"spread: must be between 1 and {MAX_SPREAD}, found {self.spread}")
        if self.states < 10:
            raise InputError(f"states: must be 10 or more, found {self.states}")
        if self.rule not in RULES:
            raise InputError(f"rule: {self.rule!r} is unknown; {suggest(self.rule, RULES)}")
        if self.rule != "intervals" and not self.in_plane:
            raise InputError("rule: only a vertex-mst search has one")
        if self.problem == "star" and not isinstance(self.graphs, str) and len(_centres(self.graphs)) < 2:
            raise InputError("graphs: a star search needs a graph in which two vertices are joined to all the others")

    @property
    def in_plane(self) -> bool:
        return self.problem == "vertex-mst"

    @property
    def all_weights(self) -> bool:
        """Whether results cover all real weights. If not, the scenarios are part of what is searched."""
        return PROBLEMS[self.problem].compares_limits

    @cached_property
    def smallest_cycle(self) -> Graph:
        return ((0, 1), (0, 1)) if self.all_weights else ((0, 1), (1, 2), (0, 2))

    @property
    def top(self) -> int:
        """The largest limit of a weight: for mst and camera, one that leaves room for every order of limits."""
        return 2 * self.edges

    def carriers(self, sketch: Sketch) -> range:
        """The parts that have a set."""
        return range(len(sketch.graph), len(sketch.parts)) if self.in_plane else range(len(sketch.graph))

    def priced(self, sketch: Sketch) -> list[int]:
        """The parts that can be queried."""
        if self.problem == "camera":
            return list(range(len(sketch.graph), len(sketch.parts)))
        return [i for i in self.carriers(sketch) if sketch.parts[i].open]

    def board(self, sketch: Sketch) -> Board:
        return sketch.board(self.problem, self.rule)

    def holds(self, sketch: Sketch) -> bool:
        opened = [part for part in sketch.parts if part.open]
        states = math.prod(1 + len(part.spots) for part in opened)
        return bool(opened) and states <= self.states and self.has_graph(sketch.graph)

    def has_graph(self, graph: Graph) -> bool:
        if not isinstance(self.graphs, str):
            return graph == self.graphs
        if not 0 < len(graph) <= self.edges or order(graph) > self.vertices or not belongs(graph, self.graphs):
            return False
        if self.problem == "star":  # an edge in no star plays no part
            centres = _centres(graph)
            return len(centres) > 1 and not has_parallel_edges(graph) and all(map(centres.intersection, graph))
        return self.all_weights or not has_parallel_edges(graph)

    def __str__(self) -> str:
        graphs = {"any": "any graph", "cactus": "a cactus", "cycle": "a cycle"}
        where = "the given graph"
        if isinstance(self.graphs, str):
            where = f"{graphs[self.graphs]} with at most {self.edges} edges"
            where += f" and {self.vertices} vertices" * (self.vertices <= self.edges)
        costs = "unit costs" if self.spread == 1 else f"costs from 1 to {self.spread}"
        return f"{self.problem} on {where}, {costs}" + f", {self.rule} rule" * self.in_plane


def _centres(graph: Graph) -> set[int]:
    degrees = Counter(end for ends in set(map(frozenset, graph)) for end in ends)
    return {vertex for vertex, degree in degrees.items() if degree == len(degrees) - 1}
