"""Writing a drawing as SVG. Text stays text, so it can be searched, and a browser finds a font for any script."""

from xml.etree.ElementTree import Element, SubElement, tostring

from adversary.figures.drawing import WHITE, Dot, Drawing, Line, Text
from adversary.figures.lettering import FONT
from explorable.phrases import legible, unmarked


def svg_element(drawing: Drawing) -> Element:
    page = drawing.bare()
    page.print_caption()
    shapes, size = page.framed()
    width, height = _round(size.real), _round(size.imag)
    root = Element("svg", width=f"{width}pt", height=f"{height}pt", viewBox=f"0 0 {width} {height}", role="img")
    root.attrib |= {"font-family": f"{FONT}, Verdana, sans-serif", "stroke-linejoin": "round"}
    SubElement(root, "title").text = legible(unmarked(drawing.description))
    SubElement(root, "rect", width=width, height=height, fill=WHITE)
    for shape in shapes:
        element = _line(shape) if isinstance(shape, Line) else _dot(shape) if isinstance(shape, Dot) else _text(shape)
        if shape.step:
            element.set("data-step", str(shape.step))
        element.tail = "\n"
        root.append(element)
    return root


def to_svg(drawing: Drawing) -> str:
    root = svg_element(drawing)
    root.set("xmlns", "http://www.w3.org/2000/svg")
    return tostring(root, encoding="unicode") + "\n"


def _round(number: float) -> str:
    return f"{number:.2f}".rstrip("0").rstrip(".")


def _line(line: Line) -> Element:
    points = " ".join(f"{_round(point.real)},{_round(point.imag)}" for point in line.points)
    element = Element("polygon" if line.fill else "polyline", points=points, fill=line.fill or "none")
    if line.colour:
        element.attrib |= {"stroke": line.colour, "stroke-width": _round(line.width)}
    if line.dashed:
        element.set("stroke-dasharray", "3 2")
    if line.opacity < 1:
        element.set("fill-opacity", _round(line.opacity))
    return element


def _dot(dot: Dot) -> Element:
    element = Element("circle", cx=_round(dot.at.real), cy=_round(dot.at.imag), r=_round(dot.radius), fill=dot.fill)
    if dot.colour:
        element.set("stroke", dot.colour)
    return element


def _text(text: Text) -> Element:
    element = Element("text", x=_round(text.baseline.real), y=_round(text.baseline.imag), fill=text.colour)
    element.attrib |= {"font-size": _round(text.size), "text-anchor": text.anchor}
    if text.bold:
        element.set("font-weight", "bold")
    element.text = text.text
    return element
