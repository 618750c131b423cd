"""The certificate of a board's best consistency, at one robustness or at all.

docs/reference/certificate-format.md has the format.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf
from typing import Any, NamedTuple

from .audit import trust_own
from .game import Answers, FiniteGame
from .limits import MAX_HELD
from .lower import lower_bound, read_scenarios
from .ratios import check_ratios
from .reading import listed, number, record, require, text, within
from .report import Finding, stated
from .rules import OwnRule, Rule
from .states import SharedStates
from .symmetry import symmetries_of
from .upper import Choice, read_tree, upper_bound

PARTS = ("deterministic", "randomized")
KEYS = ("kind", "format", "board", "scope", "groups", "robustness", "ratios", *PARTS)


class Point(NamedTuple):
    robustness: Fraction
    consistency: Fraction


class Barrier(NamedTuple):
    """What an adversary proves of each algorithm's robustness R and consistency C.

    If it is randomized, (1 − weight) R + weight C ≥ bound, and else max(R, weight C) ≥ bound.
    """

    randomized: bool
    weight: Fraction
    bound: Fraction

    def least(self, robustness: Fraction) -> Fraction | float:
        """No algorithm that is this robust has a smaller consistency."""
        if self.randomized and self.weight:
            return (self.bound - (1 - self.weight) * robustness) / self.weight
        return 1 if robustness >= self.bound else self.bound / self.weight if self.weight else inf

    @property
    def robustness(self) -> Fraction:
        """No algorithm is more robust, since C ≤ R."""
        return self.bound / max(self.weight, Fraction(1))

    def joins(self, left: Point, right: Point) -> bool:
        """Whether no algorithm lies under the line, or the step, from one corner to the next."""
        if not self.randomized:  # a step ends just short of the right corner
            return self.bound >= right.robustness and self.least(left.robustness) >= left.consistency
        return all(self.least(each.robustness) >= each.consistency for each in (left, right))


def check_trade_off(certificate: Mapping[str, Any], rule_for: Callable[[Any], Rule]) -> Finding:
    record(certificate, "the certificate", KEYS)
    sides = _Sides(certificate, rule := rule_for(certificate["board"]))
    asked = None if certificate["robustness"] is None else number(certificate["robustness"])
    proven: dict[str, list[Point]] = {}
    for name in PARTS:
        part = record(certificate[name], name, ("corners", "adversaries"))
        barriers = [sides.barrier(name, each) for each in listed(part["adversaries"], "adversaries")]
        corners = proven[name] = [sides.corner(name, each) for each in listed(part["corners"], "corners")]
        if asked is None:
            _require_the_curve(name, corners, barriers)
        else:
            _require_the_value(name, corners, barriers, asked)

    scope = sides.game.scope
    lines, extra = _of_the_curves(proven, scope) if asked is None else _of_the_values(proven, scope, asked)
    lines += ["the predicted scenario counts as a listed one"] * (scope == "scenarios")
    if (own := certificate.get("ratios")) is None:
        return Finding(scope, {}, lines, rule.rests_on, extra)
    same = (own["kind"], own["board"], own["scope"]) == ("certificate", certificate["board"], scope)
    require(same and repr(own["format"]) in ("1", "2"), "ratios: not a certificate of the same board and scope")
    ratios = check_ratios(own, rule_for)
    rests_on = tuple(dict.fromkeys(rule.rests_on + ratios.rests_on))
    return Finding(scope, ratios.bounds, [*ratios.lines, *lines], rests_on, extra)


def _require_the_value(name: str, corners: Sequence[Point], barriers: Sequence[Barrier], asked: Fraction) -> None:
    least = max([1, *(barrier.least(asked) for barrier in barriers)])
    if not corners:
        require(least > asked, f"{name}: no adversary shows that the robustness {text(asked):.200} is out of reach")
        return
    require([each.robustness for each in corners] == [asked], f"{name}: expected one corner, at the robustness asked")
    require(least == corners[0].consistency, f"{name}: no adversary shows that the consistency is the least")


def _require_the_curve(name: str, corners: Sequence[Point], barriers: Sequence[Barrier]) -> None:
    require(corners and corners[-1].consistency == 1, f"{name}: the last corner must have the consistency 1")
    least = max([Fraction(1), *(barrier.robustness for barrier in barriers)])
    require(least == corners[0].robustness, f"{name}: no adversary shows that the first corner is the most robust")
    for place, (left, right) in enumerate(pairwise(corners), 1):
        ordered = left.robustness < right.robustness and left.consistency > right.consistency
        require(ordered, f"{name}: corner {place + 1} must be less robust and more consistent than the one before")
        joined = any(barrier.joins(left, right) for barrier in barriers)
        require(joined, f"{name}: no adversary shows that nothing is better between corners {place} and {place + 1}")


def _of_the_values(proven: Mapping[str, list[Point]], scope: str, asked: Fraction) -> tuple[list[str], dict[str, Any]]:
    values = {name: corners[0].consistency if corners else None for name, corners in proven.items()}
    lines = [
        f"best {name} consistency at robustness {text(asked)}: "
        + (f"no {name} algorithm is that robust" if value is None else stated((value, value), scope))
        for name, value in values.items()
    ]
    return lines, {"robustness": text(asked), "consistency": {name: v and text(v) for name, v in values.items()}}


def _of_the_curves(proven: Mapping[str, list[Point]], scope: str) -> tuple[list[str], dict[str, Any]]:
    lines = []
    for (name, corners), between in zip(proven.items(), ("level steps", "straight lines"), strict=True):
        lines.append(f"best {name} consistency, with {between} between:")
        lines += [f"  at robustness {text(r)}: {stated((c, c), scope)}" for r, c in corners]
    curves = {name: [{"robustness": text(r), "consistency": text(c)} for r, c in own] for name, own in proven.items()}
    return lines, {"trade_off": curves}


class _Sides:
    """Works out what the adversaries and the algorithms of one certificate achieve."""

    def __init__(self, certificate: Mapping[str, Any], rule: Rule) -> None:
        board = rule.board
        values = {name: getattr(board.ranges[name], "prediction", None) for name in board.unknowns}
        require(None not in values.values(), "the board has no predictions")
        if board.scenarios:
            board.scenarios.append((values, None))
        self.game = game = FiniteGame(certificate, rule)
        game.require_within_limits()
        game.require_every_answer()
        if isinstance(rule, OwnRule):
            trust_own(game, rule)
        self.shared = SharedStates(game)
        self.states, self.symmetries = self.shared.of_all(), symmetries_of(game, [])
        self.predicted: Answers = ()
        for group in game.groups:
            own = {tuple(values[name] for name in names) for names in group.reveals}
            known = len(own) == 1 and own <= set(group.answers)
            require(known, f"the group of {group.members[0]!r} must have one prediction, and that among its answers")
            self.predicted += ((group.answers.index(own.pop()),) * len(group.members),)
        self.opt = self._opt()

    def _opt(self) -> Fraction:
        """Of the predicted scenario, by hiding one more element at a time for as long as the board stays solved."""
        states, layer = self.states, {self.states.of(self.predicted)}
        least = states.paid(*layer)
        while layer := set(filter(states.solved, self._with_one_less(layer))):
            within(len(layer), MAX_HELD, "sets of queries that solve the predicted scenario")
            least = min(least, *map(states.paid, layer))
        return Fraction(least, self.game.unit)

    def _with_one_less(self, layer: set[int]) -> set[int]:
        states = self.states
        letters = [own[answers[0]] for own, answers in zip(states.letters, self.predicted, strict=True)]
        return {state - letter for state in layer for g, letter in enumerate(letters) if states.shown_by(state, g)}

    def barrier(self, name: str, raw: Any) -> Barrier:
        randomized = name == "randomized"
        entry = record(raw, "an adversary", ("bound", "scenarios", *["stress"] * (not randomized)))
        drawn = read_scenarios(self.game, entry["scenarios"], randomized, self.symmetries)
        foreseen = drawn.get(self.predicted)
        weight = (foreseen.chance if foreseen else Fraction(0)) if randomized else number(entry["stress"])
        require(randomized or weight >= 1, "a stress is below 1")
        if foreseen and not randomized:
            drawn[self.predicted] = foreseen._replace(stress=weight)
        bound, claimed = lower_bound(self.shared, drawn, randomized, self.symmetries), number(entry["bound"])
        require(bound == claimed, f"{name}: an adversary proves {text(bound):.200}, not {text(claimed):.200}")
        return Barrier(randomized, weight, bound)

    def corner(self, name: str, raw: Any) -> Point:
        entry, randomized = record(raw, "a corner", ("robustness", "consistency", "tree")), name == "randomized"
        claimed = Point(number(entry["robustness"]), number(entry["consistency"]))
        nodes = read_tree(self.game, entry["tree"], randomized)
        worst = upper_bound(self.states, nodes, randomized, self.symmetries)
        found = Point(max(worst, claimed.robustness), self._cost(nodes) / self.opt if nodes else Fraction(1))
        for what, real, said in zip(Point._fields, found, claimed, strict=True):
            require(real == said, f"{name}: an algorithm has the {what} {text(real):.200}, not {text(said):.200}")
        return claimed

    def _cost(self, nodes: Sequence[Sequence[Choice]]) -> Fraction:
        """The expected cost in the predicted scenario, of a tree that is known to query nothing twice."""
        cost, playing = Fraction(0), {0: Fraction(1)}
        while playing:
            reached, playing = playing, {}
            for node, chance in reached.items():
                for g, share, after in nodes[node]:
                    cost += chance * share * self.game.groups[g].cost
                    if (later := after.get(self.predicted[g][0])) is not None:
                        playing[later] = playing.get(later, 0) + chance * share
        return cost
