"""Running games, and holding both sides to the rules."""
