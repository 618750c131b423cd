"""Ratios as functions of a parameter in the costs."""
