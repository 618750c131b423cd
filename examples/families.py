"""Families of boards, as in: adversary solve examples/families.py:cycle --set n=2..6"""

from explorable import Board, Edge
from explorable.generators.families import stars

__all__ = ["cycle", "stars"]


def cycle(n):
    """A cycle of n light edges and one heavy edge that overlaps them all."""
    light = [Edge(f"e{i}", f"v{i}", f"v{i + 1}", 0, 2) for i in range(n)]
    return Board([*light, Edge("f", f"v{n}", "v0", 1, 3)])
