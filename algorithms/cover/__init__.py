"""The randomized algorithm for boards whose conflicts stay as they are. docs/theory.md has the argument."""
