"""Algorithms for ``matroid`` boards."""
