"""Yao's principle: exact best ratios, optimal strategies, and certificates. The solver loads on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from explorable.shadowing import check_in_sight

if TYPE_CHECKING:
    from lp.parametric.curves import Curve
    from lp.parametric.sweep import Curves, solve_range
    from lp.predictions.results import Consistency, Corner, TradeOff, consistency, trade_off
    from lp.proofs.solution import Given, Solution
    from lp.proofs.stated import Bounds
    from lp.proofs.verdict import Verdict, check
    from lp.solving.estimates import Estimate, estimate
    from lp.solving.minimax import Minimax
    from lp.solving.solver import at_most, solve
    from lp.states.limits import state_count

__all__ = [
    "Bounds",
    "Consistency",
    "Corner",
    "Curve",
    "Curves",
    "Estimate",
    "Given",
    "Minimax",
    "Solution",
    "TradeOff",
    "Verdict",
    "at_most",
    "check",
    "consistency",
    "estimate",
    "solve",
    "solve_range",
    "state_count",
    "trade_off",
]

_MODULES = {
    "parametric.curves": ("Curve",),
    "parametric.sweep": ("Curves", "solve_range"),
    "predictions.results": ("Consistency", "Corner", "TradeOff", "consistency", "trade_off"),
    "proofs.stated": ("Bounds",),
    "proofs.verdict": ("Verdict", "check"),
    "solving.estimates": ("Estimate", "estimate"),
    "states.limits": ("state_count",),
    "solving.minimax": ("Minimax",),
    "proofs.solution": ("Given", "Solution"),
    "solving.solver": ("at_most", "solve"),
}

check_in_sight("algorithms")


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"lp.{module}"), name))
    raise AttributeError(f"module 'lp' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
