"""Algorithms for ``orientation`` boards."""
