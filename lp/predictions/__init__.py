"""The trade-off between consistency and robustness on a board with predictions."""
