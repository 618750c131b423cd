"""Algorithms for ``cheapest-set`` boards."""
