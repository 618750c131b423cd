"""Algorithms for ``selection`` boards."""
