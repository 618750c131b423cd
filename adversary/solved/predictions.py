"""Both ratios of a board with predictions, and its best consistency: at one robustness, or at all."""

import time
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from adversary.solved.base import ClaimedRatio, evidence_json
from adversary.solved.ratios import Ratios
from algorithms.engine.tree_file import tree_to_dict
from explorable import Board, InputError, LimitError, Template
from explorable.display import Block
from explorable.formulas import Formula
from explorable.numbers import text
from explorable.predictions import predicted
from lp.predictions.wording import best_tree
from lp.progress import SolvedGames
from lp.proofs.wording import distribution_blocks

if TYPE_CHECKING:
    from lp import Consistency, Solution, TradeOff


def robustness_of(formula: Formula, subject: Board | Template, known: Mapping[str, Fraction]) -> Fraction:
    """The value of ``--robustness``, which may name the board's parameters."""
    if isinstance(subject, Template):
        raise InputError("--robustness: needs a value for each parameter of the board; give them with --set")
    predicted(subject)
    formula.require_names(known)
    if not isinstance(value := formula.value(known), Fraction) or value <= 0:
        raise InputError(f"--robustness: must be a fraction above zero, such as 3/2, found {formula}")
    return value


def with_predictions(
    solution: "Solution",
    claim: ClaimedRatio | None,
    robustness: Fraction | None,
    end: float | None,
    calm: bool,
    tells: bool,
) -> Ratios:
    """Go on from the ratios until the time ``end``. If ``calm``, Ctrl-C gives up only the trade-off."""
    import lp

    board, grid = solution.board, solution.scope.grid
    left = None if end is None else max(end - time.monotonic(), 1e-9)
    if robustness is not None:
        return AtRobustness(
            solution,
            claim,
            lp.consistency(board, robustness, grid=grid, time_limit=left, progress=SolvedGames() if tells else None),
        )
    if not solution.exact:
        return WithTradeOff(solution, claim, "the ratios were not settled")
    games = SolvedGames("; Ctrl-C gives the ratios alone, and --robustness is quicker" * calm) if tells else None
    try:
        return WithTradeOff(solution, claim, lp.trade_off(board, grid=grid, time_limit=left, progress=games))
    except LimitError as error:
        return WithTradeOff(solution, claim, str(error))
    except KeyboardInterrupt:
        if not calm:
            raise
        return WithTradeOff(solution, claim, "it was interrupted")


class AtRobustness(Ratios):
    def __init__(self, solution: "Solution", claim: ClaimedRatio | None, best: "Consistency") -> None:
        super().__init__(solution, claim)
        self.best = best
        self._values = {kind: getattr(best, kind) for kind in best.corners}

    def certificate(self) -> dict[str, Any]:
        return self.best.certificate() | {"ratios": super().certificate()}

    def figures(self) -> dict[str, Any]:
        return super().figures() | {f"{kind} consistency": v or "none" for kind, v in self._values.items()}

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {
            "robustness": text(self.best.robustness),
            "consistency": {kind: value and text(value) for kind, value in self._values.items()},
            "consistency_label": self.best.evidence.label,
            "consistency_trees": {kind: (t := best_tree(self.best, kind)) and tree_to_dict(t) for kind in self._values},
        }

    def blocks(self) -> Iterator[Block]:
        yield f"{self.solution!r}\n"
        yield from self.best.blocks()
        if self.claim:
            yield from distribution_blocks(self.solution)
            yield from self._claim_blocks(self.claim)


class WithTradeOff(Ratios):
    """Where the trade-off could not be finished, ``curves`` is the reason."""

    def __init__(self, solution: "Solution", claim: ClaimedRatio | None, curves: "TradeOff | str") -> None:
        super().__init__(solution, claim)
        self.curves = curves

    def certificate(self) -> dict[str, Any]:
        ratios = super().certificate()
        return ratios if isinstance(self.curves, str) else self.curves.certificate() | {"ratios": ratios}

    def to_json(self) -> dict[str, Any]:
        if isinstance(curves := self.curves, str):
            return super().to_json() | {"trade_off": None, "no_trade_off": curves}
        corners = {
            kind: [{"robustness": text(each.robustness), "consistency": text(each.consistency)} for each in own]
            for kind, own in curves.corners.items()
        }
        return super().to_json() | {"trade_off": corners | evidence_json(curves.evidence)}

    def blocks(self) -> Iterator[Block]:
        yield from super().blocks()
        if isinstance(curves := self.curves, str):
            yield f"\nThe trade-off with predictions is left out: {curves}"
            return
        yield ""
        yield from curves.blocks()
