"""Tables of marked text as LaTeX that fits the line."""

from collections.abc import Sequence
from dataclasses import dataclass

from adversary.export.tex_text import UNICODE, shrunk, tex, tex_file
from adversary.figures.lettering import cut, text_width
from adversary.figures.look import LINE

_ONE_PAGE = 40
"""Lines."""
_NARROWEST = 62.0
"""A column is not wrapped to fewer points than this."""
_GAP = 6.0


@dataclass(frozen=True)
class TextTable:
    """Marked text under a title. The first ``left`` columns are set flush left, and the others flush right."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    left: int = 1

    @property
    def used(self) -> list[int]:
        """Columns with nothing in them are left out."""
        return [i for i in range(len(self.header)) if any(row[i] for row in self.rows)]


def latex(tables: Sequence[TextTable], *, standalone: bool, math: bool, titles: bool) -> str:
    lines: list[str] = []
    for table in tables:
        title = tex(table.title, math=math, breakable=True)
        lines += ["", r"\bigskip"] * bool(lines)
        lines.append(rf"{{\raggedright\noindent {title}\par}}\nobreak\smallskip" if titles else f"% Caption: {title}")
        lines += tabular(table, 510 if standalone else LINE, math=math)
    return tex_file(lines, packages_for(lines), "a4paper, margin=15mm" if standalone else None)


def packages_for(lines: Sequence[str]) -> list[str]:
    wanted = {"graphicx": r"\resizebox", "longtable": r"\begin{longtable}", "tikz": r"\begin{tikzpicture}"}
    return ["array", "booktabs", *(name for name, sign in wanted.items() if any(sign in line for line in lines))]


def tabular(table: TextTable, line: float, *, math: bool) -> list[str]:
    """A table that would be wider than the line gets small type, then wraps its widest columns, and then shrinks."""
    used = table.used
    rows = [[cut(row[i], 5000) for i in used] for row in (table.header, *table.rows)]
    columns, sizes = ["l" if i < table.left else "r" for i in used], [list(map(_width, row)) for row in rows]
    widths = list(map(max, zip(*sizes, strict=True)))
    tight, cap = sum(widths) + 2 * _GAP * len(used) > line, max(widths)
    room = (line - _GAP * len(used)) / 0.85 if tight else line
    while sum(min(width, cap) for width in widths) > room and cap > _NARROWEST:
        cap = max(_NARROWEST, 0.98 * cap)
    long = sum(-(-max(row) // cap) for row in sizes) > _ONE_PAGE
    total = max(room, sum(min(width, cap) for width in widths))
    for i, width in enumerate(widths):
        if width > cap or (long and tight):
            share = min(width, cap) / (total if long else room) * (1 - _GAP * len(used) / line) * 0.98
            columns[i] = rf">{{\raggedright\arraybackslash}}p{{{share:.3f}\linewidth}}"
    header, *body = (" & ".join(tex(cell, math=math, breakable=tight) for cell in row) + r" \\" for row in rows)
    kind = "longtable" if long else "tabular"
    begin = rf"\begin{{{kind}}}{'[l]' * long}{{{''.join(columns)}}}"
    lines = [begin, r"\toprule", header, r"\midrule", *[r"\endhead"] * long, *body, r"\bottomrule", rf"\end{{{kind}}}"]
    if not tight:
        return lines if long else [r"\noindent", *lines]
    return [rf"{{\footnotesize\setlength{{\tabcolsep}}{{{_GAP / 2:g}pt}}%", *(lines if long else shrunk(lines)), "}"]


def _width(cell: str) -> float:
    """In points at 10 pt, on the generous side. A character that may be printed as its code counts as that."""
    return text_width(cell, 8.8) + 40 * tex(cell).count(UNICODE) + 1
