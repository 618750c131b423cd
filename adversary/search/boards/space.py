"""The class of boards that a search looks through, and the board that a sketch stands for."""

import json
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from adversary.executors import Parcel
from adversary.search.boards.graphs import CLASSES, Graph, belongs, has_parallel_edges, multigraphs, order
from adversary.search.boards.sketch import Part, Sketch
from explorable import Board, Box, Edge, InputError, Item, LimitError, Problem, Scenario, Vertex, to_dict
from explorable.errors import suggest
from explorable.numbers import Value
from explorable.problems import PLANAR, find_problem

MAX_SIZE = 30
MAX_SPREAD = 10**6
STATES = 8000
PREDICTIONS = ("robustness", "consistency")


@dataclass(frozen=True)
class Frame:
    """What is kept of a given board: the names of its edges or items and then of its vertices, and its own keys."""

    names: tuple[str, ...]
    keys: str

    @classmethod
    def of(cls, board: Board) -> "Frame":
        own = {key: value for key, value in to_dict(board).items() if key == "sets" or key in board.extra}
        return cls((*(each.name for each in board.ranged), *board.nodes), json.dumps(own, sort_keys=True))


@dataclass(frozen=True)
class Space:
    """Boards of one problem with at most ``size`` edges or items, and with whole costs from 1 to ``spread``.

    ``graphs`` is one of the CLASSES, or the one graph that all the boards have, or None for boards of items. With a
    ``frame``, all boards have its structure. ``source`` brings a user's problem to a worker. Where a board is solved
    in full, it is passed over if its game has more than ``states`` states.
    """

    problem: str
    graphs: str | Graph | None
    size: int
    vertices: int = 0
    spread: int = 1
    rule: str = "intervals"
    states: int = STATES
    frame: Frame | None = None
    source: Parcel | None = None
    predictions: str | None = None
    """Whether the boards have any, and which ratio is sought: ``robustness`` or ``consistency``."""

    def __post_init__(self) -> None:
        rules, problem = self.rules, self.problem
        if rules.layout == ("graph" if self.graphs is None else "items"):
            wrong, right = ("items", "edges") if self.graphs is None else ("edges", "items")
            raise InputError(f"{wrong}: {problem} boards have {right}; set the size with --{right}")
        if isinstance(self.graphs, str) and self.graphs not in CLASSES:
            raise InputError(f"graphs: {self.graphs!r} is neither a class nor a file; {suggest(self.graphs, CLASSES)}")
        least = len(self.smallest_cycle)
        for name, size in ((self.unit, self.size), ("vertices", least if self.graphs is None else self.vertices)):
            if size < least:
                raise InputError(f"{name}: a {problem} search needs {least} or more, found {size}")
        if self.size > MAX_SIZE:
            raise LimitError(f"{self.unit}: a search takes at most {MAX_SIZE}, found {self.size}")
        if not 1 <= self.spread <= MAX_SPREAD:
            raise InputError(f"spread: must be between 1 and {MAX_SPREAD}, found {self.spread}")
        if self.predictions not in (None, *PREDICTIONS):
            raise InputError(f"predictions: {self.predictions!r} is unknown; {suggest(self.predictions, PREDICTIONS)}")
        if self.predictions and rules.planar:
            raise InputError(f"predictions: the values of {problem} are positions, which cannot have any")
        if self.states < 10:
            raise InputError(f"states: must be 10 or more, found {self.states}")
        if self.rule != "intervals":
            if not rules.planar:
                raise InputError(f"rule: only a {PLANAR} search has one")
            ends = tuple(Vertex(name, (Fraction(x), Fraction(0))) for x, name in enumerate("uv"))
            Board((Edge("e", "u", "v"),), problem, ends, self.rule)  # the problem knows its rules
        if isinstance(self.graphs, tuple) and len(_centres(self.graphs)) < rules.centres:
            raise InputError(
                f"graphs: a {problem} search needs a graph in which {rules.centres} vertices are joined to all others"
            )

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def rules(self) -> type[Problem]:
        return find_problem(_arrived(self.source) if self.source else self.problem)

    @property
    def unit(self) -> str:
        return "items" if self.graphs is None else "edges"

    @property
    def fixed(self) -> bool:
        """Whether all the boards have one structure."""
        return self.frame is not None or isinstance(self.graphs, tuple)

    @property
    def reduces(self) -> bool:
        """Whether one-sided blocks are as bad as any board for the best algorithms. See docs/reference/search.md.

        It needs spanning trees and queries of single edges, and a user's subclass may have changed either.
        """
        rules = self.rules
        return rules.built_in and rules.compares_limits and not rules.vertex_queries and not self.predictions

    @property
    def smallest_cycle(self) -> Graph:
        return ((0, 1), (1, 2), (0, 2)) if self._simple else ((0, 1), (0, 1))

    @property
    def _simple(self) -> bool:
        return self.rules.planar or self.rules.centres > 0

    @property
    def top(self) -> int:
        """The largest limit of a weight, which leaves room for every order of limits."""
        return 2 * self.size

    def carriers(self, sketch: Sketch) -> range:
        """The parts that have a set."""
        return range(sketch.size, len(sketch.parts)) if self.rules.planar else range(sketch.size)

    def elements(self, sketch: Sketch) -> list[int]:
        """The parts that can be queried."""
        if self.rules.vertex_queries and not self.rules.planar:
            return list(range(sketch.size, len(sketch.parts)))
        return [i for i, part in enumerate(sketch.parts) if part.open]

    def names(self, sketch: Sketch) -> tuple[str, ...]:
        """The name of each part."""
        return self.frame.names if self.frame else _numbered(sketch.size, len(sketch.parts))

    def board(self, sketch: Sketch, *, listed: bool = True) -> Board:
        """Its scenarios, if they are ``listed``, are all combinations of the parts' values. It may be refused."""
        rules, names, size = self.rules, self.names(sketch), sketch.size
        ends: list[tuple[str, ...]] = [(names[size + u], names[size + v]) for u, v in sketch.graph] or [()] * size
        ranged = tuple(_ranged(names[e], ends[e], *sketch.parts[e][:2]) for e in range(size))
        if self.predictions:
            guesses: list[Any] = [part.prediction(self.predictions == "consistency") for part in sketch.ranged]
            ranged = tuple(replace(each, prediction=guess) for each, guess in zip(ranged, guesses, strict=True))
        queried = enumerate(sketch.vertices if rules.vertex_queries else (), size)
        vertices = tuple(_vertex(names[i], *part[:2]) for i, part in queried)
        choices = self.choices(sketch) if listed and not rules.compares else {}
        rows = product(*choices.values()) if choices else ()
        scenarios = tuple(Scenario(f"s{i}", dict(zip(choices, row, strict=True))) for i, row in enumerate(rows))
        keys = json.loads(self.frame.keys if self.frame else sketch.keys)
        layout: dict[str, Any] = {"problem": rules, self.unit: ranged, "sets": keys.pop("sets", ()), "extra": keys}
        return Board(vertices=vertices, rule=self.rule, scenarios=scenarios, **layout)

    def choices(self, sketch: Sketch) -> dict[str, list[Value]]:
        """The values that the sketch gives each unknown."""
        return {name: part.values() for name, part in zip(self.names(sketch), sketch.parts, strict=True) if part.open}

    def scenario(self, sketch: Sketch) -> dict[str, Value]:
        """The one scenario of a sketch that has one."""
        return {name: values[0] for name, values in self.choices(sketch).items()}

    def holds(self, sketch: Sketch) -> bool:
        opened = [part for part in sketch.parts if part.open]
        if not opened or math.prod(1 + len(part.spots) for part in opened) > self.states:
            return False
        if self.graphs is None:
            return sketch.size == self.size if self.fixed else sketch.size <= self.size
        return self.has_graph(sketch.graph)

    def has_graph(self, graph: Graph) -> bool:
        if not isinstance(self.graphs, str):
            return graph == self.graphs
        if not 0 < len(graph) <= self.size or order(graph) > self.vertices or not belongs(graph, self.graphs):
            return False
        if self.rules.centres:  # an edge that touches no centre plays no part
            centres = _centres(graph)
            if len(centres) < self.rules.centres or not all(map(centres.intersection, graph)):
                return False
        return not self._simple or not has_parallel_edges(graph)

    def graphs_by_size(self) -> Iterator[list[Graph]]:
        """For each number of edges, the graphs of the class up to isomorphism."""
        if isinstance(self.graphs, tuple):
            yield [self.graphs]
            return
        for size in range(1, self.size + 1):
            if graphs := list(filter(self.has_graph, multigraphs(size))):
                yield graphs

    def __str__(self) -> str:
        graphs = {"any": "any graph", "cactus": "a cactus", "cycle": "a cycle"}
        if self.fixed:
            where = "the given items" if self.graphs is None else "the given graph"
        elif isinstance(self.graphs, str):
            where = f"{graphs[self.graphs]} with at most {self.size} edges"
            where += f" and {self.vertices} vertices" * (self.vertices <= self.size)
        else:
            where = f"at most {self.size} items"
        costs = "unit costs" if self.spread == 1 else f"costs from 1 to {self.spread}"
        costs += ", with predictions" * bool(self.predictions)
        return f"{self.problem} on {where}, {costs}" + f", {self.rule} rule" * self.rules.planar


@lru_cache(maxsize=16)
def _arrived(source: Parcel) -> type[Problem]:
    return find_problem(source.here())


@lru_cache(maxsize=1000)
def _numbered(size: int, parts: int) -> tuple[str, ...]:
    return tuple(f"e{i}" if i < size else f"v{i - size}" for i in range(parts))


@lru_cache(maxsize=10_000)
def _ranged(name: str, ends: tuple[str, ...], spans: Any, cost: int) -> Edge | Item:
    numbers: list[Any] = [*spans[0], cost] if spans else []
    return Edge(name, ends[0], ends[1], *numbers) if ends else Item(name, *numbers)


@lru_cache(maxsize=10_000)
def _vertex(name: str, spans: Any, cost: int) -> Vertex:
    if not spans:
        return Vertex(name, None, Fraction(cost))
    x0, x1, y0, y1 = (Fraction(limit) for span in spans for limit in span)
    return Vertex(name, Box(x0, x1, y0, y1) if Part(spans).open else (x0, y0), Fraction(cost))


def _centres(graph: Graph) -> set[int]:
    degrees = Counter(end for ends in set(map(frozenset, graph)) for end in ends)
    return {vertex for vertex, degree in degrees.items() if degree == len(degrees) - 1}
