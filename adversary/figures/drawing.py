"""A picture as a list of plain shapes, from which SVG, PNG, PDF and TikZ are all written.

A place is a complex number in points, with the imaginary axis pointing down. A picture is as large as its shapes,
so nothing is ever clipped.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import inf
from typing import Literal, TypeAlias

from adversary.figures.lettering import text_width
from explorable.phrases import END_NAME, MARKS, NAME, legible, unmarked

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, PURPLE = "#0072b2", "#d55e00", "#cc79a7"
PALE_BLUE, PALE_ORANGE, PALE_GREEN = "#dcecf6", "#fbe3cf", "#a6ddce"
INK, GREY, FAINT, WHITE = "#1a1a1a", "#6b6b6b", "#dedede", "#ffffff"

SIZE, SMALL = 9.0, 7.5
ROW = 16.0
MARGIN = 6.0
_WORD = re.compile(f"(?:{NAME}[^{END_NAME}]*{END_NAME}|[^ ])+")

Anchor: TypeAlias = Literal["start", "middle", "end"]
Box: TypeAlias = tuple[complex, complex]
"""The top left and the bottom right corner."""


@dataclass(frozen=True)
class DrawnShape:
    at: complex
    step: int = field(default=0, kw_only=True)
    """In the picture of a game, the step from which this shape is shown."""


@dataclass(frozen=True)
class Line(DrawnShape):
    """A path from ``at`` through places relative to it. It is closed if it is filled."""

    through: tuple[complex, ...]
    colour: str | None
    width: float
    fill: str | None
    dashed: bool
    opacity: float
    """Of the fill."""

    @property
    def points(self) -> list[complex]:
        return [self.at, *(self.at + offset for offset in self.through)]

    @property
    def box(self) -> Box:
        return around(self.points)


@dataclass(frozen=True)
class Dot(DrawnShape):
    radius: float
    fill: str
    colour: str | None = None

    @property
    def box(self) -> Box:
        return self.at - self.radius * (1 + 1j), self.at + self.radius * (1 + 1j)


@dataclass(frozen=True)
class Text(DrawnShape):
    """One line, vertically centred on ``at``."""

    text: str
    size: float = SIZE
    anchor: Anchor = "middle"
    colour: str = INK
    bold: bool = False

    @property
    def baseline(self) -> complex:
        return self.at + 0.35j * self.size

    @property
    def box(self) -> Box:
        width = text_width(self.text, self.size, self.bold)
        left = self.at - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return left - 0.6j * self.size, left + width + 0.6j * self.size


def around(points: Iterable[complex]) -> Box:
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def corners(box: Box) -> list[complex]:
    low, high = box
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


@dataclass
class Drawing:
    """A picture, which every format can write. A place is a complex number x + yj in points, and y grows downwards.

    Args:
        shapes: What ``line``, ``dot``, ``diamond`` and ``text`` have added, in the order in which it is painted.
        description: What the picture shows, for those who cannot see it.
        caption: Sentences that are still to be printed underneath.
    """

    shapes: list[Line | Dot | Text] = field(default_factory=list)
    description: str = ""
    caption: list[str] = field(default_factory=list)

    def line(
        self,
        points: Sequence[complex],
        colour: str | None = INK,
        width: float = 0.8,
        *,
        fill: str | None = None,
        dashed: bool = False,
        opacity: float = 1,
        step: int = 0,
    ) -> None:
        """A path through the points. With a ``fill``, it is closed."""
        through = tuple(complex(point - points[0]) for point in points[1:])
        self.shapes.append(Line(complex(points[0]), through, colour, width, fill, dashed, opacity, step=step))

    def dot(self, at: complex, radius: float, fill: str = INK, colour: str | None = None, *, step: int = 0) -> None:
        """A filled circle, with an outline if it has a ``colour``."""
        self.shapes.append(Dot(complex(at), radius, fill, colour, step=step))

    def diamond(self, at: complex, radius: float = 3.6, fill: str = INK, *, step: int = 0) -> None:
        """The mark of a value."""
        self.line([at + radius * 1j**turn for turn in range(4)], WHITE, radius / 7, fill=fill, step=step)

    def text(
        self,
        at: complex,
        text: str,
        size: float = SIZE,
        anchor: Anchor = "middle",
        colour: str = INK,
        *,
        bold: bool = False,
        step: int = 0,
    ) -> None:
        """One line, centred in height on ``at``."""
        if text:
            self.shapes.append(Text(complex(at), legible(text, MARKS), size, anchor, colour, bold, step=step))

    def column(
        self,
        left: float,
        header: str,
        cells: Sequence[str],
        colour: str = INK,
        *,
        steps: Sequence[int] = (),
        pitch: float = ROW,
    ) -> float:
        """A table column whose cell i lies at height i * pitch, under its header. Returns where the next one starts."""
        self.text(complex(left, -ROW), header, SMALL, "start", GREY)
        for row, cell in enumerate(cells):
            self.text(complex(left, row * pitch), cell, SIZE, "start", colour, step=steps[row] if steps else 0)
        return left + max(text_width(header, SMALL), *(text_width(cell, SIZE) for cell in cells)) + 12

    @property
    def box(self) -> Box:
        return around(corner for shape in self.shapes for corner in shape.box)

    @property
    def size(self) -> complex:
        low, high = self.box
        return high - low

    def place(self, other: "Drawing", offset: complex) -> None:
        self.shapes += [replace(shape, at=shape.at + offset) for shape in other.shapes]
        self.caption += other.caption

    def beside(self, other: "Drawing", gap: float = 24, room: float = inf) -> None:
        """Put another drawing to the right, centred vertically; or underneath, if the two would not fit the room."""
        (low, high), (first, last) = self.box, other.box
        if (high - low + last - first).real + gap <= room:
            self.place(other, complex(high.real + gap - first.real, (low + high - first - last).imag / 2))
        else:
            self.place(other, complex((low + high - first - last).real / 2, high.imag + 12 - first.imag))

    def below(self, other: "Drawing", gap: float = 12) -> None:
        """Put another drawing underneath, flush left."""
        (low, high), (first, _) = self.box, other.box
        self.place(other, complex(low.real, high.imag + gap) - first)

    def print_caption(self, room: float = inf) -> None:
        if self.caption:
            self.note(" ".join(self.caption), least=min(room, 220))
        self.caption = []

    def note(self, text: str, gap: float = 8, least: float = 220) -> None:
        """Small print underneath, wrapped to the width of the picture, or to ``least`` if that is more."""
        low, high = self.box
        room, lines = max((high - low).real, least), [""]
        for word in _WORD.findall(text):
            if lines[-1] and text_width(lines[-1] + word, SMALL) > room:
                lines.append("")
            lines[-1] += word + " "
        for row, line in enumerate(lines):
            self.text(complex(low.real, high.imag + gap + 4.5 + 10.5 * row), line.strip(), SMALL, "start", GREY)

    def bare(self, *, subscripts: bool = False) -> "Drawing":
        """The same with no marks in its text."""
        shapes = (
            replace(shape, text=unmarked(shape.text, subscripts=subscripts)) if isinstance(shape, Text) else shape
            for shape in self.shapes
        )
        return replace(self, shapes=list(shapes))

    def scaled(self, factor: float) -> "Drawing":
        def grown(shape: Line | Dot | Text) -> Line | Dot | Text:
            at = shape.at * factor
            if isinstance(shape, Line):
                through = tuple(offset * factor for offset in shape.through)
                return replace(shape, at=at, through=through, width=shape.width * factor)
            if isinstance(shape, Dot):
                return replace(shape, at=at, radius=shape.radius * factor)
            return replace(shape, at=at, size=shape.size * factor)

        return replace(self, shapes=list(map(grown, self.shapes)))

    def framed(self) -> tuple[list[Line | Dot | Text], complex]:
        """The shapes moved onto a page that starts at 0 and leaves a margin, and the size of that page."""
        (low, high), page = self.box, Drawing()
        page.place(self, MARGIN * (1 + 1j) - low)
        return page.shapes, high - low + 2 * MARGIN * (1 + 1j)
