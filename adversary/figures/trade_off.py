"""The plot of the best consistency over the robustness."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from adversary.figures.axis import draw_axis, round_ticks
from adversary.figures.drawing import BLUE, FAINT, GREY, ORANGE, SMALL, Drawing
from adversary.figures.lettering import decimal

if TYPE_CHECKING:
    from lp import TradeOff

_WIDTH, _HEIGHT, _LIFT = 320.0, 170.0, 8.0
_STYLES = {"deterministic": (BLUE, 2.2), "randomized": (ORANGE, 1.2)}


def draw_trade_off(curves: "TradeOff", room: float = math.inf) -> Drawing:
    width, corners = max(120.0, min(_WIDTH, room - 40)), curves.corners
    right = 1 + (corners["deterministic"][-1].robustness - 1 or 1) * Fraction(9, 8)
    top = 1 + (corners["deterministic"][0].consistency - 1 or 1) * Fraction(11, 10)

    def x(robustness: Fraction) -> float:
        return float((robustness - 1) / (right - 1)) * width

    def y(consistency: Fraction) -> float:
        return float((top - consistency) / (top - 1)) * (_HEIGHT - _LIFT)

    drawing = Drawing(description="The best consistency at each robustness.")
    draw_axis(drawing, round_ticks(Fraction(1), right, 8), x, (0j, complex(width, _HEIGHT)))
    for tick in round_ticks(Fraction(1), top):
        drawing.line([complex(0, y(tick)), complex(width, y(tick))], FAINT, 0.5)
        drawing.text(complex(-5, y(tick)), decimal(tick), SMALL, "end", GREY)
    drawing.text(complex(width / 2, _HEIGHT + 23), "robustness")
    drawing.text(-10j, "consistency")

    for row, (kind, (colour, weight)) in enumerate(_STYLES.items()):
        points = [complex(x(each.robustness), y(each.consistency)) for each in corners[kind]]
        ends = [*points[1:], complex(width, points[-1].imag)]
        for start, end in zip(points, ends, strict=True):
            if kind == "deterministic" and (step := complex(end.real, start.imag)) != end:
                drawing.line([step, end], colour, 0.6, dashed=True)
                end = step
            drawing.line([start, end], colour, weight)
        for point in points:
            drawing.dot(point, weight + 1, colour)
        key, first, last = complex(0, _HEIGHT + 40 + 13 * row), corners[kind][0], corners[kind][-1]
        drawing.line([key, key + 16], colour, weight)
        span = f"from ({_short(first.robustness)}, {_short(first.consistency)}) to ({_short(last.robustness)}, 1)"
        drawing.text(
            key + 21, f"{kind}: {span if len(points) > 1 else f'({_short(last.robustness)}, 1)'}", SMALL, "start"
        )
    drawing.caption.append(
        f"Dots are corners, and no algorithm lies left of the first. Each value is {curves.evidence}."
    )
    return drawing


def _short(value: Fraction) -> str:
    return str(value) if max(value.as_integer_ratio()) < 10**4 else f"≈{float(value):.5g}"
