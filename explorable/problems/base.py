"""The protocol through which solvers, adversaries and the referee see a problem."""

import inspect
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol

from explorable.elements import Vertex
from explorable.errors import ExplorableError, InputError, RuleError, SolverError
from explorable.numbers import Limit, Value
from explorable.outcomes import Outcomes, cells
from explorable.problems import guarding, structures
from explorable.problems.audit import audit
from explorable.problems.completion import Completed, by_trials
from explorable.problems.covering import by_rule
from explorable.problems.needs import Optimum, Values
from explorable.ranges import Ranged

if TYPE_CHECKING:
    from explorable.board import Board

__all__ = ["PROBLEMS", "Optimum", "Problem", "Values"]

PROBLEMS: dict[str, type["Problem"]] = {}
"""Each problem by the name that its boards give. A subclass of Problem enters when it is defined."""


class Tracking(Protocol):
    """Keeps up with whether a state is solved, one weight at a time."""

    solved: bool

    def reveal(self, name: str, weight: Value) -> None: ...


class Problem(ABC):
    """The rules of one problem on one board. A subclass needs only ``solution``; all else has a general method.

    An *unknown* is an open edge, item or vertex, and an *element* is what can be queried. The two coincide unless a
    query reveals several unknowns. Revealing more must never turn a solved state into an unsolved one.

    Args:
        board: The board, which is kept as ``self.board``. A rule must not read the true values on it.
    """

    name: ClassVar[str]
    """What its boards give as their problem. By default the class's name: ``two-lightest`` for ``TwoLightest``."""
    layout: ClassVar[Literal["items", "graph", "any"]] = "any"
    """What its boards have: items, a connected graph, or either items or any edges."""
    keys: ClassVar[tuple[str, ...] | None] = None
    """The further keys that its boards must have, and no others. With None, they may have any."""
    compares: ClassVar[bool] = False
    """Whether only the weights' places among the limits decide what is solved, so that ``outcomes`` cover them all."""
    compares_limits: ClassVar[bool] = False
    """Whether a state is solved exactly when some spanning tree of the edges is surely minimum."""
    planar: ClassVar[bool] = False
    """Whether the values are positions of vertices."""
    vertex_queries: ClassVar[bool] = False
    """Whether vertices are queried."""
    centres: ClassVar[int] = 0
    """How many vertices of a random graph must be joined to all the others."""
    built_in: ClassVar[bool] = False
    spec: ClassVar[str | None] = None
    """The ``FILE.py:NAME`` that it was loaded by, if any."""

    def __init_subclass__(cls) -> None:
        cls.built_in, cls.spec = str(cls.__module__).startswith("explorable."), None
        if "name" not in vars(cls):
            cls.name = re.sub(r"(?<=[a-z\d])(?=[A-Z])|_", "-", cls.__name__).lower()
        if not cls.built_in:
            guarding.guard(cls, Problem)
        if not inspect.isabstract(cls):
            cls.register()

    @classmethod
    def register(cls) -> None:
        """Make its name stand for this class, in place of an earlier definition."""
        if not isinstance(cls.name, str) or not cls.name:
            raise InputError(f"problem {cls.name!r}: a name must be text, and not empty")
        if PROBLEMS.setdefault(cls.name, cls).built_in and PROBLEMS[cls.name] is not cls:
            raise InputError(f"problem {cls.name!r}: a built-in problem has that name; call yours my-{cls.name}, say")
        PROBLEMS[cls.name] = cls

    def __init__(self, board: "Board") -> None:
        self.board = board

    def validate(self) -> None:  # noqa: B027
        """Raise InputError if the board does not fit this problem, beyond what ``layout`` and ``keys`` say."""

    @cached_property
    def carriers(self) -> Mapping[str, Ranged | Vertex]:
        """Whatever has a value in a scenario, known or not, by name."""
        return {each.name: each for each in self.board.ranged}

    @cached_property
    def unknowns(self) -> Mapping[str, Ranged | Vertex]:
        """The carriers whose value is not known from the start, in board order."""
        return {name: carrier for name, carrier in self.carriers.items() if not carrier.known}

    @cached_property
    def costs(self) -> Mapping[str, Fraction]:
        """The elements, in board order, each with its query cost."""
        return {name: unknown.cost for name, unknown in self.unknowns.items()}

    def reveals(self, element: str) -> tuple[str, ...]:
        """The unknowns whose values a query of this element shows."""
        return (element,)

    def seen(self, queries: Sequence[str], values: Values) -> dict[str, Value]:
        """The state that these queries reach in a scenario."""
        return {name: values[name] for element in queries for name in self.reveals(element)}

    def limits(self, revealed: Values) -> tuple[list[Any], list[Any]]:
        """The lower and the upper limits in a state, in the order of ``board.ranged``."""
        ranged = self.board.ranged
        return [revealed.get(e.name, e.lower) for e in ranged], [revealed.get(e.name, e.upper) for e in ranged]

    @abstractmethod
    def solution(self, revealed: Values) -> tuple[str, ...] | None:
        """A solution that is right for all values still possible, or None if there is none."""

    def solved(self, revealed: Values) -> bool:
        return self.solution(revealed) is not None

    def correct(self, solution: Sequence[str], values: Values) -> bool | None:
        """Whether a solution is right in a scenario, by the plain definition. None if the problem has no such test."""
        return None

    def tracker(self, revealed: Values) -> Tracking | None:
        """A faster way to follow a game on a large board than to call ``solved`` after each query, if there is one."""
        return None

    def opt(self, values: Values) -> Optimum:
        """The cheapest queries that solve the board, given the value of every unknown."""
        return by_rule(self, values)

    def priced(self, queries: Collection[str], method: str) -> Optimum:
        """These queries in board order, with their cost."""
        ordered = tuple(filter(set(queries).__contains__, self.costs))
        return Optimum(sum(map(self.costs.__getitem__, ordered), Fraction(0)), ordered, method)

    @cached_property
    def open_sets(self) -> bool:
        """Whether each set is one value or open."""
        return all(each.is_open for each in self.board.ranged)

    def strictly_inside(self, values: Values) -> bool:
        """Whether no weight lies on a limit of its own. OPT is then the same as if all sets were open."""
        weights: Mapping[str, Any] = values
        return self.open_sets or all(e.is_open or e.lower < weights[e.name] < e.upper for e in self.board.ranged)

    def undecided(self) -> list[Ranged]:
        """The unknown weights that stand between the start and a solved state; it is safe to name more."""
        return [each for each in self.board.ranged if not each.known]

    def outcomes(self) -> dict[str, Outcomes]:
        """Where the problem ``compares``: the outcome classes of each unknown that matters, in board order."""
        limits: list[Limit] = [limit for each in self.board.ranged for limit in (each.lower, each.upper)]
        return cells([each for each in self.board.ranged if not each.known], limits)

    def decider(self, names: Sequence[str]) -> Callable[[int, int, int], bool] | None:
        """A test ``decided(e, below, above)`` that all hidden unknowns pass exactly in solved states, or None.

        ``names`` are those of ``outcomes``, and ``e`` is an index into them. The bit masks hold the names that were
        revealed at or below the lower limit of e, and at or above its upper limit, and were not surely so before. More
        members never undo the test. The solver tabulates it for each e, where it would else call ``solved``.
        """
        return None

    def complete(self, revealed: Values) -> Completed:
        """A scenario that agrees with a solved state and makes OPT least, or else at least small."""
        if not self.compares:
            return by_trials(self, revealed, {name: unknown.grid(2) for name, unknown in self.unknowns.items()}, False)
        return by_trials(self, revealed, self._contenders, True)

    @cached_property
    def _contenders(self) -> Mapping[str, Sequence[Value]]:
        """For each unknown, values among which one makes OPT least."""
        classes = self.outcomes()
        return {name: classes[name].weights if name in classes else e.grid(1)[:1] for name, e in self.unknowns.items()}

    def interchangeable(self, elements: Sequence[str]) -> list[list[str]]:
        """Split elements into groups within which any exchange of values leaves every state as solved as it was.

        The members of a group have the same set and cost. Groups of one are always a correct answer.
        """
        return [[element] for element in elements]

    @classmethod
    def random_keys(cls, names: Sequence[str], rng: Random) -> dict[str, Any]:
        """The problem's own keys, in the file format, for a random board of these elements."""
        return structures.random_keys(cls.keys or (), names, rng)

    @classmethod
    def change_keys(cls, keys: Mapping[str, Any], names: Sequence[str], rng: Random) -> dict[str, Any]:
        """A small random change of such keys. The board that results may be refused."""
        return structures.changed_keys(keys, cls.random_keys(names, rng), names, rng)

    @property
    def goal(self) -> str:
        """What an algorithm must find, as a phrase."""
        return f"a solution of {self.name}"

    @property
    def definition(self) -> str | None:
        """For written proofs: the words that follow "The board is solved when". None leaves it to the rule."""
        return None

    def explain(self, revealed: Values) -> str | None:
        """For written proofs: a clause that says why a state is solved, or why not. None leaves it to the rule."""
        return None

    def picture(self, revealed: Values) -> Any:
        """An ``adversary.figures.drawing.Drawing`` of a state, or None for the usual picture."""
        return None

    @property
    def rests_on(self) -> tuple[str, ...]:
        """What a result on this board takes on trust from the user."""
        if self.built_in:
            return ()
        declared = ("its declaration that it only compares",) if self.compares and not self.board.scenarios else ()
        return f"the rule of the problem {self.name}", *declared

    def audit(self) -> None:
        """Raise RuleError if sampled states show that a user's rule breaks the protocol. It runs once on a board."""
        if not self.built_in and "_audited" not in vars(self):
            audit(self)
            self._audited = True

    def skip_audit(self) -> None:
        """For a caller that tries many boards of one problem, and has those audited that it reports."""
        self._audited = True

    def fault(self, what: str) -> ExplorableError:
        """The error for a rule that breaks the protocol."""
        return (SolverError if self.built_in else RuleError)(f"problem {self.name}: {what}")
