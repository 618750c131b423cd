"""The picture that a user's problem draws of itself."""

import cmath
from dataclasses import replace
from typing import Any

from adversary.figures.drawing import WHITE, Dot, Drawing, Line, Text, around, corners
from adversary.figures.marks import Marks
from explorable.board import Board
from explorable.problems.base import Values

MAX_STEPS = 30
"""A longer game gets the usual picture, since each step takes a whole drawing."""


def own_picture(board: Board, marks: Marks) -> Drawing | None:
    """Of the marked values. In a game, each step's picture covers the one before."""
    if not marks.end:
        return _asked(board, marks.values)
    if marks.end > MAX_STEPS:
        return None
    states = ({n: value for n, value in marks.values.items() if marks.step(n) <= step} for step in range(marks.end + 1))
    frames = [frame for state in states if (frame := _asked(board, state))]
    if len(frames) <= marks.end:
        return None
    drawing, (low, high) = Drawing(caption=frames[0].caption), around(end for frame in frames for end in frame.box)
    for step, frame in enumerate(frames):
        drawing.line(corners((low - 2 - 2j, high + 2 + 2j)), None, fill=WHITE, step=step)
        drawing.shapes += [replace(shape, step=step) for shape in frame.shapes]
    return drawing


def _asked(board: Board, revealed: Values) -> Drawing | None:
    drawing = board.game.picture(dict(revealed))
    if drawing is None:
        return None
    if not isinstance(drawing, Drawing) or not drawing.shapes:
        found = "an empty one" if isinstance(drawing, Drawing) else f"a {type(drawing).__name__}"
        raise board.game.fault(f"its picture must be an adversary.figures.Drawing or None, found {found}")
    try:
        return Drawing(list(map(_checked, drawing.shapes)), caption=list(map(str, drawing.caption)))
    except (AttributeError, TypeError, ValueError) as error:
        raise board.game.fault(f"its picture cannot be drawn: {error}") from None


def _checked(shape: Line | Dot | Text) -> Line | Dot | Text:
    """With each colour as #rrggbb, which all formats read."""
    from matplotlib.colors import to_hex

    if isinstance(shape, Text) and shape.anchor not in ("start", "middle", "end"):
        raise ValueError(f"the anchor {shape.anchor!r} is none of start, middle and end")
    places = shape.points if isinstance(shape, Line) else shape.box
    if not all(map(cmath.isfinite, places)):
        raise ValueError("a shape lies at no finite place")
    colours: dict[str, Any] = {
        key: to_hex(colour) for key in ("colour", "fill") if (colour := getattr(shape, key, None))
    }
    return replace(shape, **colours)
