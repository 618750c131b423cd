"""Walking an algorithm's tree for the answers that are worst for it."""

from collections.abc import Generator
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import TypeAlias

from adversary.opponents.attack.answers import Answers
from algorithms.engine.replay import Replay, Step
from explorable.errors import LimitError
from explorable.numbers import INF, Limit, Value, ratio
from explorable.problems.base import Values

THOROUGH = 5_000
"""For this many moves, a user's algorithm is also tried where its ratio cannot be the worst: it might forfeit there."""
_DIVES, _MARGIN = 4, 100

Branches: TypeAlias = list[tuple[Fraction, Step]]
"""Where the algorithm may be, each place with the probability of the draws that lead there."""


@dataclass(frozen=True)
class Plan:
    """The adversary's best play from some point on: what it is worth, its worst game, and its reply to each query."""

    value: Limit
    cost: Fraction
    opt: Fraction
    scenario: Values
    replies: dict[str | None, tuple[Values, "Plan | None"]] = field(default_factory=dict)


_Call: TypeAlias = Generator["_Call", Plan | None, Plan | None]


class Walk:
    """Both attacks. Each commits to a value only when some branch of the algorithm asks for it."""

    def __init__(self, replay: Replay) -> None:
        self._replay, self._moves = replay, 0
        self._thorough = 0 if replay.strategy.is_built_in else THOROUGH
        self._everything = sum(replay.board.game.costs.values(), Fraction(0))
        self.given: Values = {}
        """The values under which the algorithm was last run."""
        self.best: Plan | None = None

    def search(self, answers: Answers, adaptive: bool) -> None:
        """Improve ``best``, or raise LimitError: at once if the tree is plainly far too large."""
        rng = Random(0)
        if sum(self._dive(answers, rng) for _ in range(_DIVES)) > _DIVES * _MARGIN * self._replay.limit:
            raise self._too_large()
        (self._adaptive if adaptive else self._oblivious)(answers)

    def _dive(self, answers: Answers, rng: Random) -> int:
        """The product of the numbers of answers along a random game, whose mean is the number of games (Knuth)."""
        branches, given, games = self._start(), dict[str, Value](), 1
        while (step := rng.choice(branches)[1]).element is not None and games <= _DIVES * _MARGIN * self._replay.limit:
            for name in step.unknowns:
                options = answers.options(given, name)
                given, games = {**given, name: rng.choice(options)}, games * len(options)
            if self.best and self._ceiling(answers, given, surely=True) <= self.best.value:
                break
            branches = self._after(Fraction(1), step, given)
        return games

    def _oblivious(self, answers: Answers) -> None:
        """All coin outcomes are followed side by side, under one scenario."""
        waiting: list[tuple[Branches, Fraction, Values]] = [(self._start(), Fraction(0), {})]
        while waiting:
            branches, paid, given = waiting.pop()
            if self.best and self._ceiling(answers, given) <= self.best.value:
                continue
            branches, stuck = list(branches), []
            while branches:
                chance, step = branches.pop()
                if step.element is None:
                    paid += chance * step.cost
                elif all(name in given for name in step.unknowns):
                    branches += self._after(chance, step, given)
                else:
                    stuck.append((chance, step))
            if stuck:
                name = next(name for name in stuck[0][1].unknowns if name not in given)
                waiting += [(stuck, paid, {**given, name: value}) for value in reversed(answers.options(given, name))]
                continue
            opt, scenario = answers.ending(given)
            if self.best is None or ratio(paid, opt) > self.best.value:
                self.best = Plan(ratio(paid, opt), paid, opt, scenario)

    def _adaptive(self, answers: Answers) -> None:
        """Runs ``_reply`` on a stack of its own, since a game may be deeper than Python lets calls be."""
        calls, result = [self._reply(answers, self._start(), {}, self.best.value if self.best else 0)], None
        while calls:
            try:
                calls.append(calls[-1].send(result))
                result = None
            except StopIteration as done:
                calls.pop()
                result = done.value
        self.best = result or self.best

    def _reply(self, answers: Answers, branches: Branches, given: Values, beat: Limit) -> _Call:
        """The best plan against branches that have made the same queries, or None if it is worth at most ``beat``.

        The adversary does not see the coin, so all branches that now make the same query get the same answer.
        """
        groups: dict[str | None, Branches] = {}
        for chance, step in branches:
            groups.setdefault(step.element, []).append((chance, step))
        replies: dict[str | None, tuple[Values, Plan | None]] = {}
        plans = []
        for element, group in groups.items():
            mass, step = sum(chance for chance, _ in group), group[0][1]
            if element is None:
                opt, scenario = answers.ending(given)
                plans.append(Plan(mass * ratio(step.cost, opt), step.cost, opt, scenario))
                replies[None] = scenario, None
                continue
            best, bar = None, beat if len(groups) == 1 else 0
            for more in answers.joint(given, step.unknowns):
                if mass * self._ceiling(answers, more) > bar:
                    onward = [branch for chance, each in group for branch in self._after(chance, each, more)]
                    if plan := (yield self._reply(answers, onward, more, bar)):
                        best, bar, replies[element] = plan, plan.value, (more, plan)
            if best is None:
                return None
            plans.append(best)
        worst, value = max(plans, key=lambda plan: ratio(plan.cost, plan.opt)), sum(plan.value for plan in plans)
        return Plan(value, worst.cost, worst.opt, worst.scenario, replies) if value > beat else None

    def _ceiling(self, answers: Answers, given: Values, surely: bool = False) -> Limit:
        """No ratio is above the cost of all elements over the least OPT."""
        floor = answers.floor(given) if surely or self._moves >= self._thorough else 0
        return self._everything / floor if floor else INF

    def _too_large(self) -> LimitError:
        return LimitError(
            f"an attack on {self._replay.strategy.name} takes over {self._replay.limit} moves on this board; "
            "try a smaller board or a larger --limit, or play against the heuristic adversary"
        )

    def _start(self) -> Branches:
        self.given = {}
        return [(step.probability, step) for step in self._replay.start()]

    def _after(self, chance: Fraction, step: Step, given: Values) -> Branches:
        self.given, self._moves = given, self._moves + 1
        if self._moves > self._replay.limit:
            raise self._too_large()
        steps = self._replay.after(step, given)
        return [(chance, steps[0])] if len(steps) == 1 else [(chance * each.probability, each) for each in steps]
