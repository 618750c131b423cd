"""Boards and scenarios. A board that exists has passed every check."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from itertools import groupby, repeat
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

from explorable.display import Displayed
from explorable.elements import Edge, Item, Vertex, assembled
from explorable.errors import InputError, suggest
from explorable.numbers import Value, number
from explorable.problems import DEFAULT, Problem, find_problem, named
from explorable.ranges import Ranged
from explorable.structure import check_layout, read_extra, read_sets

T = TypeVar("T")


@dataclass(frozen=True)
class Scenario:
    """True values by name.

    Args:
        name: What tables and commands call it.
        values: A weight or a position for each name. One that is left out is the ``weight`` or ``position`` on the
            board.
        probability: Its chance, if the board's scenarios form a distribution.
    """

    name: str
    values: Mapping[str, Value]
    probability: Fraction | None = None

    def __hash__(self) -> int:
        return hash((self.name, frozenset(self.values.items()), self.probability))


@dataclass(frozen=True, repr=False)
class Board(Displayed):
    """Elements with uncertainty sets and query costs, for one problem.

    Args:
        edges: The edges, if the board is a graph.
        problem: The problem's name, or a user's problem itself.
        vertices: The vertices that are queried, where the problem has such.
        rule: How lengths are compared where positions are uncertain: ``"intervals"`` or ``"geometric"``.
        scenarios: The scenarios to which the adversary must keep, if any.
        name: What figures and reports call it.
        items: The elements, if the board is not a graph.
        sets: Sets of names, for a problem that has sets.
        extra: Other keys of the problem's own, such as ``k``. Each can also be read as an attribute: ``board.k``.

    Example:
        >>> board = explorable.Board([explorable.Edge("f", "a", "b", 0, 2), explorable.Edge("g", "a", "b", 1, 3)])
        >>> print(lp.solve(board).randomized)
        3/2
    """

    edges: tuple[Edge, ...] = ()
    problem: str = DEFAULT
    vertices: tuple[Vertex, ...] = ()
    rule: str = "intervals"
    scenarios: tuple[Scenario, ...] = ()
    name: str = ""
    items: tuple[Item, ...] = ()
    sets: tuple[tuple[str, ...], ...] = ()
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)
    _rules: type[Problem] = field(init=False)
    """What the problem's name stood for when the board was made. A notebook may define the name again."""

    def __post_init__(self) -> None:
        put = object.__setattr__
        put(self, "_rules", named(self.problem) if isinstance(self.problem, str) else find_problem(self.problem))
        put(self, "problem", self._rules.name)
        for key in ("edges", "vertices", "items"):
            put(self, key, tuple(getattr(self, key)))
        _distinct("edge", (edge.name for edge in self.edges))
        _distinct("vertex", (vertex.name for vertex in self.vertices))
        _distinct("item", (item.name for item in self.items))
        put(self, "sets", read_sets(self))
        put(self, "extra", read_extra(self))
        check_layout(self)
        put(self, "scenarios", tuple(map(self._admit, self.scenarios)))
        _distinct("scenario", (scenario.name for scenario in self.scenarios))
        self._check_probabilities()

    def __repr__(self) -> str:
        size = f"{len(self.items)} items" if self.items else f"{len(self.nodes)} vertices, {len(self.edges)} edges"
        return f"<Board {self.name!r}: {self.problem}, {size}>"

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A user's problem travels with its boards."""
        vars(self).update(state)
        self._rules.register()

    if not TYPE_CHECKING:

        def __getattr__(self, key):
            if key not in vars(self).get("extra", ()):
                raise AttributeError(f"the board has no key or attribute {key!r}")
            return self.extra[key]

    @cached_property
    def game(self) -> Problem:
        """The rules of this board's problem: its elements, what they reveal, when it is solved, and OPT."""
        return self._rules(self)

    @property
    def ranged(self) -> Sequence[Ranged]:
        """The items, or else the edges."""
        return self.items or self.edges

    @cached_property
    def public(self) -> "Board":
        """The board as an algorithm or a rule may see it: without true values and scenarios."""
        edges, items = _without(self.edges, "weight"), _without(self.items, "weight")
        board = self._unchecked(edges=edges, items=items, vertices=_without(self.vertices, "position"), scenarios=())
        vars(board).update((key, vars(self)[key]) for key in ("nodes", "ends") if key in vars(self))
        return board

    def _unchecked(self, **changes: Any) -> "Board":
        """As dataclasses.replace, but without repeating the checks."""
        board = object.__new__(type(self))
        vars(board).update(self.__getstate__(), **changes)
        return board

    @cached_property
    def graph(self) -> Any:
        """The graph as a frozen networkx MultiGraph, in which each edge's key is its name."""
        import networkx as nx

        graph = nx.MultiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from((edge.u, edge.v, edge.name) for edge in self.edges)
        return nx.freeze(graph)

    @cached_property
    def nodes(self) -> dict[str, int]:
        """Each vertex name with its index: the listed vertices first, then the others as the edges name them."""
        names = [vertex.name for vertex in self.vertices] + [end for edge in self.edges for end in (edge.u, edge.v)]
        return {name: index for index, name in enumerate(dict.fromkeys(names))}

    @cached_property
    def ends(self) -> list[tuple[int, int]]:
        """The indices of each edge's two ends."""
        nodes = self.nodes
        return [(nodes[edge.u], nodes[edge.v]) for edge in self.edges]

    def values(self, scenario: Scenario | Mapping[str, Value] | str | None = None) -> dict[str, Value]:
        """The value of each unknown in a scenario (or the listed one of that name); by default the true values."""
        if isinstance(scenario, str):
            listed = {each.name: each for each in self.scenarios}
            if scenario not in listed:
                raise InputError(f"scenario {scenario!r} is not on the board; {suggest(scenario, listed)}")
            scenario = listed[scenario]
        given = self._admit_values(scenario.values if isinstance(scenario, Scenario) else scenario or {})
        values = {}
        for name, unknown in self.game.unknowns.items():
            value = given.get(name, unknown.true_value)
            if value is None:
                kind, key = unknown.kind, "weight" if isinstance(unknown, Ranged) else "position"
                raise InputError(f"{kind} {name!r}: has no true value; give it a {key}, or a value in a scenario")
            values[name] = value
        return values

    def _admit_values(self, values: Mapping[str, Value]) -> dict[str, Value]:
        carriers = self.game.carriers
        for name in values:
            if name not in carriers:
                raise InputError(f"{name!r} has no value on this board; {suggest(str(name), carriers)}")
        return {name: carriers[name].admit(raw) for name, raw in values.items()}

    def _admit(self, scenario: Scenario) -> Scenario:
        try:
            chance = None if scenario.probability is None else number(scenario.probability, "probability")
            if chance is not None and not 0 <= chance <= 1:
                raise InputError(f"probability {chance} is not between 0 and 1")
            self.values(scenario)
            return replace(scenario, values=self._admit_values(scenario.values), probability=chance)
        except InputError as error:
            raise InputError(f"scenario {scenario.name!r}: {error}") from None

    def _check_probabilities(self) -> None:
        given = [scenario.probability for scenario in self.scenarios if scenario.probability is not None]
        if not given:
            return
        for scenario in self.scenarios:
            if scenario.probability is None:
                raise InputError(f"scenario {scenario.name!r}: has no probability, but others do; give all or none")
        if sum(given) != 1:
            raise InputError(f'scenarios: the probabilities sum to {sum(given)}, not 1; fractions like "1/3" are exact')


def _without(elements: tuple[T, ...], key: str) -> tuple[T, ...]:
    """Copies that have None under this key."""
    if all(getattr(each, key) is None for each in elements):
        return elements
    copies: list[T] = []
    for kind, run in groupby(elements, type):
        alike = list(run)
        columns = {each.name: map(attrgetter(each.name), alike) for each in fields(kind)}
        copies += assembled(kind, len(alike), {**columns, key: repeat(None)})
    return tuple(copies)


def _distinct(kind: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if not isinstance(name, str) or not name:
            raise InputError(f"{kind} {name!r}: a name must be text, and not empty")
        if name in seen:
            raise InputError(f"{kind} {name!r}: the name is repeated")
        seen.add(name)
