"""A board's sets: a column for each, with a dot in the row of each member."""

from collections.abc import Sequence

from adversary.figures.drawing import FAINT, GREY, INK, ROW, SMALL, Drawing

MAX_SETS = 40


def draw_sets(sets: Sequence[Sequence[str]], names: Sequence[str]) -> Drawing:
    """Row i, of the i-th name, lies at the height that it has on the number line."""
    drawing, rows, shown = Drawing(), {name: row for row, name in enumerate(names)}, sets[:MAX_SETS]
    pitch = min(12, max(5.5, 130 / len(shown)))
    for column, members in enumerate(shown):
        places = [complex(column * pitch, row * ROW) for row in sorted(rows[name] for name in members if name in rows)]
        for row in rows.values():
            drawing.dot(complex(column * pitch, row * ROW), 0.9, FAINT)
        if len(places) > 1:
            drawing.line([places[0], places[-1]], GREY, 0.6)
        for place in places:
            drawing.dot(place, min(2.6, pitch / 3), INK)
    drawing.text(complex((len(shown) - 1) * pitch / 2, -ROW), "sets", SMALL, colour=GREY)
    some = f" Drawn: the first {MAX_SETS} of the {len(sets):,}." * (len(sets) > MAX_SETS)
    drawing.caption.append("Each column of dots is a set." + some)
    return drawing
