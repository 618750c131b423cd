"""Pictures of boards, decision trees and distributions."""

from adversary.figures.drawing import Drawing
from adversary.figures.pictures import show, svg

__all__ = ["Drawing", "show", "svg"]
