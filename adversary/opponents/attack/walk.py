"""Walking an algorithm's questions for the replies that are worst for it."""

from collections.abc import Generator, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import TypeAlias

from adversary.opponents.attack.answers import Commitment, RealAnswers
from adversary.opponents.attack.codebook import MAX_TABLE
from adversary.opponents.attack.questions import Question, Questions
from adversary.opponents.attack.recording import DRAW, QUERY, STOP
from explorable.numbers import INF, Limit, ratio

THOROUGH = 3_000
"""For this much work, a user's algorithm is also tried where its ratio cannot be the worst: it might forfeit there."""
_DIVES, _MARGIN = 4, 100


@dataclass(frozen=True)
class Scheme:
    """The adversary's best play from some point on: what it is worth, and its worst game.

    An adaptive scheme also has a reply to each query, and with None to the end of the game. Its ``ahead`` holds what
    it commits to until its replies part ways, so that the values it shows on the way there can be read off.
    """

    value: Limit
    cost: Fraction
    opt: Fraction
    given: Commitment
    code: int
    """The full code of the worst game's scenario."""
    ahead: Commitment | None = None
    replies: dict[str | None, "Scheme"] = field(default_factory=dict)


_Call: TypeAlias = Generator["_Call", Scheme | None, Scheme | None]


class Walk:
    """Both attacks. All outcomes of the algorithm's coin are followed side by side."""

    def __init__(self, questions: Questions, thorough: bool = False) -> None:
        self._questions, self._book = questions, questions.answers.book
        self._thorough = INF if thorough else 0 if questions.strategy.is_built_in else THOROUGH
        self._steps, self._fixed = 0, False
        self.best: Scheme | None = None
        self.skipped = False
        """Whether the last search left out games that cannot be the worst."""

    def search(self, adaptive: bool) -> None:
        """Improve ``best``, or raise LimitError: at once if the tree is plainly far too large."""
        rng, most = Random(0), _DIVES * _MARGIN * self._questions.limit
        if sum(self._dive(rng, most) for _ in range(_DIVES)) > most:
            raise self._questions.too_large()
        self._steps, self.skipped = 0, False
        (self._adaptive if adaptive else self._oblivious)()

    def _dive(self, rng: Random, most: int) -> int:
        """The product of the numbers of choices along a random game, whose mean is the number of games (Knuth)."""
        questions, games = self._questions, 1
        node, given = questions.root, questions.answers.start
        while node.kind != STOP and games <= most:
            if self.best and questions.everything <= self.best.value * self._book.floor(given.code):
                break
            stuck, arrived = questions.advance([node], given, halt=DRAW)
            (node,) = stuck or arrived
            if stuck:
                replies = questions.replies(stuck, given)
                given, games = rng.choice(replies), games * len(replies)
            elif node.kind == DRAW:
                node, games = questions.after(node, rng.randrange(ways := questions.ways(node)), given), games * ways
        return games

    def _oblivious(self) -> None:
        """``most`` is the expected cost if the games that are still running query everything."""
        questions = self._questions
        waiting = [([questions.root], questions.everything, questions.answers.start)]
        while waiting:
            nodes, most, given = waiting.pop()
            if self.best and self._hopeless(most, given, self.best.value):
                continue
            self._step(nodes)
            stuck, ended = questions.advance(nodes, given)
            for node in ended:
                most -= node.saved
            if stuck:
                waiting += [(stuck, most, each) for each in reversed(questions.replies(stuck, given))]
                continue
            opt, code = self._book.ending(given.code)
            if self.best is None or ratio(most, opt) > self.best.value:
                self.best = Scheme(ratio(most, opt), most, opt, given, code)

    def _adaptive(self) -> None:
        """Weights are fixed by the questions known so far, so the search is repeated until it meets no others."""
        questions = self._questions

        def known() -> tuple[int, int]:
            return len(questions.entangled), sum(map(len, questions.thresholds.values()))

        while True:
            before, self._fixed = known(), False
            first = self._reply([questions.root], questions.answers.start, self.best.value if self.best else 0)
            self.best = _result(first) or self.best
            if not self._fixed or known() == before:
                return

    def _reply(self, nodes: list[Question], given: Commitment, beat: Limit) -> _Call:
        """The best scheme against games that have made the same queries, or None if it is worth at most ``beat``.

        The adversary does not see the coin, so all games that now make the same query get the same answer. Before it
        sees which of two queries comes, it must fix the weights that it has shown.
        """
        questions = self._questions
        if beat > 0 and self._hopeless(_mass(nodes) * questions.everything, given, beat):
            return None
        self._step(nodes)
        stuck, arrived = questions.advance(nodes, given, halt=QUERY)
        groups: dict[str | None, list[Question]] = {}
        for node in arrived:
            groups.setdefault(node.subject if node.kind == QUERY else None, []).append(node)
        choices = questions.replies(stuck, given) if stuck else self._fixings(given, len(groups.keys() - {None}))
        if choices:
            best = None
            for each in choices:
                if scheme := (yield self._reply(stuck + arrived, each, beat)):
                    best, beat = scheme, scheme.value
            return best

        replies: dict[str | None, Scheme] = {}
        value: Limit = Fraction(0)
        if ended := groups.pop(None, None):
            cost, (opt, code) = ended[0].subject, self._book.ending(given.code)
            replies[None] = Scheme(value := _mass(ended) * ratio(cost, opt), cost, opt, given, code)
        ahead, left, floor = given, _mass(arrived) - _mass(ended or ()), self._book.floor(given.code)
        for element, group in groups.items():
            left -= _mass(group)
            others = value + (left * ratio(questions.everything, floor) if left else 0)
            scheme = yield self._reply([node.first for node in group], given, beat - others if others < beat else 0)
            if scheme is None:
                return None
            replies[element], value, ahead = scheme, value + scheme.value, scheme.ahead or given
        worst = max(replies.values(), key=lambda each: ratio(each.cost, each.opt))
        return Scheme(value, worst.cost, worst.opt, worst.given, worst.code, ahead, replies) if value > beat else None

    def _fixings(self, given: Commitment, queries: int) -> list[Commitment]:
        """The ways to fix one more weight that was shown, where two or more queries may come."""
        if queries > 1 and isinstance(self._questions.answers, RealAnswers):
            for unknown, own in enumerate(self._book.fields):
                if given.code & own and given.order.fixed(unknown) is None:
                    self._fixed = True
                    return self._questions.fixings(given, unknown)
        return []

    def _hopeless(self, cost: Fraction, given: Commitment, beat: Limit) -> bool:
        """Whether this cost over the least OPT that is still possible is at most ``beat``."""
        if self._questions.work < self._thorough:
            return False
        hopeless = beat == INF or ((floor := self._book.floor(given.code)) > 0 and cost <= beat * floor)
        self.skipped |= hopeless
        return hopeless

    def _step(self, nodes: list[Question]) -> None:
        self._steps += 1 + len(nodes) // 16
        if self._steps > self._questions.limit:
            raise self._questions.too_large()
        if not self._book.tabulated and self._book.count <= min(MAX_TABLE, self._steps + self._questions.work // 4):
            self._book.tabulated = True


def _mass(nodes: Iterable[Question]) -> Fraction:
    return sum((node.chance for node in nodes), Fraction(0))


def _result(first: _Call) -> Scheme | None:
    """Runs the calls on a stack of its own, since a game may be deeper than Python lets calls be."""
    calls, result = [first], None
    while calls:
        try:
            calls.append(calls[-1].send(result))
            result = None
        except StopIteration as done:
            calls.pop()
            result = done.value
    return result
