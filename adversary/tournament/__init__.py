"""Algorithms × adversaries × boards."""

from adversary.results.folder import Results, WorstGame, read_results
from adversary.results.ranking import Standing, rank
from adversary.results.row import Row
from adversary.tournament.runner import run_tournament
from adversary.tournament.settings import read_settings

__all__ = ["Results", "Row", "Standing", "WorstGame", "rank", "read_results", "read_settings", "run_tournament"]
