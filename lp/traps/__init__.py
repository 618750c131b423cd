"""Lower bounds from traps: small parts of a board in each of which every algorithm wastes queries.

A trap has a *centre* and some *leaves*, and OPT needs only one of these two sides. docs/methods/traps.md has the
argument.
"""
