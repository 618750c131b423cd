"""How much the checker takes on. Each limit lies above what the solver writes."""

MAX_BYTES = 500_000_000

# A board, as in a board file.
MAX_BOARD_DIGITS = 100
MAX_BOARD_EXPONENT = 100
MAX_ENTRIES = 1_000_000
MAX_CORNERS = 100
MAX_BASES = 5_000

# A proof.
MAX_DIGITS = 50_000
"""Of a number, of each side of a fraction, and of a common denominator."""
MAX_ELEMENTS = 2_000
MAX_COMPARED = 30_000
"""The items, or the undecided edges, of a board whose elements are decided one by one."""
MAX_LETTER_DIGITS = 1_000_000_000
"""The number of answers, times the counters in which a state records them."""
MAX_SYMMETRIES = 10_000
"""The order of the group that the generators generate."""
MAX_SCENARIOS = 1_000_000
"""Of an adversary, with their images."""
MAX_STATES = 1_000_000_000
"""Of a game whose elements are decided one by one, and may give any answers together."""
MAX_RULED_STATES = 20_000_000
"""Of any other game."""
MAX_HELD = 60_000_000
"""The scenarios of a game, and the states that are in memory at once."""
MAX_VISITED_BEYOND = 500_000
"""The states that a lower bound may visit in a game past these limits."""

# One trap.
MAX_TRAP_ELEMENTS = 10
MAX_TRAP_SCENARIOS = 32

# Ratios over a parameter.
MAX_SWEPT_ELEMENTS = 14
MAX_SWEPT_SCENARIOS = 1_000_000
MAX_DEGREE = 300
MAX_COEFFICIENT_DIGITS = 1_000
MAX_FORMULA = 100_000
"""Characters."""
MAX_ENVELOPE = 500
"""The subtrees at one state of which none is the cheapest on a whole span."""
