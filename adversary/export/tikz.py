"""A drawing as a TikZ picture, lettered in the font of the document that includes it."""

from adversary.export.tex_text import UNICODE, shrunk, tex, tex_file
from adversary.figures.drawing import MARGIN, Dot, Drawing, Line, Text
from adversary.figures.look import Width
from explorable.errors import LimitError

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_LARGEST = 16000
"""TeX has no dimension above 16,383 pt."""


def tikz(drawing: Drawing, *, standalone: bool, width: Width | None, math: bool) -> str:
    """A piece shrinks to fit the line, and a document is as large as its picture. An unprinted caption is a comment."""
    lines = [f"% Caption: {tex(' '.join(drawing.caption), math=math)}"] * bool(drawing.caption)
    if not standalone:
        return tex_file(lines + shrunk(picture(drawing, math=math), width.tex if width else None), ["tikz"], None)
    drawing = drawing if width is None else drawing.scaled((width.points - 2 * MARGIN) / max(1, drawing.size.real))
    (begin, *rest), size = picture(drawing, math=math), drawing.framed()[1]
    frame = rf"\useasboundingbox {_place(complex(0, MARGIN))} rectangle {_place(size - 1j * MARGIN)};"
    page = f"paperwidth={size.real + 1:.0f}pt, paperheight={size.imag + 1:.0f}pt, hmargin=0pt, vmargin={MARGIN - 1}pt"
    return tex_file([*lines, begin, frame, *rest], ["tikz"], page)


def picture(drawing: Drawing, *, math: bool) -> list[str]:
    shapes, size = drawing.framed()
    if max(size.real, size.imag) > _LARGEST:
        raise LimitError(f"the picture is over {_LARGEST:,} pt long, more than TeX can measure; draw fewer nodes")
    colours = {colour for shape in shapes for colour in (shape.colour, getattr(shape, "fill", None)) if colour}
    return [
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, every node/.style={inner sep=0pt, outer sep=0pt}]",
        *(rf"\definecolor{{{_colour(colour)}}}{{HTML}}{{{colour[1:].upper()}}}" for colour in sorted(colours)),
        *(_shape(shape, math) for shape in shapes),
        r"\end{tikzpicture}",
    ]


def _colour(code: str) -> str:
    return "c" + code[1:]


def _place(at: complex) -> str:
    return f"({at.real:.2f},{at.imag:.2f})"


def _fitted(text: Text, math: bool) -> str:
    """Characters that may be printed as their codes must not push a label out of its room."""
    code, room = tex(text.text, math=math), f"{(text.box[1] - text.box[0]).real:.1f}pt"
    if UNICODE not in code:
        return code
    return rf"\resizebox{{\ifdim\width>{room} {room}\else\width\fi}}{{!}}{{{code}}}"


def _shape(shape: Line | Dot | Text, math: bool) -> str:
    if isinstance(shape, Text):
        font = rf"\fontsize{{{shape.size:.3g}}}{{{shape.size:.3g}}}\selectfont" + r"\bfseries" * shape.bold
        style = f"anchor={_ANCHORS[shape.anchor]}, text={_colour(shape.colour)}, font={font}"
        return rf"\node[{style}] at {_place(shape.baseline)} {{{_fitted(shape, math)}}};"
    options = [f"{key}={_colour(colour)}" for key, colour in (("draw", shape.colour), ("fill", shape.fill)) if colour]
    if isinstance(shape, Dot):
        options.append("line width=1pt")
        path = f"{_place(shape.at)} circle[radius={shape.radius:.2f}pt]"
    else:
        options.append(f"line width={shape.width:.2f}pt")
        options += ["densely dashed"] * shape.dashed + [f"fill opacity={shape.opacity}"] * (shape.opacity < 1)
        path = " -- ".join([*map(_place, shape.points), *["cycle"] * bool(shape.fill)])
    return rf"\path[{', '.join(options)}] {path};"
