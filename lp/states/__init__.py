"""A board's game as states and moves, and the passes over them."""
