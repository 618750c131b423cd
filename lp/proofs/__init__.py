"""Strategies, the bounds that they prove, and certificates."""
