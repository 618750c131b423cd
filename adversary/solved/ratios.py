"""Both ratios of one board."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from adversary.cli.output import say, say_table
from adversary.games.as_json import values_json
from adversary.solved.base import VERDICTS, ClaimedRatio, SolveResult, evidence_json
from algorithms import DecisionTree, Strategy, unfold
from algorithms.engine.outline import folded_lines
from algorithms.engine.tree_file import tree_to_dict
from explorable.errors import LimitError
from explorable.numbers import text
from explorable.terminal import values_text

if TYPE_CHECKING:
    from lp import Solution

_ROWS, _LINES, _LINES_OF_A_REFUTATION = 12, 80, 400
_MOVES_IN_JSON, _MOVES, _MOVES_OF_A_REFUTATION = 20_000, 200_000, 500_000


class Ratios(SolveResult):
    def __init__(self, solution: "Solution", claim: ClaimedRatio | None) -> None:
        self.solution, self.claim = solution, claim
        self._rival: Strategy | None = None
        if claim and claim.kind == "randomized":
            self.status, self._rival = solution.judge(claim.value)  # type: ignore[arg-type]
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

    def _tree(self, strategy: Strategy, moves: int) -> DecisionTree | None:
        try:
            return unfold(strategy, self.solution.board, grid=self.solution.scope.grid, limit=moves)
        except LimitError:
            return None

    def _trees(self, moves: int) -> dict[str, DecisionTree | None]:
        names = [name for name, bounds in self.solution.bounds.items() if bounds.upper and not bounds.guarantor]
        return {name: self._tree(getattr(self.solution, f"{name}_strategy"), moves) for name in names}

    @cached_property
    def _refutation(self) -> DecisionTree | None:
        return None if self._rival is None else self._tree(self._rival, _MOVES_OF_A_REFUTATION)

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
            "trees": {name: tree and tree_to_dict(tree) for name, tree in self._trees(_MOVES_IN_JSON).items()},
            "given": given and {"bound": text(given.bound), "optimal": given.optimal},
            "claim": self.claim and self.claim.to_json(self.status) | {"tree": refutation and tree_to_dict(refutation)},
        }

    def say(self) -> None:
        say(self.solution)
        self._say_distribution()
        for name, tree in self._trees(_MOVES).items() if self._rival is None else ():
            title = f"\n{'An optimal' if self.solution.bounds[name].value else 'The best found'} {name} algorithm"
            title += "" if self.solution.scope.kind == "all-weights" else " within the scope"
            if tree is None:
                say(f"{title} is too large to print; --certificate holds it.")
            else:
                say("\n".join([f"{title}:", *folded_lines(tree, most=_LINES)]))
        if self.claim:
            self._say_claim(self.claim)

    def _say_distribution(self) -> None:
        solution = self.solution
        say("\nThe adversary's distribution" + (", each row shuffled within these groups:" if solution.groups else ":"))
        for group in solution.groups:
            say("  " + ", ".join(group if len(group) < 9 else [*group[:3], "...", group[-1]]) + " are interchangeable")
        names = list(solution.scope.classes or solution.board.game.unknowns)
        rows = [
            (s.name, _short(s.probability or Fraction(0)), _cut(values_text({name: s.values[name] for name in names})))
            for s in solution.orbits[:_ROWS]
        ]
        say_table(("scenario", "probability", "values"), rows)
        if decided := len(solution.board.game.unknowns) - len(names):
            say(f"not shown: {decided:,} decided from the start, whose values don't matter")
        if len(solution.orbits) > _ROWS:
            say(f"and {len(solution.orbits) - _ROWS} more; --json lists them all")

    def _say_claim(self, claim: ClaimedRatio) -> None:
        assert self.status is not None
        randomized, bounds = claim.kind == "randomized", self.solution.bounds[claim.kind]
        given = self.solution.given if randomized else None
        start = f"\nclaim {claim}{'' if randomized else ' for deterministic algorithms'}: {VERDICTS[self.status]}"
        if self.status == "proved":
            source = "the given probabilities" if given else "the distribution above"
            say(f"{start} by {source if randomized else 'the minimax adversary'}")
        elif self.status == "open" and bounds.upper is not None and bounds.upper < claim.value:
            say(f"{start}: this scope gives {text(bounds.upper)} at most, but other values may give more")
        elif self.status == "open":
            say(f"{start}; it lies between the bounds")
        elif bounds.guarantor and not given:
            say(f"{start}: {bounds.guarantor} has the guarantee {text(bounds.upper or 0)}")
        else:
            if given:
                how = f"has the expected ratio {text(given.bound)} against the given probabilities"
            elif bounds.guarantor:
                return say(f"{start} by the published guarantee of the algorithm {bounds.guarantor}")
            else:
                how = f"keeps the {'expected ' * randomized}ratio {text(bounds.upper or 0)} throughout the scope"
            say(f"{start}. This algorithm {how}:")
            tree = self._refutation
            say("\n".join(folded_lines(tree, most=_LINES_OF_A_REFUTATION)) if tree else "(too large to print)")


def _short(probability: Fraction) -> str:
    return text(probability) if probability.denominator < 10**9 else f"about {float(probability):.6g}"


def _cut(line: str) -> str:
    return line if len(line) <= 200 else line[:200].rpartition(", ")[0] + ", ..."
