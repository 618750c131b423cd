"""The options of a picture, checked before any work is done."""

import re
from dataclasses import dataclass
from math import inf

from explorable.errors import InputError

NODES = 60
MAX_NODES = 2000
LINE = 345.0
"""The width of a line in LaTeX's article class, in points."""

_UNITS = {"": 1.0, "pt": 1.0, "bp": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_SHARES = {"%": LINE / 100, r"\linewidth": LINE, r"\textwidth": LINE, r"\columnwidth": LINE}
_WIDTH = re.compile(r"(\d{0,6}(?:\.\d{1,6})?) ?([a-z\\%]*)", re.ASCII)
_NARROWEST, _WIDEST = 30, 3000


@dataclass(frozen=True)
class Width:
    points: float
    tex: str

    @staticmethod
    def read(given: str | float) -> "Width":
        match = _WIDTH.fullmatch(str(given).strip()[:40])
        amount, unit = match.groups() if match else ("", "?")
        amount = amount or "1" * unit.startswith("\\")
        if not amount or unit not in _UNITS | _SHARES:
            raise InputError(rf"width: '{given!s:.40}' is not a width; write it like 8cm, 240pt, 60% or 0.6\linewidth")
        points = float(amount) * (_UNITS | _SHARES)[unit]
        if not _NARROWEST <= points <= _WIDEST:
            raise InputError(f"width: must lie between {_NARROWEST}pt and {_WIDEST}pt, found {points:g}pt")
        return Width(points, rf"{float(amount) / 100:.4f}\linewidth" if unit == "%" else amount + (unit or "pt"))


@dataclass(frozen=True)
class Look:
    """``room`` is the width to lay a picture out for. It can come out wider, and is then shrunk."""

    scenario: str | None = None
    nodes: int = NODES
    room: float = inf
    graph_only: bool = False
    caption: bool = True

    def __post_init__(self) -> None:
        if not 3 <= self.nodes <= MAX_NODES:
            raise InputError(f"nodes: between 3 and {MAX_NODES} can be drawn, found {self.nodes}")

    def check(self, kind: str) -> None:
        """Refuse options that the objects of the class with this name don't have."""
        if kind != "Board" and self.scenario is not None:
            raise InputError("scenario: only the picture of a board shows one")
        if kind != "Board" and self.graph_only:
            raise InputError("graph only: only the picture of a board has a graph")
