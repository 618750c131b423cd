"""The adversary protocol, and the built-in adversaries."""
