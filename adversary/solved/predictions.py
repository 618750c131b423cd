"""Both ratios of a board with predictions, and its best consistency: at one robustness, or at all."""

import time
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from adversary.cli.output import say, say_table, warn
from adversary.solved.base import ClaimedRatio, evidence_json
from adversary.solved.ratios import Ratios
from algorithms import DecisionTree, unfold
from algorithms.engine.outline import folded_lines
from algorithms.engine.tree_file import tree_to_dict
from explorable import Board, InputError, LimitError, Template
from explorable.formulas import Formula
from explorable.numbers import text
from explorable.predictions import listing_the_prediction, predicted

if TYPE_CHECKING:
    from lp import Consistency, Solution, TradeOff

_LINES, _MOVES = 60, 20_000
_WIDTH, _HEIGHT = 56, 10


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
    solution: "Solution", claim: ClaimedRatio | None, robustness: Fraction | None, end: float | None, calm: bool
) -> Ratios:
    """Go on from the ratios until the time ``end``. If ``calm``, Ctrl-C gives up only the trade-off."""
    import lp

    board, grid = solution.board, solution.scope.grid
    left = None if end is None else max(end - time.monotonic(), 1e-9)
    if robustness is not None:
        return AtRobustness(
            solution, claim, lp.consistency(board, robustness, grid=grid, time_limit=left, progress=_Games(""))
        )
    if not solution.exact:
        return WithTradeOff(solution, claim, "the ratios were not settled")
    games = _Games("; Ctrl-C gives the ratios alone, and --robustness is quicker" * calm)
    try:
        return WithTradeOff(solution, claim, lp.trade_off(board, grid=grid, time_limit=left, progress=games))
    except LimitError as error:
        return WithTradeOff(solution, claim, str(error))
    except KeyboardInterrupt:
        if not calm:
            raise
        return WithTradeOff(solution, claim, "it was interrupted")


class _Games:
    """Shows now and then that the work on the predictions is alive."""

    def __init__(self, advice: str) -> None:
        self._advice, self._count, self._last = advice, 0, time.monotonic()

    def __call__(self) -> None:
        if (now := time.monotonic()) > self._last + 5:
            warn(f"the best consistency: {self._count} games solved{self._advice}")
            self._last, self._advice = now, ""
        self._count += 1


class AtRobustness(Ratios):
    def __init__(self, solution: "Solution", claim: ClaimedRatio | None, best: "Consistency") -> None:
        super().__init__(solution, claim)
        self.best = best
        self._values = {kind: getattr(best, kind) for kind in best.corners}

    def certificate(self) -> dict[str, Any]:
        return self.best.certificate() | {"ratios": super().certificate()}

    def figures(self) -> dict[str, Any]:
        return super().figures() | {f"{kind} consistency": v or "none" for kind, v in self._values.items()}

    def _best_tree(self, kind: str) -> DecisionTree | None:
        """A tree that is unfolded over a grid would lack the branches of the predicted values."""
        if not self.best.corners[kind] or self.best.scope.grid:
            return None
        try:
            return unfold(self.best.corners[kind][0].strategy, listing_the_prediction(self.best.board), limit=_MOVES)
        except LimitError:
            return None

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {
            "robustness": text(self.best.robustness),
            "consistency": {kind: value and text(value) for kind, value in self._values.items()},
            "consistency_label": self.best.evidence.label,
            "consistency_trees": {kind: (t := self._best_tree(kind)) and tree_to_dict(t) for kind in self._values},
        }

    def say(self) -> None:
        say(self.solution)
        say(f"\n{self.best}")
        for kind in filter(self._values.get, self._values):
            title, tree = f"\nA {kind} algorithm with that consistency", self._best_tree(kind)
            lines = [f"{title}:", *folded_lines(tree, most=_LINES)] if tree else [f"{title} is in the --certificate."]
            say("\n".join(lines))
        if self.claim:
            self._say_distribution()
            self._say_claim(self.claim)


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

    def say(self) -> None:
        super().say()
        if isinstance(curves := self.curves, str):
            say(f"\nThe trade-off with predictions is left out: {curves}")
            return
        say(f"\nThe best consistency at each robustness ({curves.evidence}):")
        places = sorted({each.robustness for own in curves.corners.values() for each in own})
        rows = [(r, *(getattr(curves, kind)(r) or "none" for kind in curves.corners)) for r in places]
        say_table(("robustness", *curves.corners), rows)
        say("Between rows, the deterministic consistency stays level, and the randomized one falls in a straight line.")
        if places[-1] > 1:
            say("\n".join(["", *_sketch(curves, places[-1])]))


def _sketch(curves: "TradeOff", last: Fraction) -> list[str]:
    """Both curves in characters, from the ratio 1 to a little past the last corner."""
    top = curves.corners["deterministic"][0].consistency
    top, end = top if top > 1 else Fraction(2), _WIDTH - 6
    cells = [[" "] * _WIDTH for _ in range(_HEIGHT + 1)]
    for column in range(_WIDTH):
        for kind in curves.corners:
            if (value := getattr(curves, kind)(1 + (last - 1) * Fraction(column, end))) is not None:
                row = cells[round((top - value) / (top - 1) * _HEIGHT)]
                row[column] = kind[0] if row[column] == " " else "*"
    labels = [f"{float(top):.4g}", *[""] * (_HEIGHT - 1), "1"]
    return [
        "consistency (d: deterministic, r: randomized, *: both; --plot FILE draws it finely)",
        *(f"{label:>9} |{''.join(row)}".rstrip() for label, row in zip(labels, cells, strict=True)),
        f"{'':9} +{'-' * _WIDTH}",
        f"{'':11}1{'robustness':^{end - 1}}{float(last):.4g}",
    ]
