"""The plot of ratios over a parameter."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from adversary.figures.axis import draw_axis, round_ticks
from adversary.figures.drawing import BLUE, FAINT, GREY, ORANGE, PURPLE, SMALL, WHITE, Drawing
from adversary.figures.lettering import decimal

if TYPE_CHECKING:
    from lp import Curve, Curves

_WIDTH, _HEIGHT, _STEPS = 320.0, 170.0, 160
_COLOURS = {"deterministic": BLUE, "randomized": ORANGE, "given": PURPLE}


def draw_curves(curves: "Curves", room: float = math.inf) -> Drawing:
    named, name = curves.by_name, curves.deterministic.parameter
    low, high, endless = _shown_range(list(named.values()))
    width = max(120.0, min(_WIDTH, room - 40))
    highest = max(_near(curve.peak.value) for curve in named.values())
    top = 1 + max(highest - 1, Fraction(1, 10)) * Fraction(11, 10)

    def x(value: Fraction) -> float:
        return float((value - low) / (high - low)) * width

    def y(value: Fraction) -> float:
        return float((top - value) / (top - 1)) * _HEIGHT

    drawing = Drawing(description=f"The best possible ratios as functions of {name}.")
    draw_axis(drawing, round_ticks(low, high, 8), x, (0j, complex(width, _HEIGHT)))
    for tick in round_ticks(Fraction(1), top):
        if tick > 1:
            drawing.line([complex(0, y(tick)), complex(width, y(tick))], FAINT, 0.5)
        drawing.text(complex(-5, y(tick)), decimal(tick), SMALL, "end", GREY)
    drawing.text(complex(width / 2, _HEIGHT + 23), name)
    drawing.text(-10j, "ratio", SMALL, "middle", GREY)

    for row, (kind, curve) in enumerate(named.items()):
        colour, dashed, points, joints = _COLOURS[kind], kind == "given", [], []
        for piece in curve.pieces:
            start, end = _near(piece.start), high if piece.end >= high else _near(piece.end)
            steps = 1 + math.ceil(_STEPS * (end - start) / (high - low))
            places = [start + (end - start) * step / steps for step in range(steps + 1)]
            points += [complex(x(place), y(_near(piece.function(place)))) for place in places]
            joints.append(points[-1])
        drawing.line(points, colour, 1.4, dashed=dashed)
        for joint in joints[:-1]:
            drawing.dot(joint, 1.9, WHITE, colour)
        peak = curve.peak
        if peak.attained:
            drawing.diamond(complex(x(_near(peak.at)), y(_near(peak.value))), 4, colour)
        key, where = complex(0, _HEIGHT + 40 + 13 * row), "at" if peak.attained else "as"
        drawing.line([key, key + 16], colour, 1.4, dashed=dashed)
        words = f"peak {_number(peak.value)} {where} {name} {_number(peak.at, '=' if peak.attained else '→')}"
        drawing.text(key + 21, f"{'given probabilities' if dashed else kind}: {words}", SMALL, "start")
    drawing.caption.append(f"Diamonds mark peaks, and circles part the pieces. Each piece is {curves.evidence}.")
    if endless:
        drawing.caption.append("The last pieces go on for ever.")
    return drawing


def _near(place: Any) -> Fraction:
    return place if isinstance(place, Fraction) else Fraction(float(place))


def _shown_range(curves: list["Curve"]) -> tuple[Fraction, Fraction, bool]:
    """A range without an end is drawn to well past the last thing that happens."""
    low, high = _near(curves[0].pieces[0].start), curves[0].pieces[-1].end
    if high != math.inf:
        return low, _near(high), False
    events = [place for curve in curves for place in (curve.pieces[-1].start, curve.peak.at) if place != math.inf]
    last = max(map(_near, events))
    return low, last + max(Fraction(3, 2) * (last - low), Fraction(3)), True


def _number(place: Any, sign: str = "") -> str:
    """Exactly if that is short."""
    exact = "∞" if place == math.inf else str(place).replace("*", "").replace("-", "−")
    exact = exact.replace("sqrt(", "√").replace(")", "", 1) if exact.count("sqrt") == 1 else exact
    if len(exact) > 16:
        return f"{sign.replace('=', '')} ≈ {float(place):.4f}".strip()
    return f"{sign} {exact}".strip() + f" ≈ {float(place):.4f}" * ("√" in exact)
