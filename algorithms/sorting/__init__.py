"""Algorithms for ``sorting`` boards."""
