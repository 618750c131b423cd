"""The ratios over a parameter in words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from explorable.display import Block, ShownTable
from lp.parametric.algebraic import Place, written
from lp.parametric.curves import Curve

if TYPE_CHECKING:
    from lp.parametric.sweep import Curves

_TITLES = {
    "deterministic": "deterministic ratio",
    "randomized": "randomized ratio, against an oblivious adversary",
    "given": "what the given probabilities prove",
}


def curves_blocks(curves: "Curves") -> Iterator[Block]:
    for name, curve in curves.by_name.items():
        yield f"{_TITLES[name]}:"
        yield from _curve_blocks(curve)
        yield ""
    yield f"each piece: {curves.evidence}"
    yield f"scope: {curves.scope}"


def _curve_blocks(curve: Curve) -> Iterator[Block]:
    """A long number is rounded in the table, and written out below it."""
    long: dict[str, str] = {}

    def shown(place: Place) -> str:
        if len(exact := written(place)) <= 24:
            return exact
        long[exact] = f"{float(place):.7f}..."
        return long[exact]

    name, peak = curve.parameter, curve.peak
    rows = [(shown(piece.start), shown(piece.end), piece.formula) for piece in curve.pieces]
    yield ShownTable((f"from {name} =", f"to {name} =", "ratio"), rows)
    value = shown(peak.value)
    value += "" if value.endswith("...") or len(value) < 4 else f" (about {float(peak.value):.7f})"
    yield f"peak: {value}, {f'at {name} =' if peak.attained else f'approached as {name} tends to'} {shown(peak.at)}"
    for exact, short in long.items():
        yield f"  {short} is {exact}"
