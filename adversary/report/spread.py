"""Each algorithm's ratios, a dot for each row, beside its guarantee."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from xml.etree.ElementTree import Element

from adversary.figures.axis import draw_axis, round_ticks
from adversary.figures.drawing import BLUE, FAINT, GREY, INK, ORANGE, PURPLE, ROW, SMALL, WHITE, Drawing
from adversary.figures.lettering import counted, fraction, shorten
from adversary.figures.to_svg import svg_element
from adversary.report.markup import how, ratio, table, tag
from adversary.report.tables import MAX_LISTED
from adversary.results.folder import Results
from adversary.results.row import Row
from explorable.numbers import INF, Limit

_LENGTH = 380.0
_PITCH = 28.0
_LANE = 5.5


def spreads(results: Results) -> Iterator[Element]:
    finished = [row for row in results.rows if row.ratio is not None]
    for problem in sorted({row.problem for row in finished}):
        rows: dict[str, list[Row]] = {each.algorithm: [] for each in results.ranking if each.problem == problem}
        for row in finished:
            if row.problem == problem:
                rows[row.algorithm].append(row)
        drawing = _draw({name: own for name, own in rows.items() if own})
        drawing.description = f"The spread of ratios on {problem} boards"
        yield tag("figure.scroll", tag("figcaption", problem), svg_element(drawing))
    yield tag(
        "p.note",
        "A dot is one board and one adversary, and a larger dot is several. Filled dots are exact; hollow ones are "
        "sampled, with a line for the interval. The upper lane is against oblivious adversaries: a black bar is a "
        "declared guarantee, which may differ from board to board, and a dot is blue if it keeps its own, "
        "orange if it breaks it, and grey if the algorithm gives none for that board. The lower, purple lane is "
        "against adaptive adversaries, which only a deterministic algorithm's guarantee covers.",
    )
    if above := [row for row in finished if row.breaks_guarantee]:
        header = ("Board", "Algorithm", "Adversary", "Ratio", "Method", "Guarantee")
        lines = [
            (
                *(row.board, row.algorithm, row.adversary, ratio(row.ratio, exact=row.exact)),
                how(row),
                ratio(row.guarantee, exact=True),
            )
            for row in above[:MAX_LISTED]
        ]
        yield table(f"{counted(len(above), 'row')} above the guarantee", header, lines, "words.broken")
    elif tested := sum(row.tests_guarantee for row in finished):
        covered = f"Of {counted(tested, 'finished row')} that a guarantee covers, none lies above it."
        yield tag("p", f"{covered} That tests the guarantees, and proves none.")
    else:
        yield tag("p", "No guarantee was tested, as none covers a finished row.")


class _Scale:
    """From 1 to the largest finite number, logarithmic if that is large. Infinity has a place beyond the end."""

    def __init__(self, rows: Sequence[Row]) -> None:
        numbers = (number for row in rows for number in (row.ratio, row.guarantee))
        self.top = max([Fraction(3, 2), *(number for number in numbers if isinstance(number, Fraction))])
        self.logarithmic = self.top > 6

    def __call__(self, value: Limit) -> float:
        if value == INF:
            return _LENGTH + 24
        value = min(max(value, 1), self.top)
        return _LENGTH * (math.log(value, self.top) if self.logarithmic else float((value - 1) / (self.top - 1)))

    def ticks(self) -> list[Fraction]:
        if not self.logarithmic:
            return round_ticks(Fraction(1), self.top, 10)
        ticks = (Fraction(digit * 10**power) for power in range(len(str(int(self.top)))) for digit in (1, 2, 5))
        return [tick for tick in ticks if tick <= self.top]


def _draw(rows: dict[str, list[Row]]) -> Drawing:
    everything = [row for own in rows.values() for row in own]
    scale, plot, bottom = _Scale(everything), Drawing(), (len(rows) - 0.5) * _PITCH
    draw_axis(plot, scale.ticks(), scale, (complex(-8, -_PITCH / 2 + 4), complex(_LENGTH + 8, bottom)))
    plot.text(complex(_LENGTH / 2, -ROW), "expected ratio" + ", logarithmic" * scale.logarithmic, SMALL, colour=GREY)
    if infinite := any(row.ratio == INF for row in everything):
        plot.text(complex(scale(INF), bottom + 10), "∞", colour=GREY)
    for place, own in enumerate(rows.values()):
        height = 1j * place * _PITCH
        if place:
            plot.line([-8 + height - 0.5j * _PITCH, _LENGTH + 8 + height - 0.5j * _PITCH], FAINT, 0.5)
        _draw_rows(plot, own, scale, height)
    drawing = Drawing()
    left = drawing.column(0, "algorithm", [shorten(name, 32) for name in rows], pitch=_PITCH) + 8
    drawing.place(plot, left)
    drawing.column(left + _LENGTH + 20 + 20 * infinite, "guarantee", list(map(_promise, rows.values())), pitch=_PITCH)
    return drawing


def _draw_rows(plot: Drawing, rows: Sequence[Row], scale: _Scale, height: complex) -> None:
    """Rows that would share a spot become one larger dot, so the picture's size does not grow with their number."""
    dots: Counter[tuple[complex, str, bool]] = Counter()
    intervals = set()
    for row in rows:
        assert row.ratio is not None and row.low is not None and row.high is not None
        lane = height + 1j * (_LANE if row.adaptive else -_LANE)
        colour = ORANGE if row.breaks_guarantee else PURPLE if row.adaptive else GREY if row.guarantee is None else BLUE
        dots[round(2 * scale(row.ratio)) / 2 + lane, colour, row.exact] += 1
        if not row.exact:
            intervals.add((round(scale(row.low)), round(scale(row.high)), lane.imag, colour))
    for low, high, y, colour in sorted(intervals):
        plot.line([complex(low, y), complex(high, y)], colour, 0.7)
    for (at, colour, exact), count in dots.most_common():
        radius = min(4.6, 2.2 + 0.5 * math.log2(count))
        plot.dot(at, radius, colour if exact else WHITE, None if exact else colour)
    for x in sorted({round(2 * scale(row.guarantee)) / 2 for row in rows if row.guarantee is not None}):
        plot.line([x + height - 12j, x + height + 1j], INK, 1.2)


def _promise(rows: Sequence[Row]) -> str:
    given = sorted({row.guarantee for row in rows if row.guarantee is not None})
    ends = [fraction(end, 5) for end in given[:1] + given[1:][-1:]]
    some = ", on some boards" if given and any(row.guarantee is None for row in rows) else ""
    return (" to ".join(ends) or "none") + some
