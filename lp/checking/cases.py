"""The certificate of a case analysis: an adversary's answers after every line of play."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

from .limits import MAX_ELEMENTS
from .reading import common_multiple, listed, number, record, require, text, within
from .report import Finding, Sides, stated
from .rules import Rule

KEYS = ("kind", "format", "board", "bound", "oblivious", "cases", "scenarios")


def check_cases(certificate: Mapping[str, Any], rule_for: Callable[[Any], Rule]) -> Finding:
    record(certificate, "the certificate", KEYS, KEYS)
    analysis = _Analysis(certificate, rule := rule_for(certificate["board"]))
    bound, claimed = analysis.value(0, frozenset(), {}), number(certificate["bound"])
    require(bound == claimed, f"the adversary forces {text(bound):.200}, not {text(claimed):.200}")
    require(type(certificate["oblivious"]) is bool, "oblivious: expected true or false")
    bounds: dict[str, Sides] = {"deterministic": (bound, None)}
    if certificate["oblivious"]:
        analysis.distribution(0)
        bounds["randomized"] = bound, None
    lines = [f"the adversary in the certificate forces {text(bound)} on every algorithm"]
    lines += [f"{name} ratio: {stated(sides, 'all-weights')}" for name, sides in bounds.items()]
    return Finding("all-weights", bounds, lines, rule.rests_on, {"forces": text(bound)})


class _Analysis:
    def __init__(self, certificate: Mapping[str, Any], rule: Rule) -> None:
        self._elements = {e: names for e in rule.costs if (names := rule.reveals(e))}
        within(len(self._elements), MAX_ELEMENTS, "elements")
        self._rule, self._cases = rule, listed(certificate["cases"], "cases")
        self._scenarios = list(map(self._scenario, listed(certificate["scenarios"], "scenarios")))
        self._known: dict[int, tuple[frozenset[str], dict[str, Any], Fraction]] = {}
        self._distributions: dict[int, dict[Any, Fraction]] = {}
        self._solved = cache(lambda revealed: rule.solved(dict(revealed)))

    def _values(self, raw: Any, names: list[str]) -> dict[str, Any]:
        record(raw, "a set of values", set(names), names)
        values = {n: tuple(map(number, raw[n])) if isinstance(raw[n], list) else number(raw[n]) for n in names}
        for name, value in values.items():
            require(self._rule.contains(name, value), f"a value of {name!r} lies outside its set")
        return values

    def _scenario(self, raw: Any) -> tuple[dict[str, Any], Fraction]:
        """Its values, and the cost of queries that solve it, which is at least OPT."""
        rule, entry = self._rule, record(raw, "a scenario", ("values", "opt"))
        values, queries = self._values(entry["values"], list(rule.unknowns)), set(listed(entry["opt"], "opt"))
        require(queries <= rule.costs.keys(), "a scenario's opt has an unknown element")
        solved = rule.solved({name: values[name] for element in queries for name in rule.reveals(element)})
        require(solved, "a scenario's opt does not solve the board")
        return values, sum(map(rule.costs.__getitem__, queries), Fraction(0))

    def value(self, index: Any, queries: frozenset[str], revealed: dict[str, Any]) -> Fraction:
        """The least expected ratio from a case on, which must always be reached in the same state."""
        require(type(index) is int and 0 <= index < len(self._cases), "a bad case number")
        if index not in self._known:
            self._known[index] = queries, revealed, self._work_out(self._cases[index], queries, revealed)
        require(self._known[index][:2] == (queries, revealed), f"case {index} is reached in two different states")
        return self._known[index][2]

    def _work_out(self, case: Any, queries: frozenset[str], revealed: dict[str, Any]) -> Fraction:
        rule = self._rule
        if self._solved(frozenset(revealed.items())):
            paid, total = sum(map(rule.costs.__getitem__, queries)), Fraction(0)
            for chance, end in _drawn(record(case, "a solved case", ("ends",))["ends"], "scenario"):
                require(type(w := end["scenario"]) is int and 0 <= w < len(self._scenarios), "a bad scenario number")
                values, opt = self._scenarios[w]
                require(revealed.items() <= values.items(), "a scenario contradicts the answers before it")
                total += chance * (paid / opt if paid else 1)
            return total
        hidden = {e: names for e, shown in self._elements.items() if (names := [n for n in shown if n not in revealed])}
        answered = record(record(case, "an unsolved case", ("queries",))["queries"], "a case", hidden, hidden)
        totals = []
        for element, names in hidden.items():
            drawn = _drawn(answered[element], "values", "next")
            answers = [self._values(answer["values"], names) for _, answer in drawn]
            require(len({tuple(values.values()) for values in answers}) == len(answers), "an answer is repeated")
            totals.append(Fraction(0))
            for (chance, answer), values in zip(drawn, answers, strict=True):
                totals[-1] += chance * self.value(answer["next"], queries | {element}, revealed | values)
        common_multiple([min(totals).denominator])
        return min(totals)

    def distribution(self, index: int) -> dict[Any, Fraction]:
        """Of the final scenario. If no query changes it, the adversary might as well draw it before the game."""
        if index not in self._distributions:
            case, found = self._cases[index], list[dict[Any, Fraction]]()
            for outcomes in [case["ends"]] if case.get("ends") else filter(None, case["queries"].values()):
                found.append(chances := defaultdict[Any, Fraction](Fraction))
                for outcome in outcomes:
                    if case.get("ends"):
                        after = {tuple(self._scenarios[outcome["scenario"]][0].values()): Fraction(1)}
                    else:
                        after = self.distribution(outcome["next"])
                    for scenario, chance in after.items():
                        chances[scenario] += chance * number(outcome["chance"])
                require(chances == found[0], "the adversary is not oblivious: its scenario depends on the queries")
            self._distributions[index] = found[0]
        return self._distributions[index]


def _drawn(raw: Any, *keys: str) -> list[tuple[Fraction, dict[str, Any]]]:
    entries = [record(entry, "an outcome", ("chance", *keys), ("chance", *keys)) for entry in listed(raw, "outcomes")]
    chances = [number(entry["chance"]) for entry in entries]
    common_multiple(chance.denominator for chance in chances)
    require(sum(chances) == 1 and min(chances) > 0, "the chances of a case must be positive and sum to 1")
    return list(zip(chances, entries, strict=True))
