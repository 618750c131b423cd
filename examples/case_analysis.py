"""Two adversaries for examples/pair.json, whose parallel edges are f in (0, 2) and g in (1, 3)."""

from fractions import Fraction

from adversary import adversary


@adversary
def overlap(view, edge, coin):
    """The first edge to be queried lies in the overlap, and the second one outside it."""
    if not view.queries:
        return Fraction(3, 2)
    return Fraction(1, 2) if edge == "f" else Fraction(5, 2)


@adversary
def botched(view, edge, coin):
    """The same proof, but the case in which g is queried first is forgotten."""
    if edge == "g":
        return Fraction(5, 2)
    return Fraction(1, 2) if view.queries else Fraction(3, 2)
