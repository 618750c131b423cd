"""The tree of all lines of play against one adversary, in which equal subtrees are one node."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import NamedTuple, TypeAlias

from adversary.cases.interview import Interview, Line, Script, seen
from adversary.games.game import Game, Move
from explorable import InputError, LimitError
from explorable.numbers import Value, ratio

MAX_ANSWERS = 4_000_000
"""That the adversary may be asked for, by the estimate beforehand. The search gives up at twice as many."""
MAX_DEPTH = 100
_PROBES, _SPOT_CHECKS = 20, 200

Belief: TypeAlias = Mapping[Script, Fraction]
"""The chance of each way that the draws may have fallen, given the answers so far."""


@dataclass(frozen=True, eq=False)
class Finish:
    """A whole scenario for a solved state, as a scored game that reaches that state."""

    game: Game
    least: bool
    """Whether the values that the adversary left open are known to make OPT least."""


class Answered(NamedTuple):
    chance: Fraction
    move: Move
    case: "CaseNode"


@dataclass(frozen=True, eq=False)
class CaseNode:
    """An unsolved state has the outcomes of each query, and a solved one its finishes."""

    value: Fraction
    """The least expected ratio that an algorithm can have from here."""
    outcomes: Mapping[str, tuple[Answered, ...]] = field(default_factory=dict)
    best: str | None = None
    finishes: tuple[tuple[Fraction, Finish], ...] = ()


class _Position(NamedTuple):
    """A line of play. The masks have a bit for each query in it, and for each value that it revealed."""

    line: Line
    belief: Belief
    queries: int
    values: int


_START = _Position((), {(): Fraction(1)}, 0, 0)


class CaseTree:
    """With ``merge_orders``, two lines with the same queries, answers and draws are taken to go on alike."""

    def __init__(self, interview: Interview, merge_orders: bool) -> None:
        self._interview, self._game, self._declared = interview, interview.board.game, merge_orders
        self._bit = {element: 1 << index for index, element in enumerate(self._game.costs)}
        self._facts: dict[tuple[str, Value], int] = {}
        self._open: dict[int, list[str]] = {}
        self._finishes: dict[Hashable, Finish] = {}
        self._cases: dict[Hashable, CaseNode] = {}
        self._merged: dict[Hashable, CaseNode] = {}
        self.draws = False
        """Whether the adversary has used its coin."""
        self._require_small()
        self.root = self._visit(_START)
        if self.trusts_the_order:
            self._spot_check()

    @property
    def trusts_the_order(self) -> bool:
        """An adversary that fixes its scenario beforehand cannot depend on the order, so that takes no trust."""
        return self._declared and not self._interview.committed

    def _mask(self, values: Mapping[str, Value]) -> int:
        return sum(1 << self._facts.setdefault(fact, len(self._facts)) for fact in values.items())

    def _elements(self, here: _Position) -> list[str]:
        """The queries that would show something, and none once the board is solved."""
        if here.values not in self._open:
            game, revealed = self._game, seen(here.line)
            hidden = (e for e in game.costs if any(name not in revealed for name in game.reveals(e)))
            self._open[here.values] = [] if game.solved(revealed) else list(hidden)
        return self._open[here.values]

    def _step(self, here: _Position, element: str) -> list[tuple[Fraction, _Position]]:
        """The position after each answer, with its chance. The algorithm sees the answer, and not the draws."""
        answers: dict[int, tuple[Mapping[str, Value], dict[Script, Fraction]]] = {}
        for script, chance in here.belief.items():
            for reply in self._interview.replies(here.line, script, element):
                belief = answers.setdefault(self._mask(reply.values), (reply.values, {}))[1]
                belief[reply.script] = chance * reply.chance if reply.script else chance
                self.draws = self.draws or bool(reply.script)
        found = []
        for mask, (values, belief) in sorted(answers.items()):
            total = sum(belief.values(), Fraction(0)) if len(answers) > 1 else _START.belief[()]
            belief = belief if len(answers) == 1 else {script: chance / total for script, chance in belief.items()}
            line = (*here.line, self._interview.move(element, values))
            found.append((total, _Position(line, belief, here.queries | self._bit[element], here.values | mask)))
        return found

    def _visit(self, here: _Position) -> CaseNode:
        if self._interview.answers > 2 * MAX_ANSWERS or len(here.line) > MAX_DEPTH:
            raise self._too_large()
        if not (self._declared or self._interview.committed) or not here.line:
            return self._expand(here)
        if (key := (here.queries, here.values, frozenset(here.belief))) not in self._merged:
            self._merged[key] = self._expand(here)
        return self._merged[key]

    def _expand(self, here: _Position) -> CaseNode:
        key: Hashable
        if not (elements := self._elements(here)):
            finishes = self._finish(here)
            if (key := (here.queries, here.values, finishes)) not in self._cases:
                cost = sum((move.cost for move in here.line), Fraction(0))
                value = sum(chance * ratio(cost, finish.game.opt or Fraction(0)) for chance, finish in finishes)
                self._cases[key] = CaseNode(Fraction(value), finishes=finishes)
            return self._cases[key]
        outcomes = {
            element: tuple(Answered(p, after.line[-1], self._visit(after)) for p, after in self._step(here, element))
            for element in elements
        }
        shape = tuple((len(each) > 1 and p, case) for each in outcomes.values() for p, _, case in each)
        if (key := (here.queries, here.values, shape)) not in self._cases:
            values = {element: sum(p * case.value for p, _, case in each) for element, each in outcomes.items()}
            best = min(values, key=values.__getitem__)
            self._cases[key] = CaseNode(Fraction(values[best]), outcomes, best)
        return self._cases[key]

    def _finish(self, here: _Position) -> tuple[tuple[Fraction, Finish], ...]:
        chances: dict[Finish, Fraction] = defaultdict(Fraction)
        for script, chance in here.belief.items():
            for reply in self._interview.replies(here.line, script, None):
                if (key := (here.queries, here.values, self._mask(reply.values))) not in self._finishes:
                    self._finishes[key] = self._complete(here.line, seen(here.line) | reply.values)
                chances[self._finishes[key]] += chance * reply.chance
                self.draws = self.draws or bool(reply.script)
        return tuple((chance, finish) for finish, chance in chances.items())

    def _complete(self, line: Line, given: dict[str, Value]) -> Finish:
        rules = self._game
        values, least = (given, True) if len(given) == len(rules.unknowns) else rules.complete(given)
        game = self._interview.scored(line, {name: values[name] for name in rules.unknowns})
        return Finish(game, least or (game.opt or 0) <= min(rules.costs.values()))

    def _walk(self, rng: Random) -> Iterator[tuple[_Position, str, list[tuple[Fraction, _Position]], int]]:
        """A random line: each position, the query there, what may follow, and which of that does."""
        here = _START
        while elements := self._elements(here):
            following = self._step(here, element := rng.choice(elements))
            yield here, element, following, (index := rng.randrange(len(following)))
            here = following[index][1]

    def _require_small(self) -> None:
        """Knuth's estimate of a tree's size from random lines, so that a hopeless search is refused at once."""
        rng, total = Random(0), 0.0
        for _ in range(_PROBES):
            lines = 1.0
            for depth, (here, _, following, _) in enumerate(self._walk(rng), 1):
                lines *= len(self._elements(here)) * len(following)
                total += lines * len(here.belief) * depth / 3
                lines /= depth if self._declared or self._interview.committed else 1
                if total > _PROBES * MAX_ANSWERS or depth > MAX_DEPTH:
                    raise self._too_large()

    def _too_large(self) -> LimitError:
        merging = self._declared or self._interview.committed
        advice = "" if merging else ", or --merge-orders if the order of earlier queries never matters to the adversary"
        return LimitError(
            f"trying every line of play takes more than {MAX_ANSWERS:,} answers of {self._interview.adversary.name}; "
            f"try a smaller board{advice}"
        )

    def _spot_check(self) -> None:
        """Play random lines, and the best ones, in their own order, and compare them with the tree."""
        rng = Random(1)

        def check(here: _Position, case: CaseNode, best: bool) -> None:
            if case.best is None:
                following, same = [], set(self._finish(here)) == set(case.finishes)
            else:
                element = case.best if best else rng.choice(list(case.outcomes))
                found, stored = self._step(here, element), case.outcomes[element]
                same = [(p, after.line[-1]) for p, after in found] == [each[:2] for each in stored]
                following = [(after, each.case) for (_, after), each in zip(found, stored, strict=False)]
            if not same:
                raise InputError(
                    f"the order of queries matters to {self._interview.adversary.name}: after "
                    f"{', '.join(move.element for move in here.line)} it plays otherwise than after the same queries "
                    "in another order; leave out --merge-orders"
                )
            for after, below in following if best or not following else [rng.choice(following)]:
                check(after, below, best)

        for attempt in range(_SPOT_CHECKS):
            check(_START, self.root, attempt == 0)
