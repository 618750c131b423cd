"""How bad a board is."""
