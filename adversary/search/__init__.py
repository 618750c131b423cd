"""Searches for the board on which an algorithm, or the best possible one, does worst."""

from adversary.search.finds.find import Find
from adversary.search.methods.exhaustive import Exhausted
from adversary.search.methods.progress import Progress
from adversary.search.run import search

__all__ = ["Exhausted", "Find", "Progress", "search"]
