"""Lower bounds from traps: small parts of a board whose scenarios are chosen independently.

In each scenario of a trap, some elements are *forced*, and these decide others, which are *needless*. An algorithm's
cost exceeds OPT by at least what it pays for needless elements, and that *waste* adds up over the traps.
docs/methods/traps.md has the proof.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from .limits import MAX_ELEMENTS, MAX_TRAP_ELEMENTS, MAX_TRAP_SCENARIOS
from .reading import common_multiple, listed, number, record, require, text, within
from .report import Finding, stated
from .rules import Rule
from .rules.deciding import Deciding

KEYS = ("kind", "format", "board", "values", "left_out", "traps", "deterministic", "randomized")
_SCENARIO_KEYS = ("values", "probability", "needless", "forced")


class Local(NamedTuple):
    """One scenario of a trap."""

    values: Mapping[str, Fraction]
    chance: Fraction
    needless: frozenset[str]
    forced: frozenset[str]


def check_traps(certificate: Mapping[str, Any], rule_for: Callable[[Any], Any]) -> Finding:
    record(certificate, "the certificate", KEYS, KEYS)
    rule = rule_for(certificate["board"])
    plain = isinstance(rule, Deciding) and all(set(rule.reveals(e)) <= {e} for e in rule.costs)
    require(plain, "traps need a problem whose elements are decided one by one, and queried one by one")
    within(len(rule.live), MAX_ELEMENTS, "undecided elements")
    fixed, left_out = _weights(rule, certificate["values"]), set(listed(certificate["left_out"], "left_out"))
    traps = [_trap(rule, raw) for raw in listed(certificate["traps"], "traps")]
    placed = [*fixed, *(e for trap in traps for e in trap[0].values)]
    require(sorted(placed) == sorted(rule.live), "each undecided element needs either one value or one trap")
    require(left_out <= fixed.keys(), "left_out may only have elements with one value")
    _require_the_roles(rule, fixed, left_out, traps)

    def cost(elements: Iterable[str]) -> Fraction:
        return sum(map(rule.costs.__getitem__, elements), Fraction(0))

    # In a scenario, OPT is at most this, less the needless elements of all traps.
    most = cost(rule.live) - cost(left_out)
    claimed = {name: number(certificate[name]) for name in ("deterministic", "randomized")}
    excess = claimed["deterministic"] - 1
    require(excess >= 0 and (most > 0 or excess == 0), "deterministic: the bound is impossible")

    def at_the_worst(queried: frozenset[str], each: Local) -> Fraction:
        return cost(queried & each.needless) + excess * cost(each.needless)

    def on_average(queried: frozenset[str], each: Local) -> Fraction:
        return each.chance * cost(queried & each.needless)

    enough = sum(_least(trap, at_the_worst, max) for trap in traps) >= excess * most
    require(enough, f"deterministic: the traps do not prove {text(excess + 1):.200}")
    waste = sum(_least(trap, on_average, sum) for trap in traps)
    opt = most - sum(each.chance * cost(each.needless) for trap in traps for each in trap)
    proved = 1 + waste / opt if waste else Fraction(1)
    wrong = f"randomized: the traps prove {text(proved):.200}, not {text(claimed['randomized']):.200}"
    require(proved == claimed["randomized"], wrong)

    bounds = {name: (lower, None) for name, lower in claimed.items()}
    lines = [f"{name} ratio: {stated(sides, 'all-weights')}" for name, sides in bounds.items()]
    return Finding("all-weights", bounds, lines)


def _weights(rule: Rule, raw: Any) -> dict[str, Fraction]:
    values = {e: number(value) for e, value in record(raw, "values", rule.board.ranges).items()}
    for e, value in values.items():
        require(rule.contains(e, value), f"a value of {e!r} lies outside its set")
    return values


def _trap(rule: Deciding, raw: Any) -> list[Local]:
    trap, live = [], set(rule.live)
    within(len(listed(raw, "a trap")), MAX_TRAP_SCENARIOS, "scenarios of a trap")
    for entry in (record(each, "a scenario", _SCENARIO_KEYS, _SCENARIO_KEYS) for each in raw):
        needless, forced = (frozenset(listed(entry[key], key)) for key in ("needless", "forced"))
        trap.append(each := Local(_weights(rule, entry["values"]), number(entry["probability"]), needless, forced))
        require(each.values.keys() == trap[0].values.keys(), "the scenarios of a trap differ in their elements")
        require(needless <= each.values.keys() and forced <= live, "needless or forced has an element that cannot be")
        within(len(each.values), MAX_TRAP_ELEMENTS, "elements of a trap")
    chances = [each.chance for each in trap]
    common_multiple(chance.denominator for chance in chances)
    require(sum(chances) == 1 and min(chances) > 0, "the probabilities of a trap are no distribution")
    return trap


def _require_the_roles(
    rule: Deciding, fixed: Mapping[str, Fraction], left_out: set[str], traps: Sequence[Sequence[Local]]
) -> None:
    """Each test holds whatever the other traps show: it takes their weights at the least favourable extreme."""
    spread = {e: [each.values[e] for each in trap] for trap in traps for e in trap[0].values}
    lightest, heaviest = ({**fixed, **{e: pick(own) for e, own in spread.items()}} for pick in (min, max))
    surely, possibly = _Comparing(rule, heaviest, lightest), _Comparing(rule, lightest, heaviest)
    live = rule.mask(rule.live)
    always = live ^ rule.mask(left_out.union(*(each.needless for trap in traps for each in trap)))
    for e in sorted(left_out):
        require(surely.decided(e, always, {}), f"OPT cannot be shown to do without {e!r}")
    for each in (each for trap in traps for each in trap):
        for e in sorted(each.forced):
            require(not possibly.decided(e, live, each.values), f"{e!r} cannot be shown to be forced")
        for e in sorted(each.needless):
            require(surely.decided(e, rule.mask(each.forced), each.values), f"{e!r} cannot be shown to be needless")


class _Comparing:
    """Takes one weight of each element to say whether it lies below another, and one whether it lies above."""

    def __init__(self, rule: Deciding, for_below: Mapping[str, Fraction], for_above: Mapping[str, Fraction]) -> None:
        rising, falling = sorted(rule.live, key=for_below.__getitem__), sorted(rule.live, key=lambda g: -for_above[g])
        self.rule, self.rising, self.falling = rule, [for_below[g] for g in rising], [for_above[g] for g in falling]
        self.lowest, self.highest = (
            list(accumulate(map(rule.bit.__getitem__, o), initial=0)) for o in (rising, falling)
        )

    def decided(self, e: str, revealed: int, known: Mapping[str, Fraction]) -> bool:
        """Whether e is decided once these others are revealed. The weights in ``known`` replace the general ones."""
        rule = self.rule
        lower, upper, general = rule.start[0][e], rule.start[1][e], ~rule.mask(known)
        below = self.lowest[bisect_right(self.rising, lower)] & general
        above = self.highest[bisect_right(self.falling, -upper, key=lambda weight: -weight)] & general
        below |= rule.mask(g for g, weight in known.items() if weight <= lower)
        above |= rule.mask(g for g, weight in known.items() if weight >= upper)
        revealed &= ~rule.bit[e]
        return rule.decided(e, rule.beside[e][0] | below & revealed, rule.beside[e][1] | above & revealed)


def _least(
    trap: Sequence[Local],
    loss: Callable[[frozenset[str], Local], Fraction],
    over: Callable[[Iterable[Fraction]], Any],
) -> Fraction:
    """The least loss in one trap, by backward induction. An algorithm goes on while a forced member may be hidden."""
    members = frozenset(trap[0].values)

    @cache
    def value(queried: frozenset[str], alive: tuple[int, ...]) -> Any:
        if all(trap[i].forced & members <= queried for i in alive):
            return over(loss(queried, trap[i]) for i in alive)
        return min(over(value(queried | {e}, part) for part in parts(e, alive)) for e in members - queried)

    @cache
    def parts(e: str, alive: tuple[int, ...]) -> set[tuple[int, ...]]:
        return {tuple(j for j in alive if trap[j].values[e] == trap[i].values[e]) for i in alive}

    return Fraction(value(frozenset(), tuple(range(len(trap)))))
