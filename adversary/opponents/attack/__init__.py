"""The worst case of a given algorithm on a board."""
