"""An algorithm as a tree of the questions that it asks, grown one game at a time.

A generator can be neither copied nor paused in a comparison. So a missing branch is filled in by playing a whole game
in some scenario that leads there.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, cast

from adversary.opponents.attack.answers import Answers, Commitment, RealAnswers
from adversary.opponents.attack.marks import ANY, EQUAL, LESS, MORE, Mark
from adversary.opponents.attack.recording import (
    COMPARE,
    DRAW,
    QUERY,
    READ,
    SHOW,
    SOLVED,
    STOP,
    Event,
    Recording,
    WeightRecording,
)
from algorithms.engine.audit import Repeats, played_differently, shared_generators
from algorithms.engine.coin import probability
from algorithms.engine.protocol import Strategy
from explorable.errors import LimitError

_REPEATED, _REPEAT_EVERY = 8, 16
"""So many of a user's first games are played again with plain values, and later one in so many."""


class Discerning(Exception):
    """An algorithm played otherwise with plain numbers than with recording weights."""


class Question:
    """An event that is about to happen, reached by the outcome ``via`` of its parent, with the ``chance`` of the draws.

    At a STOP, the subject is the cost, and ``saved`` is the chance times the cost of what was not queried.
    """

    __slots__ = ("chance", "first", "kind", "others", "parent", "saved", "subject", "via")
    first: "Question"
    saved: Fraction

    def __init__(self, kind: int, subject: Any, parent: "Question | None", via: Any, chance: Fraction) -> None:
        self.kind, self.subject, self.parent, self.via, self.chance = kind, subject, parent, via, chance
        self.others: dict[Any, Question] | None = None


class Questions:
    """The tree of one algorithm on one board. With ``recorded``, the algorithm is handed recording weights."""

    def __init__(self, strategy: Strategy, answers: Answers, limit: int, recorded: bool) -> None:
        self.strategy, self.answers, self.limit, self._recorded = strategy, answers, limit, recorded
        self.everything = sum(answers.book.board.game.costs.values(), Fraction(0))
        self.games = self.moves = self.comparisons = 0
        self.given = answers.start
        """What the last game was played under."""
        self.leak: str | None = None
        self.thresholds: defaultdict[int, set[Mark]] = defaultdict(set)
        """For each unknown, the numbers that it was compared with."""
        self.entangled: set[int] = set()
        """The unknowns that were compared with another, or read."""
        self._root: Question | None = None
        self._repeats = Repeats(strategy, answers.book.board)

    @property
    def work(self) -> int:
        """A measure of the time spent in the algorithm that is the same on every machine."""
        return self.moves + self.comparisons

    @property
    def root(self) -> Question:
        self._root = self._root or self._attach(None, None, self._play(self.answers.start, ()))
        return self._root

    def advance(
        self, waiting: Iterable[Question], given: Commitment, halt: int = STOP
    ) -> tuple[list[Question], list[Question]]:
        """Follow each outcome of the draws as far as it is decided: to an open question, or to a STOP or ``halt``."""
        book, (code, order), waiting = self.answers.book, given, list(waiting)
        stuck, arrived = list[Question](), list[Question]()
        outcome: Any
        while waiting:
            node = waiting.pop()
            while (kind := node.kind) != STOP and kind != halt:
                if kind == COMPARE:
                    unknown, other, signs = node.subject
                    possible = order.signs(unknown, other)
                    if (outcome := possible & signs != 0) and possible & signs != possible:
                        break
                elif kind == SHOW:
                    if not code & book.fields[node.subject]:
                        break
                    outcome = None if self._recorded else book.letter(code, node.subject)
                elif kind == SOLVED:
                    outcome = book.solved(code & node.subject)
                elif kind == READ:
                    if (outcome := order.fixed(node.subject)) is None:
                        break
                elif kind == DRAW:
                    waiting += [self.after(node, index, given) for index in range(1, self.ways(node))]
                    outcome = 0
                else:
                    outcome = None
                node = node.first if node.first.via == outcome else self.after(node, outcome, given)
            (arrived if kind in (STOP, halt) else stuck).append(node)
        return stuck, arrived

    def ways(self, draw: Question) -> int:
        """The number of outcomes of a draw."""
        count = draw.subject if isinstance(draw.subject, int) else len(draw.subject)
        if count > self.limit:
            raise self.too_large()
        return count

    def replies(self, stuck: Sequence[Question], given: Commitment) -> list[Commitment]:
        """The ways to settle one of these open questions. Letters go first, since they bound OPT."""
        node = next((each for each in stuck if each.kind == SHOW), stuck[0])
        if node.kind == SHOW:
            return self.answers.shows(given, node.subject)
        if node.kind == READ:
            return self.fixings(given, node.subject)
        unknown, other, signs = node.subject
        parts = (LESS, MORE, EQUAL) if signs in (EQUAL, LESS | MORE) else (signs, ANY - signs)
        return [
            Commitment(given.code, order) for part in parts if (order := given.order.assuming(unknown, other, part))
        ]

    def fixings(self, given: Commitment, unknown: int) -> list[Commitment]:
        """The ways to fix a weight that the questions so far can tell apart."""
        answers = cast(RealAnswers, self.answers)
        if unknown not in self.entangled:
            own = self.thresholds.get(unknown, ())
            return answers.fixings(given, unknown, own)[: None if own else 1]
        fixed = filter(None, map(given.order.fixed, self.entangled))
        thresholds = (mark for each in self.entangled for mark in self.thresholds.get(each, ()))
        return answers.fixings(given, unknown, (*answers.limits, *thresholds, *fixed))

    def after(self, node: Question, outcome: Any, given: Commitment) -> Question:
        """Where an outcome leads. ``given`` must imply it, and all outcomes on the way here."""
        if node.first.via == outcome:
            return node.first
        others = node.others = node.others or {}
        if outcome not in others:
            path, step = [(node.kind, node.subject, outcome)], node
            while step.parent is not None:
                path.append((step.parent.kind, step.parent.subject, step.via))
                step = step.parent
            others[outcome] = self._attach(node, outcome, self._play(given, path[::-1]))
        return others[outcome]

    def _play(self, given: Commitment, path: Sequence[Event]) -> list[Event]:
        """The events that follow a path."""
        self.given, self.games = given, self.games + 1
        before = self._repeats.wanted and shared_generators()
        events = self._record(given, path, self._recorded)
        self.moves += sum(event[0] == QUERY for event in events) + 1
        if self.moves > self.limit:
            raise self.too_large()
        if before and (self.games <= _REPEATED or self.games % _REPEAT_EVERY == 0 or shared_generators() != before):
            self._repeats.audit(lambda: self._repeat(given, path, events))
        return self._beyond(events, path)

    def _repeat(self, given: Commitment, path: Sequence[Event], events: list[Event]) -> None:
        """Play a game again with plain values, which must make no difference."""
        games = events, self._record(given, path, recorded=False)
        first, second = ([event for event in game if event[0] in (QUERY, DRAW)] for game in games)
        if first != second:
            raise Discerning if self._recorded else played_differently(self.strategy)

    def _record(self, given: Commitment, path: Sequence[Event], recorded: bool) -> list[Event]:
        answers, size = self.answers, len(self.answers.book.board.ranged)
        game = WeightRecording(cast(RealAnswers, answers), given) if recorded else Recording(answers, given)
        events = game.play(
            self.strategy, [(odds, index) for kind, odds, index in path if kind == DRAW], self.limit // size
        )
        self.leak, self.comparisons = self.leak or game.leak, self.comparisons + game.comparisons
        return events

    def _beyond(self, events: list[Event], path: Sequence[Event]) -> list[Event]:
        """The moves must begin as on the path. The questions need not, as a cache may answer some of them."""
        if events[: len(path)] == path:
            return events[len(path) :]
        moves, made = [event for event in path if event[0] <= STOP], [event for event in events if event[0] <= STOP]
        if made[: len(moves)] != moves:
            raise played_differently(self.strategy)
        places = [place for place, event in enumerate(events) if event[0] <= STOP][: len(moves)]
        return [
            each for place, each in enumerate(events) if place not in places and (each[0] <= STOP or each not in path)
        ]

    def _attach(self, parent: Question | None, via: Any, events: list[Event]) -> Question:
        chance, nodes = parent.chance if parent else Fraction(1), list[Question]()
        for kind, subject, outcome in events:
            if parent is not None and parent.kind == DRAW:
                chance *= probability([(parent.subject, via)])
            nodes.append(node := Question(kind, subject, parent, via, chance))
            if len(nodes) > 1:
                nodes[-2].first = node
            if kind == READ:
                self.entangled.add(subject)
            elif kind == COMPARE and isinstance(subject[1], int):
                self.entangled.update(subject[:2])
            elif kind == COMPARE and self.leak is None:  # after a leak, each weight tried could bring new numbers
                self.thresholds[subject[0]].add(subject[1])
            parent, via = node, outcome
        node.subject = self._cost(node)
        node.saved = chance * (self.everything - node.subject)
        return nodes[0]

    def _cost(self, last: Question) -> Fraction:
        costs, total, node = self.answers.book.board.game.costs, Fraction(0), last.parent
        while node is not None:
            if node.kind == QUERY:
                total += costs[node.subject]
            node = node.parent
        return total

    def too_large(self) -> LimitError:
        return LimitError(
            f"an attack on {self.strategy.name} takes over {self.limit} moves on this board; "
            "try a smaller board or a larger --limit, or single games with play"
        )
