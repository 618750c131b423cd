"""CaseNode analyses: what an adaptive adversary forces on the best algorithm against it."""
