"""Searches for the board on which an algorithm, or the best possible one, does worst."""

from adversary.search.finds.coverage import Coverage
from adversary.search.finds.find import Find
from adversary.search.finds.growth import Growth
from adversary.search.methods.exhaustive import Exhausted
from adversary.search.methods.progress import Progress
from adversary.search.run import search

__all__ = ["Coverage", "Exhausted", "Find", "Growth", "Progress", "search"]
