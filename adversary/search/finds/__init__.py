"""From the worst board met to a result: shrinking, confirming and describing it."""
