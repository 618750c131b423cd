"""What both sides of a game share: its record, its clock and its seeds."""
