"""What the solver returns."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import Any, TypeAlias

from algorithms import Strategy
from explorable import Board, LimitError, Scenario
from explorable.display import Block, Displayed, Printed, with_values
from explorable.labels import Evidence, Judgement
from explorable.numbers import Limit
from explorable.scope import Scope
from lp.proofs.bounds import LowerBound, UpperBound
from lp.proofs.certificate import write_certificate
from lp.proofs.stated import Bounds, with_decimal
from lp.proofs.wording import distribution_blocks, tree_blocks
from lp.states.alphabet import Alphabet

Proofs: TypeAlias = tuple[LowerBound | None, UpperBound | None]

MAX_DISTRIBUTION = 20_000


@dataclass(frozen=True)
class Given:
    """What the probabilities in a board file prove, by Yao's principle.

    Args:
        bound: The least expected ratio of any algorithm against them, exact.
        best_response: A deterministic algorithm that has this expected ratio.
        optimal: Whether no distribution over the listed scenarios proves more; None if time ran out before that was
            known.
    """

    bound: Fraction
    best_response: Strategy
    optimal: bool | None


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Printed, Displayed):
    """The best possible ratios of a board within a scope. The randomized one is against an oblivious adversary.

    Args:
        method: How the randomized ratio was found.
        given: What the probabilities in the board's file prove, if it has any.
    """

    _alphabet: Alphabet
    _proofs: Mapping[str, Proofs]
    method: str
    given: Given | None = None
    _guarantors: Mapping[str, Strategy] = field(default_factory=dict)
    """For an unsettled ratio, the built-in algorithm whose guarantee is better than what was proved."""

    @property
    def board(self) -> Board:
        return self._alphabet.board

    @property
    def scope(self) -> Scope:
        return self._alphabet.scope

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The groups of two or more interchangeable elements that the solver found and used."""
        return tuple(group for group in self._alphabet.groups if len(group) > 1)

    @property
    def symmetries(self) -> tuple[Mapping[str, str], ...]:
        """Generators of the further symmetries that the solver used, each by the elements that it moves.

        They keep the distribution and the randomized strategy as they are.
        """
        return tuple(self._alphabet.renamings)

    @cached_property
    def bounds(self) -> Mapping[str, Bounds]:
        """What is proven for "deterministic" and for "randomized"."""
        found = {}
        for name in ("deterministic", "randomized"):
            low, high = (proof.value if proof else None for proof in self._proofs[name])
            found[name] = bounds = Bounds(low, high, self.scope.kind, rests_on=self.board.game.rests_on)
            if algorithm := self._guarantors.get(name):
                promise, trusted = algorithm.guarantee(self.board), f"the declared guarantee of {algorithm.name}"
                found[name] = replace(
                    bounds, upper=promise, guarantor=algorithm.name, rests_on=(*bounds.rests_on, trusted)
                )
        return found

    @property
    def rests_on(self) -> tuple[str, ...]:
        """What the result takes on trust, such as the rule of a user's problem."""
        return tuple(dict.fromkeys(each for bounds in self.bounds.values() for each in bounds.rests_on))

    @property
    def evidence(self) -> Evidence:
        """What the two ratios are worth for the board over all values: see its ``label``."""
        found = [bounds.evidence for bounds in self.bounds.values()]
        weakest = next((each for each in found if each.in_scope != "exact"), found[0])
        return replace(weakest, rests_on=self.rests_on)

    @property
    def exact(self) -> bool:
        """Whether both ratios are known within the scope. Only a time limit or an interruption makes this false."""
        return self.evidence.in_scope == "exact"

    @property
    def deterministic(self) -> Fraction:
        return self._value("deterministic")

    @property
    def randomized(self) -> Fraction:
        return self._value("randomized")

    def _value(self, name: str) -> Fraction:
        if (value := self.bounds[name].value) is None:
            raise LimitError(f"the {name} ratio was not settled in time; it is {self.bounds[name]}, see .bounds")
        return value

    @cached_property
    def orbits(self) -> tuple[Scenario, ...]:
        """Yao's distribution in short: draw one of these, then shuffle its values within each of ``groups``."""
        lower = self._proofs["randomized"][0]
        pairs = list(zip(lower.scenarios, lower.probabilities or (), strict=True)) if lower else []
        if (alphabet := self._alphabet).generators:
            images = [(alphabet.orbit(alphabet.word(values)), p) for values, p in pairs]
            pairs = [(alphabet.scenario(alphabet.assign(w)), p / len(words)) for words, p in images for w in words]
        return self._named(pairs)

    @cached_property
    def distribution(self) -> tuple[Scenario, ...]:
        """Yao's distribution, scenario by scenario."""
        found: list[tuple[Mapping[str, Any], Fraction]] = []
        for orbit in self.orbits:
            arranged = [dict(orbit.values)]
            for group in self.groups:
                orders = []
                for order in _orders(Counter(orbit.values[element] for element in group)):
                    orders.append(dict(zip(group, order, strict=True)))
                    if len(found) + len(arranged) * len(orders) > MAX_DISTRIBUTION:
                        raise LimitError(f"the distribution has over {MAX_DISTRIBUTION:,} scenarios; see its .orbits")
                arranged = [values | order for values in arranged for order in orders]
            found += [(values, Fraction(orbit.probability or 0) / len(arranged)) for values in arranged]
        return self._named(found)

    def _named(self, pairs: Sequence[tuple[Mapping[str, Any], Fraction]]) -> tuple[Scenario, ...]:
        """Likeliest first, each with its name on the board if it has one."""
        listed = zip(self.scope.listed, self.board.scenarios, strict=False)
        names = {frozenset(values.items()): scenario.name for values, scenario in reversed(list(listed))}
        return tuple(
            Scenario(names.get(frozenset(values.items()), f"s{index}"), values, probability)
            for index, (values, probability) in enumerate(sorted(pairs, key=lambda pair: -pair[1]), 1)
        )

    def _upper(self, name: str) -> UpperBound:
        if (upper := self._proofs[name][1]) is None:
            raise LimitError(f"no {name} algorithm was found: the board is too large, or time ran out")
        return upper

    @cached_property
    def deterministic_strategy(self) -> Strategy:
        """``algorithms.unfold`` turns it into an explicit decision tree."""
        return self._strategy("deterministic")

    @cached_property
    def randomized_strategy(self) -> Strategy:
        return self._strategy("randomized")

    def _strategy(self, name: str) -> Strategy:
        if name in self._guarantors:
            return self._guarantors[name]
        upper = self._upper(name)
        return upper.plan.strategy(f"best-{name}", shuffle=name == "randomized", guarantee=upper.value)

    def mixture(self) -> tuple[tuple[Fraction, Strategy], ...]:
        """The randomized strategy as one draw among decision trees, whose only chance is a symmetry of the board."""
        parts = sorted(self._upper("randomized").plan.mixture(), key=lambda part: -part[0])
        return tuple((p, plan.strategy(f"tree-{i}", shuffle=True)) for i, (p, plan) in enumerate(parts, 1))

    def judge(self, claimed: Limit) -> tuple[Judgement, Strategy | None]:
        """Whether the board's randomized ratio is at least ``claimed``, and if it is not, an algorithm that beats it.

        A grid or a list of scenarios can prove a claim, but refutes none. Where the board gives probabilities, the
        claim is that these prove it, which no scenario outside the list has a say in.
        """
        if self.given:
            status = Evidence("all-weights").judge(claimed, self.given.bound, self.given.bound)
            return status, self.given.best_response if status == "refuted" else None
        bounds = self.bounds["randomized"]
        status = bounds.evidence.judge(claimed, bounds.lower, bounds.upper)
        return status, self.randomized_strategy if status == "refuted" else None

    def certificate(self) -> dict[str, Any]:
        """The proof of every bound but an algorithm's declared guarantee, as JSON data for ``check``."""
        return write_certificate(self._alphabet, self._proofs)

    def __repr__(self) -> str:
        lines = [f"{name} ratio: {bounds}" for name, bounds in self.bounds.items()]
        lines[-1] += ", against an oblivious adversary"
        if self.given:
            verdicts = {True: "no distribution on these scenarios proves more", False: "a better distribution exists"}
            verdict = verdicts.get(self.given.optimal, "a better distribution may exist")  # type: ignore[arg-type]
            lines.append(f"the given probabilities prove: {with_decimal(self.given.bound)}, exact; {verdict}")
        lines.append(f"scope: {self.scope}")
        return "\n".join(lines + [f"rests on: {each}" for each in self.rests_on])

    def blocks(self, *, trees: bool = True) -> Iterator[Block]:
        """Both ratios, the adversary's distribution and, with ``trees``, the two algorithms."""
        yield repr(self)
        yield from distribution_blocks(self)
        yield from tree_blocks(self) if trees else ()

    def records(self) -> list[dict[str, Any]]:
        """A dict for each scenario of ``distribution``, as ``pandas.DataFrame`` takes them."""
        return [with_values({"scenario": s.name, "probability": s.probability}, s.values) for s in self.distribution]


def _orders(counts: Counter[Any]) -> Iterator[tuple[Any, ...]]:
    """The distinct orders of a multiset."""
    if len(counts) <= 1:
        yield tuple(counts.elements())
        return
    (item, times), size = next(iter(counts.items())), counts.total()
    for places in map(set, combinations(range(size), times)):
        for order in _orders(counts - Counter({item: times})):
            rest = iter(order)
            yield tuple(item if place in places else next(rest) for place in range(size))
