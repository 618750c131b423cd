"""What an attack finds."""

from dataclasses import dataclass, field
from fractions import Fraction

from adversary.games.game import Foul
from explorable.labels import Evidence
from explorable.numbers import Limit
from explorable.problems.base import Values
from explorable.scope import Scope


@dataclass(frozen=True)
class Attack:
    """An algorithm's worst case. An adversary really gets ``ratio``, so it is never more than the truth.

    Oblivious: ``cost`` is the expected cost in ``scenario``, and ``ratio`` is ``cost / opt``. Adaptive: ``ratio`` is
    E[cost / OPT], and ``scenario``, ``cost`` and ``opt`` are those of the worst game. If the algorithm can be made to
    forfeit, which includes a crash, ``scenario`` is one in which it does, and the ratio is infinite by convention.
    """

    algorithm: str
    adaptive: bool
    ratio: Limit
    scenario: Values
    cost: Fraction | None
    opt: Fraction | None
    scope: Scope = field(repr=False)
    exact: bool
    """Whether it is known that no adversary that keeps to the scope gets more."""
    forfeit: Foul | None = None
    gaps: tuple[str, ...] = ()
    """Why it is not exact."""
    rests_on: tuple[str, ...] = ()
    """What was taken on trust."""
    consistency: Limit | None = None
    """The exact expected ratio if all predictions hold; ``ratio`` is then the robustness. None if the board has no
    predictions, or if the algorithm could not be played through that scenario."""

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
