"""Both ratios of one board."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from adversary.games.as_json import values_json
from adversary.solved.base import GIVEN, ClaimedRatio, SolveResult, evidence_json
from algorithms import DecisionTree, Strategy
from algorithms.engine.outline import folded_lines
from algorithms.engine.tree_file import tree_to_dict
from explorable.display import Block
from explorable.numbers import text
from lp.proofs.wording import tree_of, trees_of

if TYPE_CHECKING:
    from lp import Solution

_LINES_OF_A_REFUTATION = 400
_MOVES_IN_JSON, _MOVES_OF_A_REFUTATION = 20_000, 500_000


class Ratios(SolveResult):
    def __init__(self, solution: "Solution", claim: ClaimedRatio | None) -> None:
        from lp.traps.result import Trapped  # commands that solve nothing must not load the solver

        self.solution, self.claim = solution, claim
        self._rival: Strategy | None = None
        self._traps = solution.traps if isinstance(solution, Trapped) else None
        if claim and claim.kind == "randomized":
            self.status, self._rival = solution.judge(claim.value)  # type: ignore[arg-type]
            if solution.given:
                bounds = solution.bounds[claim.kind]
                self.proof, self.on_board = GIVEN, bounds.evidence.judge(claim.value, bounds.lower, bounds.upper)
        elif claim:
            bounds = solution.bounds[claim.kind]
            self.status = bounds.evidence.judge(claim.value, bounds.lower, bounds.upper)
            self._rival = solution.deterministic_strategy if self.status == "refuted" else None

    def certificate(self) -> dict[str, Any]:
        return self.solution.certificate()

    def figures(self) -> dict[str, Any]:
        given = {"given": self.solution.given.bound} if self.solution.given else {}
        return {name: bounds.value or bounds for name, bounds in self.solution.bounds.items()} | given

    def worth(self) -> str:
        return str(self.solution.evidence)

    @cached_property
    def _refutation(self) -> DecisionTree | None:
        """None for an algorithm with a guarantee, whose board is far too large to unfold it."""
        if self._rival is None or (self.claim and self.solution.bounds[self.claim.kind].guarantor):
            return None
        return tree_of(self.solution, self._rival, _MOVES_OF_A_REFUTATION)

    def to_json(self) -> dict[str, Any]:
        solution, given, refutation = self.solution, self.solution.given, self._refutation
        return {
            **{name: None if bounds.value is None else text(bounds.value) for name, bounds in solution.bounds.items()},
            "scope": solution.scope.kind,
            **evidence_json(solution.evidence),
            "bounds": {name: bounds.to_json() for name, bounds in solution.bounds.items()},
            "method": solution.method,
            "groups": solution.groups,
            "distribution": [
                {"name": s.name, "probability": text(s.probability or 0), "values": values_json(s.values)}
                for s in solution.orbits
            ],
            **({"traps": self._traps.to_json()} if self._traps else {}),
            "trees": {name: tree and tree_to_dict(tree) for name, tree in trees_of(solution, _MOVES_IN_JSON).items()},
            "given": given and {"bound": text(given.bound), "optimal": given.optimal},
            "claim": self.claim and self.claim.to_json(self) | {"tree": refutation and tree_to_dict(refutation)},
        }

    def blocks(self) -> Iterator[Block]:
        yield from self.solution.blocks(trees=self._rival is None)
        if self.claim:
            yield from self._claim_blocks(self.claim)

    def _claim_blocks(self, claim: ClaimedRatio) -> Iterator[Block]:
        assert self.status is not None
        randomized, bounds = claim.kind == "randomized", self.solution.bounds[claim.kind]
        given = self.solution.given if randomized else None
        start = f"\nclaim {claim}{'' if randomized else ' for deterministic algorithms'}: {self.verdict}"
        if self.status == "proved":
            source = GIVEN if given else "the distribution above" if randomized else "the minimax adversary"
            yield f"{start} by {'the traps above' if self._traps else source}"
        elif self.status == "open" and bounds.upper is not None and bounds.upper < claim.value:
            yield f"{start}: this scope gives {text(bounds.upper)} at most, but other values may give more"
        elif self.status == "open":
            yield f"{start}; it lies between the bounds"
        elif bounds.guarantor and not given:
            yield f"{start}: {bounds.guarantor} has the guarantee {text(bounds.upper or 0)}"
        else:
            if given:
                start += ", though the distribution above proves it" * (self.on_board == "proved")
                how = f"has the expected ratio {text(given.bound)} against the given probabilities"
            else:
                how = f"keeps the {'expected ' * randomized}ratio {text(bounds.upper or 0)} throughout the scope"
            yield f"{start}. This algorithm {how}:"
            tree = self._refutation
            yield "\n".join(folded_lines(tree, most=_LINES_OF_A_REFUTATION)) if tree else "(too large to print)"
