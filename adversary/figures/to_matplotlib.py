"""Writing a drawing as PNG or PDF."""

import io
import warnings

from matplotlib import font_manager, style
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.patches import Circle, Polygon
from matplotlib.transforms import Affine2D

from adversary.figures.drawing import Dot, Drawing, Line, Text
from adversary.figures.lettering import FONT

DPI = 200
MAX_PIXELS = 6000
# Dollar signs in names are not mathematics, and publishers refuse Type 3 fonts.
_STYLE = {"text.parse_math": False, "pdf.fonttype": 42, "lines.scale_dashes": False, "text.hinting": "none"}
_ALIGN = {"start": "left", "middle": "center", "end": "right"}


def render(drawing: Drawing, kind: str) -> bytes:
    shapes, size = drawing.bare().framed()
    fonts = _fonts({character for shape in shapes if isinstance(shape, Text) for character in shape.text})
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(size.real / 72, size.imag / 72))
        page = Affine2D().translate(0, -size.imag).scale(1 / 72, -1 / 72) + figure.dpi_scale_trans
        for order, shape in enumerate(shapes):
            if isinstance(shape, Text):
                artist = figure.text(shape.baseline.real, shape.baseline.imag, shape.text, ha=_ALIGN[shape.anchor])
                artist.set(color=shape.colour, size=shape.size, family=fonts, weight="bold" if shape.bold else "normal")
                artist.set(transform=page, zorder=order)
            else:
                figure.add_artist(_patch(shape)).set(transform=page, zorder=order)
        dpi, output = min(DPI, 72 * MAX_PIXELS / max(size.real, size.imag)), io.BytesIO()
        figure.savefig(output, format=kind, dpi=dpi, metadata={"CreationDate": None} if kind == "pdf" else None)
    return output.getvalue()


def _patch(shape: Line | Dot) -> Circle | Polygon:
    outline = shape.colour or "none"
    if isinstance(shape, Dot):
        return Circle((shape.at.real, shape.at.imag), shape.radius, facecolor=shape.fill, edgecolor=outline)
    return Polygon(
        [(point.real, point.imag) for point in shape.points],
        closed=shape.fill is not None,
        facecolor=to_rgba(shape.fill, shape.opacity) if shape.fill else "none",
        edgecolor=outline,
        linewidth=shape.width,
        linestyle=(0, (3, 2)) if shape.dashed else "-",
        joinstyle="round",
    )


def _fonts(characters: set[str]) -> list[str]:
    """Our own font, then installed ones that have the characters it lacks."""
    families, missing = [FONT], _lacking(font_manager.findfont(FONT), characters)
    for path in sorted(font_manager.findSystemFonts()) if missing else ():
        try:
            font = font_manager.ttfFontProperty(FT2Font(path))
            still = _lacking(path, missing)
        except (OSError, RuntimeError, NotImplementedError):  # a bitmap or a broken font
            continue
        if still != missing and (font.style, font.weight) == ("normal", 400):
            font_manager.fontManager.addfont(path)  # matplotlib's cached list may be older than the font
            families, missing = [*families, font.name], still
        if not missing:
            break
    if missing:
        shown = " ".join(sorted(missing)[:10])
        warnings.warn(f"no installed font has {shown}; install one that does, or write SVG", stacklevel=2)
    return families


def _lacking(path: str, characters: set[str]) -> set[str]:
    font = FT2Font(path)
    return {character for character in characters if not font.get_char_index(ord(character))}
