"""The strategy protocol, decision trees, and the built-in algorithms."""

from algorithms.engine.catalogue import built_in, find
from algorithms.engine.coin import Coin, SeededCoin
from algorithms.engine.forfeit import Forfeit
from algorithms.engine.protocol import Strategy, strategy
from algorithms.engine.replay import expected_cost
from algorithms.engine.trees import Branch, Chance, DecisionTree, Leaf, Query, Span
from algorithms.engine.unfolding import unfold
from algorithms.engine.view import View

__all__ = [
    "Branch",
    "Chance",
    "Coin",
    "DecisionTree",
    "Forfeit",
    "Leaf",
    "Query",
    "SeededCoin",
    "Span",
    "Strategy",
    "View",
    "built_in",
    "expected_cost",
    "find",
    "strategy",
    "unfold",
]
