"""Decision trees in short, for people."""

from algorithms.engine.outline.entries import Entry, Outline, outline
from algorithms.engine.outline.printing import folded_lines

__all__ = ["Entry", "Outline", "folded_lines", "outline"]
