"""What an attack finds."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from adversary.games.game import Foul
from explorable.display import Block, Printed, ShownTable, with_values
from explorable.labels import Evidence
from explorable.numbers import Limit, text
from explorable.problems.base import Values
from explorable.scope import Scope
from explorable.terminal import rounded, values_text


@dataclass(frozen=True, repr=False)
class Attack(Printed):
    """An algorithm's worst case. An adversary really gets ``ratio``, so it is never more than the truth.

    Args:
        algorithm: The algorithm's name.
        adaptive: Whether the adversary sees the queries.
        ratio: ``cost / opt`` if the adversary is oblivious, and else E[cost / OPT]. After a forfeit it is infinite by
            convention.
        scenario: The worst values: those of the worst game if the adversary is adaptive, or some on which the algorithm
            forfeits.
        cost: The expected cost in that scenario, or the cost of the worst game if the adversary is adaptive.
        opt: OPT in that scenario.
        scope: The values that the adversary may give.
        exact: Whether it is known that no adversary that keeps to the scope gets more.
        forfeit: How the algorithm can be made to forfeit, which includes a crash, if it can.
        gaps: Why it is not exact.
        rests_on: What was taken on trust.
        consistency: The exact expected ratio if all predictions hold; ``ratio`` is then the robustness. None if the
            board has no predictions, or if the algorithm could not be played through that scenario.
        scenario_name: The name of ``scenario``, if the board lists it.
        predicted: Whether the board has predictions.
    """

    algorithm: str
    adaptive: bool
    ratio: Limit
    scenario: Values
    cost: Fraction | None
    opt: Fraction | None
    scope: Scope = field(repr=False)
    exact: bool
    forfeit: Foul | None = None
    gaps: tuple[str, ...] = ()
    rests_on: tuple[str, ...] = ()
    consistency: Limit | None = None
    scenario_name: str | None = None
    predicted: bool = False

    @property
    def evidence(self) -> Evidence:
        return Evidence(self.scope.kind, "exhaustive" if self.exact else "witness", rests_on=self.rests_on)

    @property
    def meaning(self) -> str:
        """What the ratio is worth, in words."""
        if self.forfeit:
            return f"no ratio, since {self.algorithm} {'crashes' if self.forfeit.crashed else 'forfeits'}"
        scope = "all real weights; " if self.scope.kind == "all-weights" else ""
        return f"{scope}{self.evidence}" + "".join(f"; {gap}" for gap in self.gaps)

    @property
    def outcome(self) -> str:
        """The ratio in words, or what happens instead."""
        if self.forfeit:
            return "crashes" if self.forfeit.crashed else "forfeits"
        return f"{'' if self.exact else 'at least '}{rounded(self.ratio)}"

    @property
    def consistency_text(self) -> str:
        """The consistency in words."""
        return "not known" if self.consistency is None else rounded(self.consistency)

    def blocks(self) -> Iterator[Block]:
        against, name = "an adaptive" if self.adaptive else "an oblivious", self.scenario_name
        yield f"{self.algorithm} against {against} adversary: {'it' if self.forfeit else 'ratio'} {self.outcome}"
        title, rows = f"scenario{f' {name}' if name else ''}", [(e, text(value)) for e, value in self.scenario.items()]
        yield ShownTable((title, "value"), rows, f"{title}: {values_text(self.scenario) or 'every value is known'}")
        if self.forfeit:
            yield from self.forfeit.blocks()
            return
        yield f"{'worst game: cost' if self.adaptive else 'expected cost'} {self.cost}, OPT {self.opt}"
        yield f"scope: {self.meaning}"
        if self.predicted:
            yield f"with its predictions: robustness {self.outcome}, consistency {self.consistency_text}"

    def records(self) -> list[dict[str, Any]]:
        """One dict, with a key for each value of the scenario, as ``pandas.DataFrame`` takes it."""
        figures = {key: getattr(self, key) for key in ("algorithm", "adaptive", "ratio", "cost", "opt", "consistency")}
        return [with_values(figures | {"label": None if self.forfeit else self.evidence.label}, self.scenario)]
