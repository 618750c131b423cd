"""Formulas: arithmetic with square roots, which is parsed and computed exactly, and never run as Python."""

from explorable.formulas.formula import Formula, is_name
from explorable.formulas.surds import Real, Surd

__all__ = ["Formula", "Real", "Surd", "is_name"]
