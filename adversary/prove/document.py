"""A written proof as blocks of marked text, and its two formats."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias

from adversary.export.tabular import TextTable, packages_for, tabular
from adversary.export.tex_text import shrunk, tex, tex_file
from adversary.export.tikz import picture
from adversary.figures.drawing import Drawing
from adversary.figures.look import LINE
from explorable.atomic import write_atomically
from explorable.errors import InputError
from explorable.phrases import MARKS, legible, unmarked

_PAGE, _LINE = "a4paper, margin=15mm", 510
_BESIDE_A_PICTURE = 700
"""Characters."""
_MARKDOWN_SIGNS = re.compile(r"[\\`*<>|$&~#]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|\](?=[(\[:])")


@dataclass(frozen=True)
class Passage:
    """A paragraph that may start with bold words, and end with a list."""

    lead: str
    text: str
    points: Sequence[str] = ()
    picture: Drawing | None = None
    """Only LaTeX has it."""


Block: TypeAlias = Passage | TextTable


@dataclass(frozen=True, repr=False)
class WrittenProof:
    """Both lower bounds of a board, as a proof for people.

    Args:
        deterministic: The bound that it proves for deterministic algorithms.
        randomized: The bound that it proves for randomized algorithms, against an oblivious adversary.
        scenarios: The number of scenarios that it uses.
        cases: The number of cases in its two analyses.
        rests_on: What it takes on trust from a user's problem.
    """

    deterministic: Fraction
    randomized: Fraction
    scenarios: int
    cases: int
    rests_on: tuple[str, ...]
    _title: str
    _blocks: Sequence[Block]
    _math: bool

    def __repr__(self) -> str:
        return f"<WrittenProof of {self.deterministic} and {self.randomized}, with {self.scenarios} scenarios>"

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def markdown(self) -> str:
        """The proof in Markdown, with its mathematics in plain Unicode."""
        parts = [f"# {self._words(self._title)}"]
        for block in self._blocks:
            if isinstance(block, Passage):
                parts.append((f"**{self._words(block.lead)}** " * bool(block.lead) + self._words(block.text)).strip())
                parts += ["\n".join(f"- {self._words(point)}" for point in block.points)] * bool(block.points)
            else:
                rows = [[self._words(row[i]) for i in block.used] for row in (block.header, *block.rows)]
                parts.append(
                    "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]))
                )
        return "\n\n".join(filter(None, parts)) + "\n"

    def _words(self, text: str) -> str:
        return _MARKDOWN_SIGNS.sub(r"\\\g<0>", unmarked(legible(text, MARKS), subscripts=self._math))

    def latex(self, *, standalone: bool = True) -> str:
        """The proof in LaTeX: a whole document, or without ``standalone`` a piece to include."""
        line = _LINE if standalone else LINE
        lines = [r"{\sloppy", rf"\noindent{{\large\bfseries {self._code(self._title)}\par}}"]
        for block in self._blocks:
            lines += ["", r"\smallskip"]
            if isinstance(block, Passage):
                lines += self._passage(block, line)
            else:
                lines += [r"\smallskip{\centering", *tabular(block, line, math=self._math), r"\par}"]
        return tex_file([*lines, r"\par}"], packages_for(lines), _PAGE if standalone else None)

    def _passage(self, passage: Passage, line: float) -> list[str]:
        lead = rf"\textbf{{{self._code(passage.lead)}}} " * bool(passage.lead)
        lines = [rf"\noindent {lead}{self._code(passage.text)}"] * bool(passage.text)
        for point in passage.points:
            lines += ["", rf"\noindent\hangindent=2em\makebox[2em]{{$\bullet$}}{self._code(point)}"]
        if passage.picture is None:
            return lines
        figure = [r"{\centering", *shrunk(picture(passage.picture, math=self._math)), r"\par}"]
        if passage.picture.size.real > 0.55 * line or len(unmarked(passage.text)) > _BESIDE_A_PICTURE:
            return [*lines, "", r"\smallskip", *figure]
        column = r"\begin{minipage}{.49\linewidth}"
        return [rf"\noindent{column}", *lines, rf"\end{{minipage}}\hfill{column}", *figure, r"\end{minipage}"]

    def _code(self, text: str) -> str:
        return tex(text, math=True, breakable=True, symbols=self._math)

    def save(self, path: str | os.PathLike[str], *, standalone: bool = True) -> None:
        """Write it to a ``path`` that ends in .tex or .md. ``standalone`` is as for ``latex``."""
        write_atomically(path, self.markdown() if is_markdown(path) else self.latex(standalone=standalone))


def is_markdown(path: str | os.PathLike[str]) -> bool:
    if (suffix := Path(path).suffix.lower()) not in (".tex", ".md"):
        raise InputError(f"{path}: a proof's name must end in .tex or .md")
    return suffix == ".md"
