"""Spanning trees that follow a game as its weights are revealed."""
