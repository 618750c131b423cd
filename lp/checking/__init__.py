"""The parts of lp/checker.py. They import only the standard library and each other, so the folder can be copied."""
