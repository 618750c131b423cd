"""The best consistency in words."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from algorithms import DecisionTree, unfold
from algorithms.engine.outline import folded_lines
from explorable.display import Block, ShownTable
from explorable.errors import LimitError
from explorable.predictions import listing_the_prediction

if TYPE_CHECKING:
    from lp.predictions.results import Consistency, TradeOff

_LINES, _MOVES = 60, 20_000
_WIDTH, _HEIGHT = 56, 10


def consistency_blocks(best: "Consistency") -> Iterator[Block]:
    yield repr(best)
    for kind in filter(best.corners.get, best.corners):
        title, tree = f"\nA {kind} algorithm with that consistency", best_tree(best, kind)
        lines = [f"{title}:", *folded_lines(tree, most=_LINES)] if tree else [f"{title} is in the --certificate."]
        yield "\n".join(lines)


def best_tree(best: "Consistency", kind: str) -> DecisionTree | None:
    """A tree that is unfolded over a grid would lack the branches of the predicted values."""
    if not best.corners[kind] or best.scope.grid:
        return None
    try:
        return unfold(best.corners[kind][0].strategy, listing_the_prediction(best.board), limit=_MOVES)
    except LimitError:
        return None


def trade_off_blocks(curves: "TradeOff") -> Iterator[Block]:
    yield f"The best consistency at each robustness ({curves.evidence}):"
    places = sorted({each.robustness for own in curves.corners.values() for each in own})
    rows = [(r, *(getattr(curves, kind)(r) or "none" for kind in curves.corners)) for r in places]
    yield ShownTable(("robustness", *curves.corners), rows)
    yield "Between rows, the deterministic consistency stays level, and the randomized one falls in a straight line."
    if places[-1] > 1:
        yield ShownTable((), (), "\n".join(["", *_sketch(curves, places[-1])]))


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
