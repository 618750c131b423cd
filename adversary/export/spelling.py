"""Numbers, sets and regions in full. Unlike a picture, a table or a DOT file rounds nothing on a board."""

from adversary.figures.lettering import weight_set
from explorable.elements import Vertex
from explorable.formats.spelling import as_decimal
from explorable.numbers import Limit, Point
from explorable.ranges import Ranged
from explorable.regions import Box, Disk, Polygon


def exactly(value: Limit | Point) -> str:
    if isinstance(value, tuple):
        return f"({exactly(value[0])}, {exactly(value[1])})"
    return str(as_decimal(value)).replace("inf", "∞").replace("-", "−")


def _interval(low: Limit, high: Limit) -> str:
    return f"({exactly(low)}, {exactly(high)})"


def exact_set(each: Ranged) -> str:
    return weight_set(each, exactly, None)


def region(vertex: Vertex) -> str:
    match vertex.region:
        case None:
            return ""
        case Box(x0, x1, y0, y1):
            return f"{_interval(x0, x1)} × {_interval(y0, y1)}"
        case Disk(x, y, r):
            return f"disk of radius {exactly(r)} at {exactly((x, y))}"
        case Polygon(corners):
            return "polygon " + ", ".join(map(exactly, corners))
        case point:
            return exactly(point)
