"""The ways to look through a class of boards."""
